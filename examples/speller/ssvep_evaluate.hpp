// `evaluate` for SSVEP: the sets `exoskeleton` and `oz-speller`, and the user's own recordings.
#pragma once

#include <common/settings.hpp>

#include <filesystem>
#include <functional>

namespace spell {

/// The names that `--dataset` takes.
const std::vector<std::string>& ssvep_datasets();

struct ssvep_request {
    app::input_settings input;
    app::run_settings run;
    std::string method = "best"; ///< One of `ssvep_methods()`.
    double window = 0;           ///< `--window`, in seconds; 0 is 2 s, or a whole trial if shorter.
    double mains = 0;            ///< `--mains`, in Hz; 0 is the public set's own, or else 50 Hz.
    double pause = 1;            ///< `--rest`: the seconds between selections that the ITR counts.
    double confidence = 0.99;    ///< `--confidence`: the probability at which a trial stops early.

    /// `--frequencies`, for the user's own recordings: "LABEL=HZ", or "LABEL=rest" for trials in
    /// which the person looked at no flicker. If empty, labels such as "13Hz" or "rest" say it.
    std::vector<std::string> frequencies;
    std::string report; ///< `--report`; none if empty.

    /// Called on each of the user's recordings before its labels are read.
    std::function<void(const std::filesystem::path&, myelin::io::recording&)> amend;
};

/// Prints the result, as tables or JSON, and writes the report.
void evaluate_ssvep(const ssvep_request& asked);

} // namespace spell
