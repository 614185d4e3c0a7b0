// myelin-emg: hand and wrist gestures from surface EMG.
#include <emg/datasets.hpp>
#include <emg/verbs.hpp>

#include <common/flags.hpp>

namespace emg {
namespace {

using app::command;
using app::not_negative;
using app::positive;

void add_data_flags(command verb, request& asked) {
    app::add_input_flags(verb, asked.input, dataset_names());
    auto& holds = asked.holds;
    const auto hold =
        verb.add_number("--hold", holds.hold, "SECONDS", positive,
                        "Each file is one gesture, held this long and released in turn");
    const auto rest =
        verb.add_number("--rest", holds.rest, "SECONDS", not_negative, "The pause between holds");
    hold.needs(rest.needs(hold));
    verb.add_number("--start", holds.start, "SECONDS", not_negative, "When the first hold begins")
        .needs(hold);
    verb.add_switch("--detect", holds.detect, "Like --hold, but finds the holds by their activity")
        .excludes(hold);
}

// The steady state of a hold begins after its first second.
const request& with_usual_skip(command verb, request& asked) {
    if ((asked.holds.wanted() || asked.input.dataset == "biopatrec") &&
        !verb.find("--skip").given()) {
        asked.input.skip = 1;
    }
    return asked;
}

void add_pipeline_flags(command verb, request& asked, const char* window_help,
                        const char* hop_help) {
    verb.add_number("--window", asked.window, "SECONDS", positive, window_help);
    verb.add_number("--hop", asked.hop, "SECONDS", positive, hop_help);
    verb.add_number("--mains", asked.mains, "HZ", positive,
                    "The mains frequency, for guvenc and --detect");
    verb.add_choice("--network-outputs", asked.outputs, {"binary", "softmax"},
                    "Of guvenc's network");
    app::add_run_flags(verb, asked.run);
}

void add_method_flags(command verb, request& asked) {
    verb.add_choice("--method", asked.method, {"hudgins", "guvenc", "best"}, "The pipeline");
    add_pipeline_flags(verb, asked, "A window's length", "From one window to the next (0.025)");
}

void add_scoring_flags(command verb, request& asked) {
    app::add_protocol_flag(verb, asked.protocol,
                           "published shuffles everyone's windows, which flatters");
    app::add_report_flag(verb, asked.report);
}

void add_evaluate(command verb, request& asked) {
    add_data_flags(verb, asked);
    add_method_flags(verb, asked);
    add_scoring_flags(verb, asked);
    app::add_permute_flag(verb, asked.permute_labels);
    const auto model = verb.add_text("--model", asked.model, "FILE.json",
                                     "Score this saved model; nothing is trained");
    for (const char* name :
         {"--method", "--window", "--hop", "--network-outputs", "--protocol", "--permute-labels"}) {
        model.excludes(verb.find(name));
    }
    verb.does([verb, &asked] { evaluate_method(with_usual_skip(verb, asked)); });
}

void add_study(command verb, request& asked) {
    auto& grid = asked.grid;
    add_data_flags(verb, asked);
    add_pipeline_flags(verb, asked, "A window's length in the AR and threshold sweeps",
                       "From one window to the next (a window's length)");
    add_scoring_flags(verb, asked);
    verb.add_list("--tables", grid.tables, "", "The comparisons to run").one_of(grid.tables);
    verb.add_numbers("--windows", grid.windows, "SECONDS", positive,
                     "The lengths for the feature groups");
    verb.add_repeated(
        "--subset", grid.subsets, "A,B",
        "Classes to run alone as well, in place of the thesis's 2 and 4; may be repeated");
    verb.add_numbers("--thresholds", grid.thresholds, "STEPS", not_negative,
                     "To sweep, in RMS steps between neighbouring samples");
    verb.add_choice("--wavelet-mav", grid.wavelet_mav, {"pooled", "bands"},
                    "Two values, as in the thesis's text, or one for each band, as in its code");
    verb.add_choice("--rule", grid.rule, {"universal", "sure", "hybrid", "minimax"},
                    "The threshold for denoising");
    verb.add_number("--snr", grid.snr, "DB", {-60, 60},
                    "Of the signal to the noise that is added for denoising (0)");
    app::add_study_flags(verb, asked.study);
    verb.does([verb, &asked] { study(with_usual_skip(verb, asked)); });
}

void add_train(command verb, request& asked) {
    add_data_flags(verb, asked);
    add_method_flags(verb, asked);
    app::add_training_output_flags(verb, asked.model, asked.overwrite);
    verb.does([verb, &asked] { train(with_usual_skip(verb, asked)); });
}

void add_calibrate(command verb, request& asked) {
    auto& plan = asked.calibration;
    app::add_source_flags(verb, asked.source);
    app::add_recording_flags(verb, asked.recording);
    verb.add_list("--gestures", plan.gestures, "A,B", "What to ask for");
    verb.add_number("--hold", plan.hold, "SECONDS", positive, "How long each is held");
    verb.add_number("--rest", plan.rest, "SECONDS", not_negative, "The pause before it");
    verb.add_number("--skip", plan.skip, "SECONDS", not_negative,
                    "The start of a hold, which is not learned from");
    verb.add_count("--repetitions", plan.repetitions, {1, 100}, "Holds in a run of one gesture");
    verb.add_count("--runs", plan.runs, {1, 100}, "Runs of each gesture; the thesis has 5");
    add_method_flags(verb, asked);
    app::add_report_flag(verb, asked.report);
    verb.does([&] { calibrate(asked); });
}

void add_decode(command verb, request& asked) {
    app::add_model_flag(verb, asked.model);
    app::add_source_flags(verb, asked.source);
    app::add_decode_flags(verb, asked.decode);
    verb.does([&] { decode(asked); });
}

void add_export(command verb, request& asked) {
    app::add_model_flag(verb, asked.model);
    verb.add_text("-o,--output", asked.header, "FILE.hpp", "The header to write")
        .ending_in({".hpp", ".h"})
        .required();
    verb.add_switch("--overwrite", asked.overwrite, "Replace a file that is no exported model");
    verb.add_text("--name", asked.name, "NAME", "The namespace of what it defines");
    app::add_rule_flags(verb, asked.decode);
    app::add_json_flag(verb, asked.run.json);
    verb.does([&] { export_model(asked); });
}

void declare(command program, request& asked) {
    add_evaluate(
        program.add_verb("evaluate", "Score one method; with no path, on a simulated person"),
        asked);
    add_study(
        program.add_verb("study",
                         "Compare features, windows and wavelets, after G\xC3\xBCven\xC3\xA7 2014"),
        asked);
    add_train(program.add_verb("train", "Fit one method to one person, and save the model"), asked);
    add_calibrate(program.add_verb("calibrate", "Cue and record the gestures, then train a model"),
                  asked);
    add_decode(program.add_verb("decode", "Run a model on a live source"), asked);
    add_export(program.add_verb("export", "Write a model as a C++ header, for a microcontroller"),
               asked);
    program.without_verb(demonstrate);
}

} // namespace
} // namespace emg

int main(int argc, char** argv) {
    return app::run("myelin-emg",
                    "Hand and wrist gestures from surface EMG. With no verb, it trains on a "
                    "simulated person and decodes a stream.",
                    emg::declare, argc, argv);
}
