// The direct kernel of FIR filters. It takes taps in reverse, so that both run forwards in memory.
#pragma once

#include <myelin/filter/detail/delay_line.hpp>

namespace myelin::inline MYELIN_TARGET::filter::detail {

// `Count` neighbouring vectors of Σ taps[k] x[k stride].
template <std::size_t Count, Sample T>
MYELIN_INLINE void weigh(std::span<const T> taps, const T* x, std::size_t stride, T* out) {
    using V = simd::lanes<T>;
    std::array<V, Count> sums;
    MYELIN_UNROLL
    for (auto& sum : sums) {
        sum = simd::splat<V>(0);
    }
    for (std::size_t k = 0; k < taps.size(); ++k, x += stride) {
        MYELIN_UNROLL
        for (std::size_t j = 0; j < Count; ++j) {
            sums[j] = simd::fma(V(taps[k]), simd::load<V>(x + (j * simd::width<T>)), sums[j]);
        }
    }
    MYELIN_UNROLL
    for (std::size_t j = 0; j < Count; ++j) {
        simd::store(out + (j * simd::width<T>), sums[j]);
    }
}

// out[i] = Σ taps[k] x[i + k stride], for `count` values rounded up to whole vectors. The lanes
// run over interleaved samples, so they are full with any number of channels.
template <Sample T>
MYELIN_OUT_OF_LINE void convolve(std::span<const T> taps, const T* x, std::size_t stride, T* out,
                                 std::size_t count) {
    constexpr auto width = simd::width<T>;
    std::size_t i = 0;
    for (; i + (7 * width) < count; i += 8 * width) {
        weigh<8>(taps, x + i, stride, out + i);
    }
    for (; i < count; i += width) {
        weigh<1>(taps, x + i, stride, out + i);
    }
}

} // namespace myelin::inline MYELIN_TARGET::filter::detail
