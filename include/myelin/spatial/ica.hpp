// Independent components by FastICA (Hyvärinen 1999), all at once with symmetric decorrelation:
// scikit-learn's FastICA with whiten="unit-variance", up to the order and signs.
#pragma once

#include <myelin/core/random.hpp>
#include <myelin/spatial/covariance.hpp>
#include <myelin/spatial/filters.hpp>
#include <myelin/spatial/mix.hpp>

namespace myelin::inline MYELIN_TARGET::spatial {

/// The measure of how far from Gaussian a source is.
enum class contrast : std::uint8_t {
    log_cosh,
    exponential, ///< The most robust to outliers.
    cube,        ///< Kurtosis.
};

/// The options of `ica` and `ica_filters`.
struct ica_options {
    std::size_t components = 0; ///< By default, as many as there are independent channels.
    contrast measure = contrast::log_cosh;
    double tolerance = 1e-6; ///< It stops when 1 − |cos| of every filter's turn is below this.
    std::size_t iterations = 200;
    std::uint64_t seed = 1;

    void check() const {
        require(tolerance > 0, "the tolerance of ICA is ", tolerance, "; it must be above 0");
        require(iterations > 0, "ICA needs at least 1 iteration");
    }
};

/// Sources of unit variance, by the falling power that they add to the channels. Each is signed so
/// that the largest element of its pattern is positive, and its ratio is its share of the variance.
struct ica_set : filter_set {
    std::vector<double> mean;   ///< Of each channel.
    std::size_t iterations = 0; ///< How many were made.
    bool converged = false;     ///< Two or more Gaussian sources never settle; the others still do.

    /// The stage that gives the sources, called ic1, ic2 and so on, without their means.
    mix sources() const { return {filters, names, centring(filters)}; }

