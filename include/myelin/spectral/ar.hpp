// Autoregressive models, x[t] ≈ Σ a[k] x[t−k], and their spectra. The mean is left in. The
// coefficients are the negative of what MATLAB's aryule, arburg, arcov and armcov give after
// their leading 1.
#pragma once

#include <myelin/spectral/detail/ar_fitter.hpp>
#include <myelin/spectral/detail/chirp.hpp>
#include <myelin/spectral/spectrum.hpp>

namespace myelin::inline MYELIN_TARGET::spectral {

/// Which model is fitted, and how.
struct ar_options {
    std::size_t order = 4;
    ar_method method = ar_method::yule_walker;

    /// The fewest frames that give as many equations as coefficients.
    std::size_t least_length() const {
        return method == ar_method::covariance            ? 2 * order
               : method == ar_method::modified_covariance ? order + ((order + 1) / 2)
                                                          : order + 1;
    }

    void check() const { detail::require_ar_order(order); }

    void fields(auto&& visit) {
        visit("order", order);
        visit("method", method);
    }
};

/// A model for each channel.
template <Sample T>
struct ar_model {
    frame_buffer<T> coefficients; ///< Lags × channels, from lag 1 on.
    std::vector<T> variance;      ///< Of the noise that drives each channel.
};

/// Fits every channel. An all-zero one gives zeros.
template <SampleSource X>
ar_model<sample_of<X>> fit_ar(const X& x, const ar_options& options = {}) {
    using T = sample_of<X>;
    const auto in = view(x);
    options.check();
    require(in.length() >= options.least_length(), "an AR model of order ", options.order,
            " needs at least ", options.least_length(), " frames by this method, but there are ",
            in.length());
    heap_arena memory;
    const detail::ar_fitter fitter(options.order, options.method, in.length(), memory);
    ar_model<T> model{{options.order, in.channels()}, std::vector<T>(in.channels())};
    for (const auto block : simd::blocks<double>(in.channels())) {
        block.store(model.variance.data(), fitter.fit(in, block));
        for (std::size_t k = 0; k < options.order; ++k) {
            block.store(&model.coefficients(k, 0), fitter.coefficients()[k]);
        }
    }
    return model;
}

/// The model's one-sided density on the bins of a transform of `size` points. It is zero where a
/// pole lies exactly on a bin, as for a constant.
template <Sample T>
spectrum<T> ar_spectrum(const ar_model<T>& model, hertz rate, std::size_t size = 256) {
    using V = simd::lanes<double>;
    const auto& a = model.coefficients;
    require(model.variance.size() == a.channels(), "the AR model has ", a.channels(),
            " channels of coefficients, but ", model.variance.size(), " variances");
    frame_buffer<T> power(frequencies(size, rate).size(), a.channels());
    for (std::size_t k = 0; k < power.length(); ++k) {
        const auto turn = detail::root_of_unity(k, size);
        const V scale((k == 0 || 2 * k == size ? 1 : 2) / rate.value);
        for (const auto block : simd::blocks<double>(a.channels())) {
            V re(0.0);
            V im(0.0);
            for (std::size_t lag = a.length(); lag-- > 0;) {
                const V sum = re - block.load(&a(lag, 0));
                re = simd::fnma(im, V(turn.im), sum * V(turn.re));
                im = simd::fma(im, V(turn.re), sum * V(turn.im));
            }
            re += V(1.0);
            block.store(&power(k, 0), simd::ratio(scale * block.load(model.variance.data()),
                                                  simd::fma(re, re, im * im)));
        }
    }
    return {std::move(power), rate, size};
}

} // namespace myelin::inline MYELIN_TARGET::spectral
