// The loop that one-pass features share, with a channel in each lane.
#pragma once

#include <myelin/core/frames.hpp>
#include <myelin/core/lanes.hpp>

#include <algorithm>
#include <array>
#include <utility>

namespace myelin::inline MYELIN_TARGET::feature::detail {

template <class Value>
MYELIN_INLINE auto as_array(const Value& value) {
    if constexpr (requires { value.front(); }) {
        return value;
    } else {
        return std::array<Value, 1>{value};
    }
}

template <class F>
constexpr std::size_t first_frame() {
    return requires { requires F::zero_padded; } ? 0 : F::lookback;
}

template <Sample T, class Values>
MYELIN_INLINE void store(simd::block<T> block, T* out, std::size_t channels, const Values& values) {
    const auto all = as_array(values);
    MYELIN_UNROLL
    for (std::size_t k = 0; k < all.size(); ++k) {
        block.store(out + (k * channels), all[k]);
    }
}

// These two index by constants alone. A loop over the array would keep it out of registers.
template <simd::Lanes V, std::size_t... K>
MYELIN_INLINE std::array<V, sizeof...(K)> zeros(std::index_sequence<K...> /*all*/) {
    return {simd::splat<V>(0 * K)...};
}

template <simd::Lanes V, std::size_t N, std::size_t... K>
MYELIN_INLINE void advance(std::array<V, N>& recent, V next, std::index_sequence<K...> /*older*/) {
    ((recent[N - 1 - K] = recent[N - 2 - K]), ...);
    recent[0] = next;
}

// A feature and where its values go.
template <class F, Sample T>
struct pass_target {
    const F& feature;
    T* out;
};

template <Sample T, class... F, class... Sums>
MYELIN_INLINE void accumulate(simd::column<T> x, std::size_t channels,
                              const pass_target<F, T>&... targets, Sums... sums) {
    using V = simd::lanes<T>;
    constexpr auto depth = (std::max)({F::lookback...});
    constexpr auto head = (std::max)({first_frame<F>()...});
    constexpr auto older = std::make_index_sequence<depth>();
    auto recent = zeros<V>(std::make_index_sequence<depth + 1>());
    std::size_t t = 0;
    for (; t != head && t < x.size(); ++t) {
        advance(recent, x[t], older);
        ((t + 1 > first_frame<F>() ? sums.add(recent.data()) : void()), ...);
    }
    // Unrolled, the history stays where it is, and features share the differences of neighbours.
    constexpr std::size_t unrolled = MYELIN_HAS_SIMD && depth > 0 ? 8 : 1;
    for (; unrolled > 1 && t + unrolled <= x.size(); t += unrolled) {
        MYELIN_UNROLL
        for (std::size_t k = 0; k < unrolled; ++k) {
            advance(recent, x[t + k], older);
            (sums.add(recent.data()), ...);
        }
    }
    for (; t < x.size(); ++t) {
        advance(recent, x[t], older);
        (sums.add(recent.data()), ...);
    }
    (store(x.channels, targets.out, channels, sums.finish(x.size())), ...);
}

template <class F>
concept HasPlainForm = requires(const F& f) { f.template begin_plain<float>(); };

template <class F>
bool is_plain([[maybe_unused]] const F& feature) {
    if constexpr (HasPlainForm<F>) {
        return feature.plain();
    } else {
        return true;
    }
}

template <bool Plain, simd::Lanes V, class F>
MYELIN_INLINE auto begin_sums(const F& feature) {
    if constexpr (Plain && HasPlainForm<F>) {
        return feature.template begin_plain<V>();
    } else {
        return feature.template begin<V>();
    }
}

template <bool Plain, Sample T, class... F>
MYELIN_OUT_OF_LINE void pass_blocks(frames<const T> in, const pass_target<F, T>&... targets) {
    for (const auto block : simd::blocks<T>(in.channels())) {
        accumulate<T, F...>({in.data(), in.length(), in.stride(), block}, in.channels(), targets...,
                            begin_sums<Plain, simd::lanes<T>>(targets.feature)...);
    }
}

template <Sample T, class... F>
void one_pass([[maybe_unused]] frames<const T> in, const pass_target<F, T>&... targets) {
    // Firmware would rather have the flash than a second copy of the loop.
    if constexpr (MYELIN_HAS_SIMD != 0 && (HasPlainForm<F> || ...)) {
        if ((is_plain(targets.feature) && ...)) {
            return pass_blocks<true, T, F...>(in, targets...);
        }
    }
    if constexpr (sizeof...(F) > 0) {
        pass_blocks<false, T, F...>(in, targets...);
    }
}

} // namespace myelin::inline MYELIN_TARGET::feature::detail
