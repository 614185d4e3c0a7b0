// A simulated typist whose EEG evidence is drawn from real scores. The text state, the prior, the
// schedule and the posterior are the speller's own.
#pragma once

#include <speller/settings.hpp>

#include <myelin/speller/easy_screen.hpp>

namespace spell {

/// Single flashes' scores.
struct flash_scores {
    std::vector<double> targets;
    std::vector<double> others;
    double latency = 0; ///< Seconds from a flash until its score is known.
};

/// One light's log-likelihood ratio through one trial, at each of the times.
using flicker_course = std::vector<double>;

struct flicker_scores {
    struct trial {
        flicker_course attended;
        std::size_t person = 0;
    };

    std::vector<double> times; ///< Seconds from the start of the flicker, rising.
    std::vector<trial> trials;
    std::vector<std::vector<flicker_course>> unattended; ///< Of each person.
};

/// One row of the table.
struct typing_way {
    selection_settings how; ///< The paradigm, `fixed`, the confidence and the times.
    bool word_list = true;  ///< Its shortcuts and, for early stopping, its prior.
};

struct typing_result {
    std::size_t selections = 0;
    std::size_t correct = 0;
    std::size_t repeated = 0;   ///< Steps that ended with no choice.
    std::size_t characters = 0; ///< Of finished words, with a space after each.
    double seconds = 0;

    double accuracy() const {
        return static_cast<double>(correct) / static_cast<double>(selections);
    }
    double seconds_each() const { return seconds / static_cast<double>(selections); }
    double characters_a_minute() const { return 60 * static_cast<double>(characters) / seconds; }
};

/// Types each sentence on a fresh copy of `screen`, and corrects every mistake. Fixed rounds sum
/// the flashes' scores; early stopping needs them to be log-likelihood ratios.
typing_result type_resampled(const std::vector<std::string>& sentences,
                             const myelin::speller::easy_screen& screen, const typing_way& way,
                             const flash_scores& flashes, const flicker_scores& flicker,
                             std::uint64_t seed);

} // namespace spell
