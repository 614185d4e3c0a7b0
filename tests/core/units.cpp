#include <support/support.hpp>

namespace units_test {

using namespace myelin;
using namespace myelin::literals;

TEST_CASE("literals carry their units") {
    CHECK(1.5_kHz == 1500_Hz);
    CHECK(250_ms == 0.25_s);
    CHECK(text("at ", 49.5_Hz, " for ", 2_s, ", ", 12345678901) ==
          "at 49.5 Hz for 2 s, 12345678901");
}

TEST_CASE("a duration is rounded to the nearest frame") {
    CHECK(duration(250_ms).length_at(1000_Hz, "a window") == 250);
    CHECK(duration(100_ms).length_at(256_Hz, "a window") == 26);
    CHECK(duration(50_frames).length_at(200_Hz, "a window") == 50);
    CHECK(duration(-200_ms).offset_at(500_Hz) == -100);
    CHECK_REFUSED("a hop of 0.001 s holds 0 frames at 200 Hz",
                  duration(1_ms).length_at(200_Hz, "a hop"));
    CHECK_REFUSED("out of range", duration(seconds{std::nan("")}).offset_at(200_Hz));
}

TEST_CASE("a frequency is refused with its range") {
    CHECK_REFUSED("the cutoff is 500 Hz; it must be above 0 Hz and below 500 Hz",
                  require_below_nyquist(500_Hz, 1000_Hz, "the cutoff"));
    CHECK_REFUSED("the sample rate is 0 Hz", require_rate(0_Hz));
}

} // namespace units_test
