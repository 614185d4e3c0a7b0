// Removes one sinusoid, of known frequency and unknown size and phase, by least squares. Unlike a
// notch it does not ring, so it suits windows that have no past: mains hum in a short trial.
#pragma once

#include <myelin/core/frames.hpp>
#include <myelin/core/lanes.hpp>
#include <myelin/core/units.hpp>

#include <numbers>

namespace myelin::inline MYELIN_TARGET::filter {

/// The options of `subtract_sinusoid`.
struct sinusoid_options {
    bool drifting = false; ///< Whether its size and phase may change steadily through the window.
};

namespace detail {

// Fits a u + b v, with a constant, to the channels in each lane. With v all zero, b is zero.
struct pair_fit {
    using V = simd::lanes<double>;

    V a = V(0);
    V b = V(0);
    double su = 0;
    double sv = 0;
    double uu = 0;
    double uv = 0;
    double vv = 0;

    MYELIN_INLINE void add(double u, double v, V x) {
        a = simd::fma(V(u), x, a);
        b = simd::fma(V(v), x, b);
        su += u;
        sv += v;
        uu += u * u;
        uv += u * v;
        vv += v * v;
    }

    void solve(V mean, double length) {
        const V ux = simd::fnma(V(su), mean, a);
        const V vx = simd::fnma(V(sv), mean, b);
        uu -= su * su / length;
        uv -= su * sv / length;
        vv = vv > 0 ? vv - (sv * sv / length) : 1;
        const V determinant((uu * vv) - (uv * uv));
        a = simd::ratio(simd::fnma(V(uv), vx, ux * vv), determinant);
        b = simd::ratio(simd::fnma(V(uv), ux, vx * uu), determinant);
    }

    MYELIN_INLINE V subtracted(double u, double v, V x) const {
        return simd::fnma(a, V(u), simd::fnma(b, V(v), x));
    }
};

} // namespace detail

/// Subtracts from each channel, in place, the sine and cosine that fit it best together with a
/// constant. The constant stays. It allocates nothing; give it a `frame_buffer` as `x.view()`.
template <Sample T>
void subtract_sinusoid(frames<T> x, hertz rate, hertz frequency,
                       const sinusoid_options& options = {}) {
    require_below_nyquist(frequency, rate, "the frequency to subtract");
    require(x.length() >= 6, "a sinusoid cannot be fitted to ", x.length(), " frames; it needs 6");
    const double turn = 2 * std::numbers::pi * (frequency / rate);
    const auto length = static_cast<double>(x.length());
    const double turn_cosine = std::cos(turn);
    const double turn_sine = std::sin(turn);
    const double pace = options.drifting ? 1 : 0;
    const auto for_each_frame = [&](const auto& use) {
        double cosine = std::cos(turn * (1 - length) / 2);
        double sine = std::sin(turn * (1 - length) / 2);
        double time = pace * (1 - length) / 2;
        for (std::size_t t = 0; t < x.length(); ++t, time += pace) {
            use(&x(t, 0), cosine, sine, time);
            const double next = (cosine * turn_cosine) - (sine * turn_sine);
            sine = (sine * turn_cosine) + (cosine * turn_sine);
            cosine = next;
        }
    };
    // With time counted from the middle frame, the even and the odd functions are fitted apart.
    for (const auto part : simd::blocks<double>(x.channels())) {
        detail::pair_fit even;
        detail::pair_fit odd;
        auto sum = simd::lanes<double>(0);
        for_each_frame([&](const T* frame, double cosine, double sine, double time) {
            const auto samples = part.load(frame);
            sum += samples;
            even.add(cosine, time * sine, samples);
            odd.add(sine, time * cosine, samples);
        });
        even.solve(sum / length, length);
        odd.solve(sum / length, length);
        for_each_frame([&](T* frame, double cosine, double sine, double time) {
            part.store(frame,
                       even.subtracted(cosine, time * sine,
                                       odd.subtracted(sine, time * cosine, part.load(frame))));
        });
    }
}

} // namespace myelin::inline MYELIN_TARGET::filter
