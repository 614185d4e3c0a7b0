#include "posix.hpp"

#include <myelin/hardware/led_stimulator.hpp>

#ifdef MYELIN_FIRMWARE
#include "uno.hpp"

#include <atomic>
#include <thread>
#endif

namespace led_stimulator_test {
using namespace myelin;
using namespace myelin::literals;
using hardware::aygun_flicker;
using hardware::flicker;
namespace led = hardware::detail::led;

static_assert(hardware::Stimulator<hardware::led_stimulator> &&
              hardware::Stimulator<hardware::any_stimulator>);
static_assert(led::checksum("123456789") == 0x29B1);

#ifndef MYELIN_FIRMWARE

TEST_CASE("the firmware") { test::skip("the firmware needs gcc-avr, avr-libc and libsimavr-dev"); }

#else

struct rig {
    test::uno board;
    hardware::led_stimulator lights{board.port(), {}, board.clock()};

    void keep(double time) {
        for (const double end = board.now() + time; board.now() < end; board.run(0.016)) {
            lights.keep_alive();
        }
    }

    bool stays_dark() {
        board.forget_edges();
        board.run(0.3);
        return board.dark() && std::all_of(board.pins.begin(), board.pins.end(),
                                           [](auto& pin) { return pin.rises.empty(); });
    }

    // Every edge lies within a tick, and the interrupt's latency, of the ideal wave's.
    void check_waves(std::span<const flicker> waves, double start) const {
        for (std::size_t i = 0; i < waves.size(); ++i) {
            const auto& falls = board.pins[i].falls;
            const double rate = waves[i].frequency.value;
            REQUIRE(falls.size() > 2);
            const double measured =
                static_cast<double>(falls.size() - 1) / (falls.back() - falls.front());
            CHECK(std::abs((measured / rate) - 1) < 1e-3);
            double worst = 0;
            for (const auto& [edges, place] :
                 {std::pair(falls, 0.5), std::pair(board.pins[i].rises, 0.0)}) {
                for (const double edge : edges) {
                    const double off =
                        std::remainder(((edge - start) * rate) + waves[i].phase - place, 1) / rate;
                    worst = std::max(worst, edge > start + 1e-5 ? std::abs(off) : 0);
                }
            }
            CHECK(worst < 80e-6);
        }
    }
};

TEST_CASE_FIXTURE(rig, "the seven pins run at the study's frequencies, and restart in phase") {
    CHECK(stays_dark());
    lights.start(aygun_flicker);
    keep(2);
    const double start = board.pins[0].rises.at(0);
    for (const auto& pin : board.pins) {
        CHECK(std::abs(pin.rises.at(0) - start) < 1e-6);
    }
    const std::array<flicker, 7> study{
        {{17_Hz}, {7_Hz}, {11_Hz}, {9_Hz}, {13_Hz}, {5_Hz}, {16_Hz}}};
    check_waves(study, start);

    // While they run. The second strip's first fall comes half its period after the restart.
    const std::array<flicker, 6> others{
        {{500_Hz}, {5_Hz}, {12.345_Hz, 0.25}, {10_Hz, 0.6}, {10_Hz, -0.25}, {499.9_Hz, 0.1}}};
    lights.start(others);
    board.forget_edges();
    keep(1);
    check_waves(others, board.pins[1].falls.at(0) - 0.1 - 25e-6);
    CHECK(board.pins[6].rises.empty());

    lights.stop();
    CHECK(stays_dark());
}

TEST_CASE_FIXTURE(rig,
                  "the strips go dark when the host stops, and only a start lights them again") {
    lights.start(aygun_flicker);
    board.run(0.51);
    CHECK(board.pins[0].rises.size() == 9);
    CHECK(stays_dark());
    CHECK_REFUSED("gone dark", keep(0.2));
    CHECK(stays_dark());

    lights.start(aygun_flicker);
    keep(0.2);
    board.reset();
    board.run(0.01);
    CHECK(stays_dark());
    CHECK_REFUSED("gone dark", keep(0.2));
}

TEST_CASE_FIXTURE(rig, "the stimulator survives rubbish both ways, a stall and being unplugged") {
    std::string wave;
    io::detail::append_little_endian(wave, std::uint32_t{10000});
    wave.resize(42);
    auto damaged = led::message(1, 'S', wave);
    damaged[5] ^= 1;
    board.send(damaged + "\xA5\x01S\xFFhello\xA5\x01S\x2A");
    CHECK(stays_dark());
    CHECK(board.from_chip.empty());
    wave[3] = 1;
    board.send(led::message(200, 'S', wave));
    CHECK(stays_dark());
    CHECK(!led::take_reply(board.from_chip).value().accepted);

    board.from_chip = "\xA5\xA5 noise from a bootloader \xA5";
    board.send("\xA5\x01S\x2A");
    lights.start(aygun_flicker);
    keep(0.7);
    CHECK(board.pins[0].rises.size() > 10);

    board.mute = true;
    CHECK_REFUSED("does not answer", keep(1));
    board.run(0.5);
    CHECK(stays_dark());
    board.mute = false;
    lights.start(aygun_flicker);
    board.plugged_in = false;
    CHECK_REFUSED("unplugged", keep(0.1));
    board.plugged_in = true;
    lights.start(aygun_flicker);
    keep(0.1);
    CHECK(lights.running());

    CHECK_REFUSED("5 Hz to 500 Hz", lights.start(std::vector<flicker>{{4_Hz}}));
    CHECK_REFUSED("7 strips", lights.start(std::vector<flicker>(8)));
}

TEST_CASE("the stimulator works through a serial port, and stops when it is dropped") {
    test::terminal cable;
    const auto url = "led:" + cable.path();
    CHECK_REFUSED("runs the firmware", app::open_stimulator(url + "?timeout=0.1"));
    test::uno board;
    std::atomic<bool> done{false};
    std::thread bridge([&] {
        while (!done) {
            board.send(cable.device.readable(0) ? cable.device.receive(1) : "");
            board.run(2e-4);
            cable.device.send(std::exchange(board.from_chip, {}));
        }
    });
    CHECK_NOTHROW(app::open_stimulator(url + "?timeout=60").start(aygun_flicker));
    done = true;
    bridge.join();
    CHECK(!board.pins[6].rises.empty());
    CHECK(board.dark());
}

#endif

} // namespace led_stimulator_test
