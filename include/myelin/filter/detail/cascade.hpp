// Second-order sections running over frames, in direct form I. Numerators are divided by b0 and
// the gain is applied once at the end, so a section costs four multiply-adds.
#pragma once

#include <myelin/core/arena.hpp>
#include <myelin/core/lanes.hpp>

namespace myelin::inline MYELIN_TARGET::filter::detail {

// The history is tidied whenever this many frames have passed, wherever chunks end.
inline constexpr std::size_t tile_frames = MYELIN_HAS_SIMD ? 128 : 32;

// `c` holds b1, b2, a1, a2. With b1 first, a high-pass cancels an offset without rounding.
template <simd::Lanes V>
MYELIN_INLINE V section_output(const std::array<V, 4>& c, V x, V x1, V x2, V y1, V y2) {
    const V forward = simd::fma(c[1], x2, simd::fma(c[0], x1, x));
    return simd::fnma(c[2], y1, simd::fnma(c[3], y2, forward));
}

// A block of channels in memory, from frame to frame.
template <Number P>
struct track {
    P* data;
    std::size_t stride;
    simd::block<std::remove_const_t<P>> channels;
};

// Runs `Count` sections with a channel in each lane. A section's past outputs are the next one's
// past inputs, so the registers hold them once.
template <std::size_t Count, Sample S>
MYELIN_OUT_OF_LINE void run_group(const S* coefficients, S* history, S gain, track<const S> in,
                                  track<S> out, std::size_t length) {
    using V = simd::lanes<S>;
    constexpr auto width = simd::width<S>;
    const auto slot = [&](std::size_t k) { return history + ((k == 0 ? 0 : (4 * k) - 2) * width); };
    std::array<std::array<V, 4>, Count> c;
    std::array<V, Count + 1> last;
    std::array<V, Count + 1> older;
    MYELIN_UNROLL
    for (std::size_t k = 0; k < Count; ++k) {
        const S* own = coefficients + (4 * k);
        c[k] = {V(own[0]), V(own[1]), V(own[2]), V(own[3])};
    }
    MYELIN_UNROLL
    for (std::size_t k = 0; k <= Count; ++k) {
        last[k] = simd::load<V>(slot(k));
        older[k] = simd::load<V>(slot(k) + width);
    }
    for (std::size_t t = 0; t < length; ++t) {
        V x = in.channels.load(in.data + (t * in.stride));
        MYELIN_UNROLL
        for (std::size_t k = 0; k < Count; ++k) {
            const V y = section_output(c[k], x, last[k], older[k], last[k + 1], older[k + 1]);
            older[k] = last[k];
            last[k] = x;
            x = y;
        }
        older[Count] = last[Count];
        last[Count] = x;
        out.channels.store(out.data + (t * out.stride), x * gain);
    }
    MYELIN_UNROLL
    for (std::size_t k = 0; k <= Count; ++k) {
        simd::store(slot(k), last[k]);
        simd::store(slot(k) + width, older[k]);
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
    V x1 = vector(history, 0);
    V x2 = vector(history, 1);
    V y1 = vector(history, 2);
    V y2 = vector(history, 3);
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
        const V y = section_output(c, x, x1, x2, y1, y2);
        simd::store(passed + channels, y);
        const auto active = simd::both<V>(now >= begin, now < end);
        x2 = simd::select<V>(active, x1, x2);
        x1 = simd::select<V>(active, x, x1);
        y2 = simd::select<V>(active, y1, y2);
        y1 = simd::select<V>(active, y, y1);
        now += S{1};
    }
    simd::store(history, x1);
    simd::store(history + width, x2);
    simd::store(history + (2 * width), y1);
    simd::store(history + (3 * width), y2);
}

// The coefficients and history of a cascade in one precision. The history is made of units of four
// vectors, x1, x2, y1 and y2: one for each section and block of channels, or, when folded, one for
// as many sections as fit in the lanes.
template <Sample S>
class cascade {
public:
    cascade() = default;

    // `rows` holds six numbers for each section, of which there is at least one.
    cascade(std::span<const double> rows, std::size_t channels, arena& memory)
        : count_(rows.size() / 6), channels_(channels),
          fold_(count_ >= 4 && width / channels >= 4 ? width / channels : 1),
          units_((count_ + fold_ - 1) / fold_),
          coefficients_(memory.take<S>(folded() ? units_ * 5 * width : count_ * 4)),
          levels_(memory.take<S>(count_ + 1)),
          history_(memory.take<S>(simd::padded<S>(channels) * units_ * 4)),
          between_(memory.take<S>(units_ > (folded() ? 1 : group) ? tile_frames * width : 0)) {
        double gain = 1;
        double level = 1;
        levels_[0] = 1;
        for (std::size_t k = 0; k < count_; ++k) {
            const double* s = rows.data() + (6 * k);
            const std::array c{static_cast<S>(s[1] / s[0]), static_cast<S>(s[2] / s[0]),
                               static_cast<S>(s[4] / s[3]), static_cast<S>(s[5] / s[3]),
                               static_cast<S>(k % fold_)};
            gain *= s[0] / s[3];
            level *= (1.0 + c[0] + c[1]) / (1.0 + c[2] + c[3]);
            levels_[k + 1] = static_cast<S>(level);
            if (folded()) {
                for (std::size_t i = 0; i < c.size(); ++i) {
                    const auto first = ((k / fold_ * 5 + i) * width) + (k % fold_ * channels);
                    std::fill_n(&coefficients_[first], channels, c[i]);
                }
            } else {
                std::copy_n(c.begin(), 4, &coefficients_[4 * k]);
            }
        }
        gain_ = static_cast<S>(gain);
    }

