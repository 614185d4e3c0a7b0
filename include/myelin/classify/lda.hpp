// Linear discriminant analysis, with the training classes' frequencies as priors.
#pragma once

#include <myelin/classify/linear.hpp>
#include <myelin/core/linalg.hpp>

namespace myelin::inline MYELIN_TARGET::classify {

/// How a covariance is regularised.
enum class shrinkage : std::uint8_t {
    none,        ///< As scikit-learn's default solver; a singular one is inverted within its range.
    ledoit_wolf, ///< As solver="lsqr", shrinkage="auto": each class's, on standardised features.
};

struct lda_options {
    shrinkage shrink = shrinkage::none;
};

namespace detail {

// The covariance (over N) of centred rows, shrunk toward its diagonal by Ledoit and Wolf's rule.
inline linalg::matrix ledoit_wolf(const linalg::matrix& rows) {
    const auto n = static_cast<double>(rows.rows);
    const auto p = rows.columns;
    auto covariance = linalg::gram(rows);
    covariance *= 1 / n;
    std::vector<double> precision(p);
    double mean = 0;
    for (std::size_t c = 0; c < p; ++c) {
        precision[c] = covariance(c, c) > 0 ? 1 / covariance(c, c) : 1;
        mean += covariance(c, c) * precision[c] / static_cast<double>(p);
    }
    double squares = 0;
    for (std::size_t r = 0; r < p; ++r) {
        for (std::size_t c = 0; c < p; ++c) {
            squares += covariance(r, c) * covariance(r, c) * precision[r] * precision[c];
        }
    }
    double fourth = 0;
    for (std::size_t i = 0; i < rows.rows; ++i) {
        double norm = 0;
        for (std::size_t c = 0; c < p; ++c) {
            norm += rows(i, c) * rows(i, c) * precision[c];
        }
        fourth += norm * norm / n;
    }
    const double distance = squares - (mean * mean * static_cast<double>(p));
    const double amount = distance > 0 ? std::clamp((fourth - squares) / n / distance, 0., 1.) : 0;
    covariance *= 1 - amount;
    for (std::size_t c = 0; c < p; ++c) {
        covariance(c, c) += amount * mean / precision[c];
    }
    return covariance;
}

} // namespace detail

/// One Gaussian for each class, all with the same covariance.
struct lda {
    static constexpr std::string_view name = "classify::lda";
    static constexpr kind takes = kind::features;
    static constexpr kind gives = kind::decision;

    lda_options options;

    template <Sample T>
    linear_scores<T> fit(const examples<T>& data) const {
        const auto counts = data.class_counts();
        const auto n = static_cast<double>(data.size());
        const auto p = data.width();
        linalg::matrix means(counts.size(), p);
        linalg::matrix pooled(p, p);
        std::vector<double> centre(p);
        for (std::size_t k = 0; k < counts.size(); ++k) {
            linalg::matrix rows(counts[k], p);
            for (std::size_t i = 0, r = 0; i < data.size(); ++i) {
                if (data.label(i) == k) {
                    std::copy_n(data.row(i).data(), p, rows.row(r++).data());
                    std::transform(data.row(i).begin(), data.row(i).end(), means.row(k).begin(),
                                   means.row(k).begin(), std::plus<double>());
                }
            }
            const auto size = static_cast<double>(counts[k]);
            for (std::size_t c = 0; c < p; ++c) {
                centre[c] += means(k, c) / n;
                means(k, c) /= size;
            }
            for (std::size_t r = 0; r < rows.rows; ++r) {
                simd::add_scaled(rows.row(r).data(), -1.0, means.row(k).data(), p);
            }
            if (options.shrink == shrinkage::ledoit_wolf) {
                pooled.add(detail::ledoit_wolf(rows), size / n);
            } else {
                pooled.add(linalg::gram(rows),
                           1 / (std::max)(n - static_cast<double>(counts.size()), 1.));
            }
        }
        // Solving on features of unit spread makes the rank's tolerance independent of their units.
        std::vector<double> gain(p);
        for (std::size_t c = 0; c < p; ++c) {
            centre[c] = static_cast<T>(centre[c]);
            gain[c] = pooled(c, c) > 0 ? 1 / std::sqrt(pooled(c, c)) : 1;
        }
        for (std::size_t c = 0; c < p; ++c) {
            for (std::size_t r = 0; r < p; ++r) {
                pooled(r, c) *= gain[r] * gain[c];
            }
            for (std::size_t k = 0; k < counts.size(); ++k) {
                means(k, c) = (means(k, c) - centre[c]) * gain[c];
            }
        }
        auto weights = linalg::solve_symmetric(pooled, means);
        std::vector<double> bias(counts.size());
        for (std::size_t k = 0; k < counts.size(); ++k) {
            bias[k] = std::log(static_cast<double>(counts[k]) / n) -
                      (simd::dot(weights.row(k).data(), means.row(k).data(), p) / 2);
            for (std::size_t c = 0; c < p; ++c) {
                weights(k, c) *= gain[c];
            }
        }
        return {constants<T>::copy_of(centre), constants<T>::copy_of(weights.values),
                constants<T>::copy_of(bias)};
    }
};

} // namespace myelin::inline MYELIN_TARGET::classify
