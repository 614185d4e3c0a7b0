// What myelin-channels can be asked to do.
#pragma once

#include <common/settings.hpp>

namespace channels {

struct method_settings {
    std::string wavelet = "db3";
    std::size_t level = 6; ///< The deepest of the four wavelet levels.
    myelin::hertz highest; ///< Of `best`'s bands; 0 Hz is half the rate.
};

struct request {
    app::input_settings input;
    app::run_settings run;
    method_settings settings;
    std::string method = "best";
    std::string protocol = "default";
    std::string report;
    bool permute_labels = false;
    std::size_t top = 15;

    bool published() const { return protocol == "published"; }
};

/// Ranks every channel, band, statistic and k.
void rank_cells(const request& asked);

/// Scores one method.
void evaluate_method(const request& asked);

} // namespace channels
