// The filter bank that the SSVEP classifiers share (Chen et al. 2015). Each band starts one
// harmonic higher than the one before, and all end at the same edge. They are Chebyshev I
// band-passes of order 4 with 0.5 dB of ripple, run over each window as SciPy's sosfiltfilt does.
#pragma once

#include <myelin/core/units.hpp>

#include <cmath>

namespace myelin::inline MYELIN_TARGET::classify {

/// Band m, counted from 1, runs from m × `step` − `margin` to `top`.
struct sub_bands {
    std::size_t count = 5; ///< With 0, the window is used unfiltered.
    hertz step{8};         ///< At most the lowest flicker frequency.
    hertz margin{2};       ///< How far below its harmonic a band starts.
    hertz top{88};         ///< Where every band ends.

    /// m^−1.25 + 0.25, for the band of this index, counted from 0.
    static double weight(std::size_t band) {
        return std::pow(static_cast<double>(band + 1), -1.25) + 0.25;
    }
};

} // namespace myelin::inline MYELIN_TARGET::classify
