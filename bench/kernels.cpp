// Every signal kernel that has no peer in compare.py, on 16 channels at 1 kHz.
#include "stage_work.hpp"

#include <myelin/feature.hpp>
#include <myelin/filter.hpp>
#include <myelin/segment.hpp>
#include <myelin/spatial.hpp>
#include <myelin/spectral.hpp>
#include <myelin/wavelet.hpp>

namespace bench::kernels {

using namespace myelin;
using namespace myelin::literals;
using samples = frame_buffer<float>;

// A stage on a window of 250 frames, or on that much of a signal.
template <Stage S>
work of(const S& stage) {
    return stage_work(stage, noise(250, 16));
}

// A plain function on 4096 frames, with its planning and its allocations.
work call(samples (*function)(const samples&)) {
    return [function, in = noise(4096, 16), out = samples()]() mutable {
        out = function(in);
        return frames<const float>(out);
    };
}

// For a function whose result is not samples.
samples counted(std::size_t count) { return {count, 1}; }

spatial::mix mixture() {
    linalg::matrix weights(16, 16);
    const auto numbers = noise(16, 16, 3);
    std::copy_n(numbers.data(), weights.values.size(), weights.values.begin());
    return {weights};
}

// clang-format off
#define STAGE(name, ...) row(name, [] { return of(__VA_ARGS__); })
#define CALL(name, ...) row(name, [] { return call([](const samples& x) -> samples { return __VA_ARGS__; }); })

const std::array rows{
    STAGE("filter/bank", filter::bank(4, {{8_Hz, 13_Hz}, {13_Hz, 30_Hz}})),
    STAGE("filter/clip", filter::clip(-0.5, 0.5)),
    STAGE("filter/decimate", filter::decimate(4)),
    STAGE("filter/detrend", filter::detrend()),
    STAGE("filter/envelope", filter::envelope()),
    STAGE("filter/fir-short", filter::savitzky_golay(11)),
    STAGE("filter/iir-wide", filter::highpass(4, 0.1_Hz)),
    STAGE("filter/moving-rms", filter::moving_rms(50_ms)),
    STAGE("filter/rectify", filter::rectify()),
    STAGE("filter/resample", filter::resample(2, 5)),
    STAGE("filter/zscore", filter::zscore()),
    CALL("filter/zero-phase", filter::zero_phase(x, 1_kHz, filter::bandpass(4, 20_Hz, 450_Hz))),

    STAGE("spatial/bipolar", spatial::bipolar{}),
    STAGE("spatial/common-average", spatial::common_average{}),
    STAGE("spatial/covariance", spatial::covariance{}),
    STAGE("spatial/csp", spatial::csp{}),
    STAGE("spatial/mix", mixture()),
    STAGE("spatial/pick", spatial::drop{{"ch3"}}),
    STAGE("spatial/xdawn-tangent", spatial::xdawn_tangent{}),
    CALL("spatial/fast-ica", counted(spatial::ica_filters(x, {.iterations = 10}).filters.rows)),

    STAGE("segment/baseline", segment::baseline(50_ms)),
    STAGE("segment/block-means", segment::block_means(10_ms)),
    STAGE("segment/crop", segment::last(100_ms)),
    STAGE("segment/reject", segment::reject({.peak_to_peak = 3, .step = 3})),
    CALL("segment/activations", counted(segment::activations(x, segment::calibrate_on_rest(x, 1_kHz)).size())),
    CALL("segment/quality", counted(segment::quality(x, 1_kHz).size())),

    CALL("spectral/fft-complex", spectral::fft<float>({x, x}).real),
    CALL("spectral/fft-prime", spectral::rfft(x.slice(0, 4093)).real),
    CALL("spectral/fft-and-inverse", spectral::irfft(spectral::rfft(x), x.length())),
    CALL("spectral/goertzel", spectral::goertzel(x, 1_kHz, {10_Hz, 50_Hz}).real),
    CALL("spectral/multitaper", spectral::multitaper(x, 1_kHz).power),
    CALL("spectral/periodogram", spectral::periodogram(x, 1_kHz).power),
    CALL("spectral/stft-and-inverse", spectral::istft(spectral::stft(x, 1_kHz))),
    CALL("spectral/ar-spectrum", spectral::ar_spectrum(spectral::fit_ar(x), 1_kHz).power),

    CALL("wavelet/cwt", wavelet::cwt(x, 1_kHz, {4, 16, 64}).coefficients[0].real),
    CALL("wavelet/denoise", wavelet::denoise(x)),
    CALL("wavelet/dwt-and-inverse", wavelet::idwt(wavelet::dwt(x))),
    CALL("wavelet/packets-and-inverse", wavelet::inverse_packets(wavelet::packets(x))),
    CALL("wavelet/swt-and-inverse", wavelet::iswt(wavelet::swt(x))),

    // Features that are a few sums each are timed as the sets that they are used in.
    STAGE("feature/adaptive-ar", feature::adaptive_ar{}),
    STAGE("feature/band-power", feature::band_power{}),
    STAGE("feature/burg", feature::autoregressive{{4, spectral::ar_method::burg}}),
    STAGE("feature/hjorth", feature::hjorth{}),
    STAGE("feature/ls9", feature::ls9()),
    STAGE("feature/median-frequency", feature::median_frequency{}),
    STAGE("feature/permutation-entropy", feature::permutation_entropy<>{}),
    STAGE("feature/sample-entropy", feature::sample_entropy<>{}),
    STAGE("feature/tdpsd", feature::tdpsd{}),
    STAGE("feature/time-domain-24", feature::time_domain_24()),
    STAGE("feature/wavelet-mav", feature::wavelet_mav()),
};
// clang-format on

#undef CALL
#undef STAGE

} // namespace bench::kernels
