// Quadratic discriminant analysis, as in scikit-learn 1.9, with covariances over N. Each is
// kept as its principal axes, of which there are no more than the class has rows.
#pragma once

#include <myelin/classify/shrinkage.hpp>

namespace myelin::inline MYELIN_TARGET::classify {

namespace detail {

// Gives each class a probability, from z = (x − its mean) × its gain.
template <Sample T>
struct quadratic_scores {
    constants<T> means;             // A row for each class.
    constants<T> gains;             // The same.
    constants<std::uint32_t> ranks; // How many axes each class has.
    constants<T> axes;              // Class after class, orthonormal rows.
    constants<T> precisions;        // One over the variance along each axis.
    constants<T> elsewhere;         // For each class, the same in every other direction.
    constants<T> bias;              // The log of the prior, less half that of the determinant.

    std::span<T> start(arena& memory) const { return memory.take<T>(means.size() / bias.size()); }

    void apply(std::span<const T> in, std::span<T> scores, std::span<T> z) const {
        const auto p = z.size();
        for (std::size_t k = 0, a = 0; k < scores.size(); ++k) {
            for (const auto part : simd::blocks<T>(p)) {
                part.store(z.data(), (part.load(in.data()) - part.load(&means[k * p])) *
                                         part.load(&gains[k * p]));
            }
            const bool complete = ranks[k] == p;
            T distance = 0;
            for (const auto end = a + ranks[k]; a < end; ++a) {
                const T along = simd::dot(&axes[a * p], z.data(), p);
                distance = simd::fma(along * precisions[a], along, distance);
                if (!complete) {
                    simd::add_scaled(z.data(), -along, &axes[a * p], p);
                }
            }
            const T rest = complete ? 0 : simd::dot(z.data(), z.data(), p);
            scores[k] = bias[k] - (simd::fma(rest, elsewhere[k], distance) / 2);
        }
        simd::softmax(scores);
    }

    void fields(auto&& visit) {
        visit("means", means);
        visit("gains", gains);
        visit("ranks", ranks);
        visit("axes", axes);
        visit("precisions", precisions);
        visit("elsewhere", elsewhere);
        visit("bias", bias);
    }
};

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

// Gathers the fields of `quadratic_scores`, class by class.
class gaussian_list {
public:
    // `overall` standardises the features, and is zero for those that never vary.
    void add(const deviations& members, const std::vector<double>& overall,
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
        auto rows = scaled(members.rows, gain);
        rows *= std::sqrt(kept / static_cast<double>(rows.rows));
        const auto [values, axes] = principal_axes(rows);
        for (const double value : values) {
            precisions_.push_back(1 / (plain ? value : value + 1));
            bias += std::log(precisions_.back()) / 2;
        }
        elsewhere_.push_back(plain ? 1 / least_variance : 1);
        bias += static_cast<double>(varying - values.size()) * std::log(elsewhere_.back()) / 2;
        bias_.push_back(bias);
        ranks_.push_back(static_cast<std::uint32_t>(values.size()));
        means_.insert(means_.end(), members.mean.begin(), members.mean.end());
        gains_.insert(gains_.end(), gain.begin(), gain.end());
        axes_.insert(axes_.end(), axes.values.begin(), axes.values.end());
    }

    template <Sample T>
    quadratic_scores<T> scores() const {
        const auto own = [](const std::vector<double>& all) { return constants<T>::copy_of(all); };
        return {own(means_),      own(gains_),     ranks_,    own(axes_),
                own(precisions_), own(elsewhere_), own(bias_)};
    }

private:
    std::vector<double> means_;
    std::vector<double> gains_;
    std::vector<std::uint32_t> ranks_;
    std::vector<double> axes_;
    std::vector<double> precisions_;
    std::vector<double> elsewhere_;
    std::vector<double> bias_;
};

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
    detail::quadratic_scores<T> fit(const examples<T>& data) const {
        const auto priors = options.weights.priors(data, name);
        const auto overall = detail::gains_for(detail::deviations(data).variances(), 0);
        const auto classes = detail::deviations_by_class(data);
        detail::gaussian_list result;
        for (std::size_t k = 0; k < classes.size(); ++k) {
            result.add(classes[k], overall, options, priors[k]);
        }
        return result.scores<T>();
    }
};

} // namespace myelin::inline MYELIN_TARGET::classify
