#include <myelin/filter/fir.hpp>
#include <myelin/filter/savitzky_golay.hpp>
#include <myelin/filter/zero_phase.hpp>

#include "checks.hpp"

namespace fir_test {

using namespace myelin;
using namespace myelin::literals;
using namespace filter_checks;

TEST_CASE("windowed designs have firwin's taps") {
    using namespace spectral::windows;
    CHECK(error_from("lowpass", filter::fir_lowpass(20, 100_Hz).design(1_kHz)) < 1e-9);
    CHECK(error_from("highpass", filter::fir_highpass(21, 100_Hz, {blackman}).design(1_kHz)) <
          1e-9);
    CHECK(error_from("bandpass",
                     filter::fir_bandpass(30, 80_Hz, 200_Hz, {kaiser(6)}).design(1_kHz)) < 1e-9);
    CHECK(error_from("bandstop", filter::fir_bandstop(31, 80_Hz, 200_Hz).design(1_kHz)) < 1e-9);
    CHECK_REFUSED("odd number of taps", filter::fir_highpass(20, 100_Hz).design(1_kHz));
    CHECK_REFUSED("has 0 taps", filter::fir_lowpass(0, 100_Hz).design(1_kHz));
    CHECK_REFUSED("passes nothing", filter::fir_lowpass(2, 100_Hz, {hann}).design(1_kHz));
    CHECK_REFUSED("at least one tap",
                  filter::apply(test::noise(9, 1), 1_kHz, filter::from_taps({})));
}

TEST_CASE_TEMPLATE("taps give SciPy's output", T, float, double) {
    const auto x = reference_input<T>();
    const auto stage = filter::fir_lowpass(21, 100_Hz);
    CHECK(error_from("lfilter", filter::apply(x, 1_kHz, stage)) < test::tolerance<T>);
    CHECK(error_from("filtfilt", filter::zero_phase(x, 1_kHz, stage)) < test::tolerance<T>);
}

TEST_CASE_TEMPLATE("short and long filters equal the convolution sum", T, float, double) {
    const auto x = test::noise<T>(500, 17);
    for (const std::size_t count : {1U, 2U, 47U, 48U, 49U, 50U, 51U, 68U, 101U, 333U}) {
        CAPTURE(count);
        const auto taps = test::noise_values(count, 5);
        frame_buffer<double> expected(x.length(), x.channels());
        for (std::size_t t = 0; t < x.length(); ++t) {
            for (std::size_t k = 0; k < count; ++k) {
                for (std::size_t c = 0; c < x.channels(); ++c) {
                    expected(t, c) += taps[k] * x(t < k ? 0 : t - k, c);
                }
            }
        }
        const auto stage = filter::from_taps(taps, {.start = filter::initial_state::steady});
        CHECK(test::error(filter::apply(x, 1_kHz, stage), expected) < test::tolerance<T> / 20);
    }
    check_streaming<T>(filter::fir_lowpass(8, 100_Hz), 1_kHz);
    check_streaming<T>(filter::fir_lowpass(51, 100_Hz), 1_kHz);
    check_streaming<T>(filter::fir_lowpass(101, 100_Hz), 1_kHz);
}

TEST_CASE_TEMPLATE("Savitzky-Golay is SciPy's, to the ends", T, float, double) {
    const auto x = reference_input<T>();
    CHECK(error_from("savgol.taps", filter::savitzky_golay(11, {4, 1}).design(1_kHz)) < 1e-9);
    CHECK(error_from("savgol.smooth", filter::savitzky_golay(x, 1_kHz, 9)) < test::tolerance<T>);
    CHECK(error_from("savgol.second", filter::savitzky_golay(x, 1_kHz, 15, {5, 2})) <
          test::tolerance<T>);
    CHECK_REFUSED("odd number", filter::savitzky_golay(x, 1_kHz, 10));
    CHECK_REFUSED("at most 4", filter::savitzky_golay(x, 1_kHz, 5, {5}));
    CHECK_REFUSED("always 0", filter::savitzky_golay(x, 1_kHz, 5, {1, 2}));
    CHECK_REFUSED("longer than the signal", filter::savitzky_golay(x, 1_kHz, 203));
}

} // namespace fir_test
