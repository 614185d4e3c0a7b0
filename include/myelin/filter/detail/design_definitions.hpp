// From a prototype to sections: the band transform and the bilinear transform.
#pragma once

#include <myelin/filter/design.hpp>
#include <myelin/filter/detail/pairing.hpp>

namespace myelin::inline MYELIN_TARGET::filter {
namespace detail {

inline roots analogue(const prototype& shape) {
    using enum iir_family;
    const std::size_t most = shape.family == bessel ? highest_bessel_order : highest_order;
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

    root_list operator()(const root_list& finite, std::size_t order) const {
        const bool two_edges = type == band_type::bandpass || type == band_type::bandstop;
        const bool inverted = type == band_type::highpass || type == band_type::bandstop;
        root_list z;
        for (std::size_t i = 0; i < finite.size(); ++i) {
            const auto middle =
                (inverted ? 1.0 / finite[i] : finite[i]) * (two_edges ? (high - low) / 2 : low);
            const auto reach = two_edges ? std::sqrt((middle * middle) - (low * high)) : 0;
            z.add(bilinear(middle + reach));
            if (two_edges) {
                z.add(bilinear(middle - reach));
            }
        }
        // Where the roots at infinity land.
        const complex stop = type == band_type::bandstop ? centre() : inverted ? 1 : -1;
        for (std::size_t infinite = finite.size(); infinite < order; ++infinite) {
            z.add(stop);
            if (two_edges) {
                z.add(inverted ? std::conj(stop) : -stop);
            }
        }
        return z;
    }
};

} // namespace detail

MYELIN_COMPILED sections design_iir(const band_edges& band, hertz rate, const prototype& shape) {
    band.check(rate);
    const auto warped = [&](hertz edge) { return std::tan(detail::pi * (edge / rate)); };
    const detail::band_transform to_z{band.type, warped(band.first), warped(band.second)};
    const auto s = detail::analogue(shape);
    const detail::roots z{to_z(s.zeros, shape.order), to_z(s.poles, shape.order)};
    double gain = s.passband_gain;
    const auto passband = to_z.passband();
    for (std::size_t i = 0; i < z.poles.size(); ++i) {
        gain *= std::abs(passband - z.poles[i]) / std::abs(passband - z.zeros[i]);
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

MYELIN_COMPILED sections design_notch(hertz frequency, hertz rate, double quality,
                                      std::size_t harmonics) {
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
    sections result(harmonics);
    for (std::size_t h = 1; h <= harmonics; ++h) {
        const double angle = 2 * detail::pi * static_cast<double>(h) * (frequency / rate);
        const double gain = 1 / (1 + std::tan(angle / quality / 2));
        const double middle = -2 * gain * std::cos(angle);
        result[h - 1] = {gain, middle, gain, 1, middle, (2 * gain) - 1};
    }
    return result;
}

} // namespace myelin::inline MYELIN_TARGET::filter
