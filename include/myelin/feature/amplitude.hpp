// Measures of an EMG window's size (Hudgins, Parker and Scott 1993), as LibEMG defines them.
#pragma once

#include <myelin/feature/per_channel.hpp>

#include <utility>

namespace myelin::inline MYELIN_TARGET::feature {

/// Mean absolute value: Σ|x| / N.
struct mav {
    static constexpr std::string_view name = "mav";
    static constexpr std::size_t lookback = 0;

    template <simd::Lanes V>
    struct sums {
        V total = simd::splat<V>(0);
        void add(const V* x) { total += simd::abs(x[0]); }
        V finish(std::size_t length) const { return total / simd::splat<V>(length); }
    };

    template <simd::Lanes V>
    sums<V> begin() const {
        return {};
    }
};

/// Root mean square: √(Σx² / N).
struct rms {
    static constexpr std::string_view name = "rms";
    static constexpr std::size_t lookback = 0;

    template <simd::Lanes V>
    struct sums {
        V energy = simd::splat<V>(0);
        void add(const V* x) { energy = simd::fma(x[0], x[0], energy); }
        V finish(std::size_t length) const { return simd::sqrt(energy / simd::splat<V>(length)); }
    };

    template <simd::Lanes V>
    sums<V> begin() const {
        return {};
    }
};

/// Waveform length: Σ|x[t] − x[t−1]|.
struct waveform_length {
    static constexpr std::string_view name = "wl";
    static constexpr std::size_t lookback = 1;

    template <simd::Lanes V>
    struct sums {
        V path = simd::splat<V>(0);
        void add(const V* x) { path += simd::abs(x[0] - x[1]); }
        V finish(std::size_t /*length*/) const { return path; }
    };

    template <simd::Lanes V>
    sums<V> begin() const {
        return {};
    }
};

/// MAV slope: the MAV of each of `Parts` equal parts, less that of the part before. Frames left
/// over at the end are not used.
template <std::size_t Parts = 2>
    requires(Parts >= 2)
struct mav_slope {
    static constexpr std::string_view name = "mav_slope";
    static constexpr std::size_t least_length = Parts;

    template <Sample T>
    auto over(simd::column<T> x) const {
        using V = simd::lanes<T>;
        const auto size = x.size() / Parts;
        const auto mav_of = [&](std::size_t part) {
            auto total = simd::splat<V>(0);
            for (std::size_t t = part * size; t < (part + 1) * size; ++t) {
                total += simd::abs(x[t]);
            }
            return total / simd::splat<V>(size);
        };
        std::array<V, Parts - 1> slopes;
        auto before = mav_of(0);
        for (std::size_t part = 1; part < Parts; ++part) {
            const auto current = mav_of(part);
            slopes[part - 1] = current - std::exchange(before, current);
        }
        return slopes;
    }
};

} // namespace myelin::inline MYELIN_TARGET::feature
