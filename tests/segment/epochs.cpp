#include <myelin/segment/epochs.hpp>
#include <myelin/segment/sliding.hpp>
#include <myelin/segment/trials.hpp>

#include "live.hpp"

namespace epochs_test {

using namespace myelin;
using namespace myelin::literals;
using namespace segment_checks;

TEST_CASE("overlapping epochs come out in order, however late their marks") {
    const auto x = test::noise<float>(5000, 3);
    std::vector<stamp> expected;
    for (int flash = 0; flash < 40; ++flash) {
        const int at = 300 + (flash * 75);
        expected.push_back({at - 80, at + 720, flash});
    }
    for (const int late : {-300, 0, 400, 1000}) {
        CAPTURE(late);
        std::vector<timed_mark> marks;
        for (const auto& each : expected) {
            const auto at = each.begin + 80;
            marks.push_back({static_cast<std::size_t>(at + late), {at, at, each.tag}});
        }
        CHECK(live(segment::epochs(-100_ms, 700_ms, {.delay = 20_ms}), x, 1_kHz, marks) ==
              expected);
    }
}

TEST_CASE("an epoch is not valid before the start, over a gap, or when its mark is too late") {
    auto x = test::noise<float>(3000, 2);
    x(600, 1) = NAN;
    const auto got = live(
        segment::epochs(-100_ms, 200_ms), x, 1_kHz,
        {{0, {900, 900, 2}}, {50, {50, 50, 0}}, {500, {500, 500, 1}}, {2501, {1500, 1500, 3}}});
    CHECK(got == std::vector<stamp>{{-50, 250, 0, false},
                                    {400, 700, 1, false},
                                    {800, 1100, 2, true},
                                    {1500, 1500, 3, false}});
}

TEST_CASE("a full segmenter refuses a mark, and bad limits are named") {
    const layout form{1_kHz, {"a"}};
    const auto step = segment::epochs(0_s, 1_s, {.most_open = 1}).prepare<float>(form);
    heap_arena memory;
    auto state = step.start(memory);
    CHECK(step.mark({5, 5, 0}, state));
    CHECK_FALSE(step.mark({6, 6, 1}, state));
    CHECK_REFUSED("must end after it starts", segment::epochs(1_s, 1_s).prepare<float>(form));
    CHECK_REFUSED("at least 500", segment::trials(0.1_s, {.shortest = 0.5_s}).prepare<float>(form));
    CHECK_REFUSED("a hop of 0", segment::sliding(1_s, 0_s).prepare<float>(form));
}

TEST_CASE("trials keep their own lengths, marked before or after") {
    const auto x = test::noise<float>(6000, 2);
    const std::vector<timed_mark> marks{{0, {100, 700, 0}},
                                        {3150, {1000, 2150, 1}},
                                        {3200, {3200, 3300, 2}},
                                        {3500, {3500, 5500, 3}}};
    segment::trial_options options{.trim_start = 100_ms, .trim_end = 50_ms};
    CHECK(live(segment::trials(1_s, options), x, 1_kHz, marks) ==
          std::vector<stamp>{
              {200, 650, 0}, {1100, 2100, 1}, {3200, 3200, 2, false}, {3500, 3500, 3, false}});
    options.truncate = true;
    CHECK(live(segment::trials(1_s, options), x, 1_kHz, marks).back() == stamp{3600, 4600, 3});
}

TEST_CASE("sliding windows start a hop apart") {
    CHECK(live(segment::sliding(200_ms, 150_ms), test::noise<float>(520, 1), 1_kHz) ==
          std::vector<stamp>{{0, 200}, {150, 350}, {300, 500}});
}

TEST_CASE("the epochs of an array leave out what is not whole") {
    const std::vector<double> x{0, 1, 2, 3, NAN, 5, 6, 7};
    const std::vector<std::int64_t> events{0, 1, 4, 6, 7};
    const auto cut = segment::epochs(x, 1_Hz, events, -1_frames, 2_frames);
    CHECK(cut.events == std::vector<std::size_t>{1, 3});
    CHECK(cut.dropped == std::vector<std::size_t>{0, 2, 4});
    CHECK(test::flat(cut[1]) == std::vector<double>{5, 6, 7});
    CHECK(test::flat(cut.average()) == std::vector<double>{2.5, 3.5, 4.5});
}

} // namespace epochs_test
