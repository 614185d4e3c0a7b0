// myelin-inspect: describes a recording, flags its bad channels, converts it and draws it.
#include <inspect/inspect.hpp>

#include <common/command_line.hpp>
#include <common/page.hpp>
#include <common/terminal.hpp>

namespace {

void run(const inspect::request& asked) {
    auto found = inspect::examine(asked);
    inspect::protect_input(found, asked.output);
    inspect::protect_input(found, asked.report);
    if (!asked.report.empty()) {
        inspect::write_report(found, asked);
    }
    if (!asked.output.empty()) {
        inspect::convert(found, asked.output);
    }
    if (asked.json) {
        inspect::print_json(found);
        return;
    }
    inspect::print(found);
    for (const auto& written : {asked.output, asked.report}) {
        if (!written.empty()) {
            app::tell("Wrote " + written);
        }
    }
}

} // namespace

// NOLINTNEXTLINE(bugprone-exception-escape): only a wrongly declared flag throws.
int main(int argc, char** argv) {
    CLI::App program("Describes a recording of any format, and flags channels that are flat, "
                     "railed or ridden with hum.",
                     "myelin-inspect");
    app::describe(program);
    inspect::request asked;
    const auto positive = CLI::PositiveNumber.description("");

    program.add_option("file", asked.file, "The recording")->type_name("PATH")->required();
    program.add_option("-o,--output", asked.output, "Convert it to .vhdr, .edf, .csv or .npy")
        ->type_name("FILE");
    program.add_option("--group", asked.group, "Where rates differ: which group, counted from 1")
        ->type_name("N")
        ->check(positive);
    program.add_option("--channels", asked.channels, "Use only these channels")
        ->delimiter(',')
        ->allow_extra_args(false)
        ->type_name("A,B");
    program.add_option("--mains", asked.mains.value, "By default, the stronger of 50 and 60")
        ->type_name("HZ")
        ->check(positive);
    app::add_report_flag(program, asked.report);
    program.add_option("--from", asked.from, "Where the report's close view starts")
        ->type_name("SECONDS")
        ->check(CLI::NonNegativeNumber.description(""));
    program.add_option("--seconds", asked.length, "How long that view is (10)")
        ->type_name("SECONDS")
        ->check(positive);
    program.add_flag("--json", asked.json, "Print one JSON object, and nothing else");
    app::add_read_flags(program, asked.read);
    program.callback([&] { run(asked); });
    return app::run(program, argc, argv);
}
