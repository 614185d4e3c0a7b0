// Each method of myelin-emg on an emulated Cortex-M4, with simulated EMG.
#include "device.hpp"

#include <myelin/simulate/emg.hpp>

namespace firmware_test {

using namespace myelin;

// Every gesture in turn, for `hold` frames. Ten frames of the third are missing.
std::string gestures_in_turn(std::size_t hold) {
    simulate::emg person;
    std::string rows;
    for (std::size_t gesture = 0; gesture < simulate::emg::gestures().size(); ++gesture) {
        person.perform(gesture);
        const auto x = person.record<float>(frame_count{static_cast<std::int64_t>(hold)});
        for (std::size_t t = 0; t < hold; ++t) {
            for (std::size_t c = 0; c < x.channels(); ++c) {
                rows += gesture == 2 && t / 10 == 2 ? "NaN" : text(x(t, c));
                rows += c + 1 < x.channels() ? ',' : '\n';
            }
        }
    }
    return rows;
}

TEST_CASE("hudgins fits 32 KiB of flash and 16 KiB of RAM, and decides as the desktop does") {
    device::require_tools();
    const device::firmware hand({"--method", "hudgins"}, device::small_chip, 0.9, 5);
    hand.check_no_heap();
    CHECK(hand.check_decisions(gestures_in_turn(3000), 1000, 831).size() == 8);

    CHECK_FAILED(1, "ends inside a frame", hand.emulate(hand.folder.write("cut", "12345678")));
    CHECK_FAILED(1, "ends inside a sample", hand.emulate(hand.folder.write("cut", "12345")));
}

TEST_CASE("guvenc and best need no heap either, and decide as the desktop does") {
    device::require_tools();
    for (const std::string method : {"guvenc", "best"}) {
        CAPTURE(method);
        const device::firmware hand({"--method", method}, "FLASH=128 RAM=96 STACK=4", 0, 1);
        hand.check_no_heap();
        CHECK(hand.check_decisions(gestures_in_turn(1000), 1000, 271).size() == 8);
    }
}

} // namespace firmware_test
