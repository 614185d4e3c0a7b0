// myelin-speller: typing by P300, by SSVEP, or by both.
#include <speller/comparison.hpp>
#include <speller/evaluate.hpp>
#include <speller/languages.hpp>
#include <speller/p300_evaluate.hpp>
#include <speller/run.hpp>
#include <speller/simulate.hpp>
#include <speller/simulated_person.hpp>
#include <speller/ssvep_evaluate.hpp>

#include <common/command_line.hpp>
#include <common/page.hpp>
#include <common/terminal.hpp>

namespace {

using spell::settings;

std::vector<std::string> united(std::vector<std::string> first,
                                const std::vector<std::string>& second) {
    for (const auto& name : second) {
        if (std::find(first.begin(), first.end(), name) == first.end()) {
            first.push_back(name);
        }
    }
    return first;
}

CLI::Validator is_paradigm() { return CLI::IsMember({"p300", "ssvep", "hybrid"}); }
CLI::Validator is_method() {
    return CLI::IsMember(united(spell::p300_methods(), spell::ssvep_methods()));
}

// A default of 0 stands for something that the help explains.
template <class Number>
CLI::Option* add_number(CLI::App& verb, const char* flag, Number& target, const char* unit,
                        double least, double most, const char* help) {
    const auto within = [least, most](const std::string& given) {
        const double value = std::strtod(given.c_str(), nullptr);
        return value >= least && value <= most
                   ? ""
                   : myelin::text(given, " is not from ", least, " to ", most);
    };
    auto* option = verb.add_option(flag, target, help)->type_name(unit)->check(within);
    return target > 0 && static_cast<double>(target) <= most ? option->capture_default_str()
                                                             : option;
}

void add_method_flags(CLI::App& verb, spell::selection_settings& how) {
    verb.add_option_function<std::string>(
            "--paradigm",
            [&how](const std::string& name) { how.paradigm = spell::paradigm_named(name); },
            "Flashes, flicker, or both at once (hybrid)")
        ->check(is_paradigm());
    const auto choose = [&how](const std::vector<std::string>& names) {
        for (const auto& name : names) {
            if (name != "best") {
                (name == "aygun" ? how.p300_method : how.ssvep_method) = name;
            }
        }
    };
    verb.add_option_function<std::vector<std::string>>(
            "--method", choose, "For P300, for SSVEP, or one for each, as aygun,msetcca (best)")
        ->delimiter(',')
        ->check(is_method());
    verb.add_option("--classifier", how.p300_classifier, "For aygun")
        ->check(CLI::IsMember(spell::p300_classifiers()))
        ->capture_default_str();
    add_number(verb, "--mains", how.mains, "HZ", 40, 70, "The hum to remove");
    add_number(verb, "--window", how.window, "SECONDS", 1, 10, "The most flicker that is scored");
    add_number(verb, "--flash", how.flash, "SECONDS", 0.01, 1, "A line is lit this long");
    add_number(verb, "--dark", how.dark, "SECONDS", 0.01, 1, "Between two flashes");
    add_number(verb, "--rest", how.rest, "SECONDS", 0.5, 60, "Between two selections");
}

void add_profile_flags(CLI::App& verb, settings& chosen) {
    verb.add_option("--profile", chosen.profile, "The person's name")->type_name("NAME");
    verb.add_option("--profiles", chosen.profiles,
                    "Where profiles are kept (MYELIN_PROFILES, or the user's data folder)")
        ->type_name("FOLDER");
    verb.add_option("--language", chosen.language, "The profile remembers it (en)")
        ->check(CLI::IsMember(spell::shipped_languages()));
    verb.add_option("--layout", chosen.layout, "Your own keys")->type_name("FILE");
    verb.add_option("--words", chosen.words, "Your own word list")->type_name("FILE");
    verb.add_option("-o,--recording", chosen.recording, "Where to record (in the profile)")
        ->type_name("FILE.vhdr");
    verb.add_flag("--overwrite", chosen.overwrite, "Replace that recording if it exists");
}

void add_calibration_flags(CLI::App& verb, spell::calibration_settings& how) {
    add_number(verb, "--calibration-keys", how.selections, "N", 3, 500, "Keys that are cued");
    add_number(verb, "--calibration-rounds", how.rounds, "N", 1, 50,
               "Of flashes for each (5; 15 for aygun alone)");
    add_number(verb, "--calibration-cues", how.cues, "N", 3, 50, "For each strip");
    add_number(verb, "--gaze-share", how.gaze_share, "P", 0, 1,
               "A cue is repeated if the gaze is on its column less than this");
}

void add_spelling_flags(CLI::App& verb, settings& chosen) {
    auto& how = chosen.selection;
    verb.add_option("--copy,--text", chosen.copy, "Copy this text; each key is marked")
        ->type_name("TEXT");
    verb.add_flag("--calibrate", chosen.calibrate,
                  "First calibrate, even if the profile has a calibration");
    verb.add_flag("--fixed", how.fixed, "The thesis's fixed rounds, in place of early stopping");
    add_number(verb, "--rounds", how.rounds, "N", 1, 50,
               "The most rounds of flashes (15; 5 for a fixed hybrid)");
    add_number(verb, "--confidence", how.confidence, "P", 0.6, 0.99999,
               "Select a key once it is this probable");
    verb.add_flag_callback(
        "--no-word-prior", [&how] { how.word_prior = false; }, "Treat all keys as equally likely");
    add_number(verb, "--selections", chosen.most_selections, "N", 1, 1e6, "End after so many");
}

void add_device_flags(CLI::App& verb, settings& chosen) {
    auto& devices = chosen.devices;
    verb.add_option("--source", devices.source,
                    "simulator, replay:FILE, rda://HOST:PORT, lsl://type=EEG, brainflow://BOARD or "
                    "serial:PORT?rate=HZ")
        ->type_name("URL")
        ->required();
    verb.add_option("--stimulator", devices.stimulator,
                    "The LED strips; without them the screen flickers")
        ->type_name("led:PORT");
    verb.add_option("--gaze", devices.gaze, "For the gaze check: pointer, or lsl://type=gaze")
        ->type_name("URL");
    verb.add_option("--recorder", devices.recorder, "Start and stop BrainVision Recorder")
        ->type_name("rcs://HOST:PORT");
    verb.add_option("--markers", devices.markers,
                    "Trigger outputs: triggerbox:PORT, lsl://name=NAME or rcs://HOST:PORT")
        ->type_name("URL");
    add_number(verb, "--marker-delay", devices.marker_delay, "SECONDS", -1, 1,
               "From a flash's being shown to its sample, as a photodiode measures it");
    add_number(verb, "--give-up", devices.give_up, "SECONDS", 0.001, 1e9,
               "Fail after this long without a signal; by default, wait for it");
    verb.add_flag("--fullscreen", chosen.display.fullscreen, "Fill the display");
    verb.add_option("--font", chosen.display.font, "A TrueType font")->type_name("FILE");
    verb.add_flag("--accept-warning", chosen.warning_accepted,
                  "Skip the warning: nobody who sees the screen has photosensitive epilepsy");
    auto* alone =
        verb.add_flag("--unattended", chosen.unattended, "Other messages go on by themselves");
    verb.add_flag("--pick", chosen.calibration.carer_picks,
                  "In calibration, wait for the carer to pick each key")
        ->excludes(alone);
}

// What run, calibrate and simulate share.
CLI::App& add_session_verb(CLI::App& program, const char* name, const char* help,
                           settings& chosen) {
    auto& verb = *program.add_subcommand(name, help);
    verb.option_defaults()->group("Method");
    add_method_flags(verb, chosen.selection);
    verb.option_defaults()->group("Profile");
    add_profile_flags(verb, chosen);
    verb.option_defaults()->group("Calibration");
    add_calibration_flags(verb, chosen.calibration);
    if (chosen.spell) {
        verb.option_defaults()->group("Spelling");
        add_spelling_flags(verb, chosen);
    }
    verb.option_defaults()->group("Options");
    add_number(verb, "--seconds", chosen.seconds, "SECONDS", 0.001, 1e9, "End after this long");
    verb.add_option("--seed", chosen.seed, "Of the order of flashes and cues")
        ->capture_default_str();
    verb.add_flag("--json", chosen.json, "Print one JSON object at the end, and nothing else");
    verb.option_defaults()->group("Equipment");
    verb.add_option("--frequencies", chosen.devices.frequencies, "Of the strips, from the left")
        ->delimiter(',')
        ->type_name("HZ,HZ");
    add_number(verb, "--refresh", chosen.display.refresh, "HZ", 20, 1000,
               "The display's rate, if it reports a wrong one");
    return verb;
}

void check_methods(const settings& chosen) {
    const auto& how = chosen.selection;
    const auto& unused = how.paradigm == spell::paradigm::p300 ? how.ssvep_method : how.p300_method;
    if (how.paradigm != spell::paradigm::hybrid && unused != "best") {
        throw CLI::ValidationError(
            "--method", myelin::text(unused, " is not a method for ", name_of(how.paradigm)));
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

void add_evaluate_verb(CLI::App& program, spell::evaluation_request& asked) {
    auto& verb = *program.add_subcommand("evaluate",
                                         "Replay a recorded run, or score a method on recordings");
    app::add_input_flags(verb, asked.input,
                         united(spell::p300_datasets(), spell::ssvep_datasets()));
    verb.add_option("--paradigm", asked.paradigm,
                    "Of your own recordings, if the method does not say")
        ->check(is_paradigm());
    verb.add_option("--method", asked.method,
                    "Without it a run is replayed, and other input takes best")
        ->check(is_method());
    verb.add_option("--classifier", asked.classifier, "For aygun")
        ->check(CLI::IsMember(spell::p300_classifiers()))
        ->capture_default_str();
    add_number(verb, "--confidence", asked.confidence, "P", 0.6, 0.99999,
               "Stop early once a key is this probable");
    add_number(verb, "--marker-delay", asked.delay, "SECONDS", -1, 1,
               "P300: from a marker to its flash");
    add_number(verb, "--window", asked.window, "SECONDS", 0.1, 60, "SSVEP: of each trial (2)");
    add_number(verb, "--pause", asked.pause, "SECONDS", 0, 600,
               "SSVEP: between selections, for the ITR");
    add_number(verb, "--mains", asked.mains, "HZ", 40, 70,
               "The hum to remove (the set's own, or 50)");
    verb.add_option("--frequencies", asked.frequencies,
                    "SSVEP: what each label stands for, unless labels are like 13Hz and rest")
        ->delimiter(',')
        ->allow_extra_args(false)
        ->type_name("LABEL=HZ,LABEL=rest");
    app::add_run_flags(verb, asked.run);
    app::add_report_flag(verb, asked.report);
    verb.callback([&asked] { spell::evaluate_request(asked); });
}

void add_study_verb(CLI::App& program, spell::comparison_request& asked) {
    auto& verb =
        *program.add_subcommand("study", "Compare the paradigms, by resampling real scores");
    verb.add_option("folder", asked.folder, "It holds the sets bci2-iib and exoskeleton")
        ->required();
    add_number(verb, "--words", asked.words, "N", 1, 1e6, "How many each row types");
    app::add_run_flags(verb, asked.run);
    app::add_report_flag(verb, asked.report);
    verb.callback([&asked] { spell::compare_spellers(asked); });
}

} // namespace

// NOLINTNEXTLINE(bugprone-exception-escape): only a wrongly declared flag throws.
int main(int argc, char** argv) {
    CLI::App program("Typing by P300, by SSVEP, or by both. To watch a simulated person type:\n"
                     "  myelin-speller run --paradigm hybrid --source simulator",
                     "myelin-speller");
    app::describe(program);
    program.require_subcommand(1);

    settings typing;
    auto& run = add_session_verb(program, "run", "Spell, after calibrating if need be", typing);
    add_device_flags(run, typing);
    run.callback([&] { open_window(typing); });

    settings learning{.calibrate = true, .spell = false};
    auto& calibrate = add_session_verb(
        program, "calibrate", "Cue a person, train, and say whether it is good enough", learning);
    add_device_flags(calibrate, learning);
    calibrate.callback([&] { open_window(learning); });

    settings pretending{.devices = {.source = "simulator"}};
    auto& simulate =
        add_session_verb(program, "simulate",
                         "Let a simulated person calibrate and type, without a window", pretending);
    simulate
        .add_option("--source", pretending.devices.source,
                    "The person: simulator?p300=15&ssvep=5&away=0&slip=0&rate=250")
        ->type_name("URL");
    simulate.callback([&] {
        check_methods(pretending);
        spell::simulate_session(pretending);
    });

    spell::evaluation_request scoring;
    add_evaluate_verb(program, scoring);
    spell::comparison_request comparing;
    add_study_verb(program, comparing);
    return app::run(program, argc, argv);
}
