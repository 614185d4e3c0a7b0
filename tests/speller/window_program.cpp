// myelin-speller itself under Xvfb, with a carer who has only the screen and the keyboard.
#include "window_support.hpp"

#include <future>

namespace window_program_test {

namespace palette = spell::palette;

class visit {
public:
    // It runs in an empty folder, where it could find no word list.
    explicit visit(std::vector<std::string> flags) {
        flags.insert(flags.begin(), {"run", "--profiles", "profiles", "--recording", "run.vhdr",
                                     "--rest", "1", "--seconds", "900", "--json"});
        const auto line = "cd " + test::quoted(folder.path()) + " && exec timeout 600 " +
                          test::command("speller", flags);
        program_ = std::async(std::launch::async, [line] { return test::shell(line); });
    }

    // Waits for a message of this colour, or for the end.
    bool sees(spell::colour border) const {
        while (program_.wait_for(std::chrono::milliseconds(50)) == std::future_status::timeout) {
            if (screen.shows(border)) {
                return true;
            }
        }
        return false;
    }

    // The warning, the briefing, and then each piece of good news.
    nlohmann::json accept_everything() {
        CHECK(sees(palette::amber));
        screen.carer("key Return");
        CHECK(sees(palette::blue));
        screen.carer("key Return");
        while (sees(palette::green)) {
            screen.carer("key Return");
        }
        return program_.get().json();
    }

    void check_sentence(const nlohmann::json& summary, const std::string& sentence) const {
        CHECK(summary["calibration"]["good_enough"] == true);
        CHECK(summary["text"] == sentence);
        CHECK(summary["copied"] == true);
        CHECK(summary["dropped_frames"] == 0);
        std::vector<std::string> keys;
        for (const auto& each : summary["selections"]) {
            keys.push_back(each["key"]);
        }
        test::check_every_kind_of_key(keys);
        test::check_replay(folder / "run.vhdr", keys);
    }

    nlohmann::json learned(const std::string& file) const {
        return nlohmann::json::parse(test::contents(folder / ("profiles/" + file)))["learned"];
    }

    test::x_screen screen{640, 400};
    test::scratch folder;

private:
    std::future<test::finished> program_;
};

TEST_CASE("P300 calibrates and types Turkish") {
    visit bedside({"--paradigm", "p300", "--source", "simulator?speed=0&p300=30&slip=2",
                   "--profile", "test", "--language", "tr", "--calibration-keys", "10",
                   "--calibration-rounds", "3", "--copy", "ILIK SU İSTİYORUM"});
    bedside.check_sentence(bedside.accept_everything(), "ılık su istiyorum");
    CHECK(bedside.learned("test/text-tr.json") == nlohmann::json{"ılık"});
}

TEST_CASE("SSVEP calibrates and types by the screen's flicker") {
    visit bedside({"--paradigm", "ssvep", "--source", "simulator?speed=0&ssvep=10&slip=2",
                   "--profile", "test", "--calibration-cues", "3", "--window", "3", "--copy",
                   "I need Zed"});
    bedside.check_sentence(bedside.accept_everything(), "i need zed");
    CHECK(bedside.learned("test/text-en.json") == nlohmann::json{"zed"});
}

TEST_CASE("without a display or a font, it says so") {
    const test::scratch folder;
    const auto line = test::command("speller", {"run", "--source", "simulator", "--profiles",
                                                folder.path(), "--font", folder / "none.ttf"});
    CHECK_FAILED(1, "`simulate` runs without one",
                 test::shell("env -u DISPLAY -u WAYLAND_DISPLAY -u SDL_VIDEODRIVER " + line));
    const test::x_screen screen;
    CHECK_FAILED(1, "cannot read the font", test::shell(line));
}

} // namespace window_program_test
