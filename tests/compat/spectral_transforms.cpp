// Fourier transforms, tapers, power spectra and autoregressive models.
#include <myelin/core.hpp>
#include <myelin/spectral.hpp>

#include "check.hpp"

#include <complex>
#include <numbers>
#include <vector>

namespace compat::spectral_transforms_program {

using namespace myelin;
using namespace myelin::literals;

using values = std::vector<double>;
using buffer = frame_buffer<double>;
namespace windows = spectral::windows;

// Two seconds of a 10 Hz cosine of amplitude 2, and so of power 2, at 64 Hz.
buffer cosine() {
    buffer x(128, 1);
    for (std::size_t t = 0; t < x.length(); ++t) {
        x(t, 0) = 2 * std::cos(2 * std::numbers::pi * 10 * static_cast<double>(t) / 64);
    }
    return x;
}

void fourier() {
    const auto x = cosine();
    const spectral::complex_buffer<double> bins = spectral::rfft(x);
    check(bins.length() == 65 && bins.channels() == 1, "the bins of a real signal");
    check(close_to(bins(20, 0).real(), 128, 1e-9) && bins.magnitude()(21, 0) < 1e-9, "one is lit");
    check(spectral::rfft(x, 256).length() == 129, "padding");
    check(close_to(spectral::irfft(bins, 128)(5, 0), x(5, 0), 1e-9), "and back");
    const auto both = spectral::fft(spectral::complex_buffer<double>{.real = x, .imag = {128, 1}});
    check(close_to(both.real(108, 0), 128, 1e-9), "a complex transform");
    check(close_to(spectral::ifft(both).real(5, 0), x(5, 0), 1e-9), "and back");
    check(spectral::frequencies(128, 64_Hz)[20] == 10 && spectral::fast_length(97) == 100, "sizes");
    check(close_to(spectral::goertzel(x, 64_Hz, {10_Hz}).real(0, 0), 128, 1e-9), "one frequency");

    heap_arena memory;
    const spectral::real_fft_plan<double> real(128, 1);
    auto out = spectral::complex_buffer<double>::zeros(real.bins(), 1);
    const auto scratch = real.start(memory);
    const spectral::complex_frames<double> parts = out;
    real.forward(x, parts, scratch);
    buffer back(real.size(), 1);
    real.inverse(parts, back, scratch);
    check(out.real == bins.real && close_to(back(0, 0), 2, 1e-9), "a real plan");
    const spectral::fft_plan<double> plan(128, 1);
    values own(plan.scratch_size());
    auto z = spectral::complex_buffer<double>::zeros(plan.size(), 1);
    plan.inverse(both, z, own);
    plan.forward(z, z, plan.start(memory));
    check(close_to(z.real(20, 0), 128, 1e-9), "a complex plan");
}

void tapers() {
    using form = spectral::taper::form;
    struct known {
        spectral::taper taper;
        form shape;
        double quarter; // SciPy's value a quarter of the way in.
    };
    for (const auto& [taper, shape, quarter] :
         std::vector<known>{{windows::rectangular, form::rectangular, 1},
                            {windows::bartlett, form::bartlett, 0.5},
                            {windows::hann, form::hann, 0.5},
                            {windows::hamming, form::hamming, 0.54},
                            {windows::blackman, form::blackman, 0.34},
                            {windows::blackman_harris, form::blackman_harris, 0.21747},
                            {windows::nuttall, form::nuttall, 0.226982},
                            {windows::flat_top, form::flat_top, -0.054737},
                            {windows::tukey(1), form::tukey, 0.5},
                            {windows::gaussian(1), form::gaussian, 0.606531},
                            {windows::kaiser(5), form::kaiser, 0.552852}}) {
        check(close_to(taper.symmetric(5)[1], quarter, 1e-5) && taper.shape == shape, "a taper");
        check(taper.periodic(4)[1] == taper.at(1, 4), "its periodic form");
    }
    check(throws<error>([] { spectral::taper{.shape = form::tukey, .parameter = 2}.check(); }),
          "a bad parameter");
    const spectral::slepian_tapers slepian = spectral::dpss(64, 3, 2);
    check(slepian.tapers.channels() == 2 && slepian.concentrations[1] > 0.999, "DPSS tapers");
}

void power() {
    namespace bands = spectral::bands;
    using spectral::scaling;
    using spectral::trend;
    const auto x = cosine();
    const spectral::periodogram_options plain{
        .window = windows::hann, .detrend = trend::none, .scale = scaling::power, .size = 256};
    const spectral::spectrum<double> lines = spectral::periodogram(x, 64_Hz, plain);
    check(lines.size == 256 && lines.rate == 64_Hz && lines.spacing() == 0.25_Hz, "its bins");
    check(lines.frequencies()[40] == 10 && close_to(lines.power(40, 0), 2, 1e-9), "a periodogram");
    const spectral::peak<double> top = spectral::band_peak(lines, bands::alpha)[0];
    check(top.frequency == 10_Hz && close_to(top.power, 2, 1e-9), "a peak");
    const spectral::welch_options segments{.segment = 1_s,
                                           .overlap = 0.5,
                                           .window = windows::hann,
                                           .detrend = trend::constant,
                                           .scale = scaling::density,
                                           .size = 0};
    check(
        close_to(spectral::band_power(spectral::welch(x, 64_Hz, segments), bands::mu)[0], 2, 1e-9),
        "Welch's density");
    const spectral::multitaper_options many{
        .half_bandwidth = 2, .tapers = 3, .detrend = trend::linear, .size = 128};
    check(
        close_to(spectral::band_power(spectral::multitaper(x, 64_Hz, many), bands::mu)[0], 2, 0.05),
        "a multitaper density");
    check(bands::delta.low == 1_Hz && bands::theta.high == 8_Hz && bands::gamma.low == 30_Hz &&
              bands::beta.name() == "13-30Hz",
          "the rhythms");
    const spectral::bin_range range = spectral::band{.low = 8_Hz, .high = 13_Hz}.bins(64, 64_Hz);
    check(range.begin == 8 && range.end == 13, "a band leaves out its upper edge");

    const spectral::time_frequency<double> moving = spectral::spectrogram(x, 64_Hz, segments);
    check(moving.times == values{0.5, 1, 1.5} && moving.spectra[2].power(10, 0) > 1, "spectrogram");
    const spectral::stft_options how{
        .segment = 64_frames, .overlap = 0.75, .window = windows::hann, .size = 64};
    const spectral::short_time_transform<double> z = spectral::stft(x, 64_Hz, how);
    check(z.times[4] == 1 && z.frequencies[10] == 10 && z.length == 128, "an STFT's axes");
    check(close_to(z.segments[4].magnitude()(10, 0), 1, 1e-9), "half the amplitude");
    check(close_to(spectral::istft(z)(127, 0), x(127, 0), 1e-9), "and back");
}

void models() {
    using spectral::ar_method;
    random_source random(1);
    buffer x(2000, 1);
    for (std::size_t t = 1; t < x.length(); ++t) {
        x(t, 0) = (0.8 * x(t - 1, 0)) + random.normal();
    }
    for (const auto method : {ar_method::yule_walker, ar_method::burg, ar_method::covariance,
                              ar_method::modified_covariance}) {
        const spectral::ar_options options{.order = 1, .method = method};
        const spectral::ar_model<double> fitted = spectral::fit_ar(x, options);
        check(close_to(fitted.coefficients(0, 0), 0.8, 0.05) && options.least_length() == 2, "AR");
        check(close_to(fitted.variance[0], 1, 0.1), "its noise");
        check(close_to(spectral::ar_spectrum(fitted, 1_Hz, 8).power(2, 0), 2 / 1.64, 0.15),
              "its spectrum");
    }
    const spectral::adaptive_ar_options slow{.order = 1, .update = 0.001};
    check(close_to(spectral::adaptive_ar(x, slow)[0](1999, 0), 0.8, 0.06), "adaptive AR");
}

void run() {
    fourier();
    tapers();
    power();
    models();
}

const compat::program registered("spectral_transforms", &run);

} // namespace compat::spectral_transforms_program
