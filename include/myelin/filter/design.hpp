// The design of recursive filters: an analogue prototype, a band transform, the bilinear transform
// with prewarped edges, then sections. The numbers are those of SciPy's iirfilter(output="sos") and
// iirnotch. As there and in MATLAB, a band-pass or band-stop of order n has 2n poles.
#pragma once

#include <myelin/filter/band.hpp>
#include <myelin/filter/sections.hpp>

namespace myelin::inline MYELIN_TARGET::filter {

/// The shape of the response, and with it the meaning of an edge.
enum class iir_family : std::uint8_t {
    butterworth, ///< Flat. An edge is where the gain is −3 dB.
    chebyshev1,  ///< Ripple in the pass band. An edge is where the gain leaves the ripple.
    chebyshev2,  ///< Ripple in the stop band. An edge is where the attenuation is first reached.
    bessel,      ///< Nearly constant delay. An edge is the midpoint of the phase.
    elliptic,    ///< Ripple in both bands, and the steepest. Edges as in `chebyshev1`.
};

/// An analogue low-pass to derive a filter from.
struct prototype {
    std::size_t order = 4; ///< From 1 to 32; for Bessel, to 16.
    iir_family family = iir_family::butterworth;
    double ripple_db = 1;       ///< For `chebyshev1` and `elliptic`.
    double attenuation_db = 40; ///< For `chebyshev2` and `elliptic`.
};

/// The sections of a filter. The first holds the gain.
sections design_iir(const band_edges& band, hertz rate, const prototype& shape = {});

/// As a number of harmonics: all that lie below the Nyquist frequency.
inline constexpr std::size_t all_harmonics = dynamic;

/// One section for each of the first `harmonics` multiples of `frequency`. Each is as wide, at
/// −3 dB, as its own frequency over `quality`.
sections design_notch(hertz frequency, hertz rate, double quality = 30, std::size_t harmonics = 1);

} // namespace myelin::inline MYELIN_TARGET::filter

#if MYELIN_HEADER_ONLY
#include <myelin/filter/detail/design_definitions.hpp>
#endif
