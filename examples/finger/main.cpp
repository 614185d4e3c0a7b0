// myelin-finger: executed and imagined finger and hand movements from EEG.
#include <finger/verbs.hpp>

#include <common/command_line.hpp>
#include <common/page.hpp>
#include <common/study.hpp>

namespace {

using finger::request;

CLI::Option* add_list(CLI::App& verb, const char* flag, std::vector<std::string>& target,
                      const char* help) {
    return verb.add_option(flag, target, help)
        ->delimiter(',')
        ->allow_extra_args(false)
        ->type_name("A,B");
}

void add_emg_flags(CLI::App& verb, finger::trial_settings& trials) {
    verb.add_option("--emg", trials.emg,
                    "The channel whose activations end the trials (the first called EMG), or none")
        ->type_name("CHANNEL")
        ->group("Trials");
    const auto add = [&](const char* flag, double& target, const char* type, const char* help) {
        verb.add_option(flag, target, help)
            ->type_name(type)
            ->check(CLI::NonNegativeNumber.description(""))
            ->capture_default_str()
            ->group("Trials");
    };
    add("--emg-window", trials.window, "SECONDS", "Of the moving average of the square");
    add("--emg-threshold", trials.threshold, "TIMES", "The least threshold, in resting levels");
    add("--emg-shortest", trials.shortest, "SECONDS", "Shorter activations are dropped");
    add("--emg-merge", trials.merge, "SECONDS", "Pauses up to this long are bridged");
    add("--emg-isolated", trials.isolated, "SECONDS",
        "Activations further than this from the next are dropped; 0 keeps them");
}

void add_trial_flags(CLI::App& verb, request& asked) {
    auto& trials = asked.trials;
    verb.add_option("--task", asked.task,
                    "Executed (the default) or imagined (that of eegmmidb, whose tasks also have "
                    "the longer names)")
        ->check(
            CLI::IsMember({"executed", "imagined", "executed-left-right", "imagined-left-right"}));
    add_list(verb, "--cues", trials.cues,
             "The events that start a trial; they take the manifest's label if it gives one")
        ->group("Trials");
    verb.add_option("--trials-per-class", asked.per_class,
                    "Only the first N; 0 is all (100 for degirmenci as published)")
        ->type_name("N")
        ->check(CLI::NonNegativeNumber.description(""))
        ->group("Trials");
    add_emg_flags(verb, trials);
}

// What evaluate, study and train share.
CLI::App& add_verb(CLI::App& program, const char* name, const char* help, request& asked,
                   const std::vector<std::string>& methods,
                   const std::vector<std::string>& scopes) {
    auto& verb = *program.add_subcommand(name, help);
    app::add_input_flags(verb, asked.input, {"eegmmidb", "bci2-iv"});
    asked.method.method = methods.front();
    verb.add_option("--method", asked.method.method, "The pipeline")
        ->check(CLI::IsMember(methods))
        ->capture_default_str();
    verb.add_option("--scope", asked.scope,
                    "A model for each person, one for all, or one of all the others for each")
        ->check(CLI::IsMember(scopes));
    verb.add_option("--laplacian", asked.method.laplacian,
                    "Of ketenci's channels (thesis; for imagined movements, none)")
        ->check(CLI::IsMember({"thesis", "large", "small", "none"}));
    verb.add_option_function<std::pair<double, double>>(
            "--window",
            [&asked](const std::pair<double, double>& limits) {
                asked.method.from = {limits.first};
                asked.method.to = {limits.second};
            },
            "The part of each trial to use, in seconds after its start")
        ->delimiter(',')
        ->type_name("FROM,TO");
    add_trial_flags(verb, asked);
    app::add_run_flags(verb, asked.run);
    return verb;
}

void add_choice_flags(CLI::App& verb, request& asked) {
    verb.add_option("--features", asked.method.features,
                    "For ketenci: genetic or all. For degirmenci: anova, all, pca or anova-pca")
        ->type_name("SET");
    verb.add_option("--classifier", asked.method.classifier,
                    "For ketenci: knn, lda, svm, manhattan-knn or minkowski-knn. For degirmenci: a "
                    "family (svm, tree, discriminant, bayes, knn, ensemble, network) or a preset, "
                    "such as cubic-svm")
        ->type_name("NAME");
}

void add_scoring_flags(CLI::App& verb, request& asked) {
    verb.add_option("--protocol", asked.protocol,
                    "Whole groups held out, or the paper's random split, which flatters")
        ->check(CLI::IsMember({"default", "published"}))
        ->capture_default_str();
    verb.add_flag("--permute-labels", asked.permute,
                  "Shuffle the labels first; the accuracy should then be chance");
    app::add_report_flag(verb, asked.report);
}

void add_simulate(CLI::App& program, finger::simulation_request& asked) {
    auto& verb = *program.add_subcommand("simulate", "Write a simulated recording");
    verb.add_option("-o,--output", asked.output,
                    "NAME.vhdr: BrainVision with EMG. NAME.mat: imagery in Kaya's layout, or no "
                    "task if the name holds NoMT")
        ->type_name("FILE")
        ->required();
    verb.add_option("--task", asked.task, "For BrainVision")
        ->check(CLI::IsMember({"executed", "imagined"}))
        ->capture_default_str();
    verb.add_option("--repetitions", asked.repetitions, "Cues for each finger")
        ->check(CLI::Range(1, 200).description(""))
        ->capture_default_str();
    verb.add_option("--rate", asked.rate, "500 for BrainVision, and 200 in Kaya's layout")
        ->type_name("HZ")
        ->check(CLI::Range(100.0, 5000.0).description(""));
    verb.add_option("--seed", asked.seed, "Chooses the person")->capture_default_str();
    verb.add_option("--run", asked.run, "Chooses among that person's recordings")
        ->capture_default_str();
    verb.callback([&] { finger::write_simulation(asked); });
}

void add_calibrate(CLI::App& verb, request& asked, finger::live_request& live,
                   const std::vector<std::string>& methods) {
    app::add_source_flags(verb, live.source);
    verb.add_option("-o,--output", asked.output, "The model file")
        ->type_name("FILE.json")
        ->required();
    app::add_recording_flags(verb, live.recording);
    verb.add_option("--method", asked.method.method, "The pipeline")
        ->check(CLI::IsMember(methods))
        ->capture_default_str();
    add_choice_flags(verb, asked);
    add_list(verb, "--fingers", live.fingers, "What is asked for (all five)");
    verb.add_option("--repetitions", live.repetitions, "Cues for each finger")
        ->check(CLI::Range(5, 200).description(""))
        ->capture_default_str();
    verb.add_option("--task", asked.task, "Executed (the default) or imagined")
        ->check(CLI::IsMember({"executed", "imagined"}));
    add_emg_flags(verb, asked.trials);
    app::add_run_flags(verb, asked.run);
}

void add_decode(CLI::App& verb, request& asked, finger::live_request& live) {
    verb.add_option("--model", live.model, "From train or calibrate")
        ->type_name("FILE.json")
        ->required();
    app::add_source_flags(verb, live.source);
    add_list(verb, "--cues", asked.trials.cues, "The source's markers that start a trial (all)");
    verb.add_option("--cue-every", live.cue_every, "Give the cues in the terminal instead")
        ->type_name("SECONDS")
        ->check(CLI::Range(1.0, 3600.0).description(""))
        ->excludes("--cues");
    add_emg_flags(verb, asked.trials);
    app::add_decode_flags(verb, live.decode);
}

request settled(request asked) {
    asked.method.seed = asked.run.seed;
    asked.method.imagined =
        asked.task.empty() ? asked.input.dataset == "eegmmidb" : asked.task.starts_with("imagined");
    return asked;
}

} // namespace

