#include <myelin/spectral/ar.hpp>
#include <myelin/spectral/fft.hpp>
#include <myelin/spectral/periodogram.hpp>
#include <myelin/spectral/spectrum.hpp>
#include <myelin/spectral/stft.hpp>

#include <support/support.hpp>

namespace spectral_bad_values_test {
using namespace myelin;
using namespace myelin::literals;

TEST_CASE("a spectrum needs points, and a window that lets something through") {
    CHECK_REFUSED("a transform of 0 points", spectral::frequencies(0, 100_Hz));
    // A periodic window of odd length has its peak between two frames.
    const spectral::periodogram_options needle{.window = spectral::windows::gaussian(1e-3)};
    CHECK_REFUSED("the window is zero throughout its 5 frames",
                  spectral::periodogram(test::noise(5, 1), 100_Hz, needle));
}

TEST_CASE("an FFT refuses real and imaginary parts of two shapes") {
    const spectral::fft_plan<double> plan(8, 1);
    std::vector<double> scratch(plan.scratch_size());
    frame_buffer<double> real(8, 1);
    const auto with_imaginary = [&](frame_buffer<double> imag) {
        plan.forward({real, imag}, {real, imag}, scratch);
    };
    CHECK_REFUSED("differ in shape", with_imaginary(test::noise(7, 1)));
    CHECK_REFUSED("differ in shape", with_imaginary(test::noise(8, 2)));
}

TEST_CASE("a model or transform that lacks a part is refused") {
    const spectral::ar_model<double> model{test::noise(4, 2), {1, 1, 1}};
    CHECK_REFUSED("2 channels of coefficients, but 3 variances",
                  spectral::ar_spectrum(model, 100_Hz));
    CHECK_REFUSED("an STFT without segments",
                  spectral::istft(spectral::short_time_transform<double>{}));
}

} // namespace spectral_bad_values_test
