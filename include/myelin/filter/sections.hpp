// Recursive filters as cascades of second-order sections, in the layout of SciPy and MATLAB.
#pragma once

#include <myelin/core/units.hpp>

#include <algorithm>
#include <array>
#include <vector>

namespace myelin::inline MYELIN_TARGET::filter {

/// b0, b1, b2, a0, a1, a2 of (b0 + b1 z⁻¹ + b2 z⁻²) / (a0 + a1 z⁻¹ + a2 z⁻²): one row of `sos`.
using section = std::array<double, 6>;

/// Sections in the order in which the signal passes them.
using sections = std::vector<section>;

/// Whether every pole lies inside the unit circle.
inline bool is_stable(const sections& cascade) {
    bool stable = true;
    for (const auto& s : cascade) {
        const double a1 = s[4] / s[3];
        const double a2 = s[5] / s[3];
        stable = stable && std::abs(a2) < 1 && std::abs(a1) < 1 + a2;
    }
    return stable;
}

} // namespace myelin::inline MYELIN_TARGET::filter
