// A running cascade of sections: its memory, the choice of kernel, and the care of its history.
#pragma once

#include <myelin/core/arena.hpp>
#include <myelin/filter/detail/section_kernels.hpp>

namespace myelin::inline MYELIN_TARGET::filter::detail {

// The history is tidied whenever this many frames have passed, wherever chunks end.
inline constexpr std::size_t tile_frames = MYELIN_HAS_SIMD ? 128 : 32;

// While it lives, an x86 processor takes denormals as zero. A fast section can decay into them
// within one tile, and each operation on one would cost a hundred cycles.
class no_denormals {
#if MYELIN_HAS_SIMD && (defined(__SSE2__) || defined(_M_X64))
public:
    no_denormals() { _mm_setcsr(before_ | 0x8040U); }
    ~no_denormals() { _mm_setcsr(before_); }
    no_denormals(const no_denormals&) = delete;
    no_denormals& operator=(const no_denormals&) = delete;

private:
    unsigned before_ = _mm_getcsr();
#endif
};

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
          between_(memory.take<S>(folded() && units_ > 1 ? tile_frames * width : 0)) {
        double gain = 1;
        double level = 1;
        levels_[0] = 1;
        for (std::size_t k = 0; k < count_; ++k) {
            const double* s = rows.data() + (6 * k);
            const std::array c{static_cast<S>(s[1] / s[0]), static_cast<S>(s[2] / s[0]),
                               static_cast<S>(-s[4] / s[3]), static_cast<S>(-s[5] / s[3]),
                               static_cast<S>(k % fold_)};
            gain *= s[0] / s[3];
            level *= (1.0 + c[0] + c[1]) / (1.0 - c[2] - c[3]);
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
        [[maybe_unused]] const no_denormals scope{};
        for (std::size_t first = 0; first < in.length();) {
            const auto length = (std::min)(tile_frames - age_, in.length() - first);
            for (const auto block : simd::blocks<S>(channels_)) {
                run_block(block.first / width, {in.frame(first).data(), in.stride(), block},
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
    static constexpr std::size_t batch = MYELIN_HAS_SIMD ? 8 : 4;

    bool folded() const { return width >= 4 && fold_ > 1; }
    S* unit(std::size_t block, std::size_t index) const {
        return history_.data() + ((block * units_ + index) * 4 * width);
    }

    void run_block(std::size_t index, track<const S> in, track<S> out, std::size_t length) const {
        if constexpr (width >= 4) {
            if (folded()) {
                return run_units(in, out, length);
            }
        }
        S* history = unit(index, 0);
        const auto whole = length / batch * batch;
        run_across<batch>(coefficients_.data(), history, gain_, count_, in, out, whole);
        if (whole < length) {
            in.data += whole * in.stride;
            out.data += whole * out.stride;
            run_across<1>(coefficients_.data(), history, gain_, count_, in, out, length - whole);
        }
    }

    void run_units(track<const S> in, track<S> out, std::size_t length) const {
        const track<S> between{between_.data(), width, in.channels};
        for (std::size_t u = 0; u < units_; ++u) {
            const bool last = u + 1 == units_;
            run_folded<S>(&coefficients_[u * 5 * width], unit(0, u), last ? gain_ : 1,
                          last ? count_ - (u * fold_) : fold_, in, last ? out : between, length);
            in = {between.data, between.stride, between.channels};
        }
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
    std::span<S>
        coefficients_;    // Folded: a vector for each coefficient, and each lane's place in line.
    std::span<S> levels_; // The gain at 0 Hz up to each section.
    std::span<S> history_;
    std::span<S> between_;
    S gain_ = 1;
    std::size_t age_ = 0;
};

} // namespace myelin::inline MYELIN_TARGET::filter::detail
