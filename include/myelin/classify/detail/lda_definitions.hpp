// From class means and their pooled covariance to linear scores.
#pragma once

#include <myelin/classify/lda.hpp>

namespace myelin::inline MYELIN_TARGET::classify {
namespace detail {

template <Sample T>
discriminant<T> discriminant<T>::of(const examples<T>& data, const discriminant_options& options) {
    const auto classes = deviations_by_class(data);
    const auto middle = constants<T>::copy_of(mean_of(data));
    linalg::matrix offsets(classes.size(), data.width());
    for (std::size_t k = 0; k < offsets.rows; ++k) {
        for (std::size_t c = 0; c < offsets.columns; ++c) {
            offsets(k, c) = classes[k].mean[c] - middle[c];
        }
    }
    return {middle, std::move(offsets), pooled_covariance(classes, options)};
}

template <Sample T>
linear_scores<T> discriminant<T>::scores(std::vector<double> priors) const {
    const auto weights = covariance.solve(means);
    for (std::size_t k = 0; k < priors.size(); ++k) {
        priors[k] = std::log(priors[k]) -
                    (simd::dot(weights.row(k).data(), means.row(k).data(), means.columns) / 2);
    }
    return {centre, constants<T>::copy_of(weights.values), constants<T>::copy_of(priors)};
}

} // namespace detail

} // namespace myelin::inline MYELIN_TARGET::classify
