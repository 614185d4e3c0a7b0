#include <speller/session_rig.hpp>

namespace session_test {

using spell::command;
using spell::paradigm;

spell::settings unattended(paradigm which, const std::string& copy = "") {
    return {.selection = {.paradigm = which},
            .calibration = {.selections = 14, .cues = 4},
            .copy = copy,
            .warning_accepted = true,
            .unattended = true};
}

// It needs no calibration.
spell::settings untrained() {
    auto chosen = unattended(paradigm::ssvep);
    chosen.selection.ssvep_method = "fbcca";
    return chosen;
}

bool used(const std::vector<std::string>& keys, std::string_view start) {
    return std::any_of(keys.begin(), keys.end(),
                       [&](const auto& key) { return key.starts_with(start); });
}

TEST_CASE("each paradigm calibrates, types, corrects, waits, and is replayed exactly") {
    for (const auto which : {paradigm::p300, paradigm::ssvep, paradigm::hybrid}) {
        CAPTURE(spell::name_of(which));
        const test::scratch folder;
        const bool leds = which == paradigm::hybrid;
        double early = 0;
        {
            test::session_rig rig(folder, unattended(which), "&slip=2&text=the ux", leds);
            REQUIRE(rig.until_says("The calibration is good enough"));
            rig.lag = 60;
            REQUIRE(rig.until([&] { return rig.shown.sentence == "the ux"; }));
            CHECK(used(rig.keys(), "E1"));
            CHECK(used(rig.keys(), "<-"));
            const auto typed = rig.keys().size();
            early = rig.summary().selections.back().seconds;

            REQUIRE(rig.until([&] { return rig.keys().size() == typed + 6; })); // They look away.
            CHECK(rig.person->screen().text() == "the ux");
            rig.check_replay();
        }
        auto chosen = unattended(which, "ux of");
        chosen.selection.fixed = true;
        test::session_rig rig(folder, chosen, "&run=2", leds);
        REQUIRE(rig.until_finished());
        CHECK(!rig.summary().good_enough.has_value());
        CHECK(rig.summary().text == "ux of");
        CHECK(rig.keys().size() <= 3); // The new word is now on the list.
        CHECK(rig.person->screen().text() == "the ux");
        const double fixed =
            which == paradigm::p300 ? 39.25 : (which == paradigm::hybrid ? 8.625 : 14);
        CHECK(std::abs(rig.summary().selections.back().seconds - fixed) < 0.05);
        CHECK(early < fixed);
        rig.check_replay();
    }
}

TEST_CASE("a calibration without an answer is called bad, and is not kept") {
    const test::scratch folder;
    auto chosen = unattended(paradigm::hybrid);
    chosen.spell = false;
    test::session_rig rig(folder, chosen, "&p300=0&ssvep=0");
    REQUIRE(rig.until_says("The calibration is not good enough"));
    CHECK(rig.says("answer to the flashes is too weak"));
    CHECK(rig.says("answer to the flicker is too weak"));
    REQUIRE(rig.until_finished());
    CHECK(!rig.person->calibration("hybrid-simulated"));
}

TEST_CASE("the warning waits for a person, and stop darkens the very next frame") {
    const test::scratch folder;
    auto chosen = untrained();
    chosen.warning_accepted = false;
    test::session_rig rig(folder, chosen);
    CHECK(!rig.until([&] { return !rig.dark() || !rig.says("photosensitive epilepsy"); }, 20));
    rig.logic->ask(command::proceed);
    REQUIRE(rig.until_stimulating());
    CHECK(rig.lights_on);
    rig.logic->ask(command::stop);
    CHECK(!rig.until([&] { return !rig.dark() || !rig.says("Paused"); }, 20));
    rig.logic->ask(command::proceed);
    CHECK(!rig.until_stimulating(2.5));
    CHECK(rig.until_stimulating(1));
}

TEST_CASE("a lost device or a flat signal pauses with its reason, and a gap repeats the step") {
    const test::scratch folder;
    test::session_rig rig(folder, untrained(), "&text=we go", true);
    for (const auto which : {spell::device::signal, spell::device::stimulator}) {
        REQUIRE(rig.until_stimulating());
        rig.logic->status(which, "the cable is out");
        const auto* reason = which == spell::device::signal
                                 ? "The signal is lost: the cable is out"
                                 : "The stimulator is lost: the cable is out";
        CHECK(!rig.until([&] { return !rig.dark() || !rig.says(reason); }, 10));
        rig.logic->status(which, "");
    }
    rig.flat = true;
    CHECK(rig.until_says("every channel is flat", 1.2));
    rig.flat = false;
    REQUIRE(rig.until_stimulating());
    rig.lose = 5;
    CHECK(rig.until_says("The signal had a gap", 0.2));
    CHECK(rig.summary().abandoned == 3);
    CHECK(rig.keys().empty());
    REQUIRE(rig.until([&] { return rig.shown.sentence == "we go"; }));
    rig.check_replay();
}

TEST_CASE("a cue that the gaze misses is repeated, and three in a row pause") {
    const test::scratch folder;
    auto chosen = unattended(paradigm::ssvep);
    chosen.unattended = false;
    test::session_rig rig(folder, chosen);
    rig.logic->ask(command::proceed);
    REQUIRE(rig.until([&] { return rig.shown.gaze_on_target == true; }));
    const auto progress = rig.shown.progress;
    rig.gaze_astray = true;
    REQUIRE(rig.until_says("The gaze left the column", 10));
    REQUIRE(rig.until_says("The gaze is missing the cued column", 20));
    CHECK(rig.shown.progress == progress);
    rig.logic->ask(command::recalibrate); // Goes on without the check.
    CHECK(rig.until([&] { return rig.shown.progress > progress; }, 10));
}

TEST_CASE("the carer adds a word and files the text, and both are saved at once") {
    const test::scratch folder;
    auto chosen = untrained();
    chosen.language = "tr";
    test::session_rig rig(folder, chosen);
    REQUIRE(rig.until_stimulating());
    rig.logic->ask(command::add_word);
    rig.logic->enter("IHLAMURß");
    rig.logic->ask(command::proceed);
    rig.refresh();
    CHECK(rig.dark());
    CHECK(rig.says("no key for \"ß\""));
    rig.logic->ask(command::erase);
    rig.logic->ask(command::proceed);
    CHECK(!rig.logic->entering());
    CHECK(test::contents(folder / "simulated/text-tr.json").find("\"ıhlamur\"") !=
          std::string::npos);

    rig.logic->pick(*rig.person->screen().keys().find("I"));
    rig.logic->pick(rig.person->screen().keys().find(myelin::speller::key_kind::shortcut));
    rig.logic->ask(command::new_line);
    CHECK(test::contents(folder / "simulated/history.txt") == "ıhlamur\n");
    CHECK(rig.person->screen().text().empty());
}

TEST_CASE("a calibration for another set-up is not used") {
    const test::scratch folder;
    auto chosen = untrained();
    chosen.selection.ssvep_method = "trca";
    CHECK(test::session_rig(folder, chosen).until_says("is good enough"));
    CHECK(!test::session_rig(folder, chosen).until_says("Calibration", 1));
    CHECK(!test::session_rig(folder, chosen, "", false, "..").until_says("Calibration", 1));
    CHECK(test::session_rig(folder, chosen, "", false, "-A1").until_says("another set-up", 1));
    CHECK(test::session_rig(folder, chosen, "&rate=500").until_says("another set-up", 1));
    CHECK(test::session_rig(folder, chosen, "", true).until_says("another set-up", 1));
}

} // namespace session_test
