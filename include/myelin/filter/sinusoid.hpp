// Removes one sinusoid, of known frequency and unknown size and phase, by least squares. Unlike a
// notch it does not ring, so it suits windows that have no past: mains hum in a short trial.
#pragma once

#include <myelin/core/frames.hpp>
#include <myelin/core/units.hpp>

#include <numbers>

namespace myelin::inline MYELIN_TARGET::filter {

/// Subtracts from each channel, in place, the sine and cosine that fit it best together with a
/// constant. The constant stays.
template <Sample T>
void subtract_sinusoid(frames<T> x, hertz rate, hertz frequency) {
    require_below_nyquist(frequency, rate, "the frequency to subtract");
    require(x.length() >= 3, "a sinusoid cannot be fitted to ", x.length(), " frames; it needs 3");
    // About the middle frame the cosine is even and the sine odd, so they are fitted one by one.
    const double turn = 2 * std::numbers::pi * (frequency / rate);
    const auto length = static_cast<double>(x.length());
    const double mean_cosine = std::sin(turn * length / 2) / std::sin(turn / 2) / length;
    const double turn_cosine = std::cos(turn);
    const double turn_sine = std::sin(turn);
    const auto for_each_frame = [&](const auto& use) {
        double cosine = std::cos(turn * (1 - length) / 2);
        double sine = std::sin(turn * (1 - length) / 2);
        for (std::size_t t = 0; t < x.length(); ++t) {
            use(t, cosine, sine);
            const double next = (cosine * turn_cosine) - (sine * turn_sine);
            sine = (sine * turn_cosine) + (cosine * turn_sine);
            cosine = next;
        }
    };
    for (std::size_t c = 0; c < x.channels(); ++c) {
        std::array<double, 4> sums{};
        for_each_frame([&](std::size_t t, double cosine, double sine) {
            const double centred = cosine - mean_cosine;
            sums[0] += centred * static_cast<double>(x(t, c));
            sums[1] += centred * centred;
            sums[2] += sine * static_cast<double>(x(t, c));
            sums[3] += sine * sine;
        });
        const double even = sums[0] / sums[1];
        const double odd = sums[2] / sums[3];
        for_each_frame([&](std::size_t t, double cosine, double sine) {
            x(t, c) -= static_cast<T>((even * cosine) + (odd * sine));
        });
    }
}

} // namespace myelin::inline MYELIN_TARGET::filter
