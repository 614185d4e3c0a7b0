// Forming the pooled covariance, and solving with it.
#pragma once

#include <myelin/classify/detail/pooled_covariance.hpp>

namespace myelin::inline MYELIN_TARGET::classify::detail {

MYELIN_COMPILED void pooled_covariance::pool(const std::vector<deviations>& classes,
                                             const discriminant_options& options) {
    const auto p = diagonal_.size();
    std::size_t count = 0;
    for (const auto& each : classes) {
        count += each.rows.rows;
    }
    wide_ = count < p;
    matrix_ = linalg::matrix(wide_ ? 0 : p, p);
    const double share = 1 / static_cast<double>(count);
    for (const auto& each : classes) {
        add(each, options, share);
    }
    if (*std::max_element(variances_.begin(), variances_.end()) == 0) {
        std::fill(diagonal_.begin(), diagonal_.end(), 1); // Nothing varies: the nearest mean.
    }
}

MYELIN_COMPILED linalg::matrix pooled_covariance::solve(const linalg::matrix& b) const {
    if (!wide_) {
        auto whole = matrix_;
        std::vector<double> spread(diagonal_.size());
        for (std::size_t c = 0; c < spread.size(); ++c) {
            spread[c] = whole(c, c) += diagonal_[c];
        }
        const auto gain = gains_for(spread, 0);
        whole = scaled(scaled(whole, gain).transposed(), gain);
        for (std::size_t c = 0; c < spread.size(); ++c) {
            whole(c, c) = 1; // Also for constant features, which then leave it regular.
        }
        return scaled(linalg::solve_symmetric(whole, scaled(b, gain)), gain);
    }
    const bool regular = diagonal_.front() > 0;
    const auto gain = gains_for(regular ? diagonal_ : variances_, 0);
    const auto rows = scaled(matrix_, gain);
    const auto columns = rows.transposed();
    auto inner = linalg::gram(columns);
    auto x = scaled(b, gain);
    if (regular) { // Woodbury's identity.
        inner.add(linalg::matrix::identity(inner.rows));
        const auto part = linalg::solve_symmetric(inner, linalg::multiply(x, columns), 1e-15);
        return scaled(x.add(linalg::multiply(part, rows), -1), gain);
    }
    const auto white = linalg::whitener(inner);
    const auto inverse = linalg::gram(white);
    x = linalg::multiply(linalg::multiply(linalg::multiply(x, columns), inverse), inverse);
    return scaled(linalg::multiply(x, rows), gain);
}

MYELIN_COMPILED void pooled_covariance::add(const deviations& members,
                                            const discriminant_options& options, double share) {
    const auto p = diagonal_.size();
    const double weight = static_cast<double>(members.rows.rows) * share;
    const auto scatter = wide_ ? linalg::matrix() : linalg::gram(members.rows);
    const auto [kept, diagonal] = shrink(members, options, wide_ ? nullptr : &scatter);
    simd::add_scaled(diagonal_.data(), weight, diagonal.data(), diagonal.size());
    simd::add_scaled(variances_.data(), weight, members.variances().data(), p);
    if (wide_) {
        const auto& values = members.rows.values;
        matrix_.rows += members.rows.rows;
        matrix_.values.resize(matrix_.rows * p);
        simd::add_scaled(&matrix_(matrix_.rows - members.rows.rows, 0), std::sqrt(kept * share),
                         values.data(), values.size());
    } else {
        matrix_.add(scatter, kept * share);
    }
}

} // namespace myelin::inline MYELIN_TARGET::classify::detail
