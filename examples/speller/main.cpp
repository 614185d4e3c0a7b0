// myelin-speller: typing by P300, by SSVEP, or by both.
#include <speller/comparison.hpp>
#include <speller/evaluate.hpp>
#include <speller/languages.hpp>
#include <speller/p300_evaluate.hpp>
#include <speller/run.hpp>
#include <speller/simulate.hpp>
#include <speller/simulated_person.hpp>
#include <speller/ssvep_evaluate.hpp>

#include <common/flags.hpp>

#include <algorithm>

namespace {

using app::command;
using spell::settings;

constexpr app::range confidences{0.6, 0.99999};
constexpr app::range mains_frequencies{40, 70};
constexpr app::range some_time{0.001, 1e9};

struct requests {
    settings typing;
    settings learning{.calibrate = true, .spell = false};
    settings pretending{.devices = {.source = "simulator"}};
    spell::evaluation_request scoring;
    spell::comparison_request comparing;
};

std::vector<std::string> united(std::vector<std::string> first,
                                const std::vector<std::string>& second) {
    for (const auto& name : second) {
        if (std::find(first.begin(), first.end(), name) == first.end()) {
            first.push_back(name);
        }
    }
    return first;
}

std::vector<std::string> paradigms() { return {"p300", "ssvep", "hybrid"}; }
std::vector<std::string> methods() { return united(spell::p300_methods(), spell::ssvep_methods()); }

void add_method_flags(command verb, spell::selection_settings& how) {
    verb.add_value("--paradigm", "", "Flashes, flicker, or both at once (hybrid)",
                   [&how](const std::string& name) { how.paradigm = spell::paradigm_named(name); })
        .one_of(paradigms());
    const auto choose = [&how](const std::vector<std::string>& names) {
        for (const auto& name : names) {
            if (name != "best") {
                (name == "aygun" ? how.p300_method : how.ssvep_method) = name;
            }
        }
    };
    verb.add_values("--method", "", "For P300, for SSVEP, or one for each, as aygun,msetcca (best)",
                    choose)
        .one_of(methods());
    verb.add_choice("--classifier", how.p300_classifier, spell::p300_classifiers(), "For aygun");
    verb.add_number("--mains", how.mains, "HZ", mains_frequencies, "The hum to remove");
    verb.add_number("--window", how.window, "SECONDS", {1, 10}, "The most flicker that is scored");
    verb.add_number("--flash", how.flash, "SECONDS", {0.01, 1}, "A line is lit this long");
    verb.add_number("--dark", how.dark, "SECONDS", {0.01, 1}, "Between two flashes");
    verb.add_number("--rest", how.rest, "SECONDS", {0.5, 60}, "Between two selections");
}

void add_profile_flags(command verb, settings& chosen) {
    verb.add_text("--profile", chosen.profile, "NAME", "The person's name");
    verb.add_text("--profiles", chosen.profiles, "FOLDER",
                  "Where profiles are kept (MYELIN_PROFILES, or the user's data folder)");
    verb.add_choice("--language", chosen.language, spell::shipped_languages(),
                    "The profile remembers it (en)");
    verb.add_text("--layout", chosen.layout, "FILE", "Your own keys");
    verb.add_text("--words", chosen.words, "FILE", "Your own word list");
    verb.add_text("--recording", chosen.recording, "FILE.vhdr", "Where to record (in the profile)");
    verb.add_switch("--overwrite", chosen.overwrite, "Replace that recording if it exists");
}

void add_calibration_flags(command verb, spell::calibration_settings& how) {
    verb.add_count("--calibration-keys", how.selections, {3, 500}, "Keys that are cued");
    verb.add_count("--calibration-rounds", how.rounds, {1, 50},
                   "Of flashes for each (5; 15 for aygun alone)");
    verb.add_count("--calibration-cues", how.cues, {3, 50}, "For each strip");
    verb.add_number("--gaze-share", how.gaze_share, "P", {0, 1},
                    "A cue is repeated if the gaze is on its column less than this");
}

void add_spelling_flags(command verb, settings& chosen) {
    auto& how = chosen.selection;
    verb.add_text("--copy,--text", chosen.copy, "TEXT", "Copy this text; each key is marked");
    verb.add_switch("--calibrate", chosen.calibrate,
                    "First calibrate, even if the profile has a calibration");
    verb.add_switch("--fixed", how.fixed, "The thesis's fixed rounds, in place of early stopping");
    verb.add_count("--rounds", how.rounds, {1, 50},
                   "The most rounds of flashes (15; 5 for a fixed hybrid)");
    verb.add_number("--confidence", how.confidence, "P", confidences,
                    "Select a key once it is this probable");
    verb.add_switch("--no-word-prior", "Treat all keys as equally likely",
                    [&how] { how.word_prior = false; });
    verb.add_count("--selections", chosen.most_selections, {1, 1e6}, "End after so many");
}

// What run, calibrate and simulate share.
void add_session_flags(command verb, settings& chosen) {
    add_method_flags(verb.section("Method"), chosen.selection);
    add_profile_flags(verb.section("Profile"), chosen);
    add_calibration_flags(verb.section("Calibration"), chosen.calibration);
    if (chosen.spell) {
        add_spelling_flags(verb.section("Spelling"), chosen);
    }
    verb.add_number("--seconds", chosen.seconds, "SECONDS", some_time, "End after this long");
    verb.add_count("--seed", chosen.seed, app::not_negative, "Of the order of flashes and cues");
    verb.add_switch("--json", chosen.json, "Print one JSON object at the end, and nothing else");
    const auto equipment = verb.section("Equipment");
    equipment.add_numbers("--frequencies", chosen.devices.frequencies, "HZ,HZ", app::positive,
                          "Of the strips, from the left");
    equipment.add_number("--refresh", chosen.display.refresh, "HZ", {20, 1000},
                         "The display's rate, if it reports a wrong one");
}

void add_device_flags(command verb, settings& chosen) {
    auto& devices = chosen.devices;
    verb.add_text("--source", devices.source, "URL",
                  "simulator, replay:FILE, rda://HOST:PORT, lsl://type=EEG, brainflow://BOARD or "
                  "serial:PORT?rate=HZ")
        .required();
    verb.add_text("--stimulator", devices.stimulator, "led:PORT",
                  "The LED strips; without them the screen flickers");
    verb.add_text("--gaze", devices.gaze, "URL", "For the gaze check: pointer, or lsl://type=gaze");
    verb.add_text("--recorder", devices.recorder, "rcs://HOST:PORT",
                  "Start and stop BrainVision Recorder");
    verb.add_repeated("--markers", devices.markers, "URL",
                      "A trigger output: triggerbox:PORT, lsl://name=NAME or rcs://HOST:PORT; may "
                      "be repeated");
    verb.add_number("--marker-delay", devices.marker_delay, "SECONDS", {-1, 1},
                    "From a flash's being shown to its sample, as a photodiode measures it");
    verb.add_number("--give-up", devices.give_up, "SECONDS", some_time,
                    "Fail after this long without a signal; by default, wait for it");
    verb.add_switch("--fullscreen", chosen.display.fullscreen, "Fill the display");
    verb.add_text("--font", chosen.display.font, "FILE", "A TrueType font");
    verb.add_switch("--accept-warning", chosen.warning_accepted,
                    "Skip the warning: nobody who sees the screen has photosensitive epilepsy");
    const auto alone =
        verb.add_switch("--unattended", chosen.unattended, "Other messages go on by themselves");
    verb.add_switch("--pick", chosen.calibration.carer_picks,
                    "In calibration, wait for the carer to pick each key")
        .excludes(alone);
}

void check_methods(const settings& chosen) {
    const auto& how = chosen.selection;
    const auto& unused = how.paradigm == spell::paradigm::p300 ? how.ssvep_method : how.p300_method;
    if (how.paradigm != spell::paradigm::hybrid && unused != "best") {
        throw app::usage_error(
            myelin::text("--method: ", unused, " is not a method for ", name_of(how.paradigm)));
    }
}

// The simulated person has a profile of their own, and needs no carer.
void open_window(settings chosen) {
    check_methods(chosen);
    if (spell::is_simulator(chosen.devices.source) && chosen.profile.empty()) {
        chosen.profile = "simulated";
        chosen.unattended = chosen.unattended || (chosen.spell && !chosen.calibration.carer_picks);
        chosen.calibrate_unseen = !chosen.calibrate && !chosen.calibration.carer_picks;
    }
    spell::run_in_window(std::move(chosen));
}

void add_window_verb(command verb, settings& chosen) {
    add_session_flags(verb, chosen);
    add_device_flags(verb.section("Equipment"), chosen);
    verb.does([&] { open_window(chosen); });
}

void add_simulate(command verb, settings& chosen) {
    add_session_flags(verb, chosen);
    verb.section("Equipment")
        .add_text("--source", chosen.devices.source, "URL",
                  "The person: simulator?p300=15&ssvep=5&away=0&slip=0&rate=250");
    verb.does([&] {
        check_methods(chosen);
        spell::simulate_session(chosen);
    });
}

void add_evaluate(command verb, spell::evaluation_request& asked) {
    app::add_input_flags(verb, asked.input,
                         united(spell::p300_datasets(), spell::ssvep_datasets()));
    verb.add_choice("--paradigm", asked.paradigm, paradigms(),
                    "Of your own recordings, if the method does not say");
    verb.add_choice("--method", asked.method, methods(),
                    "Without it a run is replayed, and other input takes best");
    verb.add_choice("--classifier", asked.classifier, spell::p300_classifiers(), "For aygun");
    verb.add_number("--confidence", asked.confidence, "P", confidences,
                    "Stop early once a key is this probable");
    verb.add_number("--marker-delay", asked.delay, "SECONDS", {-1, 1},
                    "P300: from a marker to its flash");
    verb.add_number("--window", asked.window, "SECONDS", {0.1, 60}, "SSVEP: of each trial (2)");
    verb.add_number("--rest", asked.pause, "SECONDS", {0, 600},
                    "SSVEP: between two selections, for the ITR");
    verb.add_number("--mains", asked.mains, "HZ", mains_frequencies,
                    "The hum to remove (the set's own, or 50)");
    verb.add_list("--frequencies", asked.frequencies, "LABEL=HZ,LABEL=rest",
                  "SSVEP: what each label stands for, unless labels are like 13Hz and rest");
    app::add_run_flags(verb, asked.run);
    app::add_report_flag(verb, asked.report);
    verb.does([&] { spell::evaluate_request(asked); });
}

void add_study(command verb, spell::comparison_request& asked) {
    verb.add_text("folder", asked.folder, "PATH", "It holds the sets bci2-iib and exoskeleton")
        .required();
    verb.add_count("--word-count", asked.words, {1, 1e6}, "How many words each row types");
    app::add_run_flags(verb, asked.run);
    app::add_report_flag(verb, asked.report);
    verb.does([&] { spell::compare_spellers(asked); });
}

void declare(command program, requests& asked) {
    add_window_verb(program.add_verb("run", "Spell, after calibrating if need be"), asked.typing);
    add_window_verb(
        program.add_verb("calibrate", "Cue a person, train, and say whether it is good enough"),
        asked.learning);
    add_simulate(
        program.add_verb("simulate", "Let a simulated person calibrate and type, without a window"),
        asked.pretending);
    add_evaluate(
        program.add_verb("evaluate", "Replay a recorded run, or score a method on recordings"),
        asked.scoring);
    add_study(program.add_verb("study", "Compare the paradigms, by resampling real scores"),
              asked.comparing);
}

} // namespace

int main(int argc, char** argv) {
    return app::run("myelin-speller",
                    "Typing by P300, by SSVEP, or by both. To watch a simulated person type:\n"
                    "  myelin-speller run --paradigm hybrid --source simulator",
                    declare, argc, argv);
}
