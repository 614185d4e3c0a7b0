#include <myelin/spectral/fft.hpp>

#include <support/support.hpp>

namespace fft_test {

using namespace myelin;

// Every radix, Bluestein's algorithm, and lengths at which lanes run along time.
constexpr std::array<std::size_t, 23> sizes{
    1, 2, 3, 4, 5, 6, 7, 8, 15, 16, 30, 61, 67, 100, 134, 151, 250, 256, 288, 343, 800, 1024, 2144};

template <Sample T>
std::vector<double> parts(const spectral::complex_buffer<T>& x, std::size_t length) {
    auto all = test::flat(x.real.slice(0, length));
    for (const double value : test::flat(x.imag.slice(0, length))) {
        all.push_back(value);
    }
    return all;
}

// The first bins, by the definition.
template <Sample T>
std::vector<double> dft(const spectral::complex_buffer<T>& x, std::size_t bins) {
    const auto n = x.length();
    std::vector<std::complex<double>> roots(n);
    for (std::size_t t = 0; t < n; ++t) {
        roots[t] = std::polar(1.0, -2 * std::numbers::pi * double(t) / double(n));
    }
    auto out = spectral::complex_buffer<double>::zeros(bins, x.channels());
    for (std::size_t k = 0; k < bins; ++k) {
        for (std::size_t c = 0; c < x.channels(); ++c) {
            std::complex<double> sum;
            for (std::size_t t = 0; t < n; ++t) {
                sum += std::complex<double>(x(t, c)) * roots[k * t % n];
            }
            out.real(k, c) = sum.real();
            out.imag(k, c) = sum.imag();
        }
    }
    return parts(out, bins);
}

template <Sample T>
void check_transforms(std::size_t n, std::size_t channels, std::size_t compared) {
    CAPTURE(n);
    CAPTURE(channels);
    const spectral::complex_buffer<T> z{test::noise<T>(n, channels, 1),
                                        test::noise<T>(n, channels, 2)};
    const auto spectrum = spectral::fft(z);
    CHECK(test::error(parts(spectrum, compared), dft(z, compared)) < test::tolerance<T>);
    CHECK(test::error(parts(spectral::ifft(spectrum), n), parts(z, n)) < test::tolerance<T>);

    auto half = spectral::rfft(z.real);
    const auto whole = spectral::fft<T>({z.real, {n, channels}});
    REQUIRE(half.length() == (n / 2) + 1);
    CHECK(test::error(parts(half, half.length()), parts(whole, half.length())) <
          test::tolerance<T>);
    half.imag(0, 0) = 5;
    half.imag(n % 2 == 0 ? n / 2 : 0, 0) = 7;
    CHECK(test::error(spectral::irfft(half, n), z.real) < test::tolerance<T>);
}

TEST_CASE_TEMPLATE("transforms follow the definition and invert", T, float, double) {
    for (const auto n : sizes) {
        check_transforms<T>(n, 1, n);
        check_transforms<T>(n, 2, n < 400 ? n : 20);
        check_transforms<T>(n, 17, n < 200 ? n : 20);
    }
    for (const std::size_t n : {32771U, 32770U, 40000U}) {
        check_transforms<T>(n, 2, 20);
    }
}

TEST_CASE("Parseval's identity holds for every channel count") {
    for (const auto channels : test::channel_counts) {
        const auto x = test::noise(151, channels);
        const auto bins = spectral::rfft(x).magnitude();
        std::vector<double> in_time(channels);
        std::vector<double> in_frequency(channels);
        for (std::size_t c = 0; c < channels; ++c) {
            for (const double sample : x.channel(c)) {
                in_time[c] += sample * sample;
            }
            for (std::size_t k = 0; k < bins.length(); ++k) {
                in_frequency[c] += (k == 0 ? 1 : 2) * bins(k, c) * bins(k, c) / 151;
            }
        }
        CHECK(test::error(in_frequency, in_time) < 1e-12);
    }
}

TEST_CASE("a plan pads, takes strided views, allocates nothing and forgets a NaN") {
    for (const std::size_t channels : {1U, 17U}) {
        const auto wide = test::noise<float>(201, channels + 3);
        const auto in = wide.view().columns(2, channels);
        auto padded = frame_buffer<float>::copy_of(in);
        padded.resize(288);
        const spectral::real_fft_plan<float> plan(288, channels);
        heap_arena memory;
        const auto scratch = plan.start(memory);
        std::fill(scratch.begin(), scratch.end(), std::numeric_limits<float>::quiet_NaN());
        auto out = spectral::complex_buffer<float>::zeros(plan.bins(), channels);
        frame_buffer<float> back(201, channels);
        CHECK(test::allocations([&] {
                  plan.forward(in, out, scratch);
                  plan.inverse(std::as_const(out), back, scratch);
              }) == 0);
        CHECK(parts(out, 145) == parts(spectral::rfft(padded), 145));
        CHECK(test::error(back, in) < 1e-5);
        CHECK_REFUSED("needs a scratch of", plan.forward(in, out, scratch.first(8)));
    }
}

TEST_CASE("sizes that do not fit are refused") {
    CHECK_REFUSED("an FFT of 0 points", spectral::rfft(std::vector<float>{}));
    CHECK_REFUSED("an FFT of 8 points was given 9", spectral::rfft(test::noise(9, 1), 8));
    CHECK_REFUSED("needs 11 frames", spectral::irfft(spectral::rfft(test::noise(9, 1)), 20));
}

TEST_CASE("fast lengths and frequencies") {
    CHECK(spectral::fast_length(1) == 1);
    CHECK(spectral::fast_length(151) == 160);
    CHECK(spectral::fast_length(1001) == 1024);
    CHECK(spectral::fast_length(2049) == 2160);
    CHECK(spectral::frequencies(5, {100}) == std::vector<double>{0, 20, 40});
}

} // namespace fft_test
