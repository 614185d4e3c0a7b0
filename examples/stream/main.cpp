// myelin-stream: finds, watches and records live sources.
#include <stream/verbs.hpp>

#include <common/flags.hpp>

namespace stream {
namespace {

constexpr app::range some_time{0.001, 1e9};

void add_session_flags(app::command verb, request& asked) {
    app::add_source_flags(verb, asked.source);
    verb.add_number("--seconds", asked.length, "SECONDS", some_time,
                    "Stop after this long; by default, at Ctrl-C");
}

void add_list(app::command verb, request& asked) {
    verb.add_number("--wait", asked.wait, "SECONDS", some_time, "For LSL streams to answer");
    verb.add_switch("--lsl-network", asked.network, "Look for LSL streams beyond this machine");
    app::add_json_flag(verb, asked.json);
    verb.does([&] { list(asked); });
}

void add_monitor(app::command verb, request& asked) {
    add_session_flags(verb, asked);
    verb.add_number("--mains", asked.mains, "HZ", app::positive,
                    "The mains frequency; by default the stronger of 50 and 60");
    verb.add_switch("--json", asked.json, "Print only the last view, as one JSON object");
    verb.does([&] { monitor(asked); });
}

void add_record(app::command verb, request& asked) {
    add_session_flags(verb, asked);
    verb.add_text("-o,--output", asked.output, "FILE.vhdr",
                  "The header; the .eeg and .vmrk go beside it")
        .required();
    verb.add_switch("--overwrite", asked.overwrite, "Replace files that exist already");
    app::add_json_flag(verb, asked.json);
    verb.does([&] { record(asked); });
}

void declare(app::command program, request& asked) {
    add_list(program.add_verb("list", "Show LSL streams, serial ports and vendors' libraries"),
             asked);
    add_monitor(program.add_verb("monitor", "Show each channel's level and quality"), asked);
    add_record(program.add_verb("record", "Write a source to BrainVision files"), asked);
}

} // namespace
} // namespace stream

int main(int argc, char** argv) {
    return app::run("myelin-stream", "Finds, watches and records live sources.", stream::declare,
                    argc, argv);
}
