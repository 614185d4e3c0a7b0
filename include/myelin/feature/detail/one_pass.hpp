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

// How far back the features look, together.
template <class... F>
inline constexpr std::size_t depth_of = (std::max)({std::size_t{0}, F::lookback...});

template <Sample T, class Values>
MYELIN_INLINE void store(simd::block<T> block, T* out, std::size_t channels, const Values& values) {
    const auto all = as_array(values);
    MYELIN_UNROLL
    for (std::size_t k = 0; k < all.size(); ++k) {
        block.store(out + (k * channels), all[k]);
    }
}

// These three index by constants alone. A loop over the array would keep it out of registers.
template <simd::Lanes V, std::size_t... K>
MYELIN_INLINE std::array<V, sizeof...(K)> zeros(std::index_sequence<K...> /*all*/) {
    return {simd::splat<V>(0 * K)...};
}

template <simd::Lanes V, std::size_t N, std::size_t... K>
MYELIN_INLINE void advance(std::array<V, N>& recent, V next, std::index_sequence<K...> /*older*/) {
    ((recent[N - 1 - K] = recent[N - 2 - K]), ...);
    recent[0] = next;
}

// The frames before frame t, the latest first, and room for two more.
template <Sample T, std::size_t... K>
MYELIN_INLINE auto frames_before([[maybe_unused]] simd::column<T> x, [[maybe_unused]] std::size_t t,
                                 std::index_sequence<K...> /*all*/) {
    using V = simd::lanes<T>;
    return std::array<V, sizeof...(K) + 2>{x[t - 1 - K]..., simd::splat<V>(0), simd::splat<V>(0)};
}

// A feature and where its values go.
template <class F, Sample T>
struct pass_target {
    const F& feature;
    T* out;
};

template <class Sums, simd::Lanes V>
MYELIN_INLINE void add_two(Sums& sums, const V* x) {
    // Taking two frames at once saves arithmetic but costs registers, which only AVX-512 can spare.
    if constexpr (simd::width<float> == 16 && requires { sums.add_two(x); }) {
        sums.add_two(x);
    } else {
        sums.add(x + 1);
        sums.add(x);
    }
}

// Adds the frames from `t` up to `end`. `Depth` frames lie before them.
template <std::size_t Depth, Sample T, class... Sums>
MYELIN_INLINE void add_frames(simd::column<T> x, std::size_t t, std::size_t end, Sums&... sums) {
    constexpr auto older = std::make_index_sequence<Depth + 1>();
    auto recent = frames_before(x, t, std::make_index_sequence<Depth>());
    // Unrolled, the history stays where it is, and features share the differences of neighbours.
    constexpr std::size_t unrolled = MYELIN_HAS_SIMD && Depth > 0 ? 4 : 1;
    for (; unrolled > 1 && t + unrolled <= end; t += unrolled) {
        MYELIN_UNROLL
        for (std::size_t k = 0; k + 1 < unrolled; k += 2) {
            advance(recent, x[t + k], older);
            advance(recent, x[t + k + 1], older);
            (add_two(sums, recent.data()), ...);
        }
    }
    for (; t < end; ++t) {
        advance(recent, x[t], older);
        (sums.add(recent.data()), ...);
    }
}

// Adds a window's first frames, where not every feature can look back far enough.
template <class... F, Sample T, class... Sums>
MYELIN_INLINE void add_opening([[maybe_unused]] simd::column<T> x, Sums&... sums) {
    constexpr auto depth = depth_of<F...>;
    if constexpr (depth > 0) {
        auto recent = zeros<simd::lanes<T>>(std::make_index_sequence<depth + 1>());
        for (std::size_t t = 0; t < depth && t < x.size(); ++t) {
            advance(recent, x[t], std::make_index_sequence<depth>());
            ((t + 1 > first_frame<F>() ? sums.add(recent.data()) : void()), ...);
        }
    }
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

// The plain way through a window. `hop_sums` is the other.
struct whole_window {
    template <bool Plain, class... F, Sample T, class... Sums>
    MYELIN_INLINE void add(simd::column<T> x, const F&... /*features*/, Sums&... sums) const {
        add_opening<F...>(x, sums...);
        if (x.size() > depth_of<F...>) {
            add_frames<depth_of<F...>>(x, depth_of<F...>, x.size(), sums...);
        }
    }
};

template <bool Plain, class Way, Sample T, class... F, class... Sums>
MYELIN_INLINE void accumulate(const Way& way, simd::column<T> x, std::size_t channels,
                              const pass_target<F, T>&... targets, Sums... sums) {
    way.template add<Plain, F...>(x, targets.feature..., sums...);
    (store(x.channels, targets.out, channels, sums.finish(x.size())), ...);
}

// A block that is known to be full is loaded without a mask.
template <bool Plain, bool Full, class Way, Sample T, class... F>
MYELIN_OUT_OF_LINE void pass_block(const Way& way, const frames<const T>& in, simd::block<T> block,
                                   const pass_target<F, T>&... targets) {
    if constexpr (Full) {
        block.count = simd::width<T>;
    }
    accumulate<Plain, Way, T, F...>(way, {in.data(), in.length(), in.stride(), block},
                                    in.channels(), targets...,
                                    begin_sums<Plain, simd::lanes<T>>(targets.feature)...);
}

template <Sample T, class... F, class Way>
void one_pass([[maybe_unused]] const Way& way, frames<const T> in,
              const pass_target<F, T>&... targets) {
    // Firmware would rather have the flash than further copies of the loop.
    constexpr bool several = MYELIN_HAS_SIMD != 0 && (HasPlainForm<F> || ...);
    if constexpr (sizeof...(F) > 0) {
        for (const auto block : simd::blocks<T>(in.channels())) {
            if (!several || !(is_plain(targets.feature) && ...)) {
                pass_block<false, false, Way, T, F...>(way, in, block, targets...);
            } else if (block.count == simd::width<T>) {
                pass_block<several, several, Way, T, F...>(way, in, block, targets...);
            } else {
                pass_block<several, false, Way, T, F...>(way, in, block, targets...);
            }
        }
    }
}

} // namespace myelin::inline MYELIN_TARGET::feature::detail
