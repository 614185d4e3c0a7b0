#include "posix.hpp"

#include <myelin/hardware/trigger_box.hpp>

#include <future>

namespace markers_test {
using namespace myelin;
using namespace std::string_literals;
using hardware::remote_state;

TEST_CASE("the TriggerBox pulses each code, and is opened again after being unplugged") {
    test::terminal cable;
    const auto box = app::open_markers("triggerbox:" + cable.path());
    for (const int code : {10, 10, 255}) {
        box.send({code});
    }
    CHECK(cable.device.receive(7) == "\0\n\0\n\0\xFF\0"s);
    CHECK_REFUSED("from 1 to 255", box.send({256}));
    cable.device.send("rubbish");

    cable.unplug();
    test::eventually([&] {
        return test::refusal([&] { box.send({1}); }).find("was not sent") != std::string::npos;
    });
    cable.plug_in();
    box.send({2});
    CHECK(cable.device.receive(2) == "\2\0"s);
}

TEST_CASE("a TriggerBox that has stalled refuses more triggers, and never blocks") {
    struct stuck final : hardware::byte_channel {
        std::shared_future<void> released;
        explicit stuck(std::shared_future<void> signal) : released(std::move(signal)) {}
        std::string_view read(seconds /*wait*/) override { return {}; }
        void write(std::string_view bytes) override {
            if (bytes[0] != 0) {
                released.wait();
            }
        }
    };
    std::promise<void> release;
    hardware::trigger_box box(
        {"box",
         [signal = release.get_future().share()] { return std::make_unique<stuck>(signal); }},
        {.pulse = {1e-4}});
    const auto flood = [&] {
        for (int i = 0; i < 40; ++i) {
            box.send({1});
        }
    };
    CHECK_REFUSED("cannot keep up", flood());
    release.set_value();
}

// Each command that the server expects, with its answer.
using dialogue = std::vector<std::pair<std::string, std::string>>;

std::future<test::wire> serve(const test::server& port, dialogue script) {
    return std::async(std::launch::async, [&port, script = std::move(script)] {
        auto client = port.accept();
        for (const auto& [command, answer] : script) {
            require(client.receive(command.size() + 1) == command + '\r', "expected ", command);
            for (const char byte : answer) {
                client.send({&byte, 1});
            }
        }
        return client;
    });
}

TEST_CASE("the Remote Control Server starts Recorder, and its refusals and absence are reported") {
    const test::server port;
    CHECK_REFUSED("Remote Control Server is running", app::open_remote_control(port.url("rcs")));
    port.listen();
    auto served = serve(port, {{"O", "AP:1\rO:OK\rRS:0\r"},
                               {"1:C:/w/a.rwksp", "1:C:/w/a.rwksp:OK\r"},
                               {"3:Ada", "3:Ada:OK\r"},
                               {"M", "M:OK\r\xFF\x01rubbish\rAQ:1\rRS:1\r"},
                               {"S", "RS:4\rS:OK\r"},
                               {"AN:go;Comment", "AN:go;Comment:OK\r"},
                               {"P", "P:Failed\r"},
                               {"I", "I:OK\rAQ:3\r"}});
    auto recorder = app::open_remote_control(port.url("rcs") + "?timeout=60");
    recorder.open({.workspace = "C:\\w\\a.rwksp", .subject = "Ada"});
    recorder.monitor();
    CHECK(recorder.state() == remote_state::monitoring);
    recorder.start_saving();
    CHECK(recorder.state() == remote_state::saving);
    recorder.send({.label = "go"});
    CHECK_REFUSED("semicolon", recorder.send({.label = "a;b"}));
    CHECK_REFUSED("one line", recorder.command("3:Ada\rX"));
    CHECK_REFUSED("P:Failed", recorder.pause());
    CHECK_REFUSED("check the amplifier", recorder.check_impedances());

    served.get();
    CHECK_THROWS_AS(recorder.stop_saving(), hardware::link_lost);
    served = serve(port, {{"Q", "Q:OK\rRS:1\r"}});
    recorder.stop_saving();
    CHECK(recorder.state() == remote_state::monitoring);
    served.get();

    CHECK_REFUSED("did not carry out",
                  app::open_remote_control(port.url("rcs") + "?timeout=0.1").monitor());
}

} // namespace markers_test
