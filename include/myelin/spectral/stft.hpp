// Spectra through time, as scipy.signal's spectrogram, stft and istft.
#pragma once

#include <myelin/spectral/detail/segment_transform.hpp>

namespace myelin::inline MYELIN_TARGET::spectral {

/// A power spectrum for each segment.
template <Sample T>
struct time_frequency {
    std::vector<double> times; ///< The middle of each segment, in seconds.
    std::vector<spectrum<T>> spectra;
};

/// The spectra that Welch's method would average.
template <SampleSource X>
time_frequency<sample_of<X>> spectrogram(const X& x, hertz rate,
                                         const welch_options& options = {}) {
    const auto in = view(x);
    auto transform = detail::transform_for(in, rate, options);
    const auto& plan = transform.plan();
    time_frequency<sample_of<X>> result;
    for (std::size_t i = 0; i < plan.count(in.length()); ++i) {
        result.times.push_back(static_cast<double>((2 * i * plan.hop) + plan.length) /
                               (2 * rate.value));
        result.spectra.push_back(transform.power(in, i, rate));
    }
    return result;
}

/// The segments of `stft`.
struct stft_options {
    duration segment = frame_count{256};
    double overlap = 0.5; ///< A share of the segment, rounded down to whole frames.
    taper window = windows::hann;
    std::size_t size = 0; ///< Points of the FFT, to pad with zeros; 0 for none.
};

/// Complex bins × channels for each segment. A sine on a bin reads as half its amplitude.
template <Sample T>
struct short_time_transform {
    std::vector<double> times;       ///< The middle of each segment, in seconds.
    std::vector<double> frequencies; ///< In Hz.
    std::vector<complex_buffer<T>> segments;
    stft_options options;
    hertz rate;
    std::size_t length = 0; ///< Frames of the signal.
};

namespace detail {

inline welch_options as_welch(const stft_options& how) {
    return {how.segment, how.overlap, how.window, trend::none, scaling::power, how.size};
}

} // namespace detail

/// The short-time Fourier transform. The first segment is centred on the first frame, and zeros
/// fill in beyond both ends, so that every frame can be recovered.
template <SampleSource X>
short_time_transform<sample_of<X>> stft(const X& x, hertz rate, const stft_options& options = {}) {
    using T = sample_of<X>;
    const auto in = view(x);
    auto transform = detail::transform_for(in, rate, detail::as_welch(options));
    const auto& plan = transform.plan();
    const auto margin = plan.length / 2;
    const auto count = plan.count(in.length() + (2 * margin) + plan.hop - 1);
    frame_buffer<T> padded(plan.length + ((count - 1) * plan.hop), in.channels());
    copy_frames(in, padded.slice(margin, in.length()));
    short_time_transform<T> result{{},         frequencies(plan.size, rate), {}, options, rate,
                                   in.length()};
    for (std::size_t i = 0; i < count; ++i) {
        result.times.push_back(static_cast<double>(i * plan.hop) / rate.value);
        result.segments.push_back(transform.bins(padded, i));
    }
    return result;
}

/// The signal whose transform is nearest to the one given, which may have been changed.
template <Sample T>
frame_buffer<T> istft(const short_time_transform<T>& given) {
    require(!given.segments.empty(), "an STFT without segments has no inverse");
    const auto plan = detail::segment(detail::as_welch(given.options), given.length, given.rate);
    const auto channels = given.segments.front().channels();
    const real_fft_plan<T> transform(plan.size, channels);
    heap_arena memory;
    const auto scratch = transform.start(memory);
    const auto margin = plan.length / 2;
    frame_buffer<T> piece(plan.length, channels);
    frame_buffer<T> out(given.length, channels);
    std::vector<double> coverage(given.length);
    for (std::size_t i = 0; i < given.segments.size(); ++i) {
        transform.inverse(given.segments[i], piece, scratch);
        const auto first = i * plan.hop;
        for (auto at = (std::max)(first, margin);
             at < (std::min)(first + plan.length, margin + given.length); ++at) {
            const double weight = plan.tapers[at - first];
            coverage[at - margin] += weight * weight;
            for (std::size_t c = 0; c < channels; ++c) {
                out(at - margin, c) += static_cast<T>(weight) * piece(at - first, c);
            }
        }
    }
    const double least = 1e-10 * *std::max_element(coverage.begin(), coverage.end());
    for (std::size_t t = 0; t < given.length; ++t) {
        require(coverage[t] > least, "the STFT has no inverse, since no window covers frame ", t,
                "; use more overlap");
        for (T& value : out.frame(t)) {
            value /= static_cast<T>(coverage[t]);
        }
    }
    return out;
}

} // namespace myelin::inline MYELIN_TARGET::spectral
