#include <myelin/wavelet/continuous.hpp>
#include <myelin/wavelet/packets.hpp>
#include <myelin/wavelet/stationary.hpp>

#include <support/support.hpp>

namespace transforms_test {

using namespace myelin;
using namespace myelin::literals;

template <Sample T>
void check_equal(const std::vector<frame_buffer<T>>& bands, const std::string& name) {
    CAPTURE(name);
    frame_buffer<T> all(0, 2);
    for (const auto& band : bands) {
        all.append(band);
    }
    CHECK(test::error(all, test::reference("wavelets", name)) < test::tolerance<T>);
}

TEST_CASE_TEMPLATE("the stationary transform equals PyWavelets'", T, float, double) {
    auto parts = wavelet::swt(test::noise<T>(64, 2), {"db2", 3});
    check_equal<T>({parts.approximation, parts.details[2], parts.details[1], parts.details[0]},
                   "swt");
    fill_frames(parts.details[0].view(), 0);
    check_equal<T>({wavelet::iswt(parts)}, "iswt");
    parts.details[1].resize(60);
    CHECK_REFUSED("level 2 differs in shape", wavelet::iswt(parts));
}

TEST_CASE_TEMPLATE("packets equal PyWavelets', in order of frequency", T, float, double) {
    auto parts = wavelet::packets(test::noise<T>(64, 2), {"db2", 3});
    check_equal(parts.bands, "packets");
    for (std::size_t i = 0; i < 8; ++i) {
        double number = 0;
        for (const char turn : wavelet::packet_path(i, 3)) {
            number = (2 * number) + (turn == 'd' ? 1 : 0);
        }
        CHECK(number == test::reference("wavelets", "packets.paths")[i]);
    }
    parts.bands.pop_back();
    CHECK_REFUSED("8 bands, not 7", wavelet::inverse_packets(parts));
}

TEST_CASE("both invert at odd lengths, for every channel count") {
    for (const auto channels : test::channel_counts) {
        for (const auto* name : {"haar", "sym5", "bior3.5", "rbio4.4"}) {
            const auto x = test::noise(151, channels);
            CHECK(test::error(wavelet::iswt(wavelet::swt(x, {name, 3})), x) < 1e-12);
            CHECK(test::error(wavelet::inverse_packets(wavelet::packets(x, {name, 3})), x) < 1e-12);
        }
    }
    CHECK_REFUSED("deepest useful level", wavelet::swt(test::noise(50, 1)));
    CHECK_REFUSED("deepest useful level", wavelet::packets(test::noise(50, 1)));
}

TEST_CASE_TEMPLATE("the continuous transform equals PyWavelets'", T, float, double) {
    const std::vector<std::pair<std::string, wavelet::mother>> all{
        {"morl", wavelet::morlet},
        {"mexh", wavelet::mexican_hat},
        {"cmor1.5-1.0", wavelet::complex_morlet()}};
    for (const auto& [name, psi] : all) {
        const auto got = wavelet::cwt(test::noise<T>(33, 2), 250_Hz, {1, 2.5, 7, 20}, psi);
        std::vector<frame_buffer<T>> parts;
        for (const auto& scale : got.coefficients) {
            parts.insert(parts.end(), {scale.real, scale.imag});
        }
        check_equal(parts, name);
        CHECK(test::error(got.frequencies, test::reference("wavelets", name + ".hz")) < 1e-12);
    }
}

TEST_CASE("a sine is strongest at the scale of its frequency") {
    std::vector<double> x(500);
    for (std::size_t t = 0; t < x.size(); ++t) {
        x[t] = std::sin(2 * std::numbers::pi * 10 * double(t) / 250);
    }
    const auto psi = wavelet::complex_morlet();
    const auto got = wavelet::cwt(x, 250_Hz, psi.scales_for({7_Hz, 10_Hz, 14_Hz}, 250_Hz), psi);
    const auto height = [&](std::size_t scale) {
        return std::abs(got.coefficients[scale](250, 0));
    };
    CHECK(height(1) > 3 * (std::max)(height(0), height(2)));
    CHECK(got.frequencies[1] == doctest::Approx(10));
    CHECK_REFUSED("from 0.125", wavelet::cwt(x, 250_Hz, {0.0}));
    CHECK_REFUSED("above 0", wavelet::cwt(x, 250_Hz, {1.0}, wavelet::complex_morlet(0)));
}

} // namespace transforms_test
