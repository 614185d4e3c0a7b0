#include <myelin/segment/baseline.hpp>
#include <myelin/segment/block_means.hpp>
#include <myelin/segment/crop.hpp>
#include <myelin/segment/steady_state.hpp>

#include <support/support.hpp>

namespace segment_windows_test {

using namespace myelin;
using namespace myelin::literals;

TEST_CASE_TEMPLATE("baseline, cropping and block means follow their formulas", T, float, double) {
    const frame_buffer<T> x({1, 10, 3, 30, 8, 20, 4, 40, 9, 90}, 2);
    const auto run = [&](const auto& stage) {
        return test::flat(segment::apply(x, 100_Hz, stage));
    };
    CHECK(run(segment::baseline(20_ms)) == std::vector<double>{-1, -10, 1, 10, 6, 0, 2, 20, 7, 70});
    CHECK(run(segment::baseline(20_ms, 40_ms))[1] == -20);
    CHECK(run(segment::crop(10_ms, 30_ms)) == std::vector<double>{3, 30, 8, 20});
    CHECK(run(segment::last(1_frames)) == std::vector<double>{9, 90});
    CHECK(run(segment::block_means(2_frames)) == std::vector<double>{2, 20, 6, 30});
    CHECK_REFUSED("count from the window's start", run(segment::baseline(-200_ms, 0_ms)));
    CHECK_REFUSED("at least 6 frames", run(segment::crop(0_ms, 60_ms)));
    CHECK_REFUSED("at least 12 frames", run(segment::block_means(12_frames)));
}

TEST_CASE("of windows of unequal length, those too short are rejected") {
    const layout form{100_Hz, {"a"}, 50, false};
    const auto x = test::noise(9, 1);
    frame_buffer<double> out(50, 1);
    const auto crop = steps::build<double>(segment::last(10_frames), form);
    CHECK(crop.output == layout{100_Hz, {"a"}, 10, true});
    CHECK_FALSE(crop.step.apply(x.view(), out.view()));
    CHECK_FALSE(segment::baseline(10_frames).prepare<double>(form).apply(x.view(), out.view()));
    const auto means = steps::build<double>(segment::block_means(4_frames), form);
    CHECK(means.output == layout{25_Hz, {"a"}, 12, false, 1, 1, 4});
    CHECK(means.step.apply(x.view(), out.view()) == 2);
}

TEST_CASE("steady-state trimming shortens trials and keeps the rest") {
    dataset<float> data(100_Hz, 2);
    const int run = data.add_recording(test::noise<float>(1000, 2), "run 1");
    data.add_trial(run, 0, 600, "close", 3);
    data.add_trial(run, 700, 1000, "open", 4);
    const auto trimmed = segment::steady_state(data);
    CHECK(trimmed.stretches()[1].begin == 800);
    CHECK(trimmed.stretches()[1].end == 1000);
    CHECK(trimmed.stretches()[1].truth.label == 1);
    CHECK(trimmed.stretches()[1].truth.group == 4);
    CHECK(trimmed.recordings()[0].samples.data() == data.recordings()[0].samples.data());
    CHECK(trimmed.recordings()[0].owner == data.recordings()[0].owner);
    const auto middle = segment::steady_state(data, {0_s, 0_s, 0.7}).stretches()[0];
    CHECK(middle.begin == 90);
    CHECK(middle.end == 510);
    CHECK_REFUSED("700 to 1000 of run 1", segment::steady_state(data, {2_s, 1_s}));
}

} // namespace segment_windows_test
