// Fourier coefficients of a window at any frequencies, by Goertzel's recursion, with a frequency in
// each lane. The window loses its mean and is pre-emphasised, so that strong slow waves do not
// leak.
#pragma once

#include <myelin/core/arena.hpp>
#include <myelin/core/lanes.hpp>

namespace myelin::inline MYELIN_TARGET::classify::detail {

// x[t + 1] − 0.95 x[t], which is one frame shorter.
template <Sample T>
frames<double> emphasised(frames<const T> in, frames<double> room) {
    const auto out = room.slice(0, in.length() - 1);
    for (std::size_t c = 0; c < in.channels(); ++c) {
        double mean = 0;
        for (std::size_t t = 0; t < in.length(); ++t) {
            mean += static_cast<double>(in(t, c));
        }
        mean /= static_cast<double>(in.length());
        for (std::size_t t = 0; t < out.length(); ++t) {
            out(t, c) = simd::fnma(0.95, static_cast<double>(in(t, c)) - mean,
                                   static_cast<double>(in(t + 1, c)) - mean);
        }
    }
    return out;
}

// Σ x[t] exp(−i turn t) / √n for a fixed number of turns, which are in radians a frame.
class tone_meter {
public:
    tone_meter() = default;
    tone_meter(arena& memory, std::size_t count, std::size_t channels)
        : factors_(memory.take_frames<double>(5, (count + group - 1) / group * group)),
          parts_(memory.take_frames<double>(2 * channels, factors_.channels())) {}

    // The phase is counted from `before` frames before the window.
    void tune(std::size_t index, double turn, std::size_t length, std::size_t before = 0) const {
        const auto end = static_cast<double>(before + length);
        const double scale = 1 / std::sqrt(static_cast<double>(length));
        factors_(0, index) = 2 * std::cos(turn);
        factors_(1, index) = scale * std::cos(turn * (end - 1));
        factors_(2, index) = scale * std::cos(turn * end);
        factors_(3, index) = -scale * std::sin(turn * (end - 1));
        factors_(4, index) = -scale * std::sin(turn * end);
    }

    // A column for each turn: the channels' real parts, then their imaginary parts.
    MYELIN_OUT_OF_LINE frames<const double> measure(frames<const double> x) const {
        for (std::size_t first = 0; first < factors_.channels(); first += group) {
            const auto factor = [&](std::size_t row, std::size_t i) {
                return simd::load<V>(&factors_(row, first + (i * width)));
            };
            for (std::size_t c = 0; c < x.channels(); ++c) {
                std::array<V, together> twice;
                std::array<V, together> last;
                std::array<V, together> before;
                MYELIN_UNROLL
                for (std::size_t i = 0; i < together; ++i) {
                    twice[i] = factor(0, i);
                    last[i] = before[i] = V(0);
                }
                for (std::size_t t = 0; t < x.length(); ++t) {
                    const V sample(x(t, c));
                    MYELIN_UNROLL
                    for (std::size_t i = 0; i < together; ++i) {
                        const V next = simd::fma(twice[i], last[i], sample - before[i]);
                        before[i] = last[i];
                        last[i] = next;
                    }
                }
                MYELIN_UNROLL
                for (std::size_t i = 0; i < together; ++i) {
                    simd::store(&parts_(c, first + (i * width)),
                                simd::fnma(factor(2, i), before[i], factor(1, i) * last[i]));
                    simd::store(&parts_(x.channels() + c, first + (i * width)),
                                simd::fnma(factor(4, i), before[i], factor(3, i) * last[i]));
                }
            }
        }
        return parts_;
    }

private:
    using V = simd::lanes<double>;
    static constexpr std::size_t width = simd::width<double>;
    static constexpr std::size_t together = 4;
    static constexpr std::size_t group = together * width;

    frames<double> factors_;
    frames<double> parts_;
};

} // namespace myelin::inline MYELIN_TARGET::classify::detail
