// Thresholds and shrinkage for wavelet coefficients (Donoho and Johnstone 1994, 1995), under the
// rules of MATLAB's thselect.
#pragma once

#include <myelin/core/concepts.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <span>

namespace myelin::inline MYELIN_TARGET::wavelet {

/// How a threshold is chosen, in units of the noise. N counts the signal's frames, and n the
/// level's coefficients.
enum class threshold_rule : std::uint8_t {
    universal, ///< √(2 ln N).
    sure,      ///< The least of Stein's unbiased estimate of the risk.
    hybrid,  ///< √(2 ln n) where a level looks like noise alone, or else the lower of it and SURE.
    minimax, ///< 0.3936 + 0.1829 log₂ N, or zero up to 32 frames.
};

/// What a threshold t does to a coefficient d.
enum class shrinkage : std::uint8_t {
    hard,     ///< d where |d| > t, or else zero.
    soft,     ///< Towards zero by t, and no further.
    adaptive, ///< d − t + 2t / (1 + exp(2.1 d / t)): like soft, but smooth.
};

/// One coefficient, shrunk.
template <Sample T>
T shrink(T d, T threshold, shrinkage how) {
    if (how == shrinkage::adaptive) {
        return threshold > 0 ? d - (threshold * std::tanh(static_cast<T>(1.05) * d / threshold))
                             : d;
    }
    if (std::abs(d) <= threshold) {
        return 0;
    }
    return how == shrinkage::hard ? d : d - std::copysign(threshold, d);
}

/// The deviation of white noise from the magnitudes of its coefficients, median / 0.6745.
/// It reorders them.
template <Sample T>
T noise_deviation(std::span<T> magnitudes) {
    if (magnitudes.empty()) {
        return 0;
    }
    const auto middle = magnitudes.begin() + static_cast<std::ptrdiff_t>(magnitudes.size() / 2);
    std::nth_element(magnitudes.begin(), middle, magnitudes.end());
    const T below =
        magnitudes.size() % 2 == 1 ? *middle : *std::max_element(magnitudes.begin(), middle);
    return (below + *middle) / static_cast<T>(2 * 0.6745);
}

namespace detail {

template <Sample T>
double sure_threshold(std::span<T> magnitudes, double noise) {
    std::sort(magnitudes.begin(), magnitudes.end());
    auto above = static_cast<double>(magnitudes.size());
    double energy = 0;
    double least = std::numeric_limits<double>::infinity();
    double best = 0;
    for (const double magnitude : magnitudes) {
        above -= 1;
        energy += magnitude * magnitude;
        const double risk = energy + (above * ((magnitude * magnitude) + (2 * noise * noise)));
        if (risk < least) {
            least = risk;
            best = magnitude;
        }
    }
    return best;
}

} // namespace detail

/// The threshold of one level, from the magnitudes of its coefficients, which it reorders; the
/// noise's deviation; and the signal's length. No noise gives zero.
template <Sample T>
T threshold(std::span<T> magnitudes, T noise, threshold_rule rule, std::size_t length) {
    const auto sigma = static_cast<double>(noise);
    const auto frames = static_cast<double>(length);
    if (noise <= 0 || magnitudes.empty()) {
        return 0;
    }
    if (rule == threshold_rule::universal) {
        return static_cast<T>(sigma * std::sqrt(2 * std::log(frames)));
    }
    if (rule == threshold_rule::minimax) {
        return static_cast<T>(length > 32 ? sigma * (0.3936 + (0.1829 * std::log2(frames))) : 0);
    }
    if (rule == threshold_rule::sure) {
        return static_cast<T>(detail::sure_threshold(magnitudes, sigma));
    }
    const auto n = static_cast<double>(magnitudes.size());
    double energy = 0;
    for (const double magnitude : magnitudes) {
        energy += magnitude * magnitude;
    }
    const double universal = sigma * std::sqrt(2 * std::log(n));
    const bool sparse = (energy / (sigma * sigma)) - n < std::pow(std::log2(n), 1.5) * std::sqrt(n);
    return static_cast<T>(
        sparse ? universal : (std::min)(universal, detail::sure_threshold(magnitudes, sigma)));
}

} // namespace myelin::inline MYELIN_TARGET::wavelet
