// myelin-emg: hand and wrist gestures from surface EMG.
#include <emg/datasets.hpp>
#include <emg/verbs.hpp>

#include <common/command_line.hpp>
#include <common/page.hpp>

namespace emg {
namespace {

template <class Target>
CLI::Option* add_seconds(CLI::App& verb, const char* flag, Target& target, const char* help,
                         bool may_be_zero = false) {
    return verb.add_option(flag, target, help)
        ->type_name("SECONDS")
        ->check((may_be_zero ? CLI::NonNegativeNumber : CLI::PositiveNumber).description(""));
}

template <class Target>
CLI::Option* add_choice(CLI::App& verb, const char* flag, Target& target,
                        const std::vector<std::string>& choices, const char* help) {
    return verb.add_option(flag, target, help)
        ->check(CLI::IsMember(choices))
        ->capture_default_str();
}

CLI::Option* as_list(CLI::Option* option) {
    return option->delimiter(',')->allow_extra_args(false)->capture_default_str();
}

void add_data_flags(CLI::App& verb, request& asked) {
    app::add_input_flags(verb, asked.input, dataset_names());
    auto& holds = asked.holds;
    auto* hold = add_seconds(verb, "--hold", holds.hold,
                             "Each file is one gesture, held this long and released in turn");
    hold->needs(
        add_seconds(verb, "--rest", holds.rest, "The pause between holds", true)->needs(hold));
    add_seconds(verb, "--start", holds.start, "When the first hold begins", true)->needs(hold);
    verb.add_flag("--detect", holds.detect, "Like --hold, but finds the holds by their activity")
        ->excludes(hold);
}

// The steady state of a hold begins after its first second.
const request& with_usual_skip(const CLI::App& verb, request& asked) {
    if ((asked.holds.wanted() || asked.input.dataset == "biopatrec") && verb.count("--skip") == 0) {
        asked.input.skip = 1;
    }
    return asked;
}

void add_pipeline_flags(CLI::App& verb, request& asked, const char* hop_help) {
    add_seconds(verb, "--window", asked.window, "A window's length")->capture_default_str();
    add_seconds(verb, "--hop", asked.hop, hop_help);
    verb.add_option("--mains", asked.mains, "The mains frequency, for guvenc and --detect")
        ->type_name("HZ")
        ->check(CLI::PositiveNumber.description(""))
        ->capture_default_str();
    add_choice(verb, "--outputs", asked.outputs, {"binary", "softmax"}, "Of guvenc's network");
    app::add_run_flags(verb, asked.run);
}

void add_method_flags(CLI::App& verb, request& asked) {
    add_choice(verb, "--method", asked.method, {"hudgins", "guvenc", "best"}, "The pipeline");
    add_pipeline_flags(verb, asked, "From one window to the next (0.025)");
}

void add_protocol_flag(CLI::App& verb, request& asked) {
    add_choice(verb, "--protocol", asked.protocol, {"default", "published"},
               "published shuffles everyone's windows, which flatters");
}

CLI::Option* add_output_flag(CLI::App& verb, request& asked) {
    return verb.add_option("-o,--output", asked.model, "The model to write")
        ->type_name("FILE.json")
        ->check([](const std::string& path) {
            return lowered(path).ends_with(".json") ? "" : "a model's name must end in .json";
        });
}

void add_evaluate(CLI::App& verb, request& asked) {
    add_data_flags(verb, asked);
    add_method_flags(verb, asked);
    add_protocol_flag(verb, asked);
    verb.add_flag("--permute-labels", asked.permute_labels,
                  "Shuffle the trials' labels: a sound method then scores chance");
    auto* model =
        verb.add_option("--model", asked.model, "Score this saved model; nothing is trained")
            ->type_name("FILE.json");
    for (const char* flag :
         {"--method", "--window", "--hop", "--outputs", "--protocol", "--permute-labels"}) {
        model->excludes(verb.get_option(flag));
    }
    app::add_report_flag(verb, asked.report);
    verb.callback([&] { evaluate_method(with_usual_skip(verb, asked)); });
}

void add_study(CLI::App& verb, request& asked) {
    auto& grid = asked.grid;
    add_data_flags(verb, asked);
    add_pipeline_flags(verb, asked, "From one window to the next (a window's length)");
    verb.get_option("--window")->description("A window's length in the AR and threshold sweeps");
    add_protocol_flag(verb, asked);
    as_list(add_choice(verb, "--tables", grid.tables, grid.tables, "The comparisons to run"));
    as_list(add_seconds(verb, "--windows", grid.windows, "The lengths for the feature groups"));
    verb.add_option(
            "--subset", grid.subsets,
            "Classes to run alone as well, in place of the thesis's 2 and 4; may be repeated")
        ->type_name("A,B")
        ->allow_extra_args(false);
    as_list(verb.add_option("--thresholds", grid.thresholds,
                            "To sweep, in RMS steps between neighbouring samples"))
        ->check(CLI::NonNegativeNumber.description(""));
    add_choice(verb, "--wavelet-mav", grid.wavelet_mav, {"pooled", "bands"},
               "Two values, as in the thesis's text, or one for each band, as in its code");
    add_choice(verb, "--rule", grid.rule, {"universal", "sure", "hybrid", "minimax"},
               "The threshold for denoising");
    verb.add_option("--snr", grid.snr, "Of the signal to the noise that is added for denoising")
        ->type_name("DB")
        ->check(CLI::Range(-60.0, 60.0).description(""))
        ->capture_default_str();
    app::add_study_flags(verb, asked.study);
    app::add_report_flag(verb, asked.report);
    verb.callback([&] { study(with_usual_skip(verb, asked)); });
}

void add_train(CLI::App& verb, request& asked) {
    add_data_flags(verb, asked);
    add_method_flags(verb, asked);
    add_output_flag(verb, asked)->required();
    verb.callback([&] { train(with_usual_skip(verb, asked)); });
}

void add_calibrate(CLI::App& verb, request& asked) {
    auto& plan = asked.calibration;
    app::add_source_flags(verb, asked.source);
    add_output_flag(verb, asked)->default_str("model.json");
    app::add_recording_flags(verb, asked.recording);
    as_list(verb.add_option("--gestures", plan.gestures, "What to ask for"))->type_name("A,B");
    add_seconds(verb, "--hold", plan.hold, "How long each is held")->capture_default_str();
    add_seconds(verb, "--rest", plan.rest, "The pause before it", true)->capture_default_str();
    add_seconds(verb, "--skip", plan.skip, "The start of a hold, which is not learned from", true)
        ->capture_default_str();
    const auto add_count = [&](const char* flag, std::size_t& target, const char* help) {
        verb.add_option(flag, target, help)
            ->check(CLI::Range(1, 100).description(""))
            ->capture_default_str();
    };
    add_count("--repetitions", plan.repetitions, "Holds in a run of one gesture");
    add_count("--runs", plan.runs, "Runs of each gesture; the thesis has 5");
    add_method_flags(verb, asked);
    app::add_report_flag(verb, asked.report);
    verb.callback([&] {
        asked.model = asked.model.empty() ? "model.json" : asked.model;
        calibrate(asked);
    });
}

void add_decode(CLI::App& verb, request& asked) {
    verb.add_option("--model", asked.model, "From train or calibrate")
        ->type_name("FILE.json")
        ->required();
    app::add_source_flags(verb, asked.source);
    app::add_decode_flags(verb, asked.decode);
    verb.callback([&] { decode(asked); });
}

void add_export(CLI::App& verb, request& asked) {
    verb.add_option("--model", asked.model, "From train or calibrate")
        ->type_name("FILE.json")
        ->required();
    verb.add_option("-o,--output", asked.header, "The header to write")
        ->type_name("FILE.hpp")
        ->required()
        ->check([](const std::string& path) {
            const auto name = lowered(path);
            return name.ends_with(".hpp") || name.ends_with(".h")
                       ? ""
                       : "a header's name must end in .hpp or .h";
        });
    verb.add_option("--name", asked.name, "The namespace of what it defines")
        ->capture_default_str();
    verb.add_option("--reject", asked.decode.reject, "As in decode: the least confidence")
        ->type_name("P")
        ->check(CLI::Range(0.0, 1.0).description(""))
        ->capture_default_str();
    verb.add_option("--vote", asked.decode.vote, "As in decode: the decisions to vote over")
        ->type_name("N")
        ->check(CLI::Range(1, 10000).description(""))
        ->capture_default_str();
    verb.add_flag("--json", asked.run.json, "Print one JSON object, and nothing else");
    verb.callback([&] { export_model(asked); });
}

} // namespace
} // namespace emg

// NOLINTNEXTLINE(bugprone-exception-escape): only a wrongly declared flag throws here.
int main(int argc, char** argv) {
    CLI::App program("Hand and wrist gestures from surface EMG. With no verb, it trains on a "
                     "simulated person and decodes a stream.",
                     "myelin-emg");
    app::describe(program);
    program.require_subcommand(0, 1);
    emg::request asked;
    const auto verb = [&](const char* name, const char* help) -> CLI::App& {
        return *program.add_subcommand(name, help);
    };
    emg::add_evaluate(verb("evaluate", "Score one method; with no path, on a simulated person"),
                      asked);
    emg::add_study(
        verb("study", "Compare features, windows and wavelets, after G\xC3\xBCven\xC3\xA7 2014"),
        asked);
    emg::add_train(verb("train", "Fit one method to one person, and save the model"), asked);
    emg::add_calibrate(verb("calibrate", "Cue and record the gestures, then train a model"), asked);
    emg::add_decode(verb("decode", "Run a model on a live source"), asked);
    emg::add_export(verb("export", "Write a model as a C++ header, for a microcontroller"), asked);
    program.callback([&] {
        if (program.get_subcommands().empty()) {
            emg::demonstrate();
        }
    });
    return app::run(program, argc, argv);
}
