// A pseudo-terminal keeps whatever rate it is given, so these tests show what a driver is asked
// for.
#include "posix.hpp"

#include <sys/ioctl.h>

namespace baud_rates_test {

// The input and output rates, which end Linux's termios2.
std::pair<unsigned, unsigned> rates_of([[maybe_unused]] const test::terminal& cable) {
#if defined(__linux__) && (defined(__x86_64__) || defined(__aarch64__))
    std::array<unsigned, 11> words{};
    if (::ioctl(cable.device.number(), _IOR('T', 0x2A, decltype(words)), words.data()) == 0) {
        return {words[9], words[10]};
    }
#endif
    test::skip("this system does not tell a pseudo-terminal's rate");
}

TEST_CASE("serial devices take rates that POSIX has no name for") {
    const test::terminal cable;
    rates_of(cable);
    for (const unsigned baud : {250000U, 74880U, 9600U}) {
        cable.device.send("\n1\n2\n3\n4\n");
        test::collected got(
            myelin::text("serial:", cable.path(), "?rate=100&timeout=60&baud=", baud));
        got.until_frames(3);
        CHECK(test::flat(got.samples) == std::vector{2., 3., 4.});
        CHECK(rates_of(cable) == std::pair(baud, baud));
    }
    const auto box = app::open_markers("triggerbox:" + cable.path() + "?baud=250000");
    box.send({7});
    CHECK(cable.device.receive(3) == std::string{0, 7, 0});
    CHECK(rates_of(cable) == std::pair(250000U, 250000U));
}

} // namespace baud_rates_test
