// Cutting a signal into windows, and tidying or rejecting them.
#include <myelin/core.hpp>
#include <myelin/segment.hpp>

#include "check.hpp"

#include <cstdint>
#include <limits>
#include <numbers>
#include <numeric>
#include <vector>

namespace compat::segment_windows_program {

using namespace myelin;
using namespace myelin::literals;

using values = std::vector<double>;
using buffer = frame_buffer<double>;

buffer column(const values& x) { return {x, 1}; }

void cutting() {
    values ramp(100);
    std::iota(ramp.begin(), ramp.end(), 0.0);
    dataset<double> data(10_Hz, 1);
    const int recording = data.add_recording(view(ramp));
    data.add_trial(recording, 20, 60, "a");
    data.add_trial(recording, 70, 100, "b");

    const segment::sliding_windows<> sliding = segment::sliding(2_s, 1_s);
    const auto slid = prepare(input(data) | sliding);
    check(slid.transform(data).size() == 5, "sliding windows lie inside the trials");
    check(slid.step<0>().length == 20 && slid.step<0>().hop == 10, "in frames");
    check((input(data) | segment::sliding(2_s)).output->hop == 20, "without overlap");
    check((input(data) | segment::sliding<20, 10>()).output == slid.output(), "at compile time");

    const segment::epoch_options marks{.delay = 100_ms, .late = 2_s, .most_open = 4};
    const segment::epoch_windows around = segment::epochs(-1_s, 3_s, marks);
    const auto cutter = prepare(input(data) | around);
    const auto epochs = cutter.transform(data);
    check(epochs.window(0)(0, 0) == 11 && epochs.window(0).length() == 40, "an epoch");
    check(epochs.size() == 2 && !epochs.at(1).when.valid, "one past the end is not valid");
    check(cutter.step<0>().from == -9 && cutter.step<0>().to == 31, "its limits in frames");

    const segment::trial_options trimmed{.trim_start = 1_s,
                                         .trim_end = 2_frames,
                                         .shortest = 2_s,
                                         .truncate = true,
                                         .late = 1_s,
                                         .most_open = 2};
    const segment::trial_windows marked = segment::trials(2.5_s, trimmed);
    const auto trials = prepare(input(data) | marked).transform(data);
    check(trials.at(0).when == stamp{30, 55, 0} && !trials.at(1).when.valid, "trials");

    const segment::steady_state_options middle{.trim_start = 1_s, .trim_end = 1_s, .share = 0.5};
    const auto held = segment::steady_state(data, middle).stretches()[0];
    check(held.begin == 35 && held.end == 45, "the steady state");

    const segment::epoch_set<double> set =
        segment::epochs(ramp, 10_Hz, std::vector<std::int64_t>{10, 99, 30}, 0_s, 1_s);
    check(set.size() == 2 && set.length == 10 && set.samples.length() == 20, "an array's epochs");
    check(set[1](0, 0) == 30 && set.average()(0, 0) == 20, "and their average");
    check(set.events[1] == 2 && set.dropped == std::vector<std::size_t>{1}, "one was dropped");
}

void tidying() {
    const auto x = column({1, 3, 5, 9});
    const auto through = [&](const auto& stage) { return segment::apply(x, 1_Hz, stage); };
    const segment::baseline_correction start = segment::baseline(2_s);
    check(through(start)(3, 0) == 7 && through(segment::baseline(1_s, 3_s))(3, 0) == 5, "baseline");
    const segment::cropping inner = segment::crop(1_s, 3_s);
    check(through(inner) == column({3, 5}) && through(segment::last(1_s)) == column({9}), "crop");
    const segment::block_averaging pairs = segment::block_means(2_frames);
    check(through(pairs) == column({2, 7}), "block means");

    const segment::rejection lenient = segment::reject(segment::window_limits{
        .peak_to_peak = 9, .amplitude = segment::no_limit, .step = 5, .flat = 1});
    check(through(lenient) == x, "a good window passes");
    check(through(segment::reject({.peak_to_peak = 7})).empty(), "too wide a range");
    check(through(segment::reject({.amplitude = 8})).empty(), "too large");
    check(through(segment::reject({.step = 3})).empty(), "too steep");
    check(through(segment::reject({.low_rail = 1, .high_rail = 9, .railed_share = 0.4})).empty(),
          "too often at the rails");
    check(through(segment::reject_flat(8)).empty(), "flat");
    check(through(segment::reject_railed(0, 9, 0.3)) == x, "seldom at the rails");
    const segment::outlier_rejection outliers = segment::reject_outliers(2);
    const auto data =
        examples<double>::of_windows(column({0, 1, 0, 2, 0, 3}), 2, 1_Hz, {{0, 0, 0}});
    check(close_to(steps::build<double>(outliers, data).step.peak_to_peak[0], 4.965, 0.01),
          "a learned limit");
}

void quality() {
    buffer x(500, 3);
    for (std::size_t t = 0; t < x.length(); ++t) {
        x(t, 0) = 2 + std::sin(2 * std::numbers::pi * 60 * static_cast<double>(t) / 500);
        x(t, 1) = t < 250 ? -1 : 1;
    }
    x(0, 2) = std::numeric_limits<double>::quiet_NaN();
    const segment::quality_options options{.mains = 60_Hz, .flat = 0.1, .railed_share = 0.5};
    const std::vector<segment::channel_quality> all = segment::quality(x, 500_Hz, options);
    check(close_to(all[0].mean, 2, 1e-9) && close_to(all[1].deviation, 1, 1e-9), "moments");
    check(all[0].hum_share > 0.99 && all[0].mains == 60_Hz && !all[0].railed, "hum");
    check(all[1].lowest == -1 && all[1].highest == 1, "the range");
    check(all[1].railed && all[1].railed_share == 1, "rails");
    check(all[2].flat && close_to(all[2].missing_share, 0.002, 1e-12), "a flat channel with a gap");
}

void run() {
    cutting();
    tidying();
    quality();
}

const compat::program registered("segment_windows", &run);

} // namespace compat::segment_windows_program
