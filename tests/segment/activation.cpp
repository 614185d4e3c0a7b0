#include <myelin/segment/on_activation.hpp>

#include <numbers>

#include "live.hpp"

namespace activation_test {

using namespace myelin;
using namespace myelin::literals;
using namespace segment_checks;

using segment::activation;
using segment::activation_point;

// Simulated: noise that is ten times stronger in channel 1 during the bursts.
frame_buffer<float> simulated(const std::vector<activation>& bursts, std::size_t length = 12000) {
    auto x = test::noise<float>(length, 2);
    for (const auto& burst : bursts) {
        for (auto t = burst.begin; t < burst.end; ++t) {
            x(static_cast<std::size_t>(t), 1) *= 10;
        }
    }
    return x;
}

// The moving window smears an edge by half its length.
bool close_to(const std::vector<activation>& got, const std::vector<activation>& expected) {
    return std::equal(got.begin(), got.end(), expected.begin(), expected.end(), [](auto a, auto b) {
        return std::abs(a.begin - b.begin) <= 51 && std::abs(a.end - b.end) <= 51;
    });
}

segment::activation_detector detector() {
    return segment::calibrate_on_rest(test::noise<float>(2000, 2, 9), 1_kHz);
}

TEST_CASE("bursts are found, blips dropped and pauses bridged") {
    const auto x =
        simulated({{1000, 2000}, {4000, 4020}, {6000, 6500}, {6750, 7500}, {11000, 12000}});
    const std::vector<activation> expected{{1000, 2000}, {6000, 7500}, {11000, 12000}};
    for (const auto energy :
         {segment::energy_operator::square, segment::energy_operator::teager_kaiser}) {
        const auto found = segment::activations(x, 1_kHz, {energy});
        CHECK(close_to(found, expected));
        CHECK(found.back().end == 12000);
        CHECK(close_to(
            segment::activations(x, segment::calibrate_on_rest(x.slice(0, 900), 1_kHz, {energy})),
            expected));
        CHECK(segment::activations(x, 1_kHz, {.energy = energy, .merge = 0_s}).size() == 4);
        CHECK(segment::activations(x, 1_kHz, {.energy = energy, .channels = {0}}).empty());
    }
    CHECK(segment::drop_isolated(expected, 1_kHz, 3.7_s) == std::vector{expected[1], expected[2]});
}

TEST_CASE("the energies follow their formulas") {
    // The Teager-Kaiser energy of A sin(w t) is (A sin w)².
    std::vector<double> x(1000);
    for (std::size_t t = 0; t < x.size(); ++t) {
        x[t] = 5 + (3 * std::sin(0.1 * std::numbers::pi * static_cast<double>(t)));
    }
    const auto teager =
        segment::calibrate_on_rest(x, 1_kHz, {segment::energy_operator::teager_kaiser});
    CHECK(1 / teager.weights[0] ==
          doctest::Approx(std::pow(3 * std::sin(0.1 * std::numbers::pi), 2)));
    CHECK(1 / segment::calibrate_on_rest(x, 1_kHz).weights[0] == doctest::Approx(4.5));
}

TEST_CASE("silence, flat channels, gaps and bad options") {
    auto x = simulated({{3000, 4000}});
    fill_frames(x.view().columns(0, 1), 7);
    fill_frames(x.slice(3300, 500), NAN);
    CHECK(close_to(segment::activations(x, 1_kHz), {{3000, 4000}}));
    std::vector<double> silent(5000);
    CHECK(segment::activations(silent, 1_kHz).empty());
    CHECK_REFUSED("flat in every channel", segment::calibrate_on_rest(silent, 1_kHz));
    std::copy_n(test::noise_values(1000, 1).begin(), 1000, silent.begin() + 2000);
    CHECK(close_to(segment::activations(silent, 1_kHz), {{2000, 3000}}));
    CHECK_REFUSED("at least 100 frames", segment::activations(x.slice(0, 99), 1_kHz));
    CHECK_REFUSED("channel 2 (counted from 0) of 2",
                  segment::activations(x, 1_kHz, {.channels = {2}}));
    CHECK_REFUSED("watches channel 2", segment::activations(silent, detector()));
    CHECK_REFUSED("threshold is 0", segment::activations(x, 1_kHz, {.threshold = 0}));
}

TEST_CASE("live windows are the activations found offline") {
    const auto x = simulated({{1000, 2000}, {4000, 7000}, {9000, 9500}});
    const auto found = segment::activations(x, detector());
    REQUIRE(found.size() == 3);
    CHECK(live(segment::on_activation(2_s).with(detector()), x, 1_kHz) ==
          std::vector<stamp>{{found[0].begin, found[0].end},
                             {found[1].begin, found[1].begin, -1, false},
                             {found[2].begin, found[2].end}});
    const auto onsets = live(
        segment::on_activation(1_s, {activation_point::begin, 400_ms}).with(detector()), x, 1_kHz);
    CHECK(onsets.at(1) == stamp{found[1].begin, found[1].begin + 400});
}

TEST_CASE("a cue is answered by the next activation, or by a window that is not valid") {
    const auto x = simulated({{1000, 2800}, {4000, 4400}, {6000, 7000}});
    const auto found = segment::activations(x, detector());
    REQUIRE(found.size() == 3);
    const std::vector<timed_mark> cues{{600, {500, 500, 0}},
                                       {5000, {5000, 5000, 1}},
                                       {5200, {5200, 5200, 2}},
                                       {8000, {8000, 8000, 3}}};
    CHECK(live(segment::cue_to_activation(1.5_s).with(detector()), x, 1_kHz, cues) ==
          std::vector<stamp>{{500, found[0].middle(), 0},
                             {5000, 5000, 1, false},
                             {5200, found[2].middle(), 2},
                             {8000, 8000, 3, false}});
    const auto before =
        live(segment::cue_to_activation(1.5_s, {activation_point::begin, -500_ms}).with(detector()),
             x, 1_kHz, cues);
    CHECK_FALSE(before.at(0).valid);
    CHECK(before.at(2) == stamp{5200, found[2].begin - 500, 2});
}

TEST_CASE("the threshold is fitted to a class of rest, or to all trials") {
    const auto x = simulated({{4000, 5000}, {9000, 10000}});
    const auto data = examples<float>::of_windows(
        x.view(), 3000, 1_kHz, {{0, 1, 0, 1}, {}, {"rest", "move"}, {"C3", "EMG"}});
    for (const std::string rest : {"rest", ""}) {
        const auto step =
            segment::cue_to_activation(3_s, {.channels = {"emg"}, .rest = rest}).fit(data);
        CHECK(step.detector.channels.size() == 1);
        CHECK((step.detector.threshold == 3) == !rest.empty());
        CHECK(close_to(segment::activations(x, step.detector), {{4000, 5000}, {9000, 10000}}));
    }
    CHECK_REFUSED("no channel \"EOG\"; the channels are C3, EMG",
                  segment::on_activation(1_s, {.channels = {"EOG"}}).fit(data));
    CHECK_REFUSED("no class \"idle\"", segment::on_activation(1_s, {.rest = "idle"}).fit(data));
}

} // namespace activation_test
