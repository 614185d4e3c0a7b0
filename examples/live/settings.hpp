// What the flags of `calibrate` and `decode` set, and the flags themselves.
#pragma once

#include <cmath>
#include <string>

#include <common/command.hpp>

#include <myelin/io/reader.hpp>

namespace app {

struct source_settings {
    std::string url;
    double give_up = HUGE_VAL;     ///< Seconds without a signal that end the program.
    myelin::io::read_options read; ///< For `replay:`.
};

struct recording_settings {
    std::string model = "model.json"; ///< What will be trained from the recording.
    std::string path; ///< Of the BrainVision header. If empty, it lies beside the model.
    bool overwrite = false;
};

struct decode_settings {
    double reject = 0.9;  ///< A lower confidence is no decision.
    std::size_t vote = 5; ///< Over this many decisions, after the rejection.
    double seconds = 0;   ///< Of signal; 0 has no end.
    bool json_lines = false;
    std::string lsl; ///< The name of the stream to publish, if any.
    bool lsl_network = false;
};

/// `--source`, which is required, `--give-up`, and the flags for reading a file that is replayed.
void add_source_flags(command verb, source_settings& settings);

/// `-o`, `--recording` and `--overwrite`.
void add_recording_flags(command verb, recording_settings& settings);

/// `-o` and `--overwrite`, for `train`.
void add_training_output_flags(command verb, std::string& path, bool& overwrite);

/// `--reject` and `--vote`.
void add_rule_flags(command verb, decode_settings& settings);

/// Those, `--seconds`, `--json-lines`, `--lsl` and `--lsl-network`.
void add_decode_flags(command verb, decode_settings& settings);

} // namespace app
