// Measures of an EMG window's size (Hudgins, Parker and Scott 1993; Phinyomark, Khushaba and Scheme
// 2018). Those that LibEMG has are as it defines them.
#pragma once

#include <myelin/feature/per_channel.hpp>

#include <numbers>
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
        // |a| + |b| is the larger of |a + b| and |a − b|, which other features need as well.
        void add_two(const V* x) { total += simd::detail::larger_size(x[0] + x[1], x[0] - x[1]); }
        std::array<V, 1> totals() const { return {total}; }
        void include(const std::array<V, 1>& more) { total += more[0]; }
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
        std::array<V, 1> totals() const { return {energy}; }
        void include(const std::array<V, 1>& more) { energy += more[0]; }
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
        std::array<V, 1> totals() const { return {path}; }
        void include(const std::array<V, 1>& more) { path += more[0]; }
        V finish(std::size_t /*length*/) const { return path; }
    };

    template <simd::Lanes V>
    sums<V> begin() const {
        return {};
    }
};

/// Average amplitude change: the waveform length over N.
struct average_amplitude_change {
    static constexpr std::string_view name = "aac";
    static constexpr std::size_t lookback = 1;

    template <simd::Lanes V>
    struct sums : waveform_length::sums<V> {
        V finish(std::size_t length) const { return this->path / simd::splat<V>(length); }
    };

    template <simd::Lanes V>
    sums<V> begin() const {
        return {};
    }
};

/// Maximum fractal length: log₁₀ of the waveform length. A constant window gives about −37.9.
struct maximum_fractal_length {
    static constexpr std::string_view name = "mfl";
    static constexpr std::size_t lookback = 1;

    template <simd::Lanes V>
    struct sums : waveform_length::sums<V> {
        V finish(std::size_t /*length*/) const {
            return detail::finite_log(this->path) * simd::splat<V>(std::numbers::log10e);
        }
    };

    template <simd::Lanes V>
    sums<V> begin() const {
        return {};
    }
};

/// Difference absolute standard deviation: √(Σ(x[t] − x[t−1])² / (N − 1)).
struct dasdv {
    static constexpr std::string_view name = "dasdv";
    static constexpr std::size_t lookback = 1;

    template <simd::Lanes V>
    struct sums {
        V squares = simd::splat<V>(0);
        void add(const V* x) { squares = simd::fma(x[0] - x[1], x[0] - x[1], squares); }
        std::array<V, 1> totals() const { return {squares}; }
        void include(const std::array<V, 1>& more) { squares += more[0]; }
        V finish(std::size_t length) const {
            return simd::sqrt(squares / simd::splat<V>(length - 1));
        }
    };

    template <simd::Lanes V>
    sums<V> begin() const {
        return {};
    }
};

/// Mean square root: |Σ√x| / N, where the root of a negative sample is imaginary.
struct mean_square_root {
    static constexpr std::string_view name = "msr";
    static constexpr std::size_t lookback = 0;

    template <simd::Lanes V>
    struct sums {
        V real = simd::splat<V>(0);
        V imaginary = simd::splat<V>(0);

        void add(const V* x) {
            const auto zero = simd::splat<V>(0);
            const V root = simd::sqrt(simd::abs(x[0]));
            real += simd::select<V>(x[0] < zero, zero, root);
            imaginary += simd::select<V>(x[0] < zero, root, zero);
        }

        std::array<V, 2> totals() const { return {real, imaginary}; }

        void include(const std::array<V, 2>& more) {
            real += more[0];
            imaginary += more[1];
        }

        V finish(std::size_t length) const {
            return simd::sqrt(simd::fma(real, real, imaginary * imaginary)) /
                   simd::splat<V>(length);
        }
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

/// Güvenç's (2014) modified MAV: the sum of the MAV slopes, which is the last part's MAV less the
/// first's. It is not the weighted MAV that others call by this name.
template <std::size_t Parts = 4>
    requires(Parts >= 2)
struct modified_mav {
    static constexpr std::string_view name = "modified_mav";
    static constexpr std::size_t least_length = Parts;

    template <Sample T>
    auto over(simd::column<T> x) const {
        using V = simd::lanes<T>;
        const auto size = x.size() / Parts;
        auto total = simd::splat<V>(0);
        for (std::size_t t = 0; t < size; ++t) {
            total += simd::abs(x[((Parts - 1) * size) + t]) - simd::abs(x[t]);
        }
        return total / simd::splat<V>(size);
    }
};

} // namespace myelin::inline MYELIN_TARGET::feature