    // As if this frame had always been the input.
    void settle(std::span<const S> frame) {
        age_ = 0;
        for (std::size_t k = 0; k < count_; ++k) {
            for (std::size_t c = 0; c < channels_; ++c) {
                S* lane = unit(c / width, k / fold_) + (k % fold_ * channels_) + (c % width);
                lane[0] = lane[width] = frame[c] * levels_[k];
                lane[2 * width] = lane[3 * width] = frame[c] * levels_[k + 1];
            }
        }
    }

    void run(frames<const S> in, frames<S> out) {
        for (std::size_t first = 0; first < in.length();) {
            const auto length = (std::min)(tile_frames - age_, in.length() - first);
            for (const auto block : simd::blocks<S>(channels_)) {
                run_block({in.frame(first).data(), in.stride(), block},
                          {out.frame(first).data(), out.stride(), block}, length);
            }
            first += length;
            age_ = (age_ + length) % tile_frames;
            if (age_ == 0) {
                tidy();
            }
        }
    }

private:
    using V = simd::lanes<S>;
    static constexpr std::size_t width = simd::width<S>;
    static constexpr std::size_t group = MYELIN_HAS_SIMD ? 4 : 2;

    bool folded() const { return width >= 4 && fold_ > 1; }
    S* unit(std::size_t block, std::size_t index) const {
        return history_.data() + ((block * units_ + index) * 4 * width);
    }

    void run_block(track<const S> in, track<S> out, std::size_t length) const {
        const auto block = in.channels.first / width;
        const track<S> between{between_.data(), width, {0, folded() ? channels_ : width}};
        for (std::size_t k = 0; k < count_;) {
            const auto left = count_ - k;
            // A section alone would wait on its own output, so five go as three and two.
            const auto taken =
                (std::min)(left, folded() ? fold_ : (left == 5 && group == 4 ? 3 : group));
            const bool last = taken == left;
            run_sections(k, taken, unit(block, k / fold_), last ? gain_ : 1, in,
                         last ? out : between, length);
            in = {between.data, between.stride, between.channels};
            k += taken;
        }
    }

    void run_sections(std::size_t first, std::size_t count, S* history, S gain, track<const S> in,
                      track<S> out, std::size_t length) const {
        if constexpr (width >= 4) {
            if (folded()) {
                const S* c = &coefficients_[first / fold_ * 5 * width];
                return run_folded(c, history, gain, count, in, out, length);
            }
        }
        const S* c = &coefficients_[4 * first];
        if constexpr (group == 4) {
            if (count > 2) {
                return (count == 4 ? run_group<4, S> : run_group<3, S>)(c, history, gain, in, out,
                                                                        length);
            }
        }
        (count == 2 ? run_group<2, S> : run_group<1, S>)(c, history, gain, in, out, length);
    }

    // Zeroes tails before they decay into denormals, which are slow, and whatever has overflowed.
    // Zeroing one value of a pair alone would be a step, which keeps a slow filter ringing.
    void tidy() const {
        const auto least = simd::splat<V>(std::same_as<S, float> ? 1e-24 : 1e-150);
        const auto most = simd::splat<V>((std::numeric_limits<S>::max)());
        for (std::size_t i = 0; i < history_.size(); i += 2 * width) {
            const V a = simd::load<V>(&history_[i]);
            const V b = simd::load<V>(&history_[i + width]);
            const V size = simd::abs(a) + simd::abs(b);
            const auto keep = simd::both<V>(size >= least, size <= most);
            simd::store(&history_[i], simd::select<V>(keep, a, simd::splat<V>(0)));
            simd::store(&history_[i + width], simd::select<V>(keep, b, simd::splat<V>(0)));
        }
    }

    std::size_t count_ = 0;
    std::size_t channels_ = 0;
    std::size_t fold_ = 1;
    std::size_t units_ = 0;
    std::span<S> coefficients_; // Folded: vectors of b1, b2, a1, a2 and each lane's place in line.
    std::span<S> levels_;       // The gain at 0 Hz up to each section.
    std::span<S> history_;
    std::span<S> between_;
    S gain_ = 1;
    std::size_t age_ = 0;
};

} // namespace myelin::inline MYELIN_TARGET::filter::detail
