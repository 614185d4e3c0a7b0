// The flags that every program spells the same way.
#pragma once

#include <common/command.hpp>
#include <common/settings.hpp>

namespace app {

/// The flags that settle what a file leaves open: `--rate`, `--label-column` and so on.
void add_read_flags(command verb, myelin::io::read_options& options);

/// Those, the paths, and the flags that choose a public set, channels, classes and trials.
void add_input_flags(command verb, input_settings& settings,
                     const std::vector<std::string>& datasets);

/// `--json`.
void add_json_flag(command verb, bool& json);

/// `--seed`, `--jobs` and `--json`.
void add_run_flags(command verb, run_settings& settings);

/// `--report FILE.html`. Any other ending is wrong usage, so that a slip overwrites no recording.
void add_report_flag(command verb, std::string& path);

/// `--protocol`, `default` or `published`.
void add_protocol_flag(command verb, std::string& protocol, const char* help);

/// `--permute-labels`.
void add_permute_flag(command verb, bool& permute);

/// `--model FILE.json`, which is required.
void add_model_flag(command verb, std::string& path);

/// `-o FILE.json`, which is required unless `path` holds a default.
void add_model_output_flag(command verb, std::string& path);

/// `--shard I/N`, `--parts FOLDER` and `--merge`. Add them after `--report`.
void add_study_flags(command verb, study_settings& settings);

} // namespace app
