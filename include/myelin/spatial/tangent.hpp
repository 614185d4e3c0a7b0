// A window's covariance as a vector in the tangent space at the training mean (Barachant et al.
// 2012): pyRiemann's Covariances followed by TangentSpace.
#pragma once

#include <myelin/core/constants.hpp>
#include <myelin/core/detail/offline.hpp>
#include <myelin/spatial/covariance.hpp>
#include <myelin/spatial/detail/overlap.hpp>
#include <myelin/spatial/riemann.hpp>

namespace myelin::inline MYELIN_TARGET::spatial {

/// The options of `tangent`.
struct tangent_options {
    covariance_options covariance{};
    metric mean = metric::riemannian; ///< Which mean of the training covariances is the reference.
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
    if (all.empty()) {
        all.push_back(linalg::matrix::identity(size));
    }
    const auto mean = plain_mean(all, {geometry, std::same_as<T, float> ? 1e-6 : 1e-10});
    const auto whitener = matrix_functions(size).power(mean, -0.5);
    to.insert(to.end(), whitener.values.begin(), whitener.values.end());
}

// The step of `tangent`.
template <Sample T>
struct tangent_step {
    covariance_options options;
    std::size_t channels = 0;      ///< In each band.
    constants<double> whiteners{}; ///< The inverse square root of each band's reference.
    detail::overlap slide{};       ///< How the training windows slid. It saves time.

    struct state {
        detail::covariance_estimator<T> estimator;
        detail::symmetric_workspace work;
        detail::hop_sums<T> sums;
        std::size_t shift = 0;
    };

    state start(arena& memory) const {
        return {{memory, channels},
                {memory, channels, detail::rational_logarithm::suits<T>(channels)},
                {memory, channels, slide}};
    }

    static void moved(std::size_t shift, state& now) { now.shift = shift; }

    static layout describe(const layout& in) { return detail::pair_layout(in, "tangent"); }

    /// Puts each band's covariance into `now.work` in turn, and calls `use` with the band.
    template <std::invocable<std::size_t> Use>
    void each_covariance(frames<const T> in, state& now, const Use& use) const {
        const bool sliding = now.sums.advance(in, std::exchange(now.shift, 0));
        for (std::size_t band = 0; band * channels < in.channels(); ++band) {
            if (sliding) {
                now.sums.total(band, now.work.matrix());
                now.estimator.finish(now.work.matrix(), in.length(), options);
            } else {
                now.estimator.estimate(in.columns(band * channels, channels), options,
                                       now.work.matrix());
            }
            use(band);
        }
    }

    void apply(frames<const T> in, std::span<T> out, state& now) const {
        T* next = out.data();
        each_covariance(in, now, [&](std::size_t band) {
            now.work.congruence(whiteners.data() + (band * channels * channels));
            now.work.logarithm();
            next = detail::write_upper(now.work.matrix(), std::numbers::sqrt2, next);
        });
    }

    void fields(auto&& visit) {
        visit("options", options);
        visit("channels", channels);
        visit("whiteners", whiteners);
        visit("slide", slide);
    }
};

// The whiteners of each band's log-Euclidean mean, in one pass that keeps no covariance.
template <Sample T>
std::vector<double> log_euclidean_whiteners(const tangent_step<T>& step, const examples<T>& data) {
    const auto size = step.channels;
    heap_arena memory;
    auto now = step.start(memory);
    const auto one = now.work.matrix();
    std::vector sums(data.form().bands, linalg::matrix(size, size));
    std::vector<double> counts(sums.size());
    for (std::size_t i = 0; i < data.size(); ++i) {
        now.shift = i == 0 ? 0 : myelin::detail::shift_between(data.window(i - 1), data.window(i));
        step.each_covariance(data.window(i), now, [&](std::size_t band) {
            const double trace = one.trace();
            require(std::isfinite(trace), "a covariance holds NaN or infinity");
            if (trace > 0) {
                now.work.logarithm();
                one.add_to(sums[band]);
                counts[band] += 1;
            }
        });
    }
    const matrix_functions of(size);
    std::vector<double> whiteners;
    for (std::size_t band = 0; band < sums.size(); ++band) {
        const auto whitener = of.exponential(sums[band], -0.5 / (std::max)(counts[band], 1.0));
        whiteners.insert(whiteners.end(), whitener.values.begin(), whitener.values.end());
    }
    return whiteners;
}

} // namespace detail

/// n (n + 1) / 2 features for n channels, as `tangent_vector` orders them. After a filter bank,
/// each band has its own reference and its own vector.
struct tangent {
    static constexpr std::string_view name = "spatial::tangent";
    static constexpr kind takes = kind::window;
    static constexpr kind gives = kind::features;

    tangent_options options;

    void check() const { options.covariance.check(); }

    template <Sample T>
    detail::tangent_step<T> fit(const examples<T>& data) const {
        const auto channels = detail::band_width(data.form(), name);
        const auto estimator = detail::invertible<T>(options.covariance);
        const bool additive = !estimator.centred && estimator.shrink != shrinkage::ledoit_wolf;
        detail::tangent_step<T> step{estimator,
                                     channels,
                                     {},
                                     additive ? detail::overlap::of(data.form())
                                              : detail::overlap{}};
        if (options.mean == metric::log_euclidean) {
            step.whiteners = detail::log_euclidean_whiteners(step, data);
            return step;
        }
        std::vector<double> whiteners;
        for (std::size_t band = 0; band < data.form().bands; ++band) {
            detail::append_whitener<T>(detail::covariances(data, band, estimator), options.mean,
                                       whiteners);
        }
        step.whiteners = std::move(whiteners);
        return step;
    }
};

} // namespace myelin::inline MYELIN_TARGET::spatial
