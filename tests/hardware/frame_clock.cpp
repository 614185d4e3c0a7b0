#include "collect.hpp"

#include <myelin/core/random.hpp>

namespace frame_clock_test {
using namespace myelin;

TEST_CASE("markers land on their frame for an hour, despite drift, bursts and a long hold-up") {
    for (const double rate : {1000.012, 999.9, 1004.0}) {
        hardware::detail::frame_clock clock({1000});
        random_source random(3);
        const auto taken = [&](std::int64_t frame) {
            return 77 + (static_cast<double>(frame) / rate);
        };
        std::int64_t worst = 0;
        double arrival = 0;
        for (std::int64_t last = 19; last < 3'600'000; last += 20) {
            // One block in ten is prompt, and every five minutes nothing comes for three seconds.
            const double delay =
                random.below(10) == 0 ? random.uniform(0, 0.0005) : random.uniform(0, 0.03);
            arrival = std::max(arrival, taken(last) + delay + (last % 300'000 == 100'019 ? 3 : 0));
            clock.observe(last, {arrival});
            if (last > 20'000) {
                worst = std::max(worst,
                                 std::abs(clock.line().frame_at({taken(last + 50)}) - (last + 50)));
            }
        }
        CHECK(worst <= 1);
        CHECK(1 / clock.line().period.value == doctest::Approx(rate).epsilon(1e-5));
    }
}

TEST_CASE("a backlog at the start is not taken for drift") {
    hardware::detail::frame_clock clock({100});
    CHECK(!clock.line().known());
    for (int frame = 0; frame < 600; ++frame) {
        clock.observe(frame, {std::max(5.0, frame / 100.0)});
    }
    CHECK(clock.line().frame_at({7}) == 700);
}

} // namespace frame_clock_test
