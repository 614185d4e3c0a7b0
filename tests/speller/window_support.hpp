// A screen of its own for the speller, a carer's hands, and a stand-in for the LED stimulator.
#pragma once

#include <hardware/posix.hpp>
#include <support/program.hpp>

#include <speller/draw_parts.hpp>
#include <speller/run.hpp>
#include <speller/session_outlook.hpp>

#include <myelin/hardware/detail/led_protocol.hpp>

#include <atomic>
#include <fstream>
#include <thread>

namespace test {

/// An Xvfb server, which this process and its children use while it lives.
class x_screen {
public:
    explicit x_screen(std::size_t width = 800, std::size_t height = 500)
        : width_(width), height_(height) {
        if (shell("command -v Xvfb && command -v xdotool").status != 0) {
            skip("Xvfb or xdotool is not installed");
        }
        const auto number = folder_.write("number", "");
        server_.emplace(std::vector<std::string>{
            "/bin/sh", "-c",
            myelin::text("exec Xvfb -displayfd 3 -nolisten tcp -noreset -nocursor -screen 0 ",
                         width, "x", height, "x24 -fbdir ", test::quoted(folder_.path()), " 3>",
                         test::quoted(number), " 2>/dev/null")});
        eventually([&] { return contents(number).ends_with('\n'); });
        ::setenv("DISPLAY", myelin::text(":", std::stoi(contents(number))).c_str(), 1);
        ::setenv("SDL_VIDEODRIVER", "x11", 1);
        ::setenv("SDL_RENDER_DRIVER", "software", 1);
        ::setenv("SDL_FRAMEBUFFER_ACCELERATION", "0", 1);
    }
    x_screen(const x_screen&) = delete;
    x_screen& operator=(const x_screen&) = delete;

    ~x_screen() {
        server_->signal(SIGTERM); // It then removes its socket.
        try {
            server_->wait();
        } catch (const std::exception& failure) {
            std::puts(failure.what());
        }
    }

    /// What the screen shows now, row by row.
    std::vector<spell::colour> pixels() const {
        std::vector<spell::colour> all(width_ * height_);
        const auto size = static_cast<std::streamsize>(4 * all.size());
        std::ifstream file(folder_ / "Xvfb_screen0", std::ios::binary);
        file.seekg(-size, std::ios::end).read(reinterpret_cast<char*>(all.data()), size);
        for (auto& each : all) {
            each &= 0xFFFFFFU;
        }
        return all;
    }

    /// The share of the screen that a flash or a strip lights.
    double lit_share() const {
        const auto all = pixels();
        return static_cast<double>(std::count(all.begin(), all.end(), spell::palette::flash)) /
               static_cast<double>(all.size());
    }

    /// Whether a line of this colour crosses so much of the screen, as a message's border does.
    bool shows(spell::colour paint, double share = 0.58) const {
        const auto all = pixels();
        const auto length = static_cast<std::size_t>(share * static_cast<double>(width_));
        return std::search_n(all.begin(), all.end(), length, paint) != all.end();
    }

    /// Types or clicks, in xdotool's words.
    void carer(const std::string& actions) const {
        const auto done = shell("xdotool " + actions);
        myelin::require(done.status == 0, "xdotool ", actions, ": ", done.err);
    }

private:
    std::size_t width_;
    std::size_t height_;
    scratch folder_;
    std::optional<process> server_;
};

/// Answers as the stimulator's firmware does.
class led_board {
public:
    std::atomic<bool> running{false};
    std::atomic<int> starts{0};
    std::atomic<bool> silent{false}; ///< As if its cable were pulled.

    led_board() : thread_([this] { serve(); }) {}
    led_board(const led_board&) = delete;
    led_board& operator=(const led_board&) = delete;
    ~led_board() {
        done_ = true;
        thread_.join();
    }

    std::string url() const { return "led:" + port_.path(); }

private:
    void serve() {
        std::string heard;
        while (!done_) {
            for (char byte = 0; port_.device.readable(heard.empty() ? 5 : 0) &&
                                ::read(port_.device.number(), &byte, 1) == 1;) {
                heard += byte;
            }
            while (heard.size() > 3 && heard.size() >= 6 + static_cast<std::size_t>(heard[3])) {
                answer(heard);
                heard.erase(0, 6 + static_cast<std::size_t>(heard[3]));
            }
        }
    }

    void answer(const std::string& message) {
        const bool lights = message[2] == 'S' && message.substr(4, 4) != std::string(4, '\0');
        running = !silent && (lights || (running && message[2] == 'K'));
        if (!silent) {
            starts += lights ? 1 : 0;
            port_.device.send(hardware::detail::led::message(static_cast<std::uint8_t>(message[1]),
                                                             'R', std::string{1, 1, running}));
        }
    }

    terminal port_;
    std::atomic<bool> done_{false};
    std::thread thread_;
};

/// A short calibration and quick rests, with the profile and the recording in `folder`.
inline spell::settings quick_settings(spell::paradigm which, const scratch& folder) {
    spell::settings chosen;
    chosen.selection.paradigm = which;
    chosen.selection.window = 3;
    chosen.selection.rest = 1;
    chosen.calibration.selections = 14;
    chosen.calibration.rounds = 3;
    chosen.calibration.cues = 3;
    chosen.devices.source = "simulator?speed=0&p300=40&ssvep=10";
    chosen.profile = "test";
    chosen.profiles = folder / "profiles";
    chosen.recording = folder / "run.vhdr";
    chosen.warning_accepted = true;
    chosen.unattended = true;
    return chosen;
}

inline bool any_key_lit(const spell::scene& shown) {
    return std::any_of(shown.keys.begin(), shown.keys.end(), [](auto& key) { return key.lit; });
}

inline bool pauses_because(const spell::scene& shown, const std::string& words) {
    return shown.message && shown.message->title == "Paused" &&
           shown.message->paragraphs.front().find(words) != std::string::npos;
}

/// Checks the selected keys for a shortcut, a delete, and the commit of a new word.
inline void check_every_kind_of_key(const std::vector<std::string>& keys) {
    CHECK(std::any_of(keys.begin(), keys.end(),
                      [](const auto& key) { return key.size() > 1 && key[0] == 'E'; }));
    CHECK(std::count(keys.begin(), keys.end(), "<-") > 0);
    CHECK(std::count(keys.begin(), keys.end(), ">>") > 0);
}

/// Checks that `evaluate` on a run's recording selects the same keys.
inline void check_replay(const std::string& recording, const std::vector<std::string>& keys) {
    const auto replay = run("speller", {"evaluate", recording, "--json"}).json();
    std::vector<std::string> again;
    for (const auto& each : replay["selections"]) {
        again.push_back(each["key"]);
    }
    CHECK(again == keys);
}

} // namespace test
