// The adapters that speak over a port, against stand-ins in memory; and URLs and gaze.
#include "check.hpp"

#include <myelin/hardware.hpp>

#include <map>

namespace compat::hardware_devices_program {

using namespace myelin;
using namespace myelin::literals;
namespace hw = myelin::hardware;

using answer = std::function<std::string(std::string_view)>;

// Sends its greeting, and then what `reply` makes of each write.
class stand_in : public hw::byte_channel {
public:
    stand_in(std::string greeting, answer reply)
        : waiting_(std::move(greeting)), reply_(std::move(reply)) {}

    std::string_view read(seconds /*wait*/) override { return sent_ = std::exchange(waiting_, {}); }
    void write(std::string_view bytes) override { waiting_ += reply_(bytes); }

private:
    std::string waiting_;
    std::string sent_;
    answer reply_;
};

hw::port device(const std::string& greeting, const answer& reply = {}) {
    return {.name = "stand-in",
            .connect = [=] { return std::make_unique<stand_in>(greeting, reply); }};
}

template <class Value>
std::string bytes_of(Value value) {
    const auto bytes = std::bit_cast<std::array<char, sizeof(Value)>>(value);
    return std::endian::native == std::endian::little ? std::string(bytes.begin(), bytes.end())
                                                      : std::string(bytes.rbegin(), bytes.rend());
}

void sources() {
    hw::any_source lines(
        hw::serial_source(device("cut\n0,12\n1,14\n2,16\n"), hw::serial_options{.rate = 100_Hz,
                                                                                .names = {"flexor"},
                                                                                .unit = "mV",
                                                                                .offset = 10,
                                                                                .scale = 0.5,
                                                                                .counter = 256,
                                                                                .timeout = 60_s}));
    hw::block got;
    check(lines.read(got, 0_s) && got.samples.length() == 3 && got.samples(1, 0) == 2000, "serial");

    const auto message = [](std::uint32_t type, const std::string& body) {
        return "\x8E\x45\x58\x43\x96\xC9\x86\x4C\xAF\x4A\x98\xBB\xF6\xC9\x14\x50" +
               bytes_of(static_cast<std::uint32_t>(24 + body.size())) + bytes_of(type) + body;
    };
    const auto one = bytes_of<std::uint32_t>(1);
    const auto start = message(1, one + bytes_of(2000.0) + bytes_of(0.5) + "C3" + '\0');
    const auto data = message(4, one + one + bytes_of<std::uint32_t>(0) + bytes_of(6.0F));
    hw::any_source rda(hw::rda_source(device(start + data), hw::rda_options{.timeout = 60_s}));
    check(rda.info().rate == 500_Hz && rda.read(got, 0_s) && got.samples(0, 0) == 3, "RDA");
    static_assert(hw::rda_source::usual_port == 51244 && hw::remote_control::usual_port == 6700);
}

void triggers() {
    std::string lines;
    const auto latch = [&](std::string_view bytes) {
        lines += bytes;
        return std::string();
    };
    hw::any_marker_output(
        std::make_shared<hw::trigger_box>(device("", latch), hw::trigger_options{.pulse = 1_ms}))
        .send({.code = 7, .label = "go"});
    check(lines == std::string{'\0', '\7', '\0'}, "a trigger is its code, and then zero");
    check(hw::marker{7}.name() == "7" && hw::trigger_box::longest_queue > 1, "a marker's name");
    hw::any_marker_output().send({});
    static_assert(hw::MarkerOutput<hw::any_marker_output> && hw::MarkerOutput<hw::remote_control>);
}

void remote() {
    std::string heard;
    const auto recorder = [&](std::string_view line) {
        const std::string words(line.substr(0, line.size() - 1));
        heard += words + " ";
        const std::map<std::string, int> states{{"M", 1}, {"I", 3}, {"S", 4}, {"P", 6},
                                                {"C", 4}, {"Q", 1}, {"SV", 0}};
        return words + ":OK\r" +
               (states.contains(words) ? text("RS:", states.at(words), "\r") : "");
    };
    hw::remote_control control(device("", recorder), hw::remote_options{.timeout = 60_s});
    using enum hw::remote_state;
    check(control.state() == unknown, "before any report");
    control.open(hw::remote_session{.workspace = "w", .experiment = "e", .subject = "s"});
    for (const auto& [step, state] : {std::pair{&hw::remote_control::check_impedances, impedance},
                                      {&hw::remote_control::monitor, monitoring},
                                      {&hw::remote_control::start_saving, saving},
                                      {&hw::remote_control::pause, paused},
                                      {&hw::remote_control::resume, saving},
                                      {&hw::remote_control::stop_saving, monitoring},
                                      {&hw::remote_control::stop_viewing, idle}}) {
        (control.*step)();
        check(control.state() == state, "each step waits for its state");
    }
    control.send({1, "note"});
    control.command("D");
    check(heard.find("3:s") != std::string::npos && heard.find("AN:note") != std::string::npos,
          "names and annotations are sent");
    static_assert(calibration != saving_calibration && paused_calibration != paused_impedance);
}

struct own_lights {
    std::size_t lit = 0;
    int calls = 0;

