// The μ and β rhythms of each class, pictured as in Ketenci 2018. They describe all of the trials,
// and no method learns from them.
#pragma once

#include <common/corpus.hpp>
#include <common/page.hpp>

namespace finger {

/// The peak of a band in a class's mean spectrum.
struct rhythm_peak {
    std::string subject;
    std::string label;
    std::string channel;
    std::string band; ///< "mu" or "beta".
    double frequency = 0;
    double decibels = 0;
};

/// For each person, class and motor channel: μ, then β.
std::vector<rhythm_peak> peaks_of(const app::corpus& all);

/// The same as a table, with a row for each person and class.
std::vector<std::vector<std::string>> peak_table(const std::vector<rhythm_peak>& peaks);

/// Spectra, a scalp map of where the classes differ, the peaks and spectrograms.
void add_rhythms(app::page& report, const app::corpus& all);

} // namespace finger
