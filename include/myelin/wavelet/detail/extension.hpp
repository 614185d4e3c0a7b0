// A signal beyond its ends.
#pragma once

#include <myelin/core/lanes.hpp>
#include <myelin/wavelet/options.hpp>

namespace myelin::inline MYELIN_TARGET::wavelet::detail {

// Frame `t`, which may be any distance outside. Each mirror or wrap brings it closer.
template <Sample T>
simd::lanes<T> extended(const simd::column<T>& x, std::ptrdiff_t t, padding mode) {
    using V = simd::lanes<T>;
    const auto n = static_cast<std::ptrdiff_t>(x.size());
    const auto at = [&](std::ptrdiff_t frame) { return x[static_cast<std::size_t>(frame)]; };
    V offset(T{0});
    V sign(T{1});
    while (t < 0 || t >= n) {
        const auto edge = t < 0 ? 0 : n - 1;
        const std::ptrdiff_t inward = t < 0 ? 1 : -1;
        if (mode == padding::symmetric || mode == padding::antisymmetric) {
            t = (2 * edge) - t - inward;
            sign = mode == padding::symmetric ? sign : -sign;
        } else if (mode == padding::zero) {
            return offset;
        } else if (mode == padding::constant || n == 1) {
            t = edge;
        } else if (mode == padding::reflect) {
            t = (2 * edge) - t;
        } else if (mode == padding::antireflect) {
            t = (2 * edge) - t;
            offset = simd::fma(sign + sign, at(edge), offset);
            sign = -sign;
        } else if (mode == padding::smooth) {
            const auto distance = simd::splat<V>((edge - t) * inward);
            return simd::fma(distance, at(edge) - at(edge + inward), at(edge));
        } else if (mode == padding::periodization && n % 2 == 1) {
            t = t == n ? edge : t + (inward * (n + 1)); // The last frame is doubled.
        } else {
            t += inward * n;
        }
    }
    return simd::fma(sign, at(t), offset);
}

// `count` frames from `first` on, as whole vectors.
template <Sample T>
void extend(simd::column<T> x, std::ptrdiff_t first, std::size_t count, padding mode, T* to) {
    const auto n = static_cast<std::ptrdiff_t>(x.size());
    for (auto t = first; count > 0; --count, ++t, to += simd::width<T>) {
        // The default mode seldom needs more than one mirror.
        const auto mirrored = t < 0 ? -1 - t : (std::min)(t, (2 * n) - 1 - t);
        const auto from = static_cast<std::size_t>(mode == padding::symmetric ? mirrored : t);
        simd::store(to, from < x.size() ? x[from] : extended(x, t, mode));
    }
}

} // namespace myelin::inline MYELIN_TARGET::wavelet::detail
