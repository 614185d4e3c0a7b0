// Thresholds and shrinkage for wavelet coefficients (Donoho and Johnstone 1994, 1995), under the
// rules of MATLAB's thselect.
#pragma once

#include <myelin/core/frames.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <vector>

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
T shrink(T d, std::type_identity_t<T> threshold, shrinkage how = shrinkage::soft) {
    if (how == shrinkage::adaptive) {
        return threshold > 0 ? d - (threshold * std::tanh(static_cast<T>(1.05) * d / threshold))
                             : d;
    }
    if (std::abs(d) <= threshold) {
        return 0;
    }
    return how == shrinkage::hard ? d : d - std::copysign(threshold, d);
}

namespace detail {

// These reorder the magnitudes.
template <Sample T>
T noise_of(std::span<T> magnitudes) {
    if (magnitudes.empty()) {
        return 0;
    }
    const auto middle = magnitudes.begin() + static_cast<std::ptrdiff_t>(magnitudes.size() / 2);
    std::nth_element(magnitudes.begin(), middle, magnitudes.end());
    const T below =
        magnitudes.size() % 2 == 1 ? *middle : *std::max_element(magnitudes.begin(), middle);
    return (below + *middle) / static_cast<T>(2 * 0.6745);
}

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

template <Sample T>
T threshold_of(std::span<T> magnitudes, T noise, threshold_rule rule, std::size_t length) {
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
        return static_cast<T>(sure_threshold(magnitudes, sigma));
    }
    const auto n = static_cast<double>(magnitudes.size());
    double energy = 0;
    for (const double magnitude : magnitudes) {
        energy += magnitude * magnitude;
    }
    const double universal = sigma * std::sqrt(2 * std::log(n));
    const bool sparse = (energy / (sigma * sigma)) - n < std::pow(std::log2(n), 1.5) * std::sqrt(n);
    return static_cast<T>(sparse ? universal
                                 : (std::min)(universal, sure_threshold(magnitudes, sigma)));
}

// What `measure` gives for the magnitudes of each channel.
template <Sample T, std::invocable<std::span<T>> Measure>
std::vector<T> of_magnitudes(frames<const T> coefficients, const Measure& measure) {
    std::vector<T> results(coefficients.channels());
    std::vector<T> magnitudes(coefficients.length());
    for (std::size_t c = 0; c < results.size(); ++c) {
        for (std::size_t t = 0; t < magnitudes.size(); ++t) {
            magnitudes[t] = std::abs(coefficients(t, c));
            require(std::isfinite(magnitudes[t]), "wavelet coefficient ", t, " of channel ", c + 1,
                    " is NaN or infinite");
        }
        results[c] = measure(std::span(magnitudes));
    }
    return results;
}

} // namespace detail

/// For each channel of one level's coefficients, the deviation of white noise: median |d| / 0.6745.
template <SampleSource X>
std::vector<sample_of<X>> noise_deviation(const X& coefficients) {
    return detail::of_magnitudes(view(coefficients), &detail::noise_of<sample_of<X>>);
}

/// The options of `threshold`.
struct threshold_options {
    threshold_rule rule = threshold_rule::universal;
    std::optional<double> noise{}; ///< Its deviation; by default each channel's `noise_deviation`.
    std::size_t length = 0;        ///< N; by default the number of coefficients.
};

/// The threshold of each channel of one level's coefficients. No noise gives zero.
template <SampleSource X>
std::vector<sample_of<X>> threshold(const X& coefficients, const threshold_options& how = {}) {
    using T = sample_of<X>;
    const double given = how.noise.value_or(0);
    require(given >= 0 && std::isfinite(given), "the deviation of the noise is ", given,
            "; it must be finite and at least 0");
    return detail::of_magnitudes(view(coefficients), [&](std::span<T> sizes) {
        const T noise = how.noise ? static_cast<T>(given) : detail::noise_of(sizes);
        return detail::threshold_of(sizes, noise, how.rule,
                                    how.length == 0 ? sizes.size() : how.length);
    });
}

} // namespace myelin::inline MYELIN_TARGET::wavelet
