// How a power spectrum is estimated. Defaults are those of SciPy, and of MNE for multitaper.
#pragma once

#include <myelin/core/units.hpp>
#include <myelin/spectral/trend.hpp>
#include <myelin/spectral/windows.hpp>

#include <variant>

namespace myelin::inline MYELIN_TARGET::spectral {

/// The unit of a spectrum, for a signal in volts.
enum class scaling : std::uint8_t {
    density, ///< V²/Hz: the bins times their spacing add up to the power.
    power,   ///< V²: a sine on a bin reads as its mean square.
};

/// One transform of all the frames.
struct periodogram_options {
    taper window = windows::rectangular;
    trend detrend = trend::constant;
    scaling scale = scaling::density;
    std::size_t size = 0; ///< Points of the FFT, to pad with zeros; 0 for none.
};

/// Overlapping segments. Frames after the last whole segment are not used.
struct welch_options {
    duration segment = frame_count{256};
    double overlap = 0.5; ///< A share of the segment, rounded down to whole frames.
    taper window = windows::hann;
    trend detrend = trend::constant;
    scaling scale = scaling::density;
    std::size_t size = 0; ///< Points of the FFT, to pad with zeros; 0 for none.
};

/// Thomson's method: the mean over DPSS tapers, weighted by their concentrations. A density.
struct multitaper_options {
    double half_bandwidth = 4; ///< NW: the spectrum is smoothed over ± this many bins.
    std::size_t tapers = 0;    ///< 0 for those of the first 2 NW that are over 90 % in the band.
    trend detrend = trend::constant;
    std::size_t size = 0; ///< Points of the FFT, to pad with zeros; 0 for none.
};

/// Any of the three, chosen at run time.
using method = std::variant<periodogram_options, welch_options, multitaper_options>;

} // namespace myelin::inline MYELIN_TARGET::spectral