// NOLINTNEXTLINE(bugprone-exception-escape): only a wrongly declared flag throws.
int main(int argc, char** argv) {
    CLI::App program("Executed and imagined finger and hand movements from EEG. With no verb or no "
                     "path, it works on a simulated person.",
                     "myelin-finger");
    app::describe(program);
    program.require_subcommand(0, 1);
    const std::vector<std::string> methods{"best", "ketenci", "degirmenci", "csp", "tangent"};
    const std::vector<std::string> scopes{"each", "pooled", "leave-one-out"};

    request scoring;
    auto& evaluate = add_verb(program, "evaluate", "Score one method", scoring, methods, scopes);
    add_choice_flags(evaluate, scoring);
    add_scoring_flags(evaluate, scoring);
    evaluate.callback([&] { finger::evaluate_method(settled(scoring)); });

    request grid;
    app::study_settings spread;
    auto& study = add_verb(program, "study", "Run a paper's whole grid, in every scope", grid,
                           {"ketenci", "degirmenci"}, scopes);
    add_list(study, "--features", grid.feature_sets, "Only these feature sets");
    add_list(study, "--classifiers", grid.classifiers, "Only these families or presets");
    add_scoring_flags(study, grid);
    app::add_study_flags(study, spread);
    study.callback([&] { finger::study_method(settled(grid), spread); });

    request fitting;
    auto& train = add_verb(program, "train", "Fit one method, and save the model", fitting, methods,
                           {"each", "pooled"});
    add_choice_flags(train, fitting);
    train.add_option("-o,--output", fitting.output, "The model file")
        ->type_name("FILE.json")
        ->required()
        ->check([](const std::string& path) {
            return std::string(path.ends_with(".json") ? "" : "its name must end in .json");
        });
    train.callback([&] { finger::train_method(settled(fitting)); });

    request person;
    finger::live_request live;
    auto& calibrate = *program.add_subcommand("calibrate", "Cue a person, record, and train");
    add_calibrate(calibrate, person, live, methods);
    calibrate.callback([&] { finger::calibrate(settled(person), live); });
    auto& decode = *program.add_subcommand("decode", "Decide after each cue of a live source");
    add_decode(decode, person, live);
    decode.callback([&] { finger::decode(person, live); });

    finger::simulation_request simulation;
    add_simulate(program, simulation);

    program.callback([&] {
        if (program.get_subcommands().empty()) {
            finger::evaluate_method(settled(scoring));
        }
    });
    return app::run(program, argc, argv);
}
