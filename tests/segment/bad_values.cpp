#include <myelin/core/model.hpp>
#include <myelin/segment/activation.hpp>
#include <myelin/segment/epochs.hpp>
#include <myelin/segment/on_activation.hpp>
#include <myelin/segment/quality.hpp>
#include <myelin/segment/reject.hpp>
#include <myelin/segment/steady_state.hpp>

#include <support/support.hpp>

#include <limits>

namespace segment_bad_values_test {
using namespace myelin;
using namespace myelin::literals;

// Two trials of "move", half a second apart, and none of "rest".
dataset<float> movements() {
    dataset<float> data(100_Hz, {"emg"}, {"rest", "move"});
    const int recording = data.add_recording(test::noise<float>(200, 1), "the take");
    data.add_trial(recording, 0, 50, "move");
    data.add_trial(recording, 50, 100, "move");
    return data;
}

TEST_CASE("activation detection needs a channel, a calibration and a window") {
    const auto x = test::noise<float>(200, 1);
    CHECK_REFUSED("a signal without channels",
                  segment::calibrate_on_rest(x.view().columns(0, 0), 100_Hz));
    CHECK_REFUSED("has not been calibrated",
                  segment::activations(x, segment::activation_detector{}));
    const auto fitted = [](const segment::activation_window_options& options) {
        return segment::on_activation(1_s, options).fit(movements().whole_trials());
    };
    CHECK_REFUSED("no training trial has the class \"rest\"", fitted({.rest = "rest"}));
    CHECK_REFUSED("cannot end a window where it begins",
                  fitted({.until = segment::activation_point::begin}));
}

TEST_CASE("only so many epochs may be open") {
    const auto data = movements();
    const auto plan = [&](std::size_t most) {
        return input(data) | segment::epochs(0_s, 1_s, {.most_open = most});
    };
    CHECK_REFUSED("may keep 0 windows open", plan(0));
    CHECK_REFUSED("may keep 1000001 windows open", plan(1000001));
    CHECK_REFUSED("too many windows open at frame 50 of the take",
                  prepare(plan(1)).transform(data));
}

TEST_CASE("averages and quality need something to measure") {
    CHECK_REFUSED("there is no epoch to average", segment::epoch_set<float>{}.average());
    CHECK_REFUSED("was given no samples", segment::quality(frame_buffer<float>(0, 2), 1000_Hz));
}

TEST_CASE("rejection refuses limits that cannot tell good windows from bad") {
    CHECK_REFUSED("flat is 5 and peak_to_peak is 5",
                  segment::reject({.peak_to_peak = 5, .flat = 5}).check());
    CHECK_REFUSED("was given 0 deviations", segment::reject_outliers(0).check());
    CHECK_REFUSED("was given inf deviations",
                  segment::reject_outliers(std::numeric_limits<double>::infinity()).check());
}

TEST_CASE("trials are not trimmed after a change of rate") {
    const auto halved = movements().with_samples({.rate = 50_Hz, .names = {"emg"}, .down = 2},
                                                 {test::noise<float>(100, 1)});
    CHECK_REFUSED("before changing its rate", segment::steady_state(halved));
}

} // namespace segment_bad_values_test
