// Each of a person's SSVEP trials, scored as it grows by a decoder that never saw its group.
#pragma once

#include <speller/ssvep_decoder.hpp>

#include <common/corpus.hpp>

namespace spell {

struct scored_trial {
    myelin::origin truth; ///< Its label is a light's number, or `no_label` for rest.
    std::size_t fold = 0;
    std::vector<ssvep_evidence>
        looks; ///< One for each of the times; without a choice if too short.
};

struct scored_trials {
    std::vector<std::string> lights;
    std::vector<std::string> folds;
    std::string protocol;
    std::vector<scored_trial> trials;
    std::vector<std::string> warnings;
};

/// The seconds in the usual trial of the person with the shortest ones.
double usual_seconds(const app::corpus& all);

/// `setup` gives the method, the mains and the `times`; the rest comes from the person. Decoders
/// learn from windows of the last time.
scored_trials score_held_out(const app::person& who, ssvep_setup setup, std::size_t jobs);

} // namespace spell
