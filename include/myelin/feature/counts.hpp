// Counts that follow an EMG window's frequency (Hudgins, Parker and Scott 1993; Willison 1964).
// All are strict: a sample of exactly zero crosses nothing, and a flat run changes no slope.
// Thresholds are in the signal's unit.
#pragma once

#include <myelin/feature/per_channel.hpp>

namespace myelin::inline MYELIN_TARGET::feature {

/// What the three counts share: `Rule::holds(x, threshold)` says whether a frame counts.
template <std::semiregular Rule>
struct counted {
    static constexpr std::string_view name = Rule::name;
    static constexpr std::size_t lookback = Rule::lookback;

    double threshold = 0;

    template <simd::Lanes V>
    struct sums {
        V limit;
        V count = simd::splat<V>(0);
        void add(const V* x) { simd::count_if(count, Rule::holds(x, limit)); }
        V finish(std::size_t /*length*/) const { return count; }
    };

    template <simd::Lanes V>
    sums<V> begin() const {
        return {simd::splat<V>(threshold)};
    }

    void check() const {
        require(threshold >= 0 && std::isfinite(threshold), "the threshold of ", name, " is ",
                threshold, "; it must be finite and at least 0");
    }

    void fields(auto&& visit) { visit("threshold", threshold); }
};

namespace detail {

struct crossing_rule {
    static constexpr std::string_view name = "zc";
    static constexpr std::size_t lookback = 1;

    template <simd::Lanes V>
    static auto holds(const V* x, V limit) {
        return simd::both<V>(x[0] * x[1] < simd::splat<V>(0), simd::abs(x[0] - x[1]) >= limit);
    }
};

struct turning_rule {
    static constexpr std::string_view name = "ssc";
    static constexpr std::size_t lookback = 2;

    template <simd::Lanes V>
    static auto holds(const V* x, V limit) {
        const V after = x[0] - x[1];
        const V before = x[1] - x[2];
        return simd::both<V>(after * before < simd::splat<V>(0),
                             simd::larger(simd::abs(after), simd::abs(before)) >= limit);
    }
};

struct step_rule {
    static constexpr std::string_view name = "wamp";
    static constexpr std::size_t lookback = 1;

    template <simd::Lanes V>
    static auto holds(const V* x, V limit) {
        return simd::abs(x[0] - x[1]) > limit;
    }
};

} // namespace detail

/// Zero crossings: neighbours of opposite sign, whose difference reaches the threshold.
using zero_crossings = counted<detail::crossing_rule>;

/// Slope sign changes: strict peaks and troughs, where either step reaches the threshold.
using slope_sign_changes = counted<detail::turning_rule>;

/// Willison amplitude: steps between neighbours that exceed the threshold.
using willison_amplitude = counted<detail::step_rule>;

} // namespace myelin::inline MYELIN_TARGET::feature
