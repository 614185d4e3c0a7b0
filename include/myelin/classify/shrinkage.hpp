// Regularising a class's covariance, for the discriminants. The rules are scikit-learn's.
#pragma once

#include <myelin/classify/detail/training.hpp>
#include <myelin/core/linalg.hpp>

namespace myelin::inline MYELIN_TARGET::classify {

/// How a covariance is regularised.
enum class shrinkage : std::uint8_t {
    none,        ///< As scikit-learn's default solver.
    ledoit_wolf, ///< As shrinkage="auto": each class's, by its own amount, toward its diagonal.
    fixed,       ///< As shrinkage=amount: toward the mean variance. Scale the features first.
};

/// The options of `lda` and `qda`.
struct discriminant_options {
    shrinkage shrink = shrinkage::none; ///< The rule.
    double amount = 0.1;                ///< From 0 to 1, for `shrinkage::fixed`.
    class_weights weights{};            ///< They set the priors; `balanced` makes those equal.

    void check(std::string_view who) const {
        detail::require_share(amount, who, "the amount of shrinkage");
        weights.check(who);
    }
};

namespace detail {

// A shrunk covariance is `kept` times the plain one, plus a diagonal that is positive or empty.
struct shrunk {
    double kept = 1;
    std::vector<double> diagonal;
};

// Multiplies each column by its gain.
inline linalg::matrix scaled(linalg::matrix rows, const std::vector<double>& gain) {
    for (std::size_t r = 0; r < rows.rows; ++r) {
        for (const auto part : simd::blocks<double>(gain.size())) {
            part.store(rows.row(r).data(), part.load(rows.row(r).data()) * part.load(gain.data()));
        }
    }
    return rows;
}

// One over each root, or `otherwise` for zero.
inline std::vector<double> gains_for(std::vector<double> variances, double otherwise) {
    for (double& each : variances) {
        each = each > 0 ? 1 / std::sqrt(each) : otherwise;
    }
    return variances;
}

inline double sum_of_squares(std::span<const double> x) {
    return simd::dot(x.data(), x.data(), x.size());
}

// `scatter` is the Gram matrix of the class's rows, if that is at hand.
shrunk shrink(const deviations& members, const discriminant_options& options,
              const linalg::matrix* scatter = nullptr);

} // namespace detail
} // namespace myelin::inline MYELIN_TARGET::classify

#if MYELIN_HEADER_ONLY
#include <myelin/classify/detail/shrinkage_definitions.hpp>
#endif
