// Mistakes in a URL or in options, and devices that answer wrongly.
#include "rda_server.hpp"

#include <myelin/hardware/daqmx.hpp>
#include <myelin/hardware/led_stimulator.hpp>
#include <myelin/hardware/simulator.hpp>
#include <myelin/hardware/trigger_box.hpp>

namespace refusals_test {
using namespace myelin;
using namespace myelin::literals;

const double not_a_number = std::nan("");

hardware::any_source silent(std::vector<io::channel> channels, double speed = 1) {
    return hardware::simulator_source(
        {.name = "the rig", .rate = 1000_Hz, .channels = std::move(channels), .speed = speed},
        [](const hardware::stretch& /*wanted*/) {});
}

TEST_CASE("a malformed option of a URL is named") {
    const std::vector<std::pair<std::string, const char*>> mistakes{
        {"simulator:fast", "as simulator?KEY=VALUE"},
        {"simulator?rate", "as simulator?KEY=VALUE"},
        {"simulator?rate=500&fast", "\"fast\" is not KEY=VALUE"},
        {"daqmx://Dev1/ai0:1?terminal=floating&library=" MYELIN_DAQMX_STAND_IN,
         "terminal must be rse, nrse, diff or default"}};
    for (const auto& each : mistakes) {
        CAPTURE(each.first);
        CHECK_REFUSED(each.second, app::open_source(each.first));
    }
}

TEST_CASE("a source needs a channel, a possible speed and a queue that fits in memory") {
    const std::vector<io::channel> two{{"a", "µV"}, {"b", "µV"}};
    CHECK_REFUSED("the rig has no channels", silent({}));
    CHECK_REFUSED("at least one channel of the rig", silent(two).pick({}));
    for (const double speed : {-1.0, 2e6, not_a_number}) {
        CAPTURE(speed);
        CHECK_REFUSED("from 0, which is flat out, to 1000000", silent(two, speed));
    }
    // One channel would fit.
    CHECK_REFUSED("for the rig would take more than 2 GB",
                  hardware::acquisition(silent(two, 0), {.buffer = {2e5}}));
}

TEST_CASE("DAQmx needs a gain and a range above 0") {
    for (const double wrong : {0.0, -1.0, not_a_number}) {
        CAPTURE(wrong);
        CHECK_REFUSED("the gain and the range must be above 0",
                      hardware::daqmx_source({.gain = wrong, .library = MYELIN_DAQMX_STAND_IN}));
        CHECK_REFUSED("the gain and the range must be above 0",
                      hardware::daqmx_source({.range = wrong, .library = MYELIN_DAQMX_STAND_IN}));
    }
}

TEST_CASE("an RDA server that starts with nonsense is refused with the cause") {
    using test::rda::start;
    const std::vector<std::pair<std::string, const char*>> greetings{
        {start({"a"}, HUGE_VAL), "a sample every 0 microseconds"},
        {start({"a"}, -1000), "a sample every -1000 microseconds"},
        {start({"a"}, 0), "a sample every inf microseconds"},
        {start({"a"}, not_a_number), "nan microseconds"},
        {start({"a"}, 1000, HUGE_VAL), "channel 1 has no finite resolution"},
        {start({"a"}, 1000, not_a_number), "channel 1 has no finite resolution"},
        {test::rda::data(1, test::ramp(0, 2, 1)), "data came before the start message"}};
    for (const auto& each : greetings) {
        test::rda::recorder peer;
        CHECK_REFUSED(each.second, peer.open(each.first));
    }
}

TEST_CASE("a serial amplifier must send more than its counter") {
    test::terminal cable;
    cable.device.send("0\n1\n2\n3\n");
    CHECK_REFUSED("sends nothing but its counter",
                  app::open_source("serial:" + cable.path() + "?rate=100&counter=256&timeout=60"));
}

TEST_CASE("the TriggerBox refuses an impossible pulse before it opens its port") {
    const hardware::port unplugged{"box", []() -> std::unique_ptr<hardware::byte_channel> {
                                       hardware::lose_link("the box is unplugged");
                                   }};
    for (const double pulse : {0.0, -0.01, 1.5, not_a_number}) {
        CAPTURE(pulse);
        CHECK_REFUSED("above 0 s and at most 1 s", hardware::trigger_box(unplugged, {{pulse}}));
    }
    CHECK_REFUSED("the box is unplugged", hardware::trigger_box(unplugged, {1_s}));
}

// It answers every message, and accepts any but the one that starts the strips.
class unwilling_board final : public hardware::byte_channel {
public:
    std::string_view read(seconds /*wait*/) override { return reply_; }

    void write(std::string_view bytes) override {
        namespace led = hardware::detail::led;
        const bool accepted = bytes[2] != 'S';
        reply_ = led::message(static_cast<std::uint8_t>(bytes[1]), 'R',
                              std::string{led::version, static_cast<char>(accepted), 0});
    }

private:
    std::string reply_;
};

TEST_CASE("the stimulator does not run with a phase that is not finite, or once it has refused") {
    hardware::led_stimulator lights({"COM3", [] { return std::make_unique<unwilling_board>(); }},
                                    {}, hardware::virtual_time());
    for (const double phase : {HUGE_VAL, not_a_number}) {
        CAPTURE(phase);
        CHECK_REFUSED("a phase must be finite",
                      lights.start(std::array{hardware::flicker{10_Hz, phase}}));
    }
    CHECK_REFUSED("on COM3 refused the frequencies", lights.start(hardware::aygun_flicker));
    CHECK_FALSE(lights.running());
}

} // namespace refusals_test
