// Counts that follow an EMG window's frequency (Hudgins, Parker and Scott 1993; Willison 1964).
// All are strict: a sample of exactly zero crosses nothing, and a flat run changes no slope.
// Thresholds are in the signal's unit.
#pragma once

#include <myelin/feature/per_channel.hpp>

namespace myelin::inline MYELIN_TARGET::feature {

namespace detail {

// Says whether a frame counts: `holds(x, threshold)`, and `holds(x)` for a threshold of zero.
// x[0] is the frame's sample, and x[1] to x[lookback] those before it.
template <class Rule>
concept CountingRule = requires(const float* x) {
    { Rule::name } -> std::convertible_to<std::string_view>;
    { Rule::lookback } -> std::convertible_to<std::size_t>;
    { Rule::holds(x) } -> std::same_as<bool>;
    { Rule::holds(x, 0.0F) } -> std::same_as<bool>;
};

// What the three counts share.
template <CountingRule Rule>
struct counted {
    using rule = Rule;
    static constexpr std::string_view name = Rule::name;
    static constexpr std::size_t lookback = Rule::lookback;

    // Whether, at a threshold of zero, it counts the changes of sign of `Rule::factor`.
    static constexpr bool counts_signs = requires(const float* x) { Rule::factor(x); };

    double threshold = 0;

    template <simd::Lanes V>
    struct sums {
        V limit;
        V count = simd::splat<V>(0);
        void add(const V* x) { simd::count_if(count, Rule::holds(x, limit)); }
        std::array<V, 1> totals() const { return {count}; }
        void include(const std::array<V, 1>& more) { count += more[0]; }
        V finish(std::size_t /*length*/) const { return count; }
    };

    template <simd::Lanes V>
    sums<V> begin() const {
        return {simd::splat<V>(threshold)};
    }

    template <simd::Lanes V>
    struct sign_sums {
        simd::detail::opposite_signs<V> signs;
        V included = simd::splat<V>(0);
        void add(const V* x) { signs.add(Rule::factor(x), Rule::factor(x + 1)); }
        std::array<V, 1> totals() const { return {signs.count() + included}; }
        void include(const std::array<V, 1>& more) { included += more[0]; }
        V finish(std::size_t /*length*/) const { return totals()[0]; }
    };

    bool plain() const { return threshold == 0 || !counts_signs; }

    template <simd::Lanes V>
    auto begin_plain() const {
        if constexpr (counts_signs) {
            return sign_sums<V>{};
        } else {
            return begin<V>();
        }
    }

    void check() const {
        require(threshold >= 0 && std::isfinite(threshold), "the threshold of ", name, " is ",
                threshold, "; it must be finite and at least 0");
    }

    void fields(auto&& visit) { visit("threshold", threshold); }
};

struct crossing_rule {
    static constexpr std::string_view name = "zc";
    static constexpr std::size_t lookback = 1;

    template <simd::Lanes V>
    static V factor(const V* x) {
        return x[0];
    }

    template <simd::Lanes V>
    static auto holds(const V* x) {
        return factor(x) * factor(x + 1) < simd::splat<V>(0);
    }

    template <simd::Lanes V>
    static auto holds(const V* x, V limit) {
        return simd::both<V>(holds(x), simd::abs(x[0] - x[1]) >= limit);
    }
};

struct turning_rule {
    static constexpr std::string_view name = "ssc";
    static constexpr std::size_t lookback = 2;

    template <simd::Lanes V>
    static V factor(const V* x) {
        return x[0] - x[1];
    }

    template <simd::Lanes V>
    static auto holds(const V* x) {
        return factor(x) * factor(x + 1) < simd::splat<V>(0);
    }

    template <simd::Lanes V>
    static auto holds(const V* x, V limit) {
        const V step = simd::larger(simd::abs(x[0] - x[1]), simd::abs(x[1] - x[2]));
        return simd::both<V>(holds(x), step >= limit);
    }
};

struct step_rule {
    static constexpr std::string_view name = "wamp";
    static constexpr std::size_t lookback = 1;

    template <simd::Lanes V>
    static auto holds(const V* x, V limit = simd::splat<V>(0)) {
        return simd::abs(x[0] - x[1]) > limit;
    }
};

} // namespace detail

/// Zero crossings: neighbours of opposite sign, whose difference reaches the threshold.
using zero_crossings = detail::counted<detail::crossing_rule>;

/// Slope sign changes: strict peaks and troughs, where either step reaches the threshold.
using slope_sign_changes = detail::counted<detail::turning_rule>;

/// Willison amplitude: steps between neighbours that exceed the threshold.
using willison_amplitude = detail::counted<detail::step_rule>;

/// One of the three counts. Each has the one option `double threshold = 0`.
template <class C>
concept Count = std::same_as<C, zero_crossings> || std::same_as<C, slope_sign_changes> ||
                std::same_as<C, willison_amplitude>;

} // namespace myelin::inline MYELIN_TARGET::feature
