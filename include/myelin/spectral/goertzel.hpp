// Single Fourier coefficients by Goertzel's recursion (1958): Σ x[t] exp(−2πi f t / rate), at any
// frequencies, on a bin or not. It runs in double, which the recursion needs at low frequencies.
#pragma once

#include <myelin/core/lanes.hpp>
#include <myelin/core/units.hpp>
#include <myelin/spectral/complex_frames.hpp>

#include <numbers>

namespace myelin::inline MYELIN_TARGET::spectral {

/// A frame for each frequency, which may be from 0 Hz to half the rate.
template <SampleSource X>
complex_buffer<sample_of<X>> goertzel(const X& x, hertz rate, const std::vector<hertz>& at) {
    using V = simd::lanes<double>;
    const auto in = view(x);
    require_rate(rate);
    auto out = complex_buffer<sample_of<X>>::zeros(at.size(), in.channels());
    for (std::size_t k = 0; k < at.size(); ++k) {
        require(at[k].value >= 0 && at[k] <= rate / 2, "a Goertzel frequency is ", at[k],
                "; it must be from 0 Hz to ", rate / 2, ", the Nyquist frequency at ", rate);
        const double angle = 2 * std::numbers::pi * (at[k] / rate);
        const V cosine(std::cos(angle));
        for (const auto block : simd::blocks<double>(in.channels())) {
            V current(0.0);
            V before(0.0);
            // Backwards in time, which leaves the phase referred to the first frame.
            for (std::size_t t = in.length(); t-- > 0;) {
                const V next = simd::fma(cosine + cosine, current, block.load(&in(t, 0)) - before);
                before = std::exchange(current, next);
            }
            block.store(&out.real(k, 0), simd::fnma(cosine, before, current));
            block.store(&out.imag(k, 0), V(-std::sin(angle)) * before);
        }
    }
    return out;
}

} // namespace myelin::inline MYELIN_TARGET::spectral
