// The design of recursive filters: an analogue prototype, a band transform, the bilinear transform
// with prewarped edges, then sections. The numbers are those of SciPy's iirfilter(output="sos") and
// iirnotch. As there and in MATLAB, a band-pass or band-stop of order n has 2n poles.
#pragma once

#include <myelin/filter/band.hpp>
#include <myelin/filter/detail/pairing.hpp>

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

namespace detail {

inline roots analogue(const prototype& shape) {
    using enum iir_family;
    const std::size_t most = shape.family == bessel ? 16 : 32;
    require(shape.order >= 1 && shape.order <= most, "a filter's order is ", shape.order,
            "; it must be from 1 to ", most);
    require(shape.ripple_db >= 1e-6 && shape.ripple_db <= 40, "a filter's ripple is ",
            shape.ripple_db, " dB; it must be from 1e-06 to 40 dB");
    const double least = shape.family == elliptic ? shape.ripple_db : 0;
    require(shape.attenuation_db > least && shape.attenuation_db <= 300,
            "a filter's attenuation is ", shape.attenuation_db, " dB; it must be above ", least,
            " and at most 300 dB");
    const double pass = ripple_factor(shape.ripple_db);
    const double stop = ripple_factor(shape.attenuation_db);
    switch (shape.family) {
    case chebyshev1:
        return detail::chebyshev1(shape.order, pass);
    case chebyshev2:
        return detail::chebyshev2(shape.order, stop);
    case bessel:
        return detail::bessel(shape.order);
    case elliptic:
        return detail::elliptic(shape.order, pass, stop);
    default:
        return detail::butterworth(shape.order);
    }
}

// Maps the prototype's s to z. `low` and `high` are the prewarped edges, tan(π f / rate).
struct band_transform {
    band_type type;
    double low;
    double high;

    static complex bilinear(complex s) { return (1.0 + s) / (1.0 - s); }
    complex centre() const { return bilinear({0, std::sqrt(low * high)}); }

    // Where the prototype's 0 rad/s lands.
    complex passband() const {
        if (type == band_type::bandpass) {
            return centre();
        }
        return type == band_type::highpass ? -1 : 1;
    }

    std::vector<complex> operator()(const std::vector<complex>& finite, std::size_t order) const {
        std::vector<complex> z;
        for (const auto s : finite) {
            const auto root =
                type == band_type::lowpass || type == band_type::bandpass ? s : 1.0 / s;
            if (type == band_type::lowpass || type == band_type::highpass) {
                z.push_back(bilinear(root * low));
            } else {
                const auto middle = root * ((high - low) / 2);
                const auto reach = std::sqrt((middle * middle) - (low * high));
                z.insert(z.end(), {bilinear(middle + reach), bilinear(middle - reach)});
            }
        }
        for (std::size_t infinite = finite.size(); infinite < order; ++infinite) {
            if (type == band_type::bandpass) {
                z.insert(z.end(), {-1, 1});
            } else if (type == band_type::bandstop) {
                z.insert(z.end(), {centre(), std::conj(centre())});
            } else {
                z.push_back(-passband());
            }
        }
        return z;
    }
};

} // namespace detail

/// The sections of a filter. The first holds the gain.
inline sections design_iir(const band_edges& band, hertz rate, const prototype& shape = {}) {
    band.check(rate);
    const auto warped = [&](hertz edge) { return std::tan(detail::pi * (edge / rate)); };
    const detail::band_transform to_z{band.type, warped(band.first), warped(band.second)};
    const auto s = detail::analogue(shape);
    const detail::roots z{to_z(s.zeros, shape.order), to_z(s.poles, shape.order)};
    double gain = s.passband_gain;
    for (std::size_t i = 0; i < z.poles.size(); ++i) {
        gain *= std::abs(to_z.passband() - z.poles[i]) / std::abs(to_z.passband() - z.zeros[i]);
    }
    auto result = detail::paired(z);
    for (std::size_t i = 0; i < 3; ++i) {
        result.front()[i] *= gain;
    }
    require(is_stable(result) && std::isnormal(gain), "a filter of order ", shape.order,
            " with an edge at ", band.first, " is not stable in double precision at ", rate,
            "; lower the order or the rate");
    return result;
}

/// As a number of harmonics: all that lie below the Nyquist frequency.
inline constexpr std::size_t all_harmonics = dynamic;

/// One section for each of the first `harmonics` multiples of `frequency`. Each is as wide, at
/// −3 dB, as its own frequency over `quality`.
inline sections design_notch(hertz frequency, hertz rate, double quality = 30,
                             std::size_t harmonics = 1) {
    require_below_nyquist(frequency, rate, "a notch's frequency");
    if (harmonics == all_harmonics) {
        harmonics = static_cast<std::size_t>((std::min)(std::ceil(rate / frequency / 2) - 1, 1e6));
    }
    require(harmonics >= 1 && harmonics <= 512, "a notch has ", harmonics,
            " harmonics; it must have from 1, the frequency itself, to 512");
    const auto highest = frequency * static_cast<double>(harmonics);
    require_below_nyquist(highest, rate, "a notch's last harmonic");
    require(quality > 2 * (highest / rate) && quality <= 1e6, "a notch's quality is ", quality,
            "; it must be above ", 2 * (highest / rate), " and at most 1000000");
    sections result;
    for (std::size_t h = 1; h <= harmonics; ++h) {
        const double angle = 2 * detail::pi * static_cast<double>(h) * (frequency / rate);
        const double gain = 1 / (1 + std::tan(angle / quality / 2));
        const double middle = -2 * gain * std::cos(angle);
        result.push_back({gain, middle, gain, 1, middle, (2 * gain) - 1});
    }
    return result;
}

} // namespace myelin::inline MYELIN_TARGET::filter
