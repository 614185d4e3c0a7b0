// Solving with the covariance that all classes share, in the smaller of its two dimensions.
#pragma once

#include <myelin/classify/shrinkage.hpp>

namespace myelin::inline MYELIN_TARGET::classify::detail {

// It is RᵀR + D for weighted rows R and a diagonal D. With more features than rows it is never
// formed. A singular one is inverted within its range, on features of unit spread, so that the
// rank does not depend on their units.
class pooled_covariance {
public:
    pooled_covariance(const std::vector<deviations>& classes, const discriminant_options& options)
        : diagonal_(classes.front().mean.size()), variances_(diagonal_.size()) {
        pool(classes, options);
    }

    // Rows x with x Σ = each row of b.
    linalg::matrix solve(const linalg::matrix& b) const;

private:
    void pool(const std::vector<deviations>& classes, const discriminant_options& options);
    void add(const deviations& members, const discriminant_options& options, double share);

    std::vector<double> diagonal_;
    std::vector<double> variances_;
    linalg::matrix matrix_; // R if wide, else RᵀR.
    bool wide_ = false;
};

} // namespace myelin::inline MYELIN_TARGET::classify::detail

#if MYELIN_HEADER_ONLY
#include <myelin/classify/detail/pooled_covariance_definitions.hpp>
#endif
