// How far a covariance is shrunk, and toward what.
#pragma once

#include <myelin/classify/shrinkage.hpp>

namespace myelin::inline MYELIN_TARGET::classify {
namespace detail {

// Ledoit and Wolf 2004, on standardised rows Z whose mean variance is `mean`. ZᵀZ and ZZᵀ have the
// same norm, so without a scatter matrix the smaller of them serves.
inline double ledoit_wolf(const linalg::matrix& rows, const std::vector<double>& gain, double mean,
                          const linalg::matrix* scatter) {
    const auto n = static_cast<double>(rows.rows);
    const auto z = scaled(rows, gain);
    const auto product = scatter != nullptr   ? scaled(scaled(*scatter, gain).transposed(), gain)
                         : z.rows < z.columns ? linalg::gram(z.transposed())
                                              : linalg::gram(z);
    const double squares = sum_of_squares(product.values) / (n * n);
    double fourth = 0;
    for (std::size_t i = 0; i < z.rows; ++i) {
        fourth += std::pow(sum_of_squares(z.row(i)), 2) / n;
    }
    const double distance = squares - (mean * mean * static_cast<double>(z.columns));
    return distance > 0 ? std::clamp((fourth - squares) / n / distance, 0., 1.) : 0;
}

MYELIN_COMPILED shrunk shrink(const deviations& members, const discriminant_options& options,
                              const linalg::matrix* scatter) {
    if (options.shrink == shrinkage::none) {
        return {};
    }
    const bool fixed = options.shrink == shrinkage::fixed;
    auto target = members.variances();
    const auto gain = gains_for(target, 1);
    double mean = 0;
    for (double& each : target) {
        mean += (fixed || each == 0 ? each : 1) / static_cast<double>(target.size());
        each = fixed || each == 0 ? 1 : each;
    }
    const double amount = fixed ? options.amount : ledoit_wolf(members.rows, gain, mean, scatter);
    if (amount < 1e-10 || mean == 0) {
        return {};
    }
    for (double& each : target) {
        each *= amount * mean;
    }
    return {1 - amount, std::move(target)};
}

} // namespace detail

} // namespace myelin::inline MYELIN_TARGET::classify
