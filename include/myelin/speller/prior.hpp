// How likely each key is before any EEG is seen. The person is taken to be writing a word of the
// lexicon, by its frequency; or, less often, an unknown word; or to be correcting a mistake.
#pragma once

#include <myelin/speller/easy_screen.hpp>

namespace myelin::inline MYELIN_TARGET::speller {

/// The options of `key_prior`.
struct prior_options {
    double unknown = 0.2;  ///< The share that is spread over all keys, so that any can be selected.
    double erase = 0.05;   ///< The share of delete, once there is something to delete.
    double shortcut = 0.8; ///< How often a word that is on the list is taken from there.
};

/// A probability above 0 for each key, for `posterior`. They sum to 1.
inline std::vector<double> key_prior(const easy_screen& screen, const prior_options& options = {}) {
    require(options.unknown > 0 && options.erase >= 0 && options.unknown + options.erase <= 1,
            "the prior's shares are ", options.unknown, " for unknown words and ", options.erase,
            " for delete; the first must be above 0, and their sum at most 1");
    require(options.shortcut >= 0 && options.shortcut <= 1, "the prior's share of shortcuts is ",
            options.shortcut, "; it must be from 0 to 1");
    const auto& keys = screen.keys();
    const auto& listed = screen.suggestions();
    const auto commit = keys.find(key_kind::commit);
    const auto erase = keys.find(key_kind::erase);
    std::vector<double> expected(keys.size());
    for (const auto& [word, weight] : screen.words().starting(screen.word())) {
        const auto rest = std::string_view(word).substr(screen.word().size());
        const auto next = rest.empty() ? commit : keys.find(detail::first_character(rest));
        const auto place = std::find(listed.begin(), listed.end(), word) - listed.begin();
        double taken = 0;
        if (static_cast<std::size_t>(place) < listed.size()) {
            taken = options.shortcut * (rest.empty() ? 0.5 : 1); // Commit is as quick.
            expected[keys.find(key_kind::shortcut, static_cast<std::size_t>(place))] +=
                taken * weight;
        }
        if (next) {
            expected[*next] += (1 - taken) * weight;
        }
    }
    double total = 0;
    for (const double weight : expected) {
        total += weight;
    }
    if (total == 0) { // An unknown word goes on with any letter, and ends after about five.
        for (std::size_t k = 0; k < keys.size(); ++k) {
            expected[k] = keys[k].kind == key_kind::letter ? 1 : 0;
            total += expected[k];
        }
        expected[commit] = total / 4;
        total += expected[commit];
    }
    const double correcting = screen.works(erase) ? options.erase : 0;
    for (double& each : expected) {
        each = ((1 - options.unknown - correcting) * each / total) +
               (options.unknown / static_cast<double>(keys.size()));
    }
    expected[erase] += correcting;
    return expected;
}

} // namespace myelin::inline MYELIN_TARGET::speller
