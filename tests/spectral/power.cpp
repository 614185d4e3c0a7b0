#include <myelin/spectral/goertzel.hpp>
#include <myelin/spectral/periodogram.hpp>
#include <myelin/spectral/stft.hpp>
#include <myelin/spectral/welch.hpp>

#include <support/support.hpp>

namespace power_test {

using namespace myelin;
using namespace myelin::literals;
using spectral::trend;
namespace windows = spectral::windows;

constexpr auto rate = 250_Hz;

template <SampleSource X>
void check_equal(const X& got, const std::string& name) {
    CAPTURE(name);
    CHECK(test::error(got, test::reference("spectra", name)) < test::tolerance<sample_of<X>>);
}

template <Sample T>
frame_buffer<T> sine(std::size_t length, double frequency, double offset = 0) {
    frame_buffer<T> x(length, 1);
    for (std::size_t t = 0; t < length; ++t) {
        x(t, 0) = T(offset + (10 * std::cos(2 * std::numbers::pi * frequency * double(t) / 250)));
    }
    return x;
}

TEST_CASE_TEMPLATE("power spectra equal SciPy's and MNE's", T, float, double) {
    const auto x = test::noise<T>(601, 2);
    check_equal(spectral::welch(x, rate).power, "welch");
    check_equal(spectral::welch(
                    x, rate,
                    {51_frames, 0.2, windows::hamming, trend::linear, spectral::scaling::power, 75})
                    .power,
                "welch.odd");
    check_equal(spectral::welch(test::noise<T>(9001, 1), rate,
                                {.segment = 16_frames, .detrend = trend::none})
                    .power,
                "welch.long");
    check_equal(spectral::periodogram(x.slice(0, 101), rate).power, "periodogram");
    check_equal(
        spectral::periodogram(x.slice(0, 101), rate,
                              {.window = windows::hann, .detrend = trend::linear, .size = 256})
            .power,
        "periodogram.padded");
    check_equal(spectral::multitaper(x.slice(0, 101), rate).power, "multitaper");
    check_equal(spectral::multitaper(x.slice(0, 100), rate, {2.5}).power, "multitaper.even");

    const auto picture =
        spectral::spectrogram(x.slice(0, 131), rate, {100_frames, 0.95, windows::blackman});
    frame_buffer<T> all(0, 2);
    for (const auto& each : picture.spectra) {
        all.append(each.power);
    }
    check_equal(all, "spectrogram");
    check_equal(picture.times, "spectrogram.times");
}

TEST_CASE_TEMPLATE("the STFT and its inverse equal SciPy's", T, float, double) {
    const auto x = test::noise<T>(101, 2);
    for (const int n : {20, 15}) {
        auto z = spectral::stft(x, rate, {frame_count{n}});
        CHECK(test::error(spectral::istft(z), x) < test::tolerance<T>);
        frame_buffer<T> all(0, 2);
        for (auto& each : z.segments) {
            for (auto* part : {&each.real, &each.imag}) {
                all.append(*part);
                fill_frames(part->slice(3, part->length() - 3), 0);
            }
        }
        check_equal(all, text("stft.", n));
        check_equal(z.times, text("stft.", n, ".times"));
        check_equal(spectral::istft(z), text("istft.", n));
    }
    CHECK_REFUSED("use more overlap", spectral::istft(spectral::stft(x, rate, {20_frames, 0})));
}

TEST_CASE("a density adds up to the mean square, for every channel count") {
    for (const auto channels : test::channel_counts) {
        const auto wide = test::noise<float>(31 * 301, channels + 1);
        const auto x = wide.view().columns(1, channels);
        std::vector<double> squares(channels);
        for (std::size_t c = 0; c < channels; ++c) {
            for (const double value : x.channel(c)) {
                squares[c] += value * value / double(x.length());
            }
        }
        const auto mean =
            spectral::welch(x, rate, {31_frames, 0, windows::rectangular, trend::none});
        CHECK(test::error(spectral::band_power(mean, {0_Hz, 125_Hz}), squares) < 1e-5);
        const auto whole = spectral::periodogram(x, rate, {.detrend = trend::none});
        CHECK(test::error(spectral::band_power(whole, {0_Hz, 125_Hz}), squares) < 1e-5);
    }
}

TEST_CASE("energy at the Nyquist frequency is averaged, and not doubled") {
    const auto mean = spectral::welch(sine<double>(2000, 125), rate);
    CHECK(spectral::band_power(mean, {100_Hz, 125_Hz})[0] == doctest::Approx(100));
    CHECK(spectral::band_peak(mean, {100_Hz, 125_Hz})[0].frequency == 125_Hz);
}

TEST_CASE("an offset of 50 mV under 10 uV leaves no trace in float") {
    const auto plain = spectral::welch(sine<double>(1000, 10), rate, {1_s});
    const auto lifted = spectral::welch(sine<float>(1000, 10, 50000), rate, {1_s});
    CHECK(test::error(lifted.power, plain.power) < 1e-3); // The samples are rounded to 0.004.
    CHECK(lifted.power(0, 0) < 1e-6F);
}

TEST_CASE("a NaN stays in its own channel") {
    auto x = test::noise<float>(5000, 2);
    const auto clean = spectral::welch(x, rate).power;
    x(700, 0) = std::numeric_limits<float>::quiet_NaN();
    const auto marked = spectral::welch(x, rate).power;
    CHECK(std::isnan(marked(9, 0)));
    CHECK(test::flat(marked.view().columns(1, 1)) == test::flat(clean.view().columns(1, 1)));
}

TEST_CASE("neighbouring bands share no bin, and a peak has its height") {
    const auto x = sine<double>(250, 13);
    const auto density = spectral::periodogram(x, rate);
    CHECK(spectral::band_power(density, spectral::bands::alpha)[0] < 1e-20);
    CHECK(spectral::band_power(density, spectral::bands::beta)[0] == doctest::Approx(50));
    const auto top = spectral::band_peak(density, {2_Hz, 35_Hz})[0];
    CHECK(top.frequency == 13_Hz);
    CHECK(top.power == doctest::Approx(50));
}

TEST_CASE("Goertzel's recursion gives the Fourier coefficient at any frequency") {
    const auto x = test::noise<float>(1001, 17);
    const std::vector at{0_Hz, 0.3_Hz, 17.77_Hz, 125_Hz};
    const auto got = spectral::goertzel(x, rate, at);
    for (std::size_t k = 0; k < at.size(); ++k) {
        std::complex<double> sum;
        for (std::size_t t = 0; t < x.length(); ++t) {
            sum += double(x(t, 16)) *
                   std::polar(1.0, -2 * std::numbers::pi * (at[k] / rate) * double(t));
        }
        CHECK(std::abs(std::complex<double>(got(k, 16)) - sum) < 1e-6 * std::abs(sum));
    }
    CHECK_REFUSED("Nyquist", spectral::goertzel(x, rate, {126_Hz}));
}

TEST_CASE("requests that cannot be met name their limit") {
    const auto x = test::noise(100, 1);
    CHECK_REFUSED("100 frames, fewer than one segment of 256", spectral::welch(x, rate));
    CHECK_REFUSED("the hop would be zero", spectral::welch(x, rate, {50_frames, 1}));
    CHECK_REFUSED("shorter than its segment", spectral::periodogram(x, rate, {.size = 64}));
    CHECK_REFUSED("at least 1 frame", spectral::periodogram(x.slice(0, 0), rate));
    CHECK_REFUSED("sample rate", spectral::periodogram(x, 0_Hz));
    CHECK_REFUSED("below 50, half the frames", spectral::multitaper(x, rate, {50}));
    const auto density = spectral::periodogram(x, rate);
    CHECK_REFUSED("holds no bin, since the bins are 2.5 Hz apart",
                  spectral::band_power(density, {8_Hz, 9_Hz}));
    CHECK_REFUSED("at most 125 Hz", spectral::band_peak(density, {8_Hz, 200_Hz}));
}

} // namespace power_test