    /// The stage that takes these sources, counted from 0, out of the channels.
    mix without(std::vector<std::size_t> unwanted) const {
        std::sort(unwanted.begin(), unwanted.end());
        unwanted.erase(std::unique(unwanted.begin(), unwanted.end()), unwanted.end());
        linalg::matrix change(mean.size(), mean.size());
        for (const auto k : unwanted) {
            require(k < filters.rows, "there is no source ", k, "; they run from 0 to ",
                    filters.rows - 1);
            for (std::size_t c = 0; c < mean.size(); ++c) {
                simd::add_scaled(change.row(c).data(), -patterns(k, c), filters.row(k).data(),
                                 mean.size());
            }
        }
        return {linalg::matrix::identity(mean.size()).add(change), {}, centring(change)};
    }

private:
    std::vector<double> centring(const linalg::matrix& weights) const {
        std::vector<double> offsets(weights.rows);
        for (std::size_t r = 0; r < weights.rows; ++r) {
            offsets[r] = -simd::dot(weights.row(r).data(), mean.data(), mean.size());
        }
        return offsets;
    }
};

namespace detail {

// (w wᵀ)^−½ w: the rotation nearest to w.
inline linalg::matrix decorrelated(const linalg::matrix& w) {
    auto system = linalg::symmetric_eigen(linalg::gram(w.transposed()));
    for (std::size_t k = 0; k < w.rows; ++k) {
        const double least = 1e-30 * system.values[0];
        const double scale = std::pow((std::max)(system.values[k], least), -0.25);
        for (double& value : system.vectors.row(k)) {
            value *= scale;
        }
    }
    return linalg::multiply(linalg::gram(system.vectors), w);
}

// Replaces each sample by the contrast's derivative, and returns the sum of its second.
inline double bend(std::span<double> source, contrast measure) {
    using V = simd::lanes<double>;
    const V one(1.0);
    // The second derivative less its value at zero, so that spare lanes add nothing.
    V excess(0.0);
    for (const auto block : simd::blocks<double>(source.size())) {
        const V u = block.load(source.data());
        V bent = u * u * u;
        if (measure == contrast::log_cosh) {
            bent = simd::tanh(u);
            excess -= bent * bent;
        } else if (measure == contrast::exponential) {
            const V bell = simd::exp(V(-0.5) * u * u);
            bent = u * bell;
            excess += ((one - (u * u)) * bell) - one;
        } else {
            excess += V(3.0) * u * u;
        }
        block.store(source.data(), bent);
    }
    return simd::sum(excess) + (measure == contrast::cube ? 0 : static_cast<double>(source.size()));
}

// The rotation that makes whitened frames independent.
inline linalg::matrix find_rotation(const linalg::matrix& white, const ica_options& options,
                                    ica_set& progress) {
    const auto size = white.columns;
    const auto by_channel = white.transposed();
    random_source random(options.seed);
    linalg::matrix w(size, size);
    std::generate(w.values.begin(), w.values.end(), [&] { return random.uniform(-1, 1); });
    w = decorrelated(w);
    for (; progress.iterations < options.iterations && !progress.converged; ++progress.iterations) {
        auto sources = linalg::multiply(w, by_channel);
        auto pull = w;
        for (std::size_t k = 0; k < size; ++k) {
            const double slope = bend(sources.row(k), options.measure);
            for (double& value : pull.row(k)) {
                value *= slope;
            }
        }
        auto next = decorrelated(linalg::multiply(sources, white).add(pull, -1));
        progress.converged = true;
        for (std::size_t k = 0; k < size; ++k) {
            const double cosine = simd::dot(next.row(k).data(), w.row(k).data(), size);
            progress.converged &= 1 - std::abs(cosine) < options.tolerance;
        }
        w = std::move(next);
    }
    return w;
}

inline void put_in_order(ica_set& found, double variance) {
    const auto before = found;
    const auto size = found.mean.size();
    std::vector<std::pair<double, std::size_t>> order;
    for (std::size_t k = 0; k < found.filters.rows; ++k) {
        const double* pattern = before.patterns.row(k).data();
        order.emplace_back(-simd::dot(pattern, pattern, size), k);
    }
    std::sort(order.begin(), order.end());
    for (std::size_t k = 0; k < order.size(); ++k) {
        const auto from = order[k].second;
        found.ratios.push_back(-order[k].first / variance);
        const double sign = sign_of_largest(before.patterns.row(from));
        for (std::size_t c = 0; c < size; ++c) {
            found.filters(k, c) = sign * before.filters(from, c);
            found.patterns(k, c) = sign * before.patterns(from, c);
        }
    }
}

inline ica_set separate(linalg::matrix x, const ica_options& options) {
    options.check();
    const frames<double> samples(x.values.data(), x.rows, x.columns);
    const auto spread = covariance_matrix(samples);
    auto whitener = linalg::whitener(spread);
    require(whitener.rows > 0, "ICA cannot learn: every channel is constant");
    require(options.components <= whitener.rows, "ICA was asked for ", options.components,
            " components, but there are ", whitener.rows, " independent channels");
    whitener.rows = options.components > 0 ? options.components : whitener.rows;
    whitener.values.resize(whitener.rows * whitener.columns);
    ica_set found;
    found.mean.resize(x.columns);
    for (std::size_t t = 0; t < x.rows; ++t) {
        simd::add_scaled(found.mean.data(), 1 / static_cast<double>(x.rows), x.row(t).data(),
                         x.columns);
    }
    for (std::size_t t = 0; t < x.rows; ++t) {
        simd::add_scaled(x.row(t).data(), -1.0, found.mean.data(), x.columns);
    }
    x = linalg::multiply(x, whitener.transposed());
    found.filters = linalg::multiply(find_rotation(x, options, found), whitener);
    found.patterns = linalg::multiply(found.filters, spread);
    found.names = numbered("ic", found.filters.rows);
    put_in_order(found, spread.trace());
    return found;
}

template <Sample T>
void append_rows(linalg::matrix& to, frames<const T> more) {
    to.values.resize((to.rows + more.length()) * to.columns);
    copy_frames(more, frames<double>(to.row(to.rows).data(), more.length(), to.columns));
    to.rows += more.length();
}

} // namespace detail

/// The independent components of frames × channels. High-pass the signal first.
template <SampleSource X>
ica_set ica_filters(const X& x, const ica_options& options = {}) {
    linalg::matrix all(0, view(x).channels());
    detail::append_rows(all, view(x));
    return detail::separate(std::move(all), options);
}

/// Windows as the sources that FastICA finds in the training windows, laid end to end. It keeps
/// the last estimate whether or not that has converged.
struct ica {
    static constexpr std::string_view name = "spatial::ica";
    static constexpr kind takes = kind::window;
    static constexpr kind gives = kind::window;
    static constexpr shape output(shape in) { return {kind::window, dynamic, in.length}; }

    ica_options options;

    void check() const { options.check(); }

    template <Sample T>
    described<detail::mixing_step<T>> fit(const examples<T>& data) const {
        linalg::matrix all(0, data.width());
        for (std::size_t i = 0; i < data.size(); ++i) {
            detail::append_rows(all, data.window(i));
        }
        return detail::separate(std::move(all), options).sources().prepare<T>(data.form());
    }
};

} // namespace myelin::inline MYELIN_TARGET::spatial
