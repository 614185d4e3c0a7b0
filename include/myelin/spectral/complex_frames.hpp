// Complex frames × channels. The real and imaginary parts lie apart, so that each is ordinary
// `frames` and lanes run across channels.
#pragma once

#include <myelin/core/frame_buffer.hpp>

#include <complex>

namespace myelin::inline MYELIN_TARGET::spectral {

/// A view of the two parts, which have the same shape.
template <Number T>
struct complex_frames {
    frames<T> real;
    frames<T> imag;

    operator complex_frames<const T>() const
        requires(!std::is_const_v<T>)
    {
        return {real, imag};
    }
};

/// The two parts with their memory: what plain functions return.
template <Sample T>
struct complex_buffer {
    frame_buffer<T> real;
    frame_buffer<T> imag;

    /// All zeros.
    static complex_buffer zeros(std::size_t length, std::size_t channels) {
        return {{length, channels}, {length, channels}};
    }

    std::size_t length() const { return real.length(); }
    std::size_t channels() const { return real.channels(); }

    std::complex<T> operator()(std::size_t frame, std::size_t channel) const {
        return {real(frame, channel), imag(frame, channel)};
    }

    /// The modulus of every value.
    frame_buffer<T> magnitude() const {
        frame_buffer<T> result(length(), channels());
        for (std::size_t i = 0; i < result.samples().size(); ++i) {
            result.data()[i] = std::hypot(real.data()[i], imag.data()[i]);
        }
        return result;
    }

    operator complex_frames<T>() & { return {real.view(), imag.view()}; }
    operator complex_frames<const T>() const { return {real.view(), imag.view()}; }
};

} // namespace myelin::inline MYELIN_TARGET::spectral
