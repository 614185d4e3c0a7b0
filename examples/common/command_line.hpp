// The flags that every program spells the same way, and the exit statuses.
#pragma once

#include <common/settings.hpp>

#include <CLI/CLI.hpp>

namespace app {

/// A program with `--version`.
void describe(CLI::App& program);

/// The flags that settle what a file leaves open: `--rate`, `--label-column` and so on.
void add_read_flags(CLI::App& verb, myelin::io::read_options& options);

/// Those, the paths, and the flags that choose a public set, channels, classes and trials.
void add_input_flags(CLI::App& verb, input_settings& settings,
                     const std::vector<std::string>& datasets);

/// `--seed`, `--jobs` and `--json`.
void add_run_flags(CLI::App& verb, run_settings& settings);

/// Parses the arguments, which runs the chosen verb's callback. Gives 0 when done, 1 for bad input
/// or a failed device, and 2 for wrong usage.
int run(CLI::App& program, int argc, const char* const* argv);

} // namespace app
