// What a filter does to each frequency: SciPy's sosfreqz, freqz and group_delay.
#pragma once

#include <myelin/filter/sections.hpp>

#include <complex>
#include <numbers>

namespace myelin::inline MYELIN_TARGET::filter {
namespace detail {

// Σ c[k] z⁻ᵏ and Σ k c[k] z⁻ᵏ on the unit circle.
inline std::array<std::complex<double>, 2> on_circle(std::span<const double> c, hertz rate,
                                                     hertz frequency) {
    require_rate(rate);
    require(frequency.value >= 0 && frequency <= rate / 2, "a response was asked at ", frequency,
            "; it must be from 0 Hz to ", rate / 2);
    const auto delay = std::polar(1.0, -2 * std::numbers::pi * (frequency / rate));
    std::array<std::complex<double>, 2> sums{};
    for (std::size_t k = c.size(); k-- > 0;) {
        sums = {(sums[0] * delay) + c[k], (sums[1] * delay) + (static_cast<double>(k) * c[k])};
    }
    return sums;
}

inline bool has_linear_phase(std::span<const double> c) {
    const auto mirrored = [&](double sign) {
        return std::equal(c.begin(), c.end(), c.rbegin(), [&](double a, double b) {
            return std::abs(a - (sign * b)) <= 1e-14 * std::abs(a);
        });
    };
    return mirrored(1) || mirrored(-1);
}

} // namespace detail

/// The gain and phase of FIR taps.
inline std::complex<double> frequency_response(std::span<const double> taps, hertz rate,
                                               hertz frequency) {
    return detail::on_circle(taps, rate, frequency)[0];
}

/// The gain and phase of sections.
inline std::complex<double> frequency_response(const sections& cascade, hertz rate,
                                               hertz frequency) {
    std::complex<double> product = 1;
    for (const std::span<const double> s : cascade) {
        product *= frequency_response(s.first(3), rate, frequency) /
                   frequency_response(s.last(3), rate, frequency);
    }
    return product;
}

/// The delay of an envelope at this frequency. Where the gain is zero, linear-phase taps give the
/// limit, and others give 0.
inline seconds group_delay(std::span<const double> taps, hertz rate, hertz frequency) {
    while (taps.size() > 1 && taps.back() == 0) {
        taps = taps.first(taps.size() - 1);
    }
    const auto [sum, moment] = detail::on_circle(taps, rate, frequency);
    if (!taps.empty() && detail::has_linear_phase(taps)) {
        return {static_cast<double>(taps.size() - 1) / 2 / rate.value};
    }
    return {sum == 0.0 ? 0 : (moment / sum).real() / rate.value};
}

/// The same for sections.
inline seconds group_delay(const sections& cascade, hertz rate, hertz frequency) {
    seconds total;
    for (const std::span<const double> s : cascade) {
        total = total + group_delay(s.first(3), rate, frequency) -
                group_delay(s.last(3), rate, frequency);
    }
    return total;
}

} // namespace myelin::inline MYELIN_TARGET::filter
