// The frame loop's other equipment: Recorder's remote control, triggers, and the marker delay.
#include "window_support.hpp"

#include <common/files.hpp>

#include <future>

namespace window_devices_test {

// Agrees to every command until the line is closed, and gives them all.
std::vector<std::string> serve_recorder(const test::server& port) {
    const auto client = port.accept();
    std::vector<std::string> heard(1);
    for (char byte = 0; client.readable(120'000) && ::read(client.number(), &byte, 1) == 1;) {
        if (byte == '\r') {
            const auto& command = heard.back();
            client.send(command + ":OK\r" +
                        (command == "O"   ? "AP:1\r"
                         : command == "S" ? "RS:4\r"
                                          : "RS:1\r"));
            heard.emplace_back();
        } else {
            heard.back() += byte;
        }
    }
    heard.pop_back();
    return heard;
}

// The briefing takes 4 s and the rest 1 s, which leaves time for six flashes.
spell::settings six_flashes(const test::scratch& folder) {
    auto chosen = test::quick_settings(spell::paradigm::p300, folder);
    chosen.devices.source = "simulator?speed=0&rate=1000";
    chosen.seconds = 6;
    return chosen;
}

std::vector<myelin::io::event> flashes_in(const std::string& recording) {
    auto events = app::read_recording(recording).events;
    std::erase_if(events, [](const auto& each) {
        return !each.label.starts_with("row ") && !each.label.starts_with("column ");
    });
    return events;
}

TEST_CASE("Recorder saves for as long as the run lasts, and each flash sends its trigger") {
    const test::scratch folder;
    const test::server port;
    const test::terminal box;
    port.listen();
    auto served = std::async(std::launch::async, [&] { return serve_recorder(port); });
    auto chosen = six_flashes(folder);
    chosen.devices.recorder = port.url("rcs") + "?timeout=60";
    chosen.devices.markers = {"triggerbox:" + box.path()};
    spell::run_without_window(chosen);

    CHECK(served.get() == std::vector<std::string>{"O", "2:run", "3:test", "M", "S", "Q"});
    const auto flashes = flashes_in(chosen.recording);
    REQUIRE(flashes.size() == 6);
    std::string expected(1, '\0');
    for (const auto& each : flashes) {
        const int line = each.label.back() - '0';
        expected += {static_cast<char>(each.label.starts_with("row") ? line : 20 + line), '\0'};
    }
    CHECK(box.device.receive(expected.size()) == expected);
}

TEST_CASE("a trigger box that is unplugged does not end the run") {
    const test::scratch folder;
    test::terminal box;
    auto chosen = six_flashes(folder);
    chosen.devices.markers = {"triggerbox:" + box.path()};
    spell::run_without_window(chosen, {.on_shown = [&](const auto&, const auto& shown, auto) {
                                  if (test::any_key_lit(shown)) {
                                      box.unplug();
                                      myelin::hardware::steady_sleep({0.005});
                                  }
                              }});
    CHECK(flashes_in(chosen.recording).size() == 6);
}

TEST_CASE("the marker delay moves every marker, and a recording is not overwritten") {
    const test::scratch folder;
    auto chosen = six_flashes(folder);
    spell::run_without_window(chosen);
    const auto prompt = flashes_in(chosen.recording);

    chosen.devices.marker_delay = 0.03;
    CHECK_REFUSED("give --overwrite", spell::run_without_window(chosen));
    chosen.overwrite = true;
    spell::run_without_window(chosen);
    const auto late = flashes_in(chosen.recording);
    REQUIRE(prompt.size() == 6);
    REQUIRE(late.size() == 6);
    for (std::size_t i = 0; i < late.size(); ++i) {
        CHECK(late[i].frame - prompt[i].frame == 30);
    }
}

} // namespace window_devices_test
