// Covariances that all lack the same directions: after an average reference, or with a flat or a
// repeated channel. Giving every matrix the same variance in those directions makes them
// invertible, and changes no distance, and no mean within the other directions.
#pragma once

#include <myelin/spatial/detail/matrix_functions.hpp>

#include <numeric>

namespace myelin::inline MYELIN_TARGET::spatial::detail {

class shared_range {
public:
    // Refuses matrices that are singular in other directions than those that all of them lack.
    explicit shared_range(std::span<const linalg::matrix> all)
        : size_(all.front().rows), of_(size_) {
        const auto singular = [this](const linalg::matrix& a) { return is_singular(a); };
        const bool any_singular = std::ranges::any_of(all, singular);
        if (any_singular || std::ranges::all_of(all, is_average_referenced)) {
            find_lacking(all);
        }
        for (std::size_t i = 0; any_singular && i < all.size(); ++i) {
            require(!singular(filled(all[i])), "covariance ", i + 1, " of ", all.size(),
                    " is singular where the others are not: it has a flat or a repeated channel, "
                    "or fewer frames than channels. Estimate the covariances with shrinkage");
        }
    }

    // An invertible matrix that equals `a` within the range.
    linalg::matrix filled(const linalg::matrix& a) const {
        return lacking_.rows == 0 ? a : within(a).add(lacking_, variance_);
    }

    // Without the lacking directions.
    linalg::matrix within(const linalg::matrix& a) const {
        if (lacking_.rows == 0) {
            return a;
        }
        const auto kept = linalg::matrix::identity(size_).add(lacking_, -1);
        auto result = of_.load(a, &kept).matrix().to_matrix();
        for (std::size_t r = 0; r < size_; ++r) { // Rounding must leave it a covariance.
            result(r, r) = (std::max)(result(r, r), 0.0);
            for (std::size_t c = 0; c < r; ++c) {
                result(r, c) = result(c, r);
            }
        }
        return result;
    }

private:
    // Correlations, so that no unit of a channel matters, are taken as zero below these.
    static constexpr double double_rounding = 1e-13;
    static constexpr double float_rounding = 1e-6;

    // In `float`, rounding may leave that direction a tiny variance, which would pass for signal.
    static bool is_average_referenced(const linalg::matrix& a) {
        return std::accumulate(a.values.begin(), a.values.end(), 0.0) <
               float_rounding / 2 * a.trace();
    }

    // The diagonal matrix that gives every channel that varies a variance of 1.
    linalg::matrix scales_of(const linalg::matrix& a) const {
        linalg::matrix scales(size_, size_);
        for (std::size_t c = 0; c < size_; ++c) {
            scales(c, c) = a(c, c) > 0 ? 1 / std::sqrt(a(c, c)) : 1;
        }
        return scales;
    }

    bool is_singular(const linalg::matrix& a) const {
        const auto scales = scales_of(a);
        return (std::ranges::min)(of_.load(a, &scales).eigenvalues()) < double_rounding;
    }

    // The projector onto the eigenvectors whose eigenvalues pass a test.
    template <std::predicate<double> Test>
    static linalg::matrix projector(const symmetric_workspace& loaded, const Test& test) {
        loaded.map([&](double value) { return test(value) ? 1.0 : 0.0; });
        return loaded.matrix().to_matrix();
    }

    void find_lacking(std::span<const linalg::matrix> all) {
        linalg::matrix pooled(size_, size_);
        double total = 0;
        for (const auto& each : all) {
            pooled.add(each, each.trace() > 0 ? 1 / each.trace() : 0);
            total += each.trace();
        }
        const auto scales = scales_of(pooled);
        const auto weak = projector(of_.load(pooled, &scales),
                                    [](double value) { return value < float_rounding; });
        const auto count = static_cast<std::size_t>(std::lround(weak.trace()));
        if (count == 0) {
            return;
        }
        // Back in the channels' own units, those directions are the strongest of this matrix.
        const auto values = of_.load(weak, &scales).eigenvalues();
        std::ranges::sort(values);
        const double least = values[size_ - count] / 2;
        lacking_ = projector(of_.load(weak, &scales), [&](double value) { return value > least; });
        variance_ = total > 0 ? total / static_cast<double>(all.size() * size_) : 1;
    }

    std::size_t size_;
    matrix_functions of_;
    linalg::matrix lacking_; // The projector onto those directions; empty if there are none.
    double variance_ = 1;
};

} // namespace myelin::inline MYELIN_TARGET::spatial::detail
