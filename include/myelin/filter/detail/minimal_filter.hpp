// A long FIR filter by Winograd's minimal filtering F(4, 4), at the points ±1, ±2, ±½ and infinity:
// four frames come from seven filters of a quarter of the length, which is 7/16 of the work. The
// three newest taps are applied directly, so that no frame of a group depends on a later one, and
// groups are counted from the start of the stream. Chunking then cannot change a bit.
#pragma once

#include <myelin/core/arena.hpp>
#include <myelin/filter/detail/short_filter.hpp>
#include <myelin/filter/detail/track.hpp>

namespace myelin::inline MYELIN_TARGET::filter::detail {

template <Sample T>
class minimal_filter {
public:
    static bool pays(std::size_t taps, std::size_t channels) {
        return MYELIN_HAS_SIMD != 0 && taps >= 48 && 2 * channels >= width;
    }

    minimal_filter() = default;

    // `taps` are in reverse. The past is zeros, or when `steady` whatever frame comes first.
    minimal_filter(std::span<const T> taps, std::size_t channels, bool steady, arena& memory)
        : length_(inner::padded(taps.size() / group)), rows_(length_ - 1 + batch),
          newest_{taps[taps.size() - 1], taps[taps.size() - 2], taps[taps.size() - 3]},
          weights_(memory.take<T>(points * inner::weight_count(length_))),
          memory_(memory.take<T>(simd::block_count<T>(channels) * block_size())),
          unsettled_(steady) {
        const auto zeros = (group * length_) + newest_.size() - taps.size();
        const auto tap = [&](std::size_t i) -> double { return i < zeros ? 0 : taps[i - zeros]; };
        const auto count = inner::weight_count(length_);
        for (std::size_t p = 0; p < points; ++p) {
            const auto short_tap = [&](std::size_t k) {
                if (p + 1 == points) {
                    return tap((group * k) + group - 1);
                }
                const auto& [at, sum, product] = pairs[p / 2];
                const double x = p % 2 == 0 ? at : -at;
                double value = 0;
                for (std::size_t i = group; i-- > 0;) {
                    value = (value * x) + tap((group * k) + i);
                }
                const double others = (((x * x) - sum) * x * x) + product;
                return value / (2 * x * others);
            };
            inner::arrange(short_tap, weights_.subspan(p * count, count));
        }
    }

    bool used() const { return length_ > 0; }
    void restart() { unsettled_ = true; }

    MYELIN_OUT_OF_LINE void run(frames<const T> in, frames<T> out) {
        if (unsettled_ && !in.empty()) {
            settle(in.frame(0));
        }
        for (std::size_t first = 0; first < in.length();) {
            const auto count = (std::min)((group * batch) - phase_, in.length() - first);
            T* kept = memory_.data();
            for (const auto block : simd::blocks<T>(in.channels())) {
                // Whole batches are read where they lie, and all else is joined to the recent
                // frames.
                const bool whole =
                    first >= before && count == group * batch && block.count == width;
                track<const T> from{in.frame(first).data(), in.stride(), block};
                for (std::size_t t = 0; !whole && t < count; ++t) {
                    simd::store(kept + ((before + phase_ + t) * width), from.read());
                }
                run_block(kept, whole ? from.data - (before * in.stride()) : kept,
                          whole ? in.stride() : width,
                          {out.frame(first).data(), out.stride(), block}, count);
                kept += block_size();
            }
            first += count;
            oldest_ = wrapped(oldest_ + ((phase_ + count) / period * inner::together));
            phase_ = (phase_ + count) % period;
        }
    }

private:
    using V = simd::lanes<T>;
    using inner = short_filter<T>;
    static constexpr std::size_t width = simd::width<T>;
    static constexpr std::size_t group = 4;
    static constexpr std::size_t points = (2 * group) - 1;
    static constexpr std::size_t row = points * width;
    // The frames that are computed together.
    static constexpr std::size_t period = group * inner::together;
    // Groups at a time.
    static constexpr std::size_t batch = short_batch;
    // The frames before a group that its row depends on.
    static constexpr std::size_t before = points - 1;
    static constexpr std::size_t recent_frames = before + (group * batch);
    // The frames of output that are fetched during each short filter.
    static constexpr std::size_t fetched = ((group * batch) + points - 1) / points;

    using outputs = std::array<std::array<V, batch>, points>;

    // The points ±at, with the sum and the product of the squares of the other two pairs.
    struct pair {
        T at, sum, product;
    };
    static constexpr std::array<pair, 3> pairs{{{1, 4.25, 1}, {2, 1.25, 0.25}, {0.5, 5, 4}}};

    // A block of channels keeps its recent frames, and a ring with a row for each group, which
    // holds one input of each short filter. An unfinished period is computed again when more frames
    // come.
    std::size_t block_size() const { return (recent_frames * width) + ((rows_ + batch) * row); }
    std::size_t wrapped(std::size_t index) const { return index < rows_ ? index : index - rows_; }

    MYELIN_INLINE static std::array<V, points> seven(const T* x, std::size_t stride) {
        std::array<V, points> d;
        MYELIN_UNROLL
        for (std::size_t i = 0; i < points; ++i) {
            d[i] = simd::load<V>(x + (i * stride));
        }
        return d;
    }

