// SSVEP trials from the public sets and from the user's own recordings. A class's name says what
// it is: "13Hz", "8Hz 90°" or "rest".
#pragma once

#include <speller/ssvep_evaluate.hpp>

#include <common/corpus.hpp>

#include <optional>

namespace spell {

/// The frequency that a label starts with, as in "13Hz" or "8.5 Hz left"; 0 for "rest".
std::optional<double> frequency_in(std::string_view label);

struct ssvep_corpus {
    app::corpus all;
    double mains = 0;        ///< What the decoder must remove; 0 where a notch has done so.
    std::string preparation; ///< What was done to the trials, in words.
};

ssvep_corpus load_ssvep(const ssvep_request& asked);

/// The same trials, with the classes of one frequency joined.
app::corpus by_frequency(const app::corpus& all);

} // namespace spell
