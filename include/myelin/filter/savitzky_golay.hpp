// Savitzky-Golay smoothing and differentiation: the value of a polynomial fitted to each window by
// least squares. The weights come from Gram's orthogonal polynomials, so nothing is solved.
#pragma once

#include <myelin/filter/fir.hpp>

namespace myelin::inline MYELIN_TARGET::filter {

/// The options of `savitzky_golay`.
struct savitzky_golay_options {
    std::size_t degree = 2;     ///< Below the length, and at most 20.
    std::size_t derivative = 0; ///< Per second; at most the degree.
};

namespace detail {

// A derivative of each orthonormal polynomial on `length` points, at point number `at`.
inline std::vector<double> gram_values(std::size_t length, savitzky_golay_options fit,
                                       std::size_t at) {
    const auto n = static_cast<double>(length);
    const double t = static_cast<double>(at) - ((n - 1) / 2);
    const auto link = [&](std::size_t degree) {
        const auto k = static_cast<double>(degree);
        return k / 2 * std::sqrt((n * n - k * k) / (4 * k * k - 1));
    };
    std::vector<double> values(fit.degree + 1);
    for (std::size_t d = 0; d <= fit.derivative; ++d) {
        const auto lower = values;
        values[0] = d == 0 ? 1 / std::sqrt(n) : 0;
        for (std::size_t k = 0; k < fit.degree; ++k) {
            const double earlier = k == 0 ? 0 : link(k) * values[k - 1];
            values[k + 1] =
                (t * values[k] + static_cast<double>(d) * lower[k] - earlier) / link(k + 1);
        }
    }
    return values;
}

// The least-squares fit to a window of `length` frames.
class polynomial_fit {
public:
    polynomial_fit(std::size_t length, hertz rate, savitzky_golay_options options)
        : length_(length), options_(options),
          scale_(std::pow(rate.value, static_cast<double>(options.derivative))) {
        require_rate(rate);
        require(length % 2 == 1 && length <= most_taps, "a Savitzky-Golay window has ", length,
                " frames; it must have an odd number, below ", most_taps);
        require(options.degree < length && options.degree <= 20, "a Savitzky-Golay degree is ",
                options.degree, "; it must be at most ", (std::min)(length - 1, std::size_t{20}));
        require(options.derivative <= options.degree, "derivative ", options.derivative,
                " of a polynomial of degree ", options.degree, " is always 0; raise the degree");
        for (std::size_t t = 0; t < length; ++t) {
            basis_.push_back(gram_values(length, {options.degree, 0}, t));
        }
    }

    // The weight of each frame, the oldest first, in the result at frame `at`.
    std::vector<double> weights(std::size_t at) const {
        const auto wanted = gram_values(length_, options_, at);
        std::vector<double> result(length_);
        for (std::size_t t = 0; t < length_; ++t) {
            result[t] = scale_ * simd::dot(basis_[t].data(), wanted.data(), wanted.size());
        }
        return result;
    }

private:
    std::size_t length_;
    savitzky_golay_options options_;
    double scale_;
    std::vector<std::vector<double>> basis_;
};

} // namespace detail

/// A stage with the taps of SciPy's savgol_coeffs. It delays the signal by (length − 1) / 2 frames,
/// and starts from a steady state.
inline fir savitzky_golay(std::size_t length, const savitzky_golay_options& options = {}) {
    const auto design = [=](hertz rate) {
        auto taps = detail::polynomial_fit(length, rate, options).weights(length / 2);
        std::reverse(taps.begin(), taps.end());
        return taps;
    };
    return {{}, design, initial_state::steady};
}

/// All of `x`, without delay: SciPy's savgol_filter. The ends come from the first and last windows.
template <SampleSource X>
frame_buffer<sample_of<X>> savitzky_golay(const X& x, hertz rate, std::size_t length,
                                          const savitzky_golay_options& options = {}) {
    using T = sample_of<X>;
    const auto in = view(x);
    const detail::polynomial_fit fit(length, rate, options);
    detail::require_whole(in, "filter::savitzky_golay");
    require(in.length() >= length, "a Savitzky-Golay window of ", length,
            " frames is longer than the signal's ", in.length());
    const auto half = length / 2;
    const auto delayed = filter::apply(in, rate, savitzky_golay(length, options));
    frame_buffer<T> out(in.length(), in.channels());
    copy_frames(delayed.slice(2 * half, in.length() - (2 * half)),
                out.slice(half, in.length() - (2 * half)));
    for (std::size_t at = 0; at < length; ++at) {
        if (at == half) {
            continue;
        }
        const auto first = at < half ? 0 : in.length() - length;
        for (std::size_t t = first; const double weight : fit.weights(at)) {
            simd::add_scaled(&out(first + at, 0), static_cast<T>(weight), &in(t++, 0),
                             in.channels());
        }
    }
    return out;
}

} // namespace myelin::inline MYELIN_TARGET::filter
