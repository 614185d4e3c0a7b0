#include "inputs.hpp"

#include <myelin/feature/amplitude.hpp>
#include <myelin/feature/hjorth.hpp>
#include <myelin/feature/order.hpp>

#include <numbers>

namespace statistics_test {
using namespace feature_test;
using namespace myelin::feature;

TEST_CASE_TEMPLATE("the statistics chosen at run time match NumPy", T, float, double) {
    const extractor<T> each_in_turn = [](frames<const T> x) {
        std::vector<T> all;
        for (const auto which : all_measures) {
            const auto values = extractor_of<T>(statistic{which, hertz{256}})(x);
            all.insert(all.end(), values.begin(), values.end());
        }
        return all;
    };
    check_feature(each_in_turn, "measures");
}

TEST_CASE_TEMPLATE("sums, medians and MAV slopes match NumPy", T, float, double) {
    check_feature(
        extractor_of<T>(set(sum{}, shannon_entropy{}, median{}, modified_mav<4>{}, mav_slope<3>{})),
        "others");
}

TEST_CASE("a statistic is named after its measure, and refuses a bad one") {
    CHECK(names_of(statistic{measure::standard_deviation})[1] == "C4/std");
    CHECK_REFUSED("above 0 Hz", names_of(statistic{measure::energy, hertz{0}}));
    CHECK_REFUSED("NaN", of(statistic{}, {1, std::nan("")}));
}

TEST_CASE("an offset of 50 mV does not spoil the moments of microvolts in float") {
    auto x = input<float>("myo");
    const auto moments = extractor_of<float>(set(variance{}, skewness{}, kurtosis{}, hjorth{}));
    const auto expected = moments(x);
    for (float& sample : x.samples()) {
        sample += 50000;
    }
    CHECK(moments(x) == expected);
}

TEST_CASE("a sine has its step in phase as mobility, and a complexity of 1") {
    std::vector<double> x(4000);
    const double step = 2 * std::numbers::pi / 50;
    for (std::size_t t = 0; t < x.size(); ++t) {
        x[t] = std::sin(step * static_cast<double>(t));
    }
    CHECK(test::error(of(hjorth{}, x), std::vector{0.5, 2 * std::sin(step / 2), 1.0}) < 1e-3);
}

TEST_CASE("windows of every length are sorted, in scratch made for the longest") {
    const auto built = steps::build<double>(quartiles{}, layout{hertz{1}, {"x"}, 140, false});
    heap_arena memory;
    auto state = steps::start(built.step, memory);
    for (std::size_t length = 140; length > 0; --length) {
        auto x = test::noise_values(length, length);
        std::vector<double> got(3);
        REQUIRE(steps::compute(built.step, view(x), std::span(got), state));
        std::sort(x.begin(), x.end());
        CHECK(test::flat(state.slice(0, length).columns(0, 1)) == x);
        CHECK(got[1] == doctest::Approx((x[length / 2] + x[(length - 1) / 2]) / 2));
    }
}

TEST_CASE("the lowest of the commonest values is the mode") {
    CHECK(of(mode{}, {5, 3, 5, 1, 3})[0] == 3);
    CHECK(of(mode{}, {5, 3, 5, 1, 4})[0] == 5);
    CHECK(of(mode{}, {2, 1, 3})[0] == 1);
}

} // namespace statistics_test
