// myelin-stream: finds, watches and records live sources.
#include <stream/verbs.hpp>

#include <common/command_line.hpp>
#include <live/open.hpp>

int main(int argc, char** argv) { // NOLINT(bugprone-exception-escape): a wrongly declared flag.
    CLI::App program("Finds, watches and records live sources.", "myelin-stream");
    app::describe(program);
    program.require_subcommand(1);
    stream::request asked;
    const auto positive = CLI::Range(0.001, 1e9).description("");

    const auto add_source_flags = [&](CLI::App& verb) {
        verb.add_option("--source", asked.source, app::source_help)->type_name("URL")->required();
        verb.add_option("--seconds", asked.length, "Stop after this long; by default, at Ctrl-C")
            ->type_name("SECONDS")
            ->check(positive);
        verb.add_option("--give-up", asked.give_up,
                        "Fail after this long without a signal; by default, keep trying")
            ->type_name("SECONDS")
            ->check(positive);
        app::add_read_flags(verb, asked.read);
    };

    auto& list =
        *program.add_subcommand("list", "Show LSL streams, serial ports and vendors' libraries");
    list.add_option("--wait", asked.wait, "For LSL streams to answer")
        ->type_name("SECONDS")
        ->check(positive)
        ->capture_default_str();
    list.add_flag("--network", asked.network, "Look for LSL streams beyond this machine");
    list.add_flag("--json", asked.json, "Print one JSON object, and nothing else");
    list.callback([&] { stream::list(asked); });

    auto& monitor = *program.add_subcommand("monitor", "Show each channel's level and quality");
    add_source_flags(monitor);
    monitor
        .add_option("--mains", asked.mains,
                    "The mains frequency; by default the stronger of 50 and 60")
        ->type_name("HZ")
        ->check(positive);
    monitor.add_flag("--json", asked.json, "Print only the last view, as one JSON object");
    monitor.callback([&] { stream::monitor(asked); });

    auto& record = *program.add_subcommand("record", "Write a source to BrainVision files");
    add_source_flags(record);
    record.add_option("-o,--output", asked.output, "The header; the .eeg and .vmrk go beside it")
        ->type_name("FILE.vhdr")
        ->required();
    record.add_flag("--overwrite", asked.overwrite, "Replace files of the same name");
    record.add_flag("--json", asked.json, "Print one JSON object, and nothing else");
    record.callback([&] { stream::record(asked); });

    return app::run(program, argc, argv);
}
