#include <myelin/filter/iir.hpp>
#include <myelin/io/mat.hpp>
#include <myelin/segment/activation.hpp>

#include <support/support.hpp>

namespace real_biopatrec_test {

using namespace myelin;
using namespace myelin::literals;

// The recordings say when each contraction was asked for, 3 s on and 3 s off, and not when it came.
// So the errors include the person's reaction.
constexpr int cycles = 3;
constexpr double period = 6;
constexpr double hold = 3;

struct score {
    int found = 0;
    int extra = 0;
    std::vector<double> onsets; // Seconds after the cue.
    std::vector<double> offsets;

    // A contraction is found if one activation covers at least half of its hold.
    void add(const std::vector<segment::activation>& all, hertz rate) {
        for (const auto& each : all) {
            const double begin = static_cast<double>(each.begin) / rate.value;
            const double end = static_cast<double>(each.end) / rate.value;
            const double cue = period * std::floor((begin + end) / 2 / period);
            if ((std::min)(end, cue + hold) - (std::max)(begin, cue) > hold / 2) {
                ++found;
                onsets.push_back(begin - cue);
                offsets.push_back(end - cue - hold);
            } else {
                ++extra;
            }
        }
    }
};

double median_size(std::vector<double> errors) {
    for (double& each : errors) {
        each = std::abs(each);
    }
    return filter::detail::quantile(errors, 0.5);
}

score detect(const std::string& file, segment::energy_operator energy) {
    const auto content = io::read_mat_variables(test::data("biopatrec/" + file));
    const auto& samples = content["recSession.tdata"];
    const hertz rate{content["recSession.sF"].scalar()};
    REQUIRE(samples.pages() * cycles == 30);
    const auto clean = filter::in_series(
        filter::bandpass<4>(20_Hz, 450_Hz, {.start = filter::initial_state::steady}),
        filter::notch(50_Hz, {.harmonics = filter::all_harmonics}));
    score result;
    for (std::size_t movement = 0; movement < samples.pages(); ++movement) {
        const auto x = filter::apply(samples.page(movement), rate, clean);
        result.add(segment::activations(x, rate, {energy}), rate);
    }
    return result;
}

TEST_CASE("the contractions of BioPatRec are found") {
    for (const std::string file : {"1.mat", "2.mat"}) {
        for (const auto energy :
             {segment::energy_operator::square, segment::energy_operator::teager_kaiser}) {
            const auto result = detect(file, energy);
            REQUIRE(result.found >= 24);
            MESSAGE(text(
                file, energy == segment::energy_operator::square ? " square: " : " Teager-Kaiser: ",
                result.found, " of 30, ", result.extra, " extra; median error ",
                std::round(1000 * median_size(result.onsets)), " ms at the start, ",
                std::round(1000 * median_size(result.offsets)), " ms at the end"));
            CHECK(result.extra <= 6);
            CHECK(median_size(result.onsets) < 0.4);
            CHECK(median_size(result.offsets) < 0.4);
        }
    }
}

} // namespace real_biopatrec_test
