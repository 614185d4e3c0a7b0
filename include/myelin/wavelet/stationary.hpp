// The stationary wavelet transform: no downsampling, so shifting the signal shifts its bands. It
// equals PyWavelets' swt with trim_approx=True, but takes any length. The signal is periodic.
#pragma once

#include <myelin/core/frame_buffer.hpp>
#include <myelin/core/vector_math.hpp>
#include <myelin/wavelet/options.hpp>

namespace myelin::inline MYELIN_TARGET::wavelet {

/// Bands as long as the signal. They may be changed before `iswt`.
template <Sample T>
struct stationary_bands {
    frame_buffer<T> approximation;        ///< Of the deepest level.
    std::vector<frame_buffer<T>> details; ///< Level 1 first.
    basis wavelet;
};

namespace detail {

// out[t] += scale Σ taps[j] in[t + (centre − j) 2^depth], around the ends.
template <Sample T>
void add_dilated(const frame_buffer<T>& in, const std::vector<double>& taps, std::size_t centre,
                 std::size_t depth, double scale, frame_buffer<T>& out) {
    const auto n = in.length();
    const auto step = (std::size_t{1} << depth) % n;
    const auto size = in.samples().size();
    for (std::size_t j = 0; j < taps.size(); ++j) {
        const auto ahead = ((centre * step) + (j * (n - step))) % n * in.channels();
        const auto weight = static_cast<T>(scale * taps[j]);
        simd::add_scaled(out.data(), weight, in.data() + ahead, size - ahead);
        simd::add_scaled(out.data() + (size - ahead), weight, in.data(), ahead);
    }
}

} // namespace detail

/// Decomposes every channel. `how.mode` has no effect.
template <SampleSource X>
stationary_bands<sample_of<X>> swt(const X& x, const options& how = {}) {
    using T = sample_of<X>;
    stationary_bands<T> result{frame_buffer<T>::copy_of(x), {}, how.wavelet};
    const auto length = result.approximation.length();
    const auto channels = result.approximation.channels();
    how.require_length(length);
    const auto centre = how.wavelet.taps() / 2;
    for (std::size_t depth = 0; depth < how.levels; ++depth) {
        const auto in = std::exchange(result.approximation, {length, channels});
        detail::add_dilated(in, how.wavelet.analysis_low(), centre, depth, 1, result.approximation);
        detail::add_dilated(in, how.wavelet.analysis_high(), centre, depth, 1,
                            result.details.emplace_back(length, channels));
    }
    return result;
}

/// The signal that has these bands; for changed ones, the mean over all shifts.
template <Sample T>
frame_buffer<T> iswt(const stationary_bands<T>& parts) {
    auto out = parts.approximation;
    options{parts.wavelet, parts.details.size(), {}, true}.require_length(out.length());
    const auto centre = (parts.wavelet.taps() / 2) - 1;
    for (auto depth = parts.details.size(); depth-- > 0;) {
        const auto& high = parts.details[depth];
        require(high.length() == out.length() && high.channels() == out.channels(),
                "the detail of level ", depth + 1, " differs in shape from the approximation");
        const auto low = std::exchange(out, {high.length(), high.channels()});
        detail::add_dilated(low, parts.wavelet.synthesis_low(), centre, depth, 0.5, out);
        detail::add_dilated(high, parts.wavelet.synthesis_high(), centre, depth, 0.5, out);
    }
    return out;
}

} // namespace myelin::inline MYELIN_TARGET::wavelet
