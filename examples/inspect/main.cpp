// myelin-inspect: describes a recording, flags its bad channels, converts it and draws it.
#include <inspect/inspect.hpp>

#include <common/flags.hpp>
#include <common/outputs.hpp>
#include <common/terminal.hpp>

#include <myelin/io/file.hpp>

namespace {

void run(const inspect::request& asked) {
    using myelin::io::path_from;
    app::note_input(path_from(asked.file));
    if (app::lowered(asked.output).ends_with(".vhdr")) {
        app::claim_recording(path_from(asked.output));
    } else if (!asked.output.empty()) {
        app::claim_output(path_from(asked.output));
    }
    auto found = inspect::examine(asked);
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

void declare(app::command program, inspect::request& asked) {
    program.add_text("file", asked.file, "PATH", "The recording").required();
    program.add_text("-o,--output", asked.output, "FILE",
                     "Convert it to .vhdr, .edf, .csv or .npy");
    program.add_count("--group", asked.group, app::positive,
                      "Where rates differ: which group, counted from 1");
    program.add_list("--channels", asked.channels, "A,B", "Use only these channels");
    program.add_number("--mains", asked.mains.value, "HZ", app::positive,
                       "By default, the stronger of 50 and 60");
    app::add_report_flag(program, asked.report);
    program.add_number("--from", asked.from, "SECONDS", app::not_negative,
                       "Where the report's close view starts");
    program.add_number("--seconds", asked.length, "SECONDS", app::positive,
                       "How long that view is");
    app::add_json_flag(program, asked.json);
    app::add_read_flags(program, asked.read);
    program.does([&] { run(asked); });
}

} // namespace

int main(int argc, char** argv) {
    return app::run("myelin-inspect",
                    "Describes a recording of any format, and flags channels that are flat, "
                    "railed or ridden with hum.",
                    declare, argc, argv);
}
