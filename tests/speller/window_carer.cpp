// What the carer does in the window, by a real keyboard and mouse.
#include "window_support.hpp"

#include <future>

namespace window_carer_test {

// Runs the speller, and takes each step when the scene meets its condition.
class script {
public:
    using condition = std::function<bool(const spell::scene&)>;

    script& when(condition holds, const std::string& actions) {
        steps_.push_back({std::move(holds), actions});
        return *this;
    }

    void run(const test::x_screen& screen, spell::settings chosen) {
        chosen.seconds = 30;
        std::size_t next = 0;
        spell::run_in_window(chosen, {.on_shown = [&](const auto&, const auto& shown, auto) {
                                 if (next < steps_.size() && steps_[next].holds(shown)) {
                                     screen.carer(steps_[next++].actions);
                                 }
                             }});
        CHECK(next == steps_.size());
    }

private:
    struct step {
        condition holds;
        std::string actions;
    };
    std::vector<step> steps_;
};

script::condition titled(const std::string& title) {
    return [title](auto& shown) { return shown.message && shown.message->title == title; };
}

script::condition cues(const std::string& label) {
    return [label](auto& shown) {
        return std::any_of(shown.keys.begin(), shown.keys.end(),
                           [&](auto& key) { return key.target && key.label == label; });
    };
}

bool awaits_pick(const spell::scene& shown) { return shown.prompt.starts_with("Carer"); }

spell::settings without_calibration(const test::scratch& folder) {
    auto chosen = test::quick_settings(spell::paradigm::ssvep, folder);
    chosen.devices.source = "simulator?speed=0&away=1";
    chosen.selection.ssvep_method = "cca";
    chosen.unattended = false;
    return chosen;
}

TEST_CASE("nothing flickers before the warning is accepted, or after Escape") {
    const test::x_screen screen;
    const test::scratch folder;
    auto chosen = without_calibration(folder);
    chosen.warning_accepted = false;
    const auto dark_for_a_while = [&screen, frames = 0](const spell::scene& shown) mutable {
        CHECK(shown.message.has_value());
        CHECK(screen.lit_share() == 0);
        return ++frames == 20;
    };
    script()
        .when(titled("Warning: flashing light"), "key space Escape")
        .when(dark_for_a_while, "key Return")
        .when([&](auto& shown) { return shown.stimulating && screen.lit_share() > 0.03; },
              "key Escape")
        .when(dark_for_a_while, "key ctrl+q")
        .run(screen, chosen);
}

TEST_CASE("the carer picks calibration targets by mouse and by keyboard") {
    const test::x_screen screen;
    const test::scratch folder;
    auto chosen = test::quick_settings(spell::paradigm::p300, folder);
    chosen.calibration.carer_picks = true;
    chosen.unattended = false;
    script()
        .when(titled("Calibration"), "key Return")
        .when(awaits_pick, "mousemove 140 125 click 1")
        .when(cues("B"), "key shift")
        .when(awaits_pick, "key Up Up Left Return")
        .when(cues("Q"), "key ctrl+q")
        .run(screen, chosen);
}

TEST_CASE("the carer adds a word, corrects the text, and pauses") {
    const test::x_screen screen;
    const test::scratch folder;
    const auto offers_it = [](const spell::scene& shown) {
        return shown.word == "z" && shown.words[0].word == "zara";
    };
    script()
        .when([](auto& shown) { return !shown.message; }, "key F2")
        .when(titled("Add a word"), "key Z a r a x BackSpace Return")
        .when([](auto& shown) { return !shown.message; }, "mousemove 405 285 click 1")
        .when(offers_it, "key BackSpace")
        .when([](auto& shown) { return shown.word.empty(); }, "key space")
        .when(titled("Paused"), "key space")
        .when([](auto& shown) { return shown.stimulating; }, "key ctrl+q")
        .run(screen, without_calibration(folder));
    const auto saved = nlohmann::json::parse(test::contents(folder / "profiles/test/text-en.json"));
    CHECK(saved["learned"] == nlohmann::json{"zara"});
}

TEST_CASE("the carer makes a profile, after a name is refused, and finds it there next time") {
    const test::x_screen screen;
    const test::scratch folder;
    auto chosen = without_calibration(folder);
    chosen.profile.clear();
    chosen.recording.clear();
    for (const auto* keys :
         {"period period slash x Return Escape B e d space 4 Tab Return", "Down Return"}) {
        [[maybe_unused]] const auto typing = std::async(std::launch::async, [&] {
            test::eventually([&] { return screen.shows(spell::palette::blue, 0.5); });
            screen.carer(myelin::text("key ", keys));
        });
        script()
            .when(
                [](auto& shown) {
                    return shown.title.starts_with("Bed 4") && shown.keys[3].label == "Ç";
                },
                "key ctrl+q")
            .run(screen, chosen);
        test::eventually([&] { return !screen.shows(spell::palette::blue, 0.5); });
    }
    CHECK(!exists(folder / "x"));
    CHECK(std::distance(std::filesystem::directory_iterator(folder / "profiles"), {}) == 1);
}

TEST_CASE("a cue is repeated while the pointer's gaze is on another column") {
    const test::x_screen screen;
    const test::scratch folder;
    auto chosen = test::quick_settings(spell::paradigm::ssvep, folder);
    chosen.devices.gaze = "pointer";
    chosen.selection.window = 1;
    chosen.unattended = false;
    screen.carer("mousemove 790 250");

    std::size_t cued = 0;
    bool refused = false;
    double progress = 0;
    chosen.seconds = 30;
    spell::run_in_window(
        chosen, {.on_shown = [&](const auto& logic, const auto& shown, auto) {
            for (std::size_t strip = 0; strip < shown.strips.size(); ++strip) {
                cued = shown.strips[strip].cued ? strip : cued;
            }
            if (titled("Calibration")(shown)) {
                screen.carer("key Return");
            } else if (!refused && test::pauses_because(shown, "gaze is missing")) {
                refused = true;
                progress = shown.progress.value_or(1);
                screen.carer(myelin::text("mousemove ", 53 + (89 * cued), " 150 key Return"));
            } else if (refused && shown.progress > progress && !logic.finished()) {
                CHECK(logic.summary().abandoned == 3);
                progress = 2;
                screen.carer("key ctrl+q");
            }
        }});
    CHECK(progress == 2);
}

} // namespace window_carer_test
