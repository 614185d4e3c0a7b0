// Moving samples between lanes. The compiler's own shuffles are used, since xsimd's differ from
// one version to the next.
#pragma once

#include <myelin/core/lanes.hpp>

#include <array>
#include <bit>
#include <utility>

#if defined(__has_builtin) && MYELIN_HAS_SIMD
#if __has_builtin(__builtin_shufflevector)
#define MYELIN_HAS_SHUFFLE 1
#endif
#endif

namespace myelin::inline MYELIN_TARGET::spectral::detail {

enum class order : std::uint8_t { even, odd, zip_low, zip_high, reversed };

constexpr std::size_t source_lane(order how, std::size_t lane, std::size_t width) {
    if (how == order::even || how == order::odd) {
        return (2 * lane) + (how == order::odd ? 1 : 0);
    }
    if (how == order::reversed) {
        return width - 1 - lane;
    }
    const auto zipped = lane + (how == order::zip_high ? width : 0);
    return (zipped / 2) + (zipped % 2 * width);
}

template <order How, simd::Lanes V, std::size_t... Lane>
MYELIN_INLINE V shuffle(V a, V b, std::index_sequence<Lane...> /*lanes*/) {
    constexpr auto width = sizeof...(Lane);
#ifdef MYELIN_HAS_SHUFFLE
    return V(__builtin_shufflevector(a.data, b.data, source_lane(How, Lane, width)...));
#else
    std::array<simd::scalar_of<V>, 2 * width> both;
    simd::store(both.data(), a);
    simd::store(both.data() + width, b);
    const std::array<simd::scalar_of<V>, width> chosen{both[source_lane(How, Lane, width)]...};
    return simd::load<V>(chosen.data());
#endif
}

// Lanes chosen from those of a, followed by those of b.
template <order How, simd::Lanes V>
MYELIN_INLINE V shuffle(V a, V b) {
    return shuffle<How>(a, b, std::make_index_sequence<simd::width<simd::scalar_of<V>>>());
}

// Transposes a square of as many rows as there are lanes.
template <Sample T>
void transpose(const T* from, std::size_t from_stride, T* to, std::size_t to_stride) {
    using V = simd::lanes<T>;
    constexpr auto n = simd::width<T>;
    std::array<V, n> rows;
    MYELIN_UNROLL
    for (std::size_t i = 0; i < n; ++i) {
        rows[i] = simd::load<V>(from + (i * from_stride));
    }
    if constexpr (n > 1) {
        constexpr int rounds = std::countr_zero(n);
        MYELIN_UNROLL
        for (int round = 0; round < rounds; ++round) {
            const auto before = rows;
            MYELIN_UNROLL
            for (std::size_t i = 0; i < n / 2; ++i) {
                rows[2 * i] = shuffle<order::zip_low>(before[i], before[i + (n / 2)]);
                rows[(2 * i) + 1] = shuffle<order::zip_high>(before[i], before[i + (n / 2)]);
            }
        }
    }
    MYELIN_UNROLL
    for (std::size_t i = 0; i < n; ++i) {
        simd::store(to + (i * to_stride), rows[i]);
    }
}

} // namespace myelin::inline MYELIN_TARGET::spectral::detail

#undef MYELIN_HAS_SHUFFLE
