// Quadratic discriminant analysis, as in scikit-learn 1.9, with covariances over N. Each is
// kept as its principal axes, of which there are no more than the class has rows.
#pragma once

#include <myelin/classify/shrinkage.hpp>

namespace myelin::inline MYELIN_TARGET::classify {

/// One class of `quadratic_scores`, in terms of z = (x − mean) × gain.
template <Sample T>
struct gaussian_class {
    constants<T> mean;
    constants<T> gain;
    constants<T> axes;       ///< Orthonormal rows.
    constants<T> precisions; ///< One over the variance along each axis.
    T elsewhere = 0;         ///< The same, in every direction that the axes leave out.
    T bias = 0;              ///< The log of the prior, less half that of the determinant.

    T log_density(std::span<const T> in, std::span<T> z) const {
        for (const auto part : simd::blocks<T>(z.size())) {
            part.store(z.data(),
                       (part.load(in.data()) - part.load(mean.data())) * part.load(gain.data()));
        }
        const bool complete = precisions.size() == z.size();
        T distance = 0;
        for (std::size_t a = 0; a < precisions.size(); ++a) {
            const T* axis = axes.data() + (a * z.size());
            const T along = simd::dot(axis, z.data(), z.size());
            distance = simd::fma(along * precisions[a], along, distance);
            if (!complete) {
                simd::add_scaled(z.data(), -along, axis, z.size());
            }
        }
        const T rest = complete ? 0 : simd::dot(z.data(), z.data(), z.size());
        return bias - (simd::fma(rest, elsewhere, distance) / 2);
    }

    void fields(auto&& visit) {
        visit("mean", mean);
        visit("gain", gain);
        visit("axes", axes);
        visit("precisions", precisions);
        visit("elsewhere", elsewhere);
        visit("bias", bias);
    }
};

/// Gives each class a probability.
template <Sample T>
struct quadratic_scores {
    std::vector<gaussian_class<T>> classes;

    std::span<T> start(arena& memory) const { return memory.take<T>(classes.front().mean.size()); }

    void apply(std::span<const T> in, std::span<T> scores, std::span<T> scratch) const {
        for (std::size_t k = 0; k < scores.size(); ++k) {
            scores[k] = classes[k].log_density(in, scratch);
        }
        simd::softmax(scores);
    }

    void fields(auto&& visit) { visit("classes", classes); }
};

namespace detail {

// The least variance of an unshrunk class in any direction, on standardised features.
inline constexpr double least_variance = 1e-8;

// The eigenvalues of rowsᵀ rows above `least_variance`, with their vectors.
inline linalg::eigensystem principal_axes(const linalg::matrix& rows) {
    const bool wide = rows.rows < rows.columns;
    auto system = linalg::symmetric_eigen(linalg::gram(wide ? rows.transposed() : rows));
    const double least = (std::max)(least_variance, 1e-13 * system.values.front());
    std::erase_if(system.values, [&](double value) { return value <= least; });
    system.vectors.rows = system.values.size();
    system.vectors.values.resize(system.vectors.rows * system.vectors.columns);
    if (wide) {
        const auto unit = scaled(system.vectors.transposed(), gains_for(system.values, 0));
        system.vectors = linalg::multiply(unit.transposed(), rows);
    }
    return system;
}

// `overall` standardises the features, and is zero for those that never vary.
template <Sample T>
gaussian_class<T> gaussian_of(const deviations& members, const std::vector<double>& overall,
                              const discriminant_options& options, double prior) {
    const auto [kept, diagonal] = shrink(members, options);
    const bool plain = diagonal.empty();
    auto gain = plain ? overall : gains_for(diagonal, 0);
    double bias = std::log(prior);
    std::size_t varying = 0;
    for (std::size_t c = 0; c < gain.size(); ++c) {
        gain[c] = overall[c] > 0 ? gain[c] : 0;
        bias += overall[c] > 0 ? std::log(gain[c] / overall[c]) : 0;
        varying += overall[c] > 0 ? 1U : 0U;
    }
    const auto count = static_cast<double>(members.rows.rows);
    auto rows = scaled(members.rows, gain);
    rows *= std::sqrt(kept / count);
    auto [values, axes] = principal_axes(rows);
    const double elsewhere = plain ? least_variance : 1;
    bias -= static_cast<double>(varying - values.size()) * std::log(elsewhere) / 2;
    for (double& value : values) {
        value = 1 / (plain ? value : value + 1);
        bias += std::log(value) / 2;
    }
    using kept_as = constants<T>;
    return {kept_as::copy_of(members.mean), kept_as::copy_of(gain),
            kept_as::copy_of(axes.values),  kept_as::copy_of(values),
            static_cast<T>(1 / elsewhere),  static_cast<T>(bias)};
}

} // namespace detail

/// One Gaussian for each class, each with its own covariance. Unless every class has many more rows
/// than there are features, shrink them.
struct qda {
    static constexpr std::string_view name = "classify::qda";
    static constexpr kind takes = kind::features;
    static constexpr kind gives = kind::decision;

    discriminant_options options;

    void check() const { options.check(name); }

    template <Sample T>
    quadratic_scores<T> fit(const examples<T>& data) const {
        const auto priors = options.weights.priors(data, name);
        const auto overall = detail::gains_for(detail::deviations(data).variances(), 0);
        quadratic_scores<T> result;
        for (const auto& members : detail::deviations_by_class(data)) {
            result.classes.push_back(
                detail::gaussian_of<T>(members, overall, options, priors[result.classes.size()]));
        }
        return result;
    }
};

} // namespace myelin::inline MYELIN_TARGET::classify
