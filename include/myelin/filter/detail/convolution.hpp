// The kernels of FIR filters. They take taps in reverse, so that both run forwards in memory.
#pragma once

#include <myelin/filter/detail/delay_line.hpp>

namespace myelin::inline MYELIN_TARGET::filter::detail {

// `Count` neighbouring vectors of Σ taps[k] x[k stride].
template <std::size_t Count, Sample T>
MYELIN_INLINE void weigh(std::span<const T> taps, const T* x, std::size_t stride, T* out) {
    using V = simd::lanes<T>;
    std::array<V, Count> sums;
    MYELIN_UNROLL
    for (auto& sum : sums) {
        sum = simd::splat<V>(0);
    }
    for (std::size_t k = 0; k < taps.size(); ++k, x += stride) {
        MYELIN_UNROLL
        for (std::size_t j = 0; j < Count; ++j) {
            sums[j] = simd::fma(V(taps[k]), simd::load<V>(x + (j * simd::width<T>)), sums[j]);
        }
    }
    MYELIN_UNROLL
    for (std::size_t j = 0; j < Count; ++j) {
        simd::store(out + (j * simd::width<T>), sums[j]);
    }
}

// out[i] = Σ taps[k] x[i + k stride], for `count` values rounded up to whole vectors. The lanes
// run over interleaved samples, so they are full with any number of channels.
template <Sample T>
MYELIN_OUT_OF_LINE void convolve(std::span<const T> taps, const T* x, std::size_t stride, T* out,
                                 std::size_t count) {
    constexpr auto width = simd::width<T>;
    std::size_t i = 0;
    for (; i + (7 * width) < count; i += 8 * width) {
        weigh<8>(taps, x + i, stride, out + i);
    }
    for (; i < count; i += width) {
        weigh<1>(taps, x + i, stride, out + i);
    }
}

// A long filter by Winograd's minimal filtering F(3, 3), at the points 0, 1, −1, 2 and infinity:
// three frames come from five filters of a third of the length, which is 5/9 of the work. The two
// newest taps are applied directly, so that no frame of a triple depends on a later one, and
// triples are counted from the start of the stream. Chunking then cannot change a bit.
template <Sample T>
class minimal_filter {
public:
    static bool pays(std::size_t taps, std::size_t channels) {
        return MYELIN_HAS_SIMD != 0 && taps >= 48 && 2 * channels >= width;
    }

    // How many frames before the new ones it reads.
    static std::size_t past(std::size_t taps) { return taps + 3; }

    minimal_filter() = default;

    minimal_filter(std::span<const T> taps, arena& memory)
        : length_(taps.size() / 3), rows_(length_ + (delay_line<T>::most_frames / 3) + batch + 1),
          newest_{taps[taps.size() - 1], taps[taps.size() - 2]},
          taps_(memory.take<T>(points * length_)), inputs_(memory.take<T>(points * rows_ * width)) {
        const auto zeros = (3 * length_) + 2 - taps.size();
        const auto tap = [&](std::size_t i) -> double { return i < zeros ? 0 : taps[i - zeros]; };
        for (std::size_t k = 0; k < length_; ++k) {
            const double a = tap(3 * k);
            const double b = tap((3 * k) + 1);
            const double c = tap((3 * k) + 2);
            const std::array at{a / 2, -(a + b + c) / 2, (b - a - c) / 6,
                                (a + (2 * b) + (4 * c)) / 6, c};
            for (std::size_t p = 0; p < points; ++p) {
                taps_[(p * length_) + k] = static_cast<T>(at[p]);
            }
        }
    }

    // `x` is the first new frame in a delay line.
    MYELIN_OUT_OF_LINE void run(const T* x, frames<T> out) {
        const auto stride = out.channels();
        const auto triples = (phase_ + out.length() + 2) / 3;
        for (const auto block : simd::blocks<T>(stride)) {
            spread(x - ((phase_ + (3 * length_) + 1) * stride), stride, block,
                   triples + length_ - 1);
            for (std::size_t first = 0; first < triples; first += batch) {
                gather(x, first, block, out);
            }
        }
        phase_ = (phase_ + out.length()) % 3;
    }

private:
    using V = simd::lanes<T>;
    static constexpr std::size_t width = simd::width<T>;
    static constexpr std::size_t points = 5;
    static constexpr std::size_t batch = width * sizeof(T) >= 64 ? 12 : 8;

