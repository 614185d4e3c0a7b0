// Seeded random numbers that are the same with every standard library, which std::shuffle and the
// std:: distributions are not. The generator is SplitMix64 (Steele, Lea and Flood 2014).
#pragma once

#include <myelin/core/error.hpp>

#include <cmath>
#include <cstdint>
#include <iterator>
#include <numbers>
#include <numeric>
#include <utility>
#include <vector>

namespace myelin::inline MYELIN_TARGET {

/// Elements that can be counted and indexed.
template <class R>
concept Indexable = requires(R& range) {
    std::size(range);
    range[0];
};

/// A source of random numbers. Not for secrets.
class random_source {
public:
    explicit constexpr random_source(std::uint64_t seed) : state_(seed) {}

    /// 64 random bits.
    constexpr std::uint64_t bits() {
        state_ += 0x9E3779B97F4A7C15U;
        return mix(state_);
    }

    /// Uniform on [0, 1).
    constexpr double uniform() { return static_cast<double>(bits() >> 11U) * 0x1p-53; }

    /// Uniform on [low, high).
    constexpr double uniform(double low, double high) { return low + ((high - low) * uniform()); }

    /// Uniform on 0 to count - 1, without bias.
    constexpr std::size_t below(std::size_t count) {
        require(count > 0, "there is no whole number below 0 to draw");
        const std::uint64_t range = count;
        const std::uint64_t uneven = (0 - range) % range;
        auto draw = bits();
        while (draw < uneven) {
            draw = bits();
        }
        return static_cast<std::size_t>(draw % range);
    }

    /// Standard normal, by Box and Muller. Maths libraries may round its last bit differently.
    double normal() {
        const double radius = std::sqrt(-2 * std::log(1 - uniform()));
        return radius * std::cos(2 * std::numbers::pi * uniform());
    }

    /// Fisher and Yates's shuffle.
    template <Indexable Range>
    constexpr void shuffle(Range& range) {
        using std::swap;
        for (std::size_t n = std::size(range); n > 1; --n) {
            swap(range[n - 1], range[below(n)]);
        }
    }

    /// 0 to count - 1 in random order.
    std::vector<std::size_t> permutation(std::size_t count) {
        std::vector<std::size_t> order(count);
        std::iota(order.begin(), order.end(), std::size_t{0});
        shuffle(order);
        return order;
    }

    /// An independent source for task `index`, so that results do not depend on the thread count.
    constexpr random_source fork(std::uint64_t index) const {
        return random_source(mix(state_ ^ mix(index + 0x632BE59BD9B4E019U)));
    }

private:
    static constexpr std::uint64_t mix(std::uint64_t z) {
        z = (z ^ (z >> 30U)) * 0xBF58476D1CE4E5B9U;
        z = (z ^ (z >> 27U)) * 0x94D049BB133111EBU;
        return z ^ (z >> 31U);
    }

    std::uint64_t state_;
};

} // namespace myelin::inline MYELIN_TARGET
