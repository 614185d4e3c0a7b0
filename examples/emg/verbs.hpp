// What myelin-emg can be asked to do.
#pragma once

#include <common/settings.hpp>
#include <common/study.hpp>
#include <emg/holds.hpp>
#include <live/settings.hpp>

#include <optional>

namespace emg {

/// The parts of Güvenç's study to run.
struct grid_settings {
    std::vector<std::string> tables{"groups", "ar", "thresholds", "wavelets"};
    std::vector<double> windows{0.1, 0.15, 0.25, 0.4};
    std::vector<std::string> subsets; ///< Each a list of classes, parted by commas.
    std::vector<double> thresholds{0, 0.0625, 0.125, 0.25, 0.5, 1, 2}; ///< In RMS steps.
    std::string wavelet_mav = "pooled";
    std::string rule = "universal";
    double snr = 0; ///< In dB.
};

/// What `calibrate` asks of the person.
struct protocol_settings {
    std::vector<std::string> gestures{"rest",  "flexion",   "extension", "open",
                                      "close", "pronation", "supination"};
    double hold = 6;
    double rest = 4;
    double skip = 1;
    std::size_t repetitions = 6;
    std::size_t runs = 1;
};

struct request {
    app::input_settings input;
    hold_settings holds;
    app::run_settings run;
    std::string report;

    std::string method = "best";
    double window = 0.25;
    std::optional<double> hop;
    double mains = 50;
    std::string outputs = "binary";

    std::string protocol = "default";
    bool permute_labels = false;
    std::string model;      ///< Written by `train`, and read by the others.
    bool overwrite = false; ///< For `train` and `export`.

    grid_settings grid;
    app::study_settings study;

    app::source_settings source;
    protocol_settings calibration;
    app::recording_settings recording;
    app::decode_settings decode;

    std::string header;           ///< Written by `export`.
    std::string name = "trained"; ///< The header's namespace.

    bool published() const { return protocol == "published"; }
};

/// Scores one method, or a saved model.
void evaluate_method(const request& asked);

/// Runs Güvenç's comparisons.
void study(const request& asked);

/// Fits a method to one person's recordings, and saves it.
void train(const request& asked);

/// Cues and records the gestures, then trains and scores a model.
void calibrate(const request& asked);

/// Runs a saved model on a live source.
void decode(const request& asked);

/// Writes a saved model as a header for firmware.
void export_model(const request& asked);

/// Trains on a simulated person, and decodes a stream from the same one.
void demonstrate();

} // namespace emg
