// Second-order sections running over frames, in direct form I. Numerators are divided by b0 and
// the gain is applied once at the end, so a section costs four multiply-adds.
#pragma once

#include <myelin/core/lanes.hpp>

namespace myelin::inline MYELIN_TARGET::filter::detail {

// A section's last two inputs and outputs.
template <simd::Lanes V>
struct delays {
    using S = simd::scalar_of<V>;
    static constexpr auto width = simd::width<S>;

    V x1, x2, y1, y2;

    MYELIN_INLINE static delays load(const S* from) {
        return {simd::load<V>(from), simd::load<V>(from + width), simd::load<V>(from + (2 * width)),
                simd::load<V>(from + (3 * width))};
    }

    MYELIN_INLINE void store(S* to) const {
        simd::store(to, x1);
        simd::store(to + width, x2);
        simd::store(to + (2 * width), y1);
        simd::store(to + (3 * width), y2);
    }

    // `c` holds b1, b2, −a1, −a2. With b1 first, a high-pass cancels an offset without rounding.
    MYELIN_INLINE V advance(const std::array<V, 4>& c, V x) {
        const V forward = simd::fma(c[1], x2, simd::fma(c[0], x1, x));
        const V y = simd::fma(c[2], y1, simd::fma(c[3], y2, forward));
        x2 = x1;
        x1 = x;
        y2 = y1;
        y1 = y;
        return y;
    }
};

// A block of channels in memory, from frame to frame.
template <Number P>
struct track {
    P* data;
    std::size_t stride;
    simd::block<std::remove_const_t<P>> channels;
};

// Passes frames through `Count` sections in place. Each section works two frames behind the one
// before, so that the processor has other work while an output waits for the last.
template <std::size_t Count, std::size_t Frames, Sample S>
MYELIN_INLINE void run_staggered(const S* coefficients, S* history,
                                 std::array<simd::lanes<S>, Frames>& x) {
    using V = simd::lanes<S>;
    constexpr std::size_t lag = 2;
    std::array<delays<V>, Count> past{};
    MYELIN_UNROLL
    for (std::size_t turn = 0; turn < Frames + ((Count - 1) * lag); ++turn) {
        MYELIN_UNROLL
        for (std::size_t k = 0; k < Count; ++k) {
            const auto t = turn - (k * lag);
            if (turn < k * lag || t >= Frames) {
                continue;
            }
            const S* c = coefficients + (4 * k);
            S* kept = history + (4 * k * simd::width<S>);
            if (t == 0) {
                past[k] = delays<V>::load(kept);
            }
            x[t] = past[k].advance({V(c[0]), V(c[1]), V(c[2]), V(c[3])}, x[t]);
            if (t + 1 == Frames) {
                past[k].store(kept);
            }
        }
    }
}

// Runs `count` sections with a channel in each lane. `Frames` frames at a time stay in registers
// through all the sections.
template <std::size_t Frames, Sample S>
MYELIN_OUT_OF_LINE void run_across(const S* coefficients, S* history, S gain, std::size_t count,
                                   track<const S> in, track<S> out, std::size_t length) {
    constexpr auto width = simd::width<S>;
    constexpr std::size_t group = Frames >= 8 ? 2 : 1;
    for (std::size_t first = 0; first < length; first += Frames) {
        std::array<simd::lanes<S>, Frames> x;
        MYELIN_UNROLL
        for (std::size_t t = 0; t < Frames; ++t) {
            x[t] = in.channels.load(in.data + ((first + t) * in.stride));
        }
        std::size_t k = 0;
        for (; k + group <= count; k += group) {
            run_staggered<group>(coefficients + (4 * k), history + (4 * k * width), x);
        }
        for (; group > 1 && k < count; ++k) {
            run_staggered<1>(coefficients + (4 * k), history + (4 * k * width), x);
        }
        MYELIN_UNROLL
        for (std::size_t t = 0; t < Frames; ++t) {
            out.channels.store(out.data + ((first + t) * out.stride), x[t] * gain);
        }
    }
}

// Runs `count` sections of a few channels side by side in the lanes. Each section works some
// frames behind the one before, whose output reaches it through a ring that shifts the lanes.
template <Sample S>
MYELIN_OUT_OF_LINE void run_folded(const S* coefficients, S* history, S gain, std::size_t count,
                                   track<const S> in, track<S> out, std::size_t length) {
    using V = simd::lanes<S>;
    constexpr auto width = simd::width<S>;
    constexpr std::size_t most_lag = 8;
    const auto lag = (std::min)(most_lag, length);
    const auto channels = in.channels.count;
    const auto vector = [](const S* from, std::size_t i) {
        return simd::load<V>(from + (i * width));
    };
    const std::array<V, 4> c{vector(coefficients, 0), vector(coefficients, 1),
                             vector(coefficients, 2), vector(coefficients, 3)};
    const V begin = vector(coefficients, 4) * static_cast<S>(lag);
    const V end = begin + static_cast<S>(length);
    auto past = delays<V>::load(history);
    alignas(V) std::array<S, most_lag * 2 * width> ring{};
    const auto delay = count * lag;
    auto now = simd::splat<V>(0);
    for (std::size_t t = 0, row = 0; t < length + delay; ++t, row = row + 1 == lag ? 0 : row + 1) {
        S* passed = ring.data() + (row * 2 * width);
        if (t >= delay) {
            out.channels.store(out.data + ((t - delay) * out.stride),
                               out.channels.load(passed + (count * channels)) * gain);
        }
        V x = simd::load<V>(passed);
        if (t < length) {
            x += in.channels.load(in.data + (t * in.stride));
        }
        auto next = past;
        simd::store(passed + channels, next.advance(c, x));
        const auto active = simd::both<V>(now >= begin, now < end);
        past = {
            simd::select<V>(active, next.x1, past.x1), simd::select<V>(active, next.x2, past.x2),
            simd::select<V>(active, next.y1, past.y1), simd::select<V>(active, next.y2, past.y2)};
        now += S{1};
    }
    past.store(history);
}

} // namespace myelin::inline MYELIN_TARGET::filter::detail
