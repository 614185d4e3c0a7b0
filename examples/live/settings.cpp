#include <live/open.hpp>
#include <live/settings.hpp>

#include <CLI/CLI.hpp>

namespace app {

void add_source_flags(CLI::App& verb, source_settings& settings) {
    verb.add_option("--source", settings.url, source_help)->type_name("URL")->required();
    verb.add_option("--give-up", settings.give_up,
                    "Fail after this long without a signal; by default, wait for it")
        ->type_name("SECONDS")
        ->check(CLI::PositiveNumber.description(""));
}

void add_recording_flags(CLI::App& verb, recording_settings& settings) {
    verb.add_option("--recording", settings.path, "Where to record; by default, beside the model")
        ->type_name("FILE.vhdr");
    verb.add_flag("--overwrite", settings.overwrite, "Replace files that exist already");
}

void add_decode_flags(CLI::App& verb, decode_settings& settings) {
    verb.add_option("--reject", settings.reject, "A lower confidence, from 0 to 1, is no decision")
        ->type_name("P")
        ->check(CLI::Range(0.0, 1.0).description(""))
        ->capture_default_str();
    verb.add_option("--vote", settings.vote, "Take the commonest of this many decisions")
        ->type_name("N")
        ->check(CLI::Range(1, 10000).description(""))
        ->capture_default_str();
    verb.add_option("--seconds", settings.seconds, "Stop after this much signal")
        ->type_name("SECONDS")
        ->check(CLI::PositiveNumber.description(""));
    verb.add_flag("--json-lines,--json", settings.json_lines,
                  "Print every decision as a line of JSON, and nothing else");
    auto* lsl = verb.add_option("--lsl", settings.lsl, "Publish the decisions as an LSL stream")
                    ->type_name("NAME");
    verb.add_flag("--lsl-network", settings.lsl_network, "Let other machines see that stream")
        ->needs(lsl);
}

} // namespace app
