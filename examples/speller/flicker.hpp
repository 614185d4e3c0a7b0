// The frequencies of the strips, and how a screen shows them.
#pragma once

#include <cstdint>
#include <vector>

namespace spell {

/// The thesis's frequencies, or `wanted` if the LED stimulator can make them.
std::vector<double> led_frequencies(std::size_t strips, const std::vector<double>& wanted = {});

/// Frequencies whose cycles last a whole number of refreshes. Any other would alias: at 60 Hz, the
/// third harmonic of 17 Hz appears at 9 Hz, which is another strip's.
///
/// Those in `wanted` are made exact, or refused. Without any, it chooses from 5 to 20 Hz, none
/// twice another if that can be avoided, and gives neighbouring strips distant ones.
std::vector<double> screen_frequencies(std::size_t strips, double refresh,
                                       const std::vector<double>& wanted = {});

/// Whether a strip is bright so many refreshes after its start: in the first half of each cycle.
bool strip_lit(double frequency, double refresh, std::uint64_t refreshes);

} // namespace spell
