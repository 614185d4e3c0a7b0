// `study`: one table of the three paradigms, driven by resampling real P300 and SSVEP scores.
#pragma once

#include <common/settings.hpp>

namespace spell {

struct comparison_request {
    std::string folder; ///< The one positional: it holds the sets `bci2-iib` and `exoskeleton`.
    std::size_t words = 2000; ///< How many each row types.
    app::run_settings run;
    std::string report; ///< `--report`; none if empty.
};

/// Prints the table, as text or JSON, and writes the report.
void compare_spellers(const comparison_request& asked);

} // namespace spell
