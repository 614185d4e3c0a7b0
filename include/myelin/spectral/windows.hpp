// Tapers, with the values of scipy.signal.windows: `windows::hann.periodic(256)` for spectra, and
// `windows::kaiser(8).symmetric(101)` for filter design.
#pragma once

#include <myelin/spectral/dpss.hpp>

#include <cmath>
#include <cstdint>
#include <initializer_list>
#include <numbers>
#include <vector>

namespace myelin::inline MYELIN_TARGET::spectral {
namespace detail {

// The modified Bessel function I₀, by its series; not every standard library has it.
inline double bessel_i0(double x) {
    double sum = 1;
    double term = 1;
    for (int k = 1; term > sum * 1e-18; ++k) {
        term *= x * x / (4.0 * k * k);
        sum += term;
    }
    return sum;
}

// Σ weights[k] cos(π k x).
inline double cosine_sum(double x, std::initializer_list<double> weights) {
    double sum = 0;
    for (int k = 0; const double weight : weights) {
        sum += k == 0 ? weight : weight * std::cos(std::numbers::pi * k * x);
        ++k;
    }
    return sum;
}

} // namespace detail

/// A taper of no particular length. Take one from `windows`.
struct taper {
    /// Which taper it is.
    enum class form : std::uint8_t {
        rectangular,
        bartlett,
        hann,
        hamming,
        blackman,
        blackman_harris,
        nuttall,
        flat_top,
        tukey,
        gaussian,
        kaiser,
    };

    form shape = form::hann;
    double parameter = 0; ///< Of a Tukey, Gaussian or Kaiser taper.

    /// Value `t` of a symmetric taper whose last value is number `last`.
    double at(std::size_t t, std::size_t last) const {
        const double offset = std::abs(static_cast<double>(t) - (static_cast<double>(last) / 2));
        const double x = last == 0 ? 0 : 2 * offset / static_cast<double>(last);
        switch (shape) {
        case form::rectangular:
            break;
        case form::bartlett:
            return 1 - x;
        case form::hann:
            return detail::cosine_sum(x, {0.5, 0.5});
        case form::hamming:
            return detail::cosine_sum(x, {0.54, 0.46});
        case form::blackman:
            return detail::cosine_sum(x, {0.42, 0.5, 0.08});
        case form::blackman_harris:
            return detail::cosine_sum(x, {0.35875, 0.48829, 0.14128, 0.01168});
        case form::nuttall:
            return detail::cosine_sum(x, {0.3635819, 0.4891775, 0.1365995, 0.0106411});
        case form::flat_top:
            return detail::cosine_sum(
                x, {0.21557895, 0.41663158, 0.277263158, 0.083578947, 0.006947368});
        case form::tukey:
            return x <= 1 - parameter
                       ? 1
                       : detail::cosine_sum((x - 1 + parameter) / parameter, {0.5, 0.5});
        case form::gaussian:
            return std::exp(-offset * offset / (2 * parameter * parameter));
        case form::kaiser:
            return detail::bessel_i0(parameter * std::sqrt(1 - (x * x))) /
                   detail::bessel_i0(parameter);
        }
        return 1;
    }

    /// With equal ends: for filter design.
    std::vector<double> symmetric(std::size_t length) const { return values(length, length - 1); }

    /// One period, without the repeated end: for spectra.
    std::vector<double> periodic(std::size_t length) const { return values(length, length); }

    void check() const {
        require(shape != form::tukey || (parameter >= 0 && parameter <= 1),
                "the tapered share of a Tukey window is ", parameter, "; it must be from 0 to 1");
        require(shape != form::gaussian || parameter > 0, "the deviation of a Gaussian window is ",
                parameter, " frames; it must be above 0");
        require(shape != form::kaiser || (parameter >= 0 && parameter <= 700),
                "the beta of a Kaiser window is ", parameter, "; it must be from 0 to 700");
    }

    void fields(auto&& visit) {
        visit("shape", shape);
        visit("parameter", parameter);
    }

    friend constexpr bool operator==(const taper&, const taper&) = default;

private:
    std::vector<double> values(std::size_t length, std::size_t last) const {
        check();
        std::vector<double> all(length, 1);
        for (std::size_t t = 0; t < length && length > 1; ++t) {
            all[t] = 2 * t > last ? all[last - t] : at(t, last);
        }
        return all;
    }
};

/// The tapers.
namespace windows {

/// All ones.
inline constexpr taper rectangular{taper::form::rectangular};
/// A triangle with ends of zero.
inline constexpr taper bartlett{taper::form::bartlett};
/// A raised cosine with ends of zero.
inline constexpr taper hann{taper::form::hann};
/// A raised cosine with ends of 0.08.
inline constexpr taper hamming{taper::form::hamming};
/// Three cosine terms.
inline constexpr taper blackman{taper::form::blackman};
/// Four cosine terms, with very low side lobes.
inline constexpr taper blackman_harris{taper::form::blackman_harris};
/// Nuttall's four terms.
inline constexpr taper nuttall{taper::form::nuttall};
/// Five terms, under which a sine between two bins keeps its height.
inline constexpr taper flat_top{taper::form::flat_top};

/// Flat, with cosine ends that together take this share of the length.
constexpr taper tukey(double share = 0.5) { return {taper::form::tukey, share}; }

/// A bell with this standard deviation, in frames.
constexpr taper gaussian(double deviation) { return {taper::form::gaussian, deviation}; }

/// Kaiser's: a larger beta lowers the side lobes and widens the main one.
constexpr taper kaiser(double beta) { return {taper::form::kaiser, beta}; }

} // namespace windows
} // namespace myelin::inline MYELIN_TARGET::spectral
