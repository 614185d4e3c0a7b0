// Second-order sections running over frames, in direct form I. Numerators are divided by b0 and
// the gain is applied once at the end, so a section costs four multiply-adds.
#pragma once

#include <myelin/filter/detail/track.hpp>

#include <bit>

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
    // Two sections at once would not fit in the 16 registers that x86 has without AVX-512.
    constexpr std::size_t group = Frames >= 8 && simd::detail::registers >= 32 ? 2 : 1;
    for (std::size_t first = 0; first < length; first += Frames) {
        std::array<simd::lanes<S>, Frames> x;
        MYELIN_UNROLL
        for (std::size_t t = 0; t < Frames; ++t) {
            x[t] = in.read();
        }
        for (std::size_t t = 0; in.stride > width && t < Frames; ++t) {
            in.expect(t + Frames);
            out.expect(t + Frames);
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
            out.write(x[t] * gain);
        }
    }
}

// Moves each of the first `used` lanes up by `step`; those that pass the end come in at the bottom.
template <Sample S>
class rotation {
public:
    using V = simd::lanes<S>;

    rotation(std::size_t step, std::size_t used) {
        const auto up = static_cast<index>(step);
        const auto round = static_cast<index>(used);
        for (index i = 0; i < simd::width<S>; ++i) {
            from_[i] = i - up + (i < up ? round : 0);
        }
    }

    MYELIN_INLINE V operator()(V x) const {
#if MYELIN_HAS_SIMD && defined(__AVX512F__)
        const auto from = _mm512_loadu_si512(from_.data());
        if constexpr (std::same_as<S, float>) {
            return _mm512_permutex2var_ps(x, from, x);
        } else {
            return _mm512_permutex2var_pd(x, from, x);
        }
#else
#if MYELIN_HAS_SIMD && defined(__AVX2__)
        if constexpr (std::same_as<S, float>) {
            return _mm256_permutevar8x32_ps(x, std::bit_cast<__m256i>(from_));
        }
#endif
        std::array<S, simd::width<S>> before;
        std::array<S, simd::width<S>> after;
        simd::store(before.data(), x);
        MYELIN_UNROLL
        for (std::size_t i = 0; i < after.size(); ++i) {
            after[i] = before[from_[i]];
        }
        return simd::load<V>(after.data());
#endif
    }

private:
    using index = std::conditional_t<std::same_as<S, float>, std::uint32_t, std::uint64_t>;
    std::array<index, simd::width<S>> from_;
};

// Runs `count` sections of a few channels side by side in the lanes. Each section works three
// frames behind the one before, which is about as long as an output takes to reach it.
template <Sample S>
MYELIN_OUT_OF_LINE void run_folded(const S* coefficients, S* history, S gain, std::size_t count,
                                   track<const S> in, track<S> out, std::size_t length) {
    using V = simd::lanes<S>;
    constexpr std::size_t lag = 3;
    const auto vector = [&](std::size_t i) {
        return simd::load<V>(coefficients + (i * simd::width<S>));
    };
    const std::array<V, 4> c{vector(0), vector(1), vector(2), vector(3)};
    const rotation<S> pass_on(in.channels.count, count * in.channels.count);
    const auto zero = simd::splat<V>(0);
    const auto is_first = vector(4) == zero;
    const V end = simd::splat<V>(length);
    const auto delay = (count - 1) * lag;
    V frame = zero - (vector(4) * static_cast<S>(lag));
    auto past = delays<V>::load(history);
    std::array<V, lag> passed{zero, zero, zero};
    for (std::size_t t = 0; t < length + delay; ++t) {
        // Once every section has begun, and until the input ends, no lane need be held back.
        for (; t >= delay && t + lag < length; t += lag, frame += S{lag}) {
            MYELIN_UNROLL
            for (V& each : passed) {
                each = pass_on(past.advance(c, simd::select<V>(is_first, in.read(), each)));
                out.write(each * gain);
            }
        }
        auto next = past;
        const V x = simd::select<V>(is_first, t < length ? in.read() : zero, passed[0]);
        passed = {passed[1], passed[2], pass_on(next.advance(c, x))};
        if (t >= delay) {
            out.write(passed[2] * gain);
        }
        const auto active = simd::both<V>(frame >= zero, frame < end);
        past = {
            simd::select<V>(active, next.x1, past.x1), simd::select<V>(active, next.x2, past.x2),
            simd::select<V>(active, next.y1, past.y1), simd::select<V>(active, next.y2, past.y2)};
        frame += S{1};
    }
    past.store(history);
}

} // namespace myelin::inline MYELIN_TARGET::filter::detail
