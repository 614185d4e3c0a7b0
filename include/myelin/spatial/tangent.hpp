// A window's covariance as a vector in the tangent space at the training mean (Barachant et al.
// 2012): pyRiemann's Covariances followed by TangentSpace.
#pragma once

#include <myelin/core/constants.hpp>
#include <myelin/spatial/covariance.hpp>
#include <myelin/spatial/riemann.hpp>

namespace myelin::inline MYELIN_TARGET::spatial {

struct tangent_options {
    covariance_options covariance;
    metric reference = metric::riemannian; ///< Which mean of the training covariances.
};

namespace detail {

// Shrinks by at least a little more than T's rounding, so that average-referenced or flat channels
// and short windows still give a matrix with a logarithm.
template <Sample T>
covariance_options invertible(covariance_options options) {
    options.amount = (std::max)(options.amount, std::same_as<T, float> ? 1e-6 : 1e-12);
    return options;
}

// Appends the inverse square root of the mean. Windows without any signal have no place in the
// geometry, and are left out.
template <Sample T>
void append_whitener(std::vector<linalg::matrix> all, metric geometry, std::vector<double>& to) {
    const auto size = all.front().rows;
    std::erase_if(all, [](const linalg::matrix& each) { return each.trace() == 0; });
    for (const auto& each : all) {
        require_finite(each);
    }
    if (all.empty()) {
        all.push_back(linalg::matrix::identity(size));
    }
    const matrix_functions of(size, rational_logarithm::suits<T>(size));
    const mean_options options{geometry, std::same_as<T, float> ? 1e-6 : 1e-10};
    const auto whitener = geometry == metric::log_euclidean
                              ? of.exponential(of.mean_logarithm(all), -0.5)
                              : of.power(mean_covariance(all, options), -0.5);
    to.insert(to.end(), whitener.values.begin(), whitener.values.end());
}

} // namespace detail

/// The step of `tangent`.
template <Sample T>
struct tangent_step {
    covariance_options options;
    std::size_t channels = 0;    ///< In each band.
    constants<double> whiteners; ///< The inverse square root of each band's reference.

    struct state {
        detail::covariance_estimator<T> estimator;
        detail::symmetric_workspace work;
    };

    state start(arena& memory) const {
        return {{memory, channels},
                {memory, channels, detail::rational_logarithm::suits<T>(channels)}};
    }

    static layout describe(const layout& in) { return detail::pair_layout(in, "tangent"); }

    void apply(frames<const T> in, std::span<T> out, state& now) const {
        T* next = out.data();
        for (std::size_t first = 0; first < in.channels(); first += channels) {
            now.estimator.estimate(in.columns(first, channels), options, now.work.matrix());
            now.work.congruence(whiteners.data() + (first * channels));
            now.work.logarithm();
            next = detail::write_upper(now.work.matrix(), std::numbers::sqrt2, next);
        }
    }

    void fields(auto&& visit) {
        visit("options", options);
        visit("channels", channels);
        visit("whiteners", whiteners);
    }
};

/// n (n + 1) / 2 features for n channels, as `tangent_vector` orders them. After a filter bank,
/// each band has its own reference and its own vector.
struct tangent {
    static constexpr std::string_view name = "spatial::tangent";
    static constexpr kind takes = kind::window;
    static constexpr kind gives = kind::features;

    tangent_options options;

    void check() const { options.covariance.check(); }

    template <Sample T>
    tangent_step<T> fit(const examples<T>& data) const {
        const auto channels = detail::band_width(data.form(), name);
        const auto estimator = detail::invertible<T>(options.covariance);
        std::vector<double> whiteners;
        for (std::size_t band = 0; band < data.form().bands; ++band) {
            detail::append_whitener<T>(detail::covariances(data, band, estimator),
                                       options.reference, whiteners);
        }
        return {estimator, channels, std::move(whiteners)};
    }
};

} // namespace myelin::inline MYELIN_TARGET::spatial
