// Hjorth's (1970) descriptors, from the variances (over their counts) of a window and of its first
// and second differences. Mobility is per sample: multiply by the rate for radians a second.
#pragma once

#include <myelin/feature/statistics.hpp>

namespace myelin::inline MYELIN_TARGET::feature {
namespace detail {

template <class Series>
struct differences {
    using value_type = typename Series::value_type;
    Series x;

    std::size_t size() const { return x.size() - 1; }
    value_type operator[](std::size_t t) const { return x[t + 1] - x[t]; }
};

} // namespace detail

/// Activity var(x), mobility sd(x′) / sd(x), and complexity: the mobility of x′ over that of x.
/// Where a denominator is zero, so is the value.
struct hjorth {
    static constexpr std::string_view name = "hjorth";
    static constexpr std::array<std::string_view, 3> parts{"activity", "mobility", "complexity"};
    static constexpr std::size_t least_length = 3;

    template <Sample T>
    auto over(simd::column<T> x) const {
        const detail::differences<simd::column<T>> slope{x};
        const detail::differences<detail::differences<simd::column<T>>> curve{slope};
        const auto activity = detail::deviations(x).variance();
        const auto of_slope = detail::deviations(slope).variance();
        const auto of_curve = detail::deviations(curve).variance();
        const auto mobility = simd::sqrt(simd::ratio(of_slope, activity));
        const auto complexity = simd::ratio(simd::sqrt(simd::ratio(of_curve, of_slope)), mobility);
        return std::array{activity, mobility, complexity};
    }
};

} // namespace myelin::inline MYELIN_TARGET::feature
