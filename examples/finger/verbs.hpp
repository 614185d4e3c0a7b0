// What myelin-finger can be asked to do.
#pragma once

#include <finger/settings.hpp>

#include <common/settings.hpp>
#include <live/settings.hpp>

namespace app {
struct corpus;
}

namespace finger {

/// How a recording becomes trials. Times are in seconds.
struct trial_settings {
    std::vector<std::string> cues; ///< The events that start a trial; all, if empty.
    std::string emg;               ///< A channel, or "none". If empty, the first called EMG….
    double window = 0.1;           ///< The thesis's w.
    double threshold = 3;          ///< τ1, in resting levels.
    double shortest = 0.15;        ///< τ2.
    double isolated = 0;           ///< τ3; 0 turns the rule off.
    double merge = 0.3;
};

struct request {
    app::input_settings input;
    app::run_settings run;
    trial_settings trials;
    method_settings method;
    std::string task;
    std::string protocol = "default";
    std::string scope; ///< "each", "pooled" or "leave-one-out"; if empty, the verb's default.
    std::optional<std::size_t> per_class; ///< The most trials of a class; 0 keeps all.
    bool permute_labels = false;
    std::string report;
    std::string output;
    bool overwrite = false;
    std::vector<std::string> feature_sets; ///< Those that `study` tries; all, if empty.
    std::vector<std::string> classifiers;  ///< Likewise.
};

struct simulation_request {
    std::string output;
    std::string task = "executed";
    std::size_t repetitions = 8;
    std::optional<double> rate;
    std::uint64_t seed = 1;
    std::uint64_t run = 1;
};

/// What `calibrate` and `decode` take beside a `request`.
struct live_request {
    app::source_settings source;
    app::recording_settings recording;
    std::vector<std::string> fingers{"thumb", "index", "middle", "ring", "little"};
    std::size_t repetitions = 8;
    std::string model;
    app::decode_settings decode{.reject = 0, .vote = 1};
    double cue_every = 0; ///< Seconds; with 0, the cues are the source's markers.
};

/// Scores one method.
void evaluate_method(const request& asked);
void evaluate_method(const app::corpus& all, const request& asked);

/// Runs a paper's whole grid.
void study_method(const request& asked, const app::study_settings& spread);

/// Fits one method and saves it.
void train_method(const request& asked);

/// Cues a person through the thesis's protocol, records, trains and scores.
void calibrate(const request& asked, const live_request& live);

/// Decides after each cue of a live source.
void decode(const request& asked, const live_request& live);

/// Writes a simulated recording.
void write_simulation(const simulation_request& asked);

} // namespace finger
