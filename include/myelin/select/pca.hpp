// Principal component analysis, as scikit-learn's PCA: variances are over N − 1, and the largest
// loading of each component is positive. Directions in which nothing varies are never kept.
#pragma once

#include <myelin/core/linalg.hpp>
#include <myelin/core/vector_math.hpp>
#include <myelin/select/scale.hpp>

namespace myelin::inline MYELIN_TARGET::select {

/// Three rules for how many components to keep; 0 turns a rule off. The strictest decides.
struct pca_options {
    std::size_t components = 0; ///< At most this many.
    double variance = 0;        ///< The fewest that together explain more than this share.
    double least_share = 0;     ///< Until one explains less than this (Değirmenci: 0.05).
    bool standardize = false;   ///< Scale each feature to unit variance first.
    bool whiten = false;        ///< Scale each component to unit variance.
};

/// out = weights (in − centre). The outputs are called pc1, pc2 and so on.
template <Sample T>
struct projection {
    constants<T> centre;    ///< Each feature's mean in training.
    constants<T> weights;   ///< A row for each component.
    constants<T> explained; ///< Each component's share of the variance.

    layout describe(const layout& in) const { return in.renamed(numbered("pc", explained.size())); }

    std::span<T> start(arena& memory) const { return memory.take<T>(centre.size()); }

    void apply(std::span<const T> in, std::span<T> out, std::span<T> centred) const {
        for (const auto block : simd::blocks<T>(in.size())) {
            block.store(centred.data(), block.load(in.data()) - block.load(centre.data()));
        }
        for (std::size_t k = 0; k < out.size(); ++k) {
            out[k] = simd::dot(weights.data() + (k * in.size()), centred.data(), in.size());
        }
    }

    void fields(auto&& visit) {
        visit("centre", centre);
        visit("weights", weights);
        visit("explained", explained);
    }
};

namespace detail {

inline std::size_t component_count(const std::vector<double>& shares, const pca_options& rules) {
    std::size_t count = 1;
    for (double sum = shares[0]; count < shares.size(); sum += shares[count++]) {
        if (count == rules.components || (rules.variance > 0 && sum > rules.variance) ||
            shares[count] < rules.least_share || shares[count] <= 1e-13 * shares[0]) {
            break;
        }
    }
    return count;
}

struct principal_axes {
    linalg::matrix weights;
    std::vector<double> shares;
};

// With fewer rows than features, the rows' own inner products give the same axes for less.
inline principal_axes axes_of(const linalg::matrix& centred, const pca_options& options) {
    const bool wide = centred.rows < centred.columns;
    const auto products = wide ? linalg::gram(centred.transposed()) : linalg::gram(centred);
    const double total = products.trace();
    require(total > 0, "select::pca cannot learn: every feature is constant");
    require(std::isfinite(total), "select::pca cannot learn: the features' variance overflows");
    auto [shares, axes] = linalg::symmetric_eigen(products);
    for (double& each : shares) {
        each /= total;
    }
    shares.resize(component_count(shares, options));
    axes.rows = shares.size();
    axes.values.resize(axes.rows * axes.columns);
    if (wide) {
        axes = linalg::multiply(axes, centred);
    }
    for (std::size_t k = 0; k < axes.rows; ++k) {
        const auto axis = axes.row(k);
        const auto smaller = [](double a, double b) { return std::abs(a) < std::abs(b); };
        const double variance = shares[k] * total / static_cast<double>(centred.rows - 1);
        const double squares = simd::dot(axis.data(), axis.data(), axis.size());
        const double gain = std::copysign(1 / std::sqrt(squares * (options.whiten ? variance : 1)),
                                          *std::max_element(axis.begin(), axis.end(), smaller));
        for (double& weight : axis) {
            weight *= gain;
        }
    }
    return {std::move(axes), std::move(shares)};
}

} // namespace detail

/// Keeps the directions of most variance, and at least one: `select::pca{{.variance = 0.95}}`.
struct pca {
    static constexpr std::string_view name = "select::pca";
    static constexpr kind takes = kind::features;
    static constexpr kind gives = kind::features;

    pca_options options;

    void check() const {
        for (const double share : {options.variance, options.least_share}) {
            require(share >= 0 && share <= 1, "a share of the variance in ", name, " is ", share,
                    "; it must be from 0 to 1");
        }
    }

    template <Sample T>
    projection<T> fit(const examples<T>& data) const {
        require(options.components <= data.width(), name, " is to keep ", options.components,
                " components, but there are ", data.width(), " features");
        const auto [mean, deviation] = detail::moments_of(data);
        const auto gain = options.standardize ? detail::gains_for<T>(mean, deviation)
                                              : std::vector<double>(data.width(), 1);
        auto rows = data.to_matrix();
        for (std::size_t i = 0; i < rows.rows; ++i) {
            for (std::size_t c = 0; c < rows.columns; ++c) {
                rows(i, c) = (rows(i, c) - mean[c]) * gain[c];
            }
        }
        auto [weights, shares] = detail::axes_of(rows, options);
        for (std::size_t i = 0; i < weights.values.size(); ++i) {
            weights.values[i] *= gain[i % gain.size()];
        }
        return {constants<T>::copy_of(mean), constants<T>::copy_of(weights.values),
                constants<T>::copy_of(shares)};
    }
};

} // namespace myelin::inline MYELIN_TARGET::select
