// Autoregressive coefficients by Yule and Walker's equations, solved by Levinson's recursion.
// x[t] ≈ Σ a[k] x[t−k], from the biased autocorrelation with the mean left in: the negative of
// what MATLAB's aryule gives after its leading 1.
#pragma once

#include <myelin/feature/per_channel.hpp>

namespace myelin::inline MYELIN_TARGET::feature {

/// `Order` coefficients for each channel. An all-zero window gives zeros.
template <std::size_t Order>
    requires(Order >= 1)
struct ar {
    static constexpr std::string_view name = "ar";
    static constexpr std::size_t lookback = Order;
    static constexpr bool zero_padded = true;

    template <simd::Lanes V>
    struct sums {
        std::array<V, Order + 1> r;
        std::array<V, (Order + 1) / 2> both; // What lags 2k and 2k + 1 have in common.

        MYELIN_INLINE void add(const V* x) {
            MYELIN_UNROLL
            for (std::size_t lag = 0; lag <= Order; ++lag) {
                r[lag] = simd::fma(x[0], x[lag], r[lag]);
            }
        }

        // Karatsuba's three products instead of four, for two lags of two frames.
        MYELIN_INLINE void add_two(const V* x) {
            MYELIN_UNROLL
            for (std::size_t lag = 0; lag < Order; lag += 2) {
                both[lag / 2] = simd::fma(x[0] + x[1], x[lag + 1], both[lag / 2]);
                r[lag] = simd::fma(x[0], x[lag] - x[lag + 1], r[lag]);
                r[lag + 1] = simd::fnma(x[1], x[lag + 1] - x[lag + 2], r[lag + 1]);
            }
            if constexpr (Order % 2 == 0) {
                r[Order] = simd::fma(x[0], x[Order], simd::fma(x[1], x[Order + 1], r[Order]));
            }
        }

        MYELIN_INLINE std::array<V, Order + 1> totals() const {
            auto all = r;
            MYELIN_UNROLL
            for (std::size_t lag = 0; lag < 2 * both.size(); ++lag) {
                all[lag] += both[lag / 2];
            }
            return all;
        }

        MYELIN_INLINE void include(const std::array<V, Order + 1>& more) {
            MYELIN_UNROLL
            for (std::size_t lag = 0; lag <= Order; ++lag) {
                r[lag] += more[lag];
            }
        }

        MYELIN_INLINE std::array<V, Order> finish(std::size_t /*length*/) const {
            return solve(totals());
        }
    };

    template <simd::Lanes V>
    sums<V> begin() const {
        return {detail::zeros<V>(std::make_index_sequence<Order + 1>()),
                detail::zeros<V>(std::make_index_sequence<(Order + 1) / 2>())};
    }

private:
    template <simd::Lanes V>
    MYELIN_INLINE static std::array<V, Order> solve(const std::array<V, Order + 1>& r) {
        auto a = detail::zeros<V>(std::make_index_sequence<Order>());
        V unexplained = r[0];
        MYELIN_UNROLL
        for (std::size_t m = 0; m < Order; ++m) {
            V residual = r[m + 1];
            MYELIN_UNROLL
            for (std::size_t k = 0; k < m; ++k) {
                residual = simd::fnma(a[k], r[m - k], residual);
            }
            const V reflection = simd::ratio(residual, unexplained);
            const auto before = a;
            MYELIN_UNROLL
            for (std::size_t k = 0; k < m; ++k) {
                a[k] = simd::fnma(reflection, before[m - 1 - k], before[k]);
            }
            a[m] = reflection;
            unexplained = simd::fnma(reflection, residual, unexplained);
        }
        return a;
    }
};

} // namespace myelin::inline MYELIN_TARGET::feature
