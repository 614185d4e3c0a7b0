// The features of the time domain, alone and in sets, and a user's own.
#include <myelin/feature.hpp>

#include "check.hpp"

#include <array>
#include <numbers>
#include <string>
#include <string_view>
#include <vector>

namespace compat::feature_time_program {

using namespace myelin;
using namespace myelin::literals;

using values = std::vector<double>;
using namespace myelin::feature;

bool agree(const values& got, const values& expected) {
    bool same = got.size() == expected.size();
    for (std::size_t i = 0; same && i < got.size(); ++i) {
        same = close_to(got[i], expected[i], 1e-6);
    }
    return same;
}

template <Feature F>
values of(const F& each) {
    return feature::apply(values{1, -4, 4, 1}, 100_Hz, each);
}

struct ends {
    static constexpr std::string_view name = "ends";
    static constexpr std::array<std::string_view, 2> parts{"first", "last"};
    static constexpr std::size_t least_length = 2;

    std::array<double, 2> operator()(channel_view<const double> x) const {
        return {x[0], x[x.size() - 1]};
    }
};

struct second {
    static constexpr std::string_view name = "second";

    template <Sample T>
    simd::lanes<T> over(simd::column<T> x) const {
        return x[1];
    }
};

struct drift {
    static constexpr std::string_view name = "drift";
    static constexpr std::size_t lookback = 1;

    template <simd::Lanes V>
    struct sums {
        V total = simd::splat<V>(0);
        void add(const V* x) { total += x[0] - x[1]; }
        V finish(std::size_t /*length*/) const { return total; }
    };

    template <simd::Lanes V>
    sums<V> begin() const {
        return {};
    }
};

static_assert(ChannelFeature<ends> && LaneFeature<second> && OnePassFeature<drift>);
static_assert(PerChannelFeature<mav> && std::same_as<stage_of<ends>, per_channel<ends>>);
static_assert(Count<zero_crossings> && !Count<mav>);

void catalogue() {
    const auto all = of(time_domain_24());
    check(all.size() == 24, "24 features");
    check(agree({all.begin(), all.begin() + 13}, {-4, 4, 0.5, std::sqrt(8.25), 10, 2.5, 34, 8.25,
                                                  std::sqrt(8.5), 16, 4, std::sqrt(98.0 / 3), 1}),
          "the first 13 of them");
    check(agree({all.begin() + 18, all.end()}, {-0.25, 1, 1.75, 2, 2, 8}), "the last six");
    check(agree(of(set(minimum{}, maximum{}, sum{}, square_integral{}, integrated_absolute{}, rms{},
                       average_amplitude_change{}, dasdv{}, maximum_fractal_length{},
                       mean_square_root{}, shannon_entropy{})),
                {-4, 4, 2, 34, 10, std::sqrt(8.5), 4, std::sqrt(98.0 / 3), std::log10(16),
                 std::sqrt(20) / 4, -32 * std::log(16)}),
          "sums");
    check(agree(of(set(mean{}, variance{}, standard_deviation{}, skewness{}, kurtosis{}, range{},
                       energy{.rate = 2_Hz}, mav_slope<2>{}, modified_mav<4>{})),
                {0.5, 8.25, std::sqrt(8.25), -12 / std::pow(8.25, 1.5), 140.0625 / 68.0625, 8, 17,
                 0, 0}),
          "statistics");
    check(agree(of(set(median{}, mode{}, quartiles{}, l_scale{}, sorted<second>{})),
                {1, 1, -0.25, 1, 1.75, 2, 1}),
          "statistics of the sorted samples");
    check(agree(of(hjorth{}), {all[15], all[16], all[17]}) && close_to(all[15], 8.25, 1e-9),
          "Hjorth's");
    check(agree(of(ar<1>{}), {-16.0 / 34}), "Yule and Walker's coefficient");
    check(agree(of(samples{.every = 2, .averaged = true}), {-1.5, 2.5}), "samples");
    check(agree(of(permutation_entropy<2, 1>{}), {std::log2(3) - (2.0 / 3)}), "rank orders");
    check(agree(of(sample_entropy<1>{.tolerance = 9, .as_libemg = false}), {0}), "all alike");
    const auto descriptors = of(tdpsd{});
    check(descriptors.size() == 6 && std::abs(descriptors[0]) <= 1 && descriptors[0] != 0, "TDPSD");

    const values expected{2, 8.25, 17, -32 * std::log(16), 4, -4, 0.5, std::sqrt(8.25)};
    check(all_measures == std::array{measure::sum, measure::variance, measure::energy,
                                     measure::entropy, measure::maximum, measure::minimum,
                                     measure::mean, measure::standard_deviation},
          "eight measures");
    for (std::size_t i = 0; i < all_measures.size(); ++i) {
        check(agree(of(statistic{.which = all_measures[i], .rate = 2_Hz}), {expected[i]}), "one");
    }
    check(name_of(measure::variance) == "var", "its name");
}

void sets() {
    check(agree(of(set(mav{}, zero_crossings{.threshold = 6}, slope_sign_changes{},
                       waveform_length{})),
                {2.5, 1, 2, 16}),
          "a threshold");
    check(agree(of(htd()), {2.5, 2, 2, 16}), "Hudgins's set");
    check(feature::apply(values{1, -4, 4, 1, 0}, 1_Hz, tdar()).size() == 8, "with AR(4)");
    check(of(ls4(4))[3] == 2 && close_to(of(ls9(4))[8], 8.25, 1e-9), "LS4 and LS9");

    const feature_set<per_channel<ends>, per_channel<drift>> own = set(ends{}, drift{});
    check(agree(of(own), {1, 1, 0}), "a user's features");
    const layout form{100_Hz, {"C3", "C4"}, 4};
    check(steps::build<double>(own, form).output.names[1] == "C4/ends.first", "their names");
    check(names_for(form, {"a", "b"})[2] == "C3/b", "value by value");
    check(agree(of(feature::log(mav{})), {std::log(2.5)}), "logarithms");
    static_assert(Transform<logarithm>);
}

void thresholds() {
    const auto data = examples<double>::of_windows(frame_buffer<double>({1, -1, 1, 5, -5, 5}, 1), 3,
                                                   1_Hz, {{0, 1}, {}, {"idle", "move"}, {}});
    const rest_threshold<zero_crossings> resting =
        from_rest(zero_crossings{}, rest_options{.rest = "idle", .factor = 2});
    check(steps::build<double>(resting, data).step.thresholds[0] == 4, "a threshold from rest");
    const swept_threshold<willison_amplitude> best =
        swept(willison_amplitude{}, sweep_options{.candidates = {1, 3, 20}, .each_channel = true});
    check(steps::build<double>(best, data).step.thresholds[0] == 3, "the best of a sweep");
}

void run() {
    catalogue();
    sets();
    thresholds();
}

const compat::program registered("feature_time", &run);

} // namespace compat::feature_time_program
