// Time-domain descriptors of the power spectrum (Al-Timemy et al. 2016), as LibEMG computes them.
#pragma once

#include <myelin/feature/per_channel.hpp>

namespace myelin::inline MYELIN_TARGET::feature {
namespace detail {

// The sums of a series and of its first two differences, from which the descriptors follow.
template <simd::Lanes V>
class spectral_moments {
public:
    void add(V x) {
        const V slope = x - before_;
        const V curve = slope - slope_before_;
        power_ = simd::fma(x, x, power_);
        if (count_ >= 1) {
            slope_power_ = simd::fma(slope, slope, slope_power_);
            slope_path_ += simd::abs(slope);
        }
        if (count_ >= 2) {
            curve_power_ = simd::fma(curve, curve, curve_power_);
            curve_path_ += simd::abs(curve);
        }
        before_ = x;
        slope_before_ = slope;
        ++count_;
    }

    std::array<V, 6> descriptors() const {
        const auto steps = simd::splat<V>(count_ - 1);
        const V m0 = compressed(simd::sqrt(power_) / steps);
        const V m2 = compressed(simd::sqrt(slope_power_ / steps));
        const V m4 = compressed(simd::sqrt(curve_power_ / steps));
        return {floored_log(m0),
                floored_log(m0 - m2),
                floored_log(m0 - m4),
                floored_log(simd::sqrt(simd::abs((m0 - m2) * (m0 - m4))) / m0),
                floored_log(m2 / simd::sqrt(m0 * m4)),
                floored_log(simd::sqrt(simd::ratio(slope_path_, curve_path_)))};
    }

private:
    // x^0.1 / 0.1.
    static V compressed(V x) {
        return simd::splat<V>(10) * simd::exp(simd::splat<V>(0.1) * floored_log(x));
    }

    static V floored_log(V x) { return finite_log(simd::abs(x)); }

    std::size_t count_ = 0;
    V before_ = simd::splat<V>(0);
    V slope_before_ = before_;
    V power_ = before_;
    V slope_power_ = before_;
    V curve_power_ = before_;
    V slope_path_ = before_;
    V curve_path_ = before_;
};

} // namespace detail

/// Three spectral moments, sparseness, irregularity and the waveform length ratio. Each is taken of
/// x, as a, and of ln x², as b, and given as −2ab / (a² + b²): from −1 to 1, for any window.
struct tdpsd {
    static constexpr std::string_view name = "tdpsd";
    static constexpr std::array<std::string_view, 6> parts{"m0",     "m2",  "m4",
                                                           "sparsi", "irf", "wlf"};
    static constexpr std::size_t least_length = 3;

    template <Sample T>
    auto over(simd::column<T> x) const {
        using V = simd::lanes<T>;
        const auto tiny = simd::splat<V>(std::numeric_limits<double>::epsilon());
        detail::spectral_moments<V> plain;
        detail::spectral_moments<V> logarithmic;
        for (std::size_t t = 0; t < x.size(); ++t) {
            plain.add(x[t]);
            logarithmic.add(simd::log(simd::fma(x[t], x[t], tiny)));
        }
        auto a = plain.descriptors();
        const auto b = logarithmic.descriptors();
        for (std::size_t k = 0; k < a.size(); ++k) {
            a[k] =
                simd::ratio(simd::splat<V>(-2) * a[k] * b[k], simd::fma(a[k], a[k], b[k] * b[k]));
        }
        return a;
    }
};

} // namespace myelin::inline MYELIN_TARGET::feature
