// How irregular a window is: sample entropy (Richman and Moorman 2000) and permutation entropy
// (Bandt and Pompe 2002). A constant window gives 0 for both.
#pragma once

#include <myelin/feature/statistics.hpp>

namespace myelin::inline MYELIN_TARGET::feature {

/// ln(B / A). Of the first N − `Dimension` stretches, B pairs stay within the tolerance for
/// `Dimension` samples, and A for one more. Where A is 0 it gives the logarithm of the number of
/// pairs, the most that it could measure. The time grows with the square of the window.
template <std::size_t Dimension = 2>
    requires(Dimension >= 1)
struct sample_entropy {
    static constexpr std::string_view name = "sampen";
    static constexpr std::size_t least_length = Dimension + 2;

    double tolerance = 0.2; ///< In standard deviations of the window.

    /// Counts as LibEMG's SAMPEN does, which treats the last stretch differently and whose
    /// tolerance is 0.3. A constant window then gives ln((n + 1) / n), for n = N − Dimension − 1.
    bool as_libemg = false;

    template <Sample T>
    simd::lanes<T> over(simd::column<T> x) const {
        using V = simd::lanes<T>;
        const auto zero = simd::splat<V>(0);
        const auto one = simd::splat<V>(1);
        const auto needed = simd::splat<V>(Dimension);
        const V limit = simd::splat<V>(tolerance) * simd::sqrt(detail::deviations(x).variance());
        // Matching pairs, and those of them that end with the window.
        V shorter = zero;
        V longer = zero;
        V shorter_last = zero;
        V longer_last = zero;
        for (std::size_t lag = 1; lag < x.size(); ++lag) {
            V run = zero;
            V shorter_here = zero;
            V longer_here = zero;
            for (std::size_t t = lag; t < x.size(); ++t) {
                run = simd::select<V>(simd::abs(x[t] - x[t - lag]) <= limit, run + one, zero);
                simd::count_if(shorter_here, run >= needed);
                simd::count_if(longer_here, run > needed);
            }
            shorter += shorter_here;
            longer += longer_here;
            simd::count_if(shorter_last, run >= needed);
            simd::count_if(longer_last, run > needed);
        }
        const auto n = static_cast<T>(x.size() - Dimension - 1);
        if (as_libemg) {
            const V tiny(static_cast<T>(std::numeric_limits<double>::epsilon()));
            return simd::log((((shorter + shorter - shorter_last) / V(n * (n + 1))) + tiny) /
                             (((longer + longer - longer_last) / V(n * n)) + tiny));
        }
        return simd::log(simd::select<V>(longer == zero, V(n * (n + 1) / 2),
                                         simd::ratio(shorter - shorter_last, longer)));
    }

    void check() const {
        require(tolerance > 0 && std::isfinite(tolerance), "the tolerance of sample entropy is ",
                tolerance, "; it must be finite and above 0");
    }

    void fields(auto&& visit) {
        visit("tolerance", tolerance);
        visit("as_libemg", as_libemg);
    }
};

/// The entropy of the rank orders of `Order` samples, `Delay` frames apart, over its largest
/// possible value: from 0 to 1. Of two equal samples the earlier ranks lower.
template <std::size_t Order = 3, std::size_t Delay = 1>
    requires(Order >= 2 && Order <= 6 && Delay >= 1)
struct permutation_entropy {
    static constexpr std::string_view name = "permen";
    static constexpr std::size_t least_length = ((Order - 1) * Delay) + 1;

    template <Sample T>
    T operator()(channel_view<const T> x) const {
        constexpr std::array<std::size_t, 7> factorials{1, 1, 2, 6, 24, 120, 720};
        std::array<std::uint32_t, factorials[Order]> counts{};
        const auto total = x.size() - least_length + 1;
        for (std::size_t t = 0; t < total; ++t) {
            std::size_t pattern = 0; // Its Lehmer code.
            MYELIN_UNROLL
            for (std::size_t i = 0; i + 1 < Order; ++i) {
                pattern *= Order - i;
                MYELIN_UNROLL
                for (std::size_t j = i + 1; j < Order; ++j) {
                    pattern += x[t + (j * Delay)] < x[t + (i * Delay)] ? 1U : 0U;
                }
            }
            ++counts[pattern];
        }
        T entropy = 0;
        for (const auto count : counts) {
            if (count > 0) {
                const T share = static_cast<T>(count) / static_cast<T>(total);
                entropy = simd::fnma(share, std::log(share), entropy);
            }
        }
        return entropy / std::log(static_cast<T>(counts.size()));
    }
};

} // namespace myelin::inline MYELIN_TARGET::feature
