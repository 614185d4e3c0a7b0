#include <live/settings.hpp>

#include <common/flags.hpp>

namespace app {

void add_source_flags(command verb, source_settings& settings) {
    verb.add_text("--source", settings.url, "URL",
                  "simulator, replay:FILE, rda://HOST:PORT, lsl://type=EEG, brainflow://BOARD, "
                  "daqmx://Dev1/ai0:3 or serial:PORT?rate=HZ")
        .required();
    verb.add_number("--give-up", settings.give_up, "SECONDS", positive,
                    "Fail after this long without a signal; by default, wait for it");
    add_read_flags(verb, settings.read);
}

void add_recording_flags(command verb, recording_settings& settings) {
    add_model_output_flag(verb, settings.model);
    verb.add_text("--recording", settings.path, "FILE.vhdr",
                  "Where to record; by default, beside the model");
    verb.add_switch("--overwrite", settings.overwrite, "Replace files that exist already");
}

void add_training_output_flags(command verb, std::string& path, bool& overwrite) {
    add_model_output_flag(verb, path);
    verb.add_switch("--overwrite", overwrite,
                    "Replace a file that is no model, or a person's model by a simulated one");
}

void add_rule_flags(command verb, decode_settings& settings) {
    verb.add_number("--reject", settings.reject, "P", {0, 1},
                    "A lower confidence, from 0 to 1, is no decision");
    verb.add_count("--vote", settings.vote, {1, 10000},
                   "Take the commonest of this many decisions");
}

void add_decode_flags(command verb, decode_settings& settings) {
    add_rule_flags(verb, settings);
    verb.add_number("--seconds", settings.seconds, "SECONDS", positive,
                    "Stop after this much signal");
    verb.add_switch("--json-lines,--json", settings.json_lines,
                    "Print every decision as a line of JSON, and nothing else");
    const auto lsl =
        verb.add_text("--lsl", settings.lsl, "NAME", "Publish the decisions as an LSL stream");
    verb.add_switch("--lsl-network", settings.lsl_network, "Let other machines see that stream")
        .needs(lsl);
}

} // namespace app
