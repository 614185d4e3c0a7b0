// Linear discriminant analysis, as in scikit-learn 1.9, with the covariance over N. With more
// features than rows its cost grows with the square of the rows, and only linearly with the
// features.
#pragma once

#include <myelin/classify/detail/pooled_covariance.hpp>
#include <myelin/classify/linear.hpp>

namespace myelin::inline MYELIN_TARGET::classify {
namespace detail {

template <Sample T>
struct discriminant {
    constants<T> centre;
    linalg::matrix means; // Less the centre.
    pooled_covariance covariance;

    static discriminant of(const examples<T>& data, const discriminant_options& options);

    linear_scores<T> scores(std::vector<double> priors) const;
};

} // namespace detail

/// One Gaussian for each class, all with the same covariance. Without shrinkage, a singular
/// covariance is inverted within its range.
struct lda {
    static constexpr std::string_view name = "classify::lda";
    static constexpr kind takes = kind::features;
    static constexpr kind gives = kind::decision;

    discriminant_options options;

    void check() const { options.check(name); }

    template <Sample T>
    linear_scores<T> fit(const examples<T>& data) const {
        return detail::discriminant<T>::of(data, options)
            .scores(options.weights.priors(data, name));
    }
};

} // namespace myelin::inline MYELIN_TARGET::classify

#if MYELIN_HEADER_ONLY
#include <myelin/classify/detail/lda_definitions.hpp>
#endif
