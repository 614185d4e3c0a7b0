// Finding muscle activations in simulated EMG, and cutting windows by them.
#include <myelin/core.hpp>
#include <myelin/segment.hpp>

#include "check.hpp"

#include <cstdint>
#include <vector>

namespace compat::segment_activations_program {

using namespace myelin;
using namespace myelin::literals;

using segment::activation;
using segment::activation_point;
using change = segment::activation_detector::change;

// At 200 Hz, with bursts in the second channel from 2 to 3 s and from 6 to 7 s.
frame_buffer<double> simulated() {
    random_source random(1);
    frame_buffer<double> x(1800, 2);
    for (std::size_t t = 0; t < x.length(); ++t) {
        x(t, 0) = random.uniform(-1, 1);
        x(t, 1) = random.uniform(-1, 1) * (t / 200 % 4 == 2 ? 10 : 1);
    }
    return x;
}

bool are_the_bursts(const std::vector<activation>& found) {
    return found.size() == 2 && close_to(found[0].begin, 400, 15) &&
           close_to(found[0].middle(), 500, 10) && close_to(found[1].end, 1400, 15);
}

void run() {
    const auto x = simulated();
    const segment::activation_options options{.energy = segment::energy_operator::square,
                                              .window = 100_ms,
                                              .threshold = 4,
                                              .shortest = 200_ms,
                                              .merge = 250_ms,
                                              .channels = {1}};
    const segment::activation_detector detector =
        segment::calibrate_on_rest(x.slice(0, 380), 200_Hz, options);
    check(detector.threshold == 4 && detector.window == 20 && detector.shortest == 40 &&
              detector.merge == 50 && detector.channels[0] == 1,
          "a detector counts in frames");
    check(close_to(detector.means[0], 0, 0.2) && close_to(detector.weights[0], 3, 0.6), "rest");
    check(throws<error>([&] { detector.require_width(1); }), "it needs its channels");
    const auto found = segment::activations(x, detector);
    check(are_the_bursts(found), "calibrated on rest");
    check(are_the_bursts(segment::activations(x, segment::calibrate_on_mixture(x, 200_Hz))),
          "on a mixture");
    check(are_the_bursts(
              segment::activations(x, 200_Hz, {.energy = segment::energy_operator::teager_kaiser})),
          "by the Teager-Kaiser energy");
    check(segment::drop_isolated(found, 200_Hz, 1_s) == std::vector{found.at(1)}, "isolated ones");

    heap_arena memory;
    auto state = detector.start(memory);
    std::vector<change> changes;
    for (std::size_t t = 0; t < 800; ++t) {
        if (const auto seen = detector.push(x.frame(t), state); seen != change::none) {
            changes.push_back(seen);
        }
    }
    check(changes == std::vector{change::began, change::ended} && state.found == found[0], "live");
    check(detector.level(x.frame(800), state).value() < 4, "the level at rest");
    check(detector.lag() == 10 && detector.latency() >= 60, "its delays");

    dataset<double> data(200_Hz, {"C3", "EMG"});
    const int recording = data.add_recording(x.view());
    data.add_trial(recording, 0, 250, "rest");
    data.add_trial(recording, 300, 900, "move");
    const segment::calibrated_activation_windows bursts =
        segment::on_activation(2_s).with(detector);
    check(prepare(input(data) | bursts).transform(data).at(0).when ==
              stamp{found[0].begin, found[0].end},
          "a window for an activation");
    for (const auto until :
         {activation_point::begin, activation_point::middle, activation_point::end}) {
        const segment::activation_window_options how{.until = until,
                                                     .shift = -100_ms,
                                                     .shortest = 100_ms,
                                                     .channels = {"emg"},
                                                     .rest = "rest",
                                                     .detection = {.threshold = 4},
                                                     .most_open = 4};
        const segment::activation_windows cued = segment::cue_to_activation(3_s, how);
        const auto fitted = fit(input(data) | cued, data);
        const auto when = fitted.transform(data).usable().at(0).when;
        check(when.begin == 300 && close_to(when.end, 380 + (100 * static_cast<int>(until)), 15),
              "from a cue to a point of the activation");
        check(fitted.step<0>().detector.threshold == 4, "the step holds the detector");
    }
}

const compat::program registered("segment_activations", &run);

} // namespace compat::segment_activations_program
