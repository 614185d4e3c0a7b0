// `evaluate`: a public set or the user's own recordings, by the method's paradigm; or a run of the
// speller itself, which is decided again from its recording.
#pragma once

#include <speller/session_record.hpp>

#include <common/settings.hpp>

namespace spell {

struct evaluation_request {
    app::input_settings input;
    app::run_settings run;
    std::string paradigm; ///< Empty takes it from the public set or the method.
    std::string method;   ///< Empty replays a run, and is otherwise "best".
    std::string classifier = "lda";
    double window = 0;
    double mains = 0;
    double delay = 0;
    double pause = 1;
    double confidence = 0.99;
    std::vector<std::string> frequencies;
    std::string report;
};

void evaluate_request(const evaluation_request& asked);

struct replayed_run {
    run_record record;
    myelin::io::recording eeg;
    std::vector<recorded_step> steps;                ///< Those of calibration too.
    std::vector<std::optional<std::size_t>> choices; ///< For each step, as decided again.
};

/// Decides every step of a run again, from its samples, its markers and its decoders.
replayed_run replay_run(const std::filesystem::path& recording);

/// Prints the selections beside the recorded ones, as a table or JSON, and writes the report.
void show_replay(const replayed_run& run, const evaluation_request& asked);

/// One page: the table, the averages of flashes, accuracy and ITR against time, and spectra.
void write_replay_report(const replayed_run& run,
                         const std::vector<std::vector<std::string>>& table,
                         const std::string& path);

/// Whether the recording says that it is simulated.
bool is_simulated(const replayed_run& run);

} // namespace spell