    void settle(std::span<const T> frame) {
        T* kept = memory_.data();
        for (const auto block : simd::blocks<T>(frame.size())) {
            for (std::size_t t = 0; t < before; ++t) {
                simd::store(kept + (t * width), block.load(frame.data()));
            }
            for (std::size_t i = 0; i < rows_ + batch; ++i) {
                spread(seven(kept, 0), kept + (recent_frames * width) + (i * row));
            }
            kept += block_size();
        }
        phase_ = 0;
        unsettled_ = false;
    }

    // `x` begins `before` frames ahead of the first group.
    MYELIN_INLINE void run_block(T* kept, const T* x, std::size_t stride, track<T> out,
                                 std::size_t count) const {
        T* ring = kept + (recent_frames * width);
        add_rows(x, stride, ring, (phase_ + count + group - 1) / group);
        const auto weights = inner::weight_count(length_);
        outputs m;
        for (std::size_t p = 0; p < points; ++p) {
            MYELIN_UNROLL
            for (std::size_t t = 0; t < fetched; ++t) {
                out.expect((p * fetched) + t);
            }
            const T* first = &weights_[p * weights];
            inner::run(first, first + weights,
                       input_ring<T, row>{ring + (p * width), rows_, oldest_}, m[p]);
        }
        write_frames(m, x, stride, out, count);
        const auto finished = (phase_ + count) / period * period;
        for (auto t = finished; t < before + phase_ + count; ++t) {
            simd::store(kept + ((t - finished) * width), simd::load<V>(x + (t * stride)));
        }
    }

    // These two are out of line so that their loops have the registers to themselves.
    MYELIN_OUT_OF_LINE void add_rows(const T* x, std::size_t stride, T* ring,
                                     std::size_t groups) const {
        const auto rows = rows_;
        auto index = wrapped(oldest_ + length_ - 1);
        for (std::size_t j = 0; j < groups; ++j) {
            auto d = seven(x + (group * j * stride), stride);
            spread(d, ring + (index * row));
            if (index < batch) {
                spread(d, ring + ((rows + index) * row));
            }
            index = index + 1 < rows ? index + 1 : 0;
        }
    }

    MYELIN_OUT_OF_LINE void write_frames(const outputs& m, const T* x, std::size_t stride,
                                         track<T> out, std::size_t count) const {
        const auto groups = (phase_ + count + group - 1) / group;
        const std::array newest{V(newest_[0]), V(newest_[1]), V(newest_[2])};
        // Before the chunk's first frame `t` wraps round, and so lies beyond `count`.
        for (std::size_t j = 0, t = 0 - phase_; j < groups; ++j) {
            auto y = gather(m, j);
            const auto d = seven(x + (((group * j) + before - newest.size()) * stride), stride);
            MYELIN_UNROLL
            for (std::size_t i = 0; i < group; ++i, ++t) {
                MYELIN_UNROLL
                for (std::size_t k = 0; k < newest.size(); ++k) {
                    y[i] = simd::fma(newest[k], d[newest.size() + i - k], y[i]);
                }
                if (t < count) {
                    out.write(y[i]);
                }
            }
        }
    }

    // Seven frames become one row.
    MYELIN_INLINE static void spread(const std::array<V, points>& d, T* to) {
        MYELIN_UNROLL
        for (const pair& p : pairs) {
            const V even = simd::fma(V(p.product), d[0], simd::fnma(V(p.sum), d[2], d[4]));
            const V odd = simd::fma(V(p.product), d[1], simd::fnma(V(p.sum), d[3], d[5]));
            simd::store(to, simd::fma(V(p.at), even, odd));
            simd::store(to + width, simd::fnma(V(p.at), even, odd));
            to += 2 * width;
        }
        simd::store(to, simd::fma(V(T{5.25}), d[2] - d[4], d[6] - d[0]));
    }

    // Frame i of a group is the sum of the short filters' outputs, each times its point to the i.
    MYELIN_INLINE static std::array<V, group> gather(const outputs& m, std::size_t j) {
        const std::array even{m[0][j] + m[1][j], m[2][j] + m[3][j], m[4][j] + m[5][j]};
        const std::array odd{m[0][j] - m[1][j], m[2][j] - m[3][j], m[4][j] - m[5][j]};
        const auto weighed = [](const std::array<V, 3>& x, T power) {
            return simd::fma(V(1 / power), x[2], simd::fma(V(power), x[1], x[0]));
        };
        return {even[0] + even[1] + even[2], weighed(odd, 2), weighed(even, 4),
                weighed(odd, 8) + m[6][j]};
    }

    std::size_t length_ = 0; // Of each short filter.
    std::size_t rows_ = 0;
    std::array<T, group - 1> newest_{};
    std::span<T> weights_;
    std::span<T> memory_;
    std::size_t oldest_ = 0; // The first row that the next group needs.
    std::size_t phase_ = 0;  // The next frame's place in its period.
    bool unsettled_ = false;
};

} // namespace myelin::inline MYELIN_TARGET::filter::detail
