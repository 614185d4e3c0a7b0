// `evaluate` for P300: the public sets, and the user's own recordings of row and column flashes.
#pragma once

#include <common/settings.hpp>
#include <speller/p300_decoder.hpp>

#include <myelin/speller/posterior.hpp>

namespace spell {

/// "bci2-iib" and "bnci2015-003".
std::vector<std::string> p300_datasets();

/// What `evaluate` was asked.
struct p300_request {
    app::input_settings input; ///< Without `dataset`, recordings as docs/p300.md describes them.
    app::run_settings run;
    p300_settings method{.mains = 0}; ///< A `mains` of 0 is the set's own, or else 50 Hz.
    myelin::speller::stopping_rule stopping;
    std::string report; ///< The page to write, if any.
};

/// Cross-validates the method person by person, and prints tables or JSON.
void evaluate_p300(const p300_request& asked);

/// Single flashes' scores, each from a decoder that never saw its run.
struct p300_flash_pool {
    std::vector<p300_score> targets;
    std::vector<p300_score> others;
};

/// Those of all the people in the request's input. It prints nothing.
p300_flash_pool held_out_flashes(const p300_request& asked);

} // namespace spell
