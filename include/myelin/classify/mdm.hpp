// Minimum distance to the mean (Barachant et al. 2012): the class whose mean covariance is nearest
// to the window's, by the Riemannian distance. As pyRiemann's Covariances followed by MDM.
#pragma once

#include <myelin/spatial/tangent.hpp>

namespace myelin::inline MYELIN_TARGET::classify {

/// The options of `mdm`.
struct mdm_options {
    spatial::covariance_options covariance{};           ///< How a window's covariance is estimated.
    spatial::metric mean = spatial::metric::riemannian; ///< Which mean stands for a class.
};

namespace detail {

// The step of `mdm`.
template <Sample T>
struct mdm_step {
    spatial::covariance_options options;
    std::size_t channels = 0; // In each band.
    std::size_t classes = 0;
    constants<double> whiteners; // The inverse square root of each mean: bands, then classes.

    struct state {
        typename spatial::detail::covariance_step<T>::state window;
        spatial::detail::symmetric_workspace work;
        std::span<double> distances;
    };

    state start(arena& memory) const {
        return {spatial::detail::covariance_step<T>{options, channels}.start(memory),
                {memory, channels},
                memory.take<double>(classes)};
    }

    void apply(frames<const T> in, std::span<T> scores, state& now) const {
        const auto covariance = now.window.matrix;
        const double* whitener = whiteners.data();
        std::fill(now.distances.begin(), now.distances.end(), 0.0);
        for (std::size_t first = 0; first < in.channels(); first += channels) {
            now.window.estimator.estimate(in.columns(first, channels), options, covariance);
            for (double& squared : now.distances) {
                std::copy_n(covariance.data, channels * covariance.stride, now.work.matrix().data);
                now.work.congruence(whitener);
                squared += now.work.squared_log_norm();
                whitener += channels * channels;
            }
        }
        const double least = *std::min_element(now.distances.begin(), now.distances.end());
        for (std::size_t k = 0; k < classes; ++k) {
            scores[k] = static_cast<T>(least - now.distances[k]);
        }
        simd::softmax(scores);
    }

    void fields(auto&& visit) {
        visit("options", options);
        visit("channels", channels);
        visit("classes", classes);
        visit("whiteners", whiteners);
    }
};

} // namespace detail

/// Takes windows, not features. The scores are the softmax of the negated squared distances, which
/// after a filter bank are summed over the bands.
struct mdm {
    static constexpr std::string_view name = "classify::mdm";
    static constexpr kind takes = kind::window;
    static constexpr kind gives = kind::decision;

    mdm_options options;

    void check() const { options.covariance.check(); }

    template <Sample T>
    detail::mdm_step<T> fit(const examples<T>& data) const {
        const auto channels = spatial::detail::band_width(data.form(), name);
        const auto estimator = spatial::detail::invertible<T>(options.covariance);
        std::vector<double> whiteners;
        for (std::size_t band = 0; band < data.form().bands; ++band) {
            auto all = spatial::detail::covariances(data, band, estimator);
            std::vector<std::vector<linalg::matrix>> by_class(data.classes().size());
            for (std::size_t i = 0; i < data.size(); ++i) {
                by_class[data.label(i)].push_back(std::move(all[i]));
            }
            for (auto& each : by_class) {
                spatial::detail::append_whitener<T>(std::move(each), options.mean, whiteners);
            }
        }
        return {estimator, channels, data.classes().size(), std::move(whiteners)};
    }
};

} // namespace myelin::inline MYELIN_TARGET::classify
