// myelin-finger: executed and imagined finger and hand movements from EEG.
#include <finger/verbs.hpp>

#include <common/flags.hpp>

namespace finger {
namespace {

using app::command;
using app::not_negative;

struct requests {
    request common;
    request grid{.method = {.method = "ketenci"}};
    app::study_settings spread;
    live_request live;
    simulation_request simulation;
};

request settled(request asked) {
    asked.method.seed = asked.run.seed;
    asked.method.imagined =
        asked.task.empty() ? asked.input.dataset == "eegmmidb" : asked.task.starts_with("imagined");
    return asked;
}

void add_emg_flags(command verb, trial_settings& trials) {
    const auto part = verb.section("Trials");
    part.add_text("--emg", trials.emg, "CHANNEL",
                  "The channel whose activations end the trials (the first called EMG), or none");
    part.add_number("--emg-window", trials.window, "SECONDS", not_negative,
                    "Of the moving average of the square");
    part.add_number("--emg-threshold", trials.threshold, "TIMES", not_negative,
                    "The least threshold, in resting levels");
    part.add_number("--emg-shortest", trials.shortest, "SECONDS", not_negative,
                    "Shorter activations are dropped");
    part.add_number("--emg-merge", trials.merge, "SECONDS", not_negative,
                    "Pauses up to this long are bridged");
    part.add_number("--emg-isolated", trials.isolated, "SECONDS", not_negative,
                    "Activations further than this from the next are dropped; 0 keeps them");
}

// What evaluate, study and train share.
void add_data_flags(command verb, request& asked, const std::vector<std::string>& scopes) {
    app::add_input_flags(verb, asked.input, {"eegmmidb", "bci2-iv"});
    verb.add_choice("--scope", asked.scope, scopes,
                    "A model for each person, one for all, or one of all the others for each");
    verb.add_choice("--laplacian", asked.method.laplacian, {"thesis", "large", "small", "none"},
                    "Of ketenci's channels (thesis; for imagined movements, none)");
    verb.add_values("--window", "FROM,TO",
                    "The part of each trial to use, in seconds after its start",
                    [&asked](const std::vector<std::string>& limits) {
                        if (limits.size() != 2) {
                            throw app::usage_error("it takes two numbers, FROM,TO");
                        }
                        asked.method.from = {app::number_in(limits[0], not_negative)};
                        asked.method.to = {app::number_in(limits[1], not_negative)};
                    });
    verb.add_choice("--task", asked.task,
                    {"executed", "imagined", "executed-left-right", "imagined-left-right"},
                    "Executed (the default) or imagined (that of eegmmidb, whose tasks also have "
                    "the longer names)");
    const auto part = verb.section("Trials");
    part.add_list("--cues", asked.trials.cues, "A,B",
                  "The events that start a trial; they take the manifest's label if it gives one");
    part.add_count("--trials-per-class", asked.per_class, not_negative,
                   "Only the first N; 0 is all (100 for degirmenci as published)");
    add_emg_flags(verb, asked.trials);
    app::add_run_flags(verb, asked.run);
}

void add_method_flags(command verb, method_settings& chosen) {
    verb.add_choice("--method", chosen.method, {"best", "ketenci", "degirmenci", "csp", "tangent"},
                    "The pipeline");
    verb.add_text("--features", chosen.features, "SET",
                  "For ketenci: genetic or all. For degirmenci: anova, all, pca or anova-pca");
    verb.add_text("--classifier", chosen.classifier, "NAME",
                  "For ketenci: knn, lda, svm, manhattan-knn or minkowski-knn. For degirmenci: a "
                  "family (svm, tree, discriminant, bayes, knn, ensemble, network) or a preset, "
                  "such as cubic-svm");
}

// What evaluate and study share.
void add_scoring_flags(command verb, request& asked) {
    add_data_flags(verb, asked, {"each", "pooled", "leave-one-out"});
    app::add_protocol_flag(verb, asked.protocol,
                           "Whole groups held out, or the paper's random split, which flatters");
    app::add_permute_flag(verb, asked.permute_labels);
    app::add_report_flag(verb, asked.report);
}

void add_evaluate(command verb, request& asked) {
    add_method_flags(verb, asked.method);
    add_scoring_flags(verb, asked);
    verb.does([&] { evaluate_method(settled(asked)); });
}

void add_study(command verb, request& asked, app::study_settings& spread) {
    verb.add_choice("--method", asked.method.method, {"ketenci", "degirmenci"}, "The paper");
    verb.add_list("--features", asked.feature_sets, "A,B", "Only these feature sets");
    verb.add_list("--classifiers", asked.classifiers, "A,B", "Only these families or presets");
    add_scoring_flags(verb, asked);
    app::add_study_flags(verb, spread);
    verb.does([&] { study_method(settled(asked), spread); });
}

void add_train(command verb, request& asked) {
    app::add_training_output_flags(verb, asked.output, asked.overwrite);
    add_method_flags(verb, asked.method);
    add_data_flags(verb, asked, {"each", "pooled"});
    verb.does([&] { train_method(settled(asked)); });
}

void add_calibrate(command verb, request& asked, live_request& live) {
    app::add_source_flags(verb, live.source);
    app::add_recording_flags(verb, live.recording);
    add_method_flags(verb, asked.method);
    verb.add_list("--fingers", live.fingers, "A,B", "What to ask for");
    verb.add_count("--repetitions", live.repetitions, {5, 200}, "Cues for each finger");
    verb.add_choice("--task", asked.task, {"executed", "imagined"},
                    "Executed (the default) or imagined");
    add_emg_flags(verb, asked.trials);
    app::add_run_flags(verb, asked.run);
    app::add_report_flag(verb, asked.report);
    verb.does([&] { calibrate(settled(asked), live); });
}

void add_decode(command verb, request& asked, live_request& live) {
    app::add_model_flag(verb, live.model);
    app::add_source_flags(verb, live.source);
    const auto cues = verb.add_list("--cues", asked.trials.cues, "A,B",
                                    "The source's markers that start a trial (all)");
    verb.add_number("--cue-every", live.cue_every, "SECONDS", {1, 3600},
                    "Give the cues in the terminal instead")
        .excludes(cues);
    add_emg_flags(verb, asked.trials);
    app::add_decode_flags(verb, live.decode);
    verb.does([&] { decode(asked, live); });
}

void add_simulate(command verb, simulation_request& asked) {
    verb.add_text("-o,--output", asked.output, "FILE",
                  "NAME.vhdr: BrainVision with EMG. NAME.mat: imagery in Kaya's layout, or no "
                  "task if the name holds NoMT")
        .required();
    verb.add_choice("--task", asked.task, {"executed", "imagined"}, "For BrainVision");
    verb.add_count("--repetitions", asked.repetitions, {1, 200}, "Cues for each finger");
    verb.add_number("--rate", asked.rate, "HZ", {100, 5000},
                    "500 for BrainVision, and 200 in Kaya's layout");
    verb.add_count("--seed", asked.seed, not_negative, "Chooses the person");
    verb.add_count("--run", asked.run, not_negative, "Chooses among that person's recordings");
    verb.does([&] { write_simulation(asked); });
}

void declare(command program, requests& asked) {
    add_evaluate(program.add_verb("evaluate", "Score one method"), asked.common);
    add_study(program.add_verb("study", "Run a paper's whole grid, in every scope"), asked.grid,
              asked.spread);
    add_train(program.add_verb("train", "Fit one method, and save the model"), asked.common);
    add_calibrate(program.add_verb("calibrate", "Cue a person, record, and train"), asked.common,
                  asked.live);
    add_decode(program.add_verb("decode", "Decide after each cue of a live source"), asked.common,
               asked.live);
    add_simulate(program.add_verb("simulate", "Write a simulated recording"), asked.simulation);
    program.without_verb([&] { evaluate_method(settled(asked.common)); });
}

} // namespace
} // namespace finger

int main(int argc, char** argv) {
    return app::run("myelin-finger",
                    "Executed and imagined finger and hand movements from EEG. With no verb or no "
                    "path, it works on a simulated person.",
                    finger::declare, argc, argv);
}
