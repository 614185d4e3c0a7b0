// Where myelin-emg's data comes from: the user's files, a public set, or the simulator.
#pragma once

#include <common/corpus.hpp>
#include <emg/verbs.hpp>

namespace emg {

/// The names that `--dataset` takes.
std::vector<std::string> dataset_names();

/// With no path, one simulated person.
app::corpus load(const request& asked);

/// The same for work that holds nothing out: no trial is cut up to make groups.
app::corpus load_whole(const request& asked);

/// The trials of these classes, or of all if none is named, as one person's. It views the samples
/// of `people`, which must outlive it.
app::person gathered(std::span<const app::person> people, const std::vector<std::string>& classes);

} // namespace emg
