// What myelin-emg can be asked to do.
#pragma once

#include <common/settings.hpp>

#include <optional>

namespace emg {

struct request {
    app::input_settings input;
    app::run_settings run;
    std::string method = "best";
    double window = 0.25;
    std::optional<double> hop;
    double mains = 50;
};

/// Scores one method.
void evaluate_method(const request& asked);

/// Trains on a simulated person, and decodes a stream from the same one.
void demonstrate();

} // namespace emg
