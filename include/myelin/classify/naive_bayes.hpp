// Naive Bayes: within a class, each feature has a density of its own. Features that never vary in
// training are ignored.
#pragma once

#include <myelin/classify/detail/training.hpp>

namespace myelin::inline MYELIN_TARGET::classify {

/// The form of a feature's density within a class.
enum class density : std::uint8_t {
    gaussian, ///< With the variance over N, as scikit-learn's GaussianNB.
    /// A Gaussian on each training value, of width σ (4 / 3N)^(1/5). σ is the median absolute
    /// deviation over 0.6745 or, where that is zero, the standard deviation.
    kernel,
};

/// The options of `naive_bayes`.
struct naive_bayes_options {
    density form = density::gaussian; ///< Of each feature's density.
    double smoothing = 1e-9; ///< This share of a feature's overall variance is added in each class.
    class_weights weights{}; ///< They set the priors.
};

namespace detail {

// Gives each class a probability. A density is the mean of Gaussians: one, or one for each row.
template <Sample T>
struct bayes_scores {
    constants<std::uint32_t> counts; // The rows of `centres` that each class has.
    constants<T> centres;
    constants<T> gains; // A row for each class: one over (√2 × the width).
    constants<T> bias;

    void apply(std::span<const T> in, std::span<T> scores) const {
        const T* next = centres.data();
        for (std::size_t k = 0; k < scores.size(); ++k) {
            scores[k] = bias[k] + log_density(in, {next, counts[k], in.size()},
                                              gains.data() + (k * in.size()));
            next += counts[k] * in.size();
        }
        simd::softmax(scores);
    }

    void fields(auto&& visit) {
        visit("counts", counts);
        visit("centres", centres);
        visit("gains", gains);
        visit("bias", bias);
    }

private:
    // Sums are taken relative to the nearest centre, so that far from all they do not underflow.
    static T log_density(std::span<const T> in, frames<const T> rows, const T* gain) {
        using V = simd::lanes<T>;
        const V share(1 / static_cast<T>(rows.length()));
        V total(0);
        for (const auto part : simd::blocks<T>(in.size())) {
            const V x = part.load(in.data());
            const V scale = part.load(gain);
            const auto offset = [&](std::size_t r) {
                return simd::abs((x - part.load(&rows(r, 0))) * scale);
            };
            V nearest = offset(0);
            for (std::size_t r = 1; r < rows.length(); ++r) {
                nearest = simd::smaller(nearest, offset(r));
            }
            total = simd::fnma(nearest, nearest, total);
            if (rows.length() > 1) {
                V sum(0);
                for (std::size_t r = 0; r < rows.length(); ++r) {
                    const V z = offset(r);
                    const V excess = simd::larger(z - nearest, V(0)) * (z + nearest);
                    sum += simd::exp(-simd::smaller(excess, V(60)));
                }
                total += simd::select(scale > V(0), simd::log(sum * share), V(0));
            }
        }
        return simd::sum(total);
    }
};

inline double median_of(std::vector<double>& values) {
    const auto middle = values.begin() + static_cast<std::ptrdiff_t>(values.size() / 2);
    std::nth_element(values.begin(), middle, values.end());
    return values.size() % 2 == 1 ? *middle
                                  : (*middle + *std::max_element(values.begin(), middle)) / 2;
}

// The squared width of each feature's kernels. A class that is constant borrows the overall spread.
inline std::vector<double> kernel_variances(const deviations& members,
                                            const std::vector<double>& overall) {
    auto result = members.variances();
    std::vector<double> column(members.rows.rows);
    for (std::size_t c = 0; c < result.size(); ++c) {
        for (std::size_t r = 0; r < column.size(); ++r) {
            column[r] = members.rows(r, c);
        }
        const double median = median_of(column);
        for (double& value : column) {
            value = std::abs(value - median);
        }
        const double robust = std::pow(median_of(column) / 0.6745, 2);
        const double spread = robust > 0 ? robust : result[c];
        result[c] = (spread > 0 ? spread : overall[c]) *
                    std::pow(4 / (3 * static_cast<double>(column.size())), 0.4);
    }
    return result;
}

} // namespace detail

/// Treats the features as independent within each class.
struct naive_bayes {
    static constexpr std::string_view name = "classify::naive_bayes";
    static constexpr kind takes = kind::features;
    static constexpr kind gives = kind::decision;

    naive_bayes_options options;

    void check() const {
        detail::require_positive(options.smoothing, name, "the smoothing");
        options.weights.check(name);
    }

    template <Sample T>
    detail::bayes_scores<T> fit(const examples<T>& data) const {
        const bool kernel = options.form == density::kernel;
        const auto overall = detail::deviations(data).variances();
        auto bias = options.weights.priors(data, name);
        std::vector<std::size_t> counts;
        std::vector<double> centres;
        std::vector<double> gains;
        for (const auto& positions : detail::members_of(data)) {
            const auto own = data.subset(positions);
            const detail::deviations members(own);
            const auto rows = kernel ? own.to_matrix().values : members.mean;
            const auto variances =
                kernel ? detail::kernel_variances(members, overall) : members.variances();
            double& offset = bias[counts.size()];
            offset = std::log(offset);
            for (std::size_t c = 0; c < overall.size(); ++c) {
                const double variance = variances[c] + (options.smoothing * overall[c]);
                gains.push_back(overall[c] > 0 ? 1 / std::sqrt(2 * variance) : 0);
                offset -= overall[c] > 0 ? std::log(variance / overall[c]) / 2 : 0;
            }
            centres.insert(centres.end(), rows.begin(), rows.end());
            counts.push_back(rows.size() / data.width());
        }
        return {constants<std::uint32_t>::copy_of(counts), constants<T>::copy_of(centres),
                constants<T>::copy_of(gains), constants<T>::copy_of(bias)};
    }
};

} // namespace myelin::inline MYELIN_TARGET::classify
