// myelin-emg: hand and wrist gestures from surface EMG.
#include <emg/datasets.hpp>
#include <emg/verbs.hpp>

#include <common/command_line.hpp>

int main(int argc,
         char** argv) { // NOLINT(bugprone-exception-escape): only a wrongly declared flag.
    CLI::App program("Hand and wrist gestures from surface EMG. With no verb, it trains on a "
                     "simulated person and decodes a stream.",
                     "myelin-emg");
    app::describe(program);
    program.require_subcommand(0, 1);
    emg::request asked;

    auto& evaluate = *program.add_subcommand(
        "evaluate", "Score one method; with no path, on a simulated person");
    app::add_input_flags(evaluate, asked.input, emg::dataset_names());
    evaluate.add_option("--method", asked.method, "The pipeline")
        ->check(CLI::IsMember({"hudgins", "guvenc", "best"}))
        ->capture_default_str();
    evaluate.add_option("--window", asked.window, "A window's length")
        ->type_name("SECONDS")
        ->capture_default_str();
    evaluate.add_option("--hop", asked.hop, "From one window to the next (0.025)")
        ->type_name("SECONDS");
    evaluate.add_option("--mains", asked.mains, "The mains frequency, for guvenc's band-stop")
        ->type_name("HZ")
        ->capture_default_str();
    app::add_run_flags(evaluate, asked.run);
    evaluate.callback([&] { emg::evaluate_method(asked); });

    program.callback([&] {
        if (program.get_subcommands().empty()) {
            emg::demonstrate();
        }
    });
    return app::run(program, argc, argv);
}