    void start(std::span<const hw::flicker> waves) { lit = waves.size(); }
    void keep_alive() { ++calls; }
    void stop() { lit = 0; }
};

// Compiled but not called: it needs the board and its firmware.
bool flicker_on(hw::port board) {
    hw::led_stimulator strips(std::move(board), hw::led_options{.timeout = 5_s}, hw::timebase{});
    strips.start(hw::aygun_flicker);
    strips.keep_alive();
    strips.stop();
    return strips.running();
}

void lights() {
    static_assert(hw::Stimulator<hw::led_stimulator> &&
                  hw::led_stimulator::strips == hw::aygun_flicker.size());
    const auto own = std::make_shared<own_lights>();
    const hw::any_stimulator any(own);
    any.start(std::vector<hw::flicker>{{.frequency = 10_Hz, .phase = 0.5}});
    any.keep_alive();
    check(own->lit == 1 && own->calls == 1, "any_stimulator passes calls on");
    any.stop();
    hw::any_stimulator().stop();
    check(own->lit == 0, "stop");
}

void gaze() {
    const auto clock = hw::virtual_time();
    const hw::glance first{.length = 1_s, .at = hw::gaze_point{.x = 200, .y = 300}};
    const hw::gaze_tracker look = hw::pointer_gaze(hw::scripted_gaze({first}, clock), 800, 600);
    check(look()->x == 0.25 && look()->y == 0.5, "pixels become shares of the screen");
    clock.sleep(2_s);
    check(!look(), "after the script");
}

void urls() {
    hw::url name("Own://host:9?a=" + hw::url::escaped("x&y") + "&b=1,2&c=0.5&d=3&e=yes");
    check(name.scheme() == "own" && name.target() == "host:9" && name.whole().starts_with("Own"),
          "a URL's parts");
    check(name.endpoint(1) == std::pair<std::string, std::uint16_t>{"host", 9}, "endpoint");
    check(throws<error>([&] { name.refuse_others(); }), "options that nobody asked for");
    check(name.word("a") == "x&y" && name.word("z", "no") == "no" && name.list("b").size() == 2,
          "texts");
    check(name.number("c", 0, 0, 1) == 0.5 && name.count("d", 0, 0, 9) == 3 && name.flag("e"),
          "numbers");
    name.refuse_others();
    check(throws<error>([] { hw::open("none:"); }) &&
              throws<error>([] { hw::open_markers("none:"); }) &&
              throws<error>([] { hw::open_stimulator("none:"); }) &&
              throws<error>([] { hw::open_remote_control("none:"); }) &&
              throws<error>([] { hw::open_gaze("none:"); }),
          "an unknown scheme");
    check(!hw::tcp_port("127.0.0.1", 9, "advice").name.empty(), "a port is named, not yet opened");
    check(throws<hw::link_lost>([] { hw::serial_port("missing", 9600).connect(); }), "no device");
}

void run() {
    sources();
    triggers();
    remote();
    lights();
    gaze();
    urls();
}

const compat::program registered("hardware_devices", &run);

} // namespace compat::hardware_devices_program
