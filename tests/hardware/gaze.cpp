#include "collect.hpp"

namespace gaze_test {
using namespace myelin;
using namespace myelin::literals;
using hardware::gaze_point;

TEST_CASE("a scripted pointer is followed across the screen") {
    const auto clock = hardware::virtual_time();
    const auto pointer = hardware::scripted_gaze({{3_s, gaze_point{300, 500}},
                                                  {1_s, {}},
                                                  {2_s, gaze_point{900, 500}},
                                                  {1_s, gaze_point{std::nan(""), 0}}},
                                                 clock);
    const auto look = hardware::pointer_gaze(pointer, 1200, 1000);
    CHECK(look()->x == 0.25);
    for (int second = 0; second < 8; ++second, clock.sleep(1_s)) {
        CHECK(look().has_value() == (second != 3 && second < 6));
        CHECK((!look() || look()->x == (second < 3 ? 0.25 : 0.75)));
    }
    CHECK_REFUSED("empty", hardware::pointer_gaze(pointer, 0, 10));
}

} // namespace gaze_test
