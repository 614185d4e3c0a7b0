// What detrending removes, under SciPy's names.
#pragma once

#include <myelin/core/config.hpp>

#include <cstdint>

namespace myelin::inline MYELIN_TARGET::spectral {

/// What is taken out of each channel of a window, or of a segment before it is tapered.
enum class trend : std::uint8_t {
    none,
    constant, ///< The mean.
    linear,   ///< The least-squares line.
};

} // namespace myelin::inline MYELIN_TARGET::spectral
