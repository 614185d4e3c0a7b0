// The wavelet features of Güvenç (2014) and of Ketenci (2018).
#pragma once

#include <myelin/feature/amplitude.hpp>
#include <myelin/feature/counts.hpp>
#include <myelin/feature/over_bands.hpp>

namespace myelin::inline MYELIN_TARGET::feature {

/// Güvenç's wavelet MAV as in the thesis's code: a value for each band.
inline auto wavelet_mav(const wavelet::options& transform = {}) {
    return over_bands(mav{}, transform);
}

/// Güvenç's slope sign changes of each band.
inline auto wavelet_slope_changes(double threshold = 0, const wavelet::options& transform = {}) {
    return over_bands(slope_sign_changes{threshold}, transform);
}

namespace detail {

// The step of `pooled_wavelet_mav`.
template <Sample T>
struct pooled_wavelet_mav_step {
    using bands_step = over_bands_step<T, per_channel<mav>>;
    bands_step bands;

    struct state {
        typename bands_step::state inner;
        std::span<T> values;
    };

    state start(arena& memory) const {
        return {bands.start(memory), memory.take<T>(bands.offsets.back())};
    }

    bool apply(frames<const T> in, std::span<T> out, state& now) const {
        if (!bands.apply(in, now.values, now.inner)) {
            return false;
        }
        const frames<const T> each(now.values.data(), bands.parts.size(), in.channels());
        for (std::size_t c = 0; c < in.channels(); ++c) {
            T sum = 0;
            for (std::size_t band = 1; band < each.length(); ++band) {
                sum += each(band, c);
            }
            out[c] = each(0, c);
            out[in.channels() + c] = sum / static_cast<T>(each.length() - 1);
        }
        return true;
    }

    void fields(auto&& visit) { visit("bands", bands); }
};

} // namespace detail

/// Güvenç's wavelet MAV as in the thesis's text: the approximation's, `C3/cA4/mav`, and the mean of
/// the details', `C3/cD/mav`.
struct pooled_wavelet_mav {
    static constexpr std::string_view name = "feature::pooled_wavelet_mav";
    static constexpr kind takes = kind::window;
    static constexpr kind gives = kind::features;

    wavelet::options transform;

    void check() const { transform.check(); }

    template <Sample T>
    described<detail::pooled_wavelet_mav_step<T>> prepare(const layout& in) const {
        return {{wavelet_mav(transform).template prepare<T>(in).step},
                in.renamed(names_for(in, {text("cA", transform.levels, "/mav"), "cD/mav"}))};
    }
};

/// The mean, and the mean square of the N − 1 differences between neighbours.
struct level_and_change {
    static constexpr std::string_view name = "course";
    static constexpr std::array parts{"mean", "change"};
    static constexpr std::size_t least_length = 2;

    template <Sample T>
    auto over(simd::column<T> x) const {
        using V = simd::lanes<T>;
        V sum = x[0];
        V squares(T{0});
        for (std::size_t t = 1; t < x.size(); ++t) {
            const V step = x[t] - x[t - 1];
            sum += x[t];
            squares = simd::fma(step, step, squares);
        }
        return std::array{sum / simd::splat<V>(x.size()), squares / simd::splat<V>(x.size() - 1)};
    }
};

/// Ketenci's two features of a bior1.3 band: `C3/cA3/course.mean` and `C3/cA3/course.change`. The
/// thesis names no band. At its 500 Hz, cA3 reaches 31 Hz and so holds the μ and β rhythms.
inline auto ketenci_wavelet(const std::string& band = "cA3") {
    return over_bands({band}, level_and_change{}, {.wavelet = "bior1.3"});
}

} // namespace myelin::inline MYELIN_TARGET::feature
