// Where myelin-emg's data comes from: the user's files, a public set, or the simulator.
#pragma once

#include <common/corpus.hpp>

namespace emg {

/// The names that `--dataset` takes.
std::vector<std::string> dataset_names();

/// With no path, one simulated person.
app::corpus load(const app::input_settings& input, std::uint64_t seed);

} // namespace emg