    // Five frames, every three, become one input of each short filter.
    MYELIN_INLINE void spread(const T* x, std::size_t stride, simd::block<T> block,
                              std::size_t count) const {
        const V two(2);
        const V minus_two(-2);
        const auto pitch = rows_ * width;
        V d0 = block.load(x);
        V d1 = block.load(x + stride);
        T* to = inputs_.data();
        for (std::size_t i = 0; i < count; ++i, x += 3 * stride, to += width) {
            const V d2 = block.load(x + (2 * stride));
            const V d3 = block.load(x + (3 * stride));
            const V d4 = block.load(x + (4 * stride));
            const V odd = d3 - d1;
            const V step = d3 - d2;
            simd::store(to, simd::fma(two, d0 - d2, odd));
            simd::store(to + pitch, simd::fma(minus_two, d1, step));
            simd::store(to + (2 * pitch), simd::fma(two, d1 - d2, step));
            simd::store(to + (3 * pitch), odd);
            simd::store(to + (4 * pitch), simd::fma(minus_two, odd, d4 - d2));
            d0 = d3;
            d1 = d4;
        }
    }

    // A batch of outputs of one short filter. Each input is loaded once for up to three taps.
    MYELIN_INLINE void short_filter(const T* taps, const T* x, V* out) const {
        std::array<V, batch> sums;
        MYELIN_UNROLL
        for (auto& sum : sums) {
            sum = simd::splat<V>(0);
        }
        std::size_t k = 0;
        for (; k + 3 <= length_; k += 3) {
            add<3>(taps + k, x + (k * width), sums);
        }
        for (; k < length_; ++k) {
            add<1>(taps + k, x + (k * width), sums);
        }
        MYELIN_UNROLL
        for (std::size_t j = 0; j < batch; ++j) {
            out[j] = sums[j];
        }
    }

    template <std::size_t Taps>
    MYELIN_INLINE static void add(const T* taps, const T* x, std::array<V, batch>& sums) {
        MYELIN_UNROLL
        for (std::size_t i = 0; i < batch + Taps - 1; ++i) {
            const V value = simd::load<V>(x + (i * width));
            MYELIN_UNROLL
            for (std::size_t k = 0; k < Taps; ++k) {
                if (i >= k && i - k < batch) {
                    sums[i - k] = simd::fma(V(taps[k]), value, sums[i - k]);
                }
            }
        }
    }

    // Writes those frames of a batch of triples that belong to this chunk.
    MYELIN_INLINE void gather(const T* x, std::size_t first, simd::block<T> block,
                              frames<T> out) const {
        std::array<std::array<V, batch>, points> m;
        for (std::size_t p = 0; p < points; ++p) {
            short_filter(&taps_[p * length_], &inputs_[(p * rows_ + first) * width], m[p].data());
        }
        const auto stride = out.channels();
        const V now(newest_[0]);
        const V before(newest_[1]);
        const auto end = (std::min)(3 * (first + batch) - phase_, out.length());
        // Before the chunk's first frame `t` wraps round, and so lies beyond `end`.
        std::size_t t = (3 * first) - phase_;
        V last = block.load(x - stride + (first == 0 ? 0 : t * stride));
        for (std::size_t j = 0; j < batch; ++j) {
            const V even = m[1][j] + m[2][j];
            const std::array<V, 3> older{m[0][j] + m[3][j] + even,
                                         simd::fma(V(2), m[3][j], m[1][j] - m[2][j]),
                                         simd::fma(V(4), m[3][j], even) + m[4][j]};
            MYELIN_UNROLL
            for (std::size_t i = 0; i < 3; ++i, ++t) {
                if (t < end) {
                    const V value = block.load(x + (t * stride));
                    block.store(&out(t, 0),
                                simd::fma(now, value, simd::fma(before, last, older[i])));
                    last = value;
                }
            }
        }
    }

    std::size_t length_ = 0; // Of each short filter.
    std::size_t rows_ = 0;
    std::array<T, 2> newest_{};
    std::span<T> taps_;
    std::span<T> inputs_;
    std::size_t phase_ = 0; // The next frame's place in its triple.
};

} // namespace myelin::inline MYELIN_TARGET::filter::detail
