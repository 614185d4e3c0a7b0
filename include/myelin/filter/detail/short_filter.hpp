// The inner loop of minimal filtering: a batch of outputs of one short filter. Its inputs slide
// through the registers, so that few are loaded.
#pragma once

#include <myelin/core/lanes.hpp>

#include <array>

namespace myelin::inline MYELIN_TARGET::filter::detail {

// Outputs at a time.
inline constexpr std::size_t short_batch = 8;

// A short filter's inputs, `Stride` values apart. The first are repeated after the last, so that a
// batch and one more lie in one piece wherever they begin.
template <Sample T, std::size_t Stride>
struct input_ring {
    const T* data;
    std::size_t size;
    std::size_t oldest;

    MYELIN_INLINE simd::lanes<T> operator[](std::size_t i) const {
        return simd::load<simd::lanes<T>>(data + ((oldest + i) * Stride));
    }
    MYELIN_INLINE void advance(std::size_t count) {
        oldest = oldest + count < size ? oldest + count : oldest + count - size;
    }
};

// A product for each tap and output.
template <Sample T>
struct plain_short_filter {
    using V = simd::lanes<T>;
    // The outputs that are computed together, counted from the start of the stream.
    static constexpr std::size_t together = 1;

    static std::size_t padded(std::size_t length) { return length; }
    static std::size_t weight_count(std::size_t length) { return length; }

    static void arrange(const auto& tap, std::span<T> weights) {
        for (std::size_t k = 0; k < weights.size(); ++k) {
            weights[k] = static_cast<T>(tap(k));
        }
    }

    MYELIN_INLINE static void run(const T* weights, const T* end, auto in,
                                  std::array<V, short_batch>& out) {
        std::array<V, short_batch> sums;
        std::array<V, short_batch> x;
        MYELIN_UNROLL
        for (std::size_t j = 0; j < short_batch; ++j) {
            x[j] = in[j];
            sums[j] = V(*weights) * x[j];
        }
        for (++weights; static_cast<std::size_t>(end - weights) % short_batch != 0; ++weights) {
            in.advance(1);
            MYELIN_UNROLL
            for (std::size_t j = 0; j < short_batch; ++j) {
                x[j] = in[j];
                sums[j] = simd::fma(V(*weights), x[j], sums[j]);
            }
        }
        for (; weights != end; weights += short_batch) {
            in.advance(short_batch);
            MYELIN_UNROLL
            for (std::size_t k = 0; k < short_batch; ++k) {
                MYELIN_UNROLL
                for (std::size_t j = 0; j < short_batch; ++j) {
                    if (j + 1 == short_batch) {
                        x[k] = in[k];
                    }
                    sums[j] = simd::fma(V(weights[k]), x[(k + 1 + j) % short_batch], sums[j]);
                }
            }
        }
        MYELIN_UNROLL
        for (std::size_t j = 0; j < short_batch; ++j) {
            out[j] = sums[j];
        }
    }
};

// F(2, 2), after one plain tap. Two taps g make two outputs from the inputs d with three products:
// g₀ (d₀ − d₁) + (g₀ + g₁) d₁, and (g₀ + g₁) d₁ + g₁ (d₂ − d₁). The first does not depend on d₂.
template <Sample T>
struct paired_short_filter {
    using V = simd::lanes<T>;
    static constexpr std::size_t together = 2;

    static std::size_t padded(std::size_t length) { return length | 1U; }
    static std::size_t weight_count(std::size_t length) { return 1 + (length / 2 * 3); }

    static void arrange(const auto& tap, std::span<T> weights) {
        weights[0] = static_cast<T>(tap(0));
        for (std::size_t i = 1, k = 1; i < weights.size(); i += 3, k += 2) {
            weights[i] = static_cast<T>(tap(k));
            weights[i + 1] = static_cast<T>(tap(k) + tap(k + 1));
            weights[i + 2] = static_cast<T>(tap(k + 1));
        }
    }

    MYELIN_INLINE static void run(const T* weights, const T* end, auto in,
                                  std::array<V, short_batch>& out) {
        constexpr std::size_t pairs = short_batch / 2;
        std::array<std::array<V, 3>, pairs> sums;
        std::array<std::array<V, 3>, pairs> x;
        MYELIN_UNROLL
        for (std::size_t j = 0; j < pairs; ++j) {
            sums[j] = {V(*weights) * in[2 * j], V(T{0}), V(*weights) * in[(2 * j) + 1]};
            if (j + 1 < pairs) {
                x[j] = factors(in, 1 + (2 * j));
            }
        }
        in.advance(short_batch - 1);
        for (++weights; weights != end; in.advance(short_batch)) {
            MYELIN_UNROLL
            for (std::size_t k = 0; k < pairs; ++k) {
                x[(k + pairs - 1) % pairs] = factors(in, 2 * k);
                MYELIN_UNROLL
                for (std::size_t i = 0; i < 3; ++i) {
                    MYELIN_UNROLL
                    for (std::size_t j = 0; j < pairs; ++j) {
                        sums[j][i] = simd::fma(V(weights[i]), x[(k + j) % pairs][i], sums[j][i]);
                    }
                }
                weights += 3;
                if (weights == end) {
                    break;
                }
            }
        }
        MYELIN_UNROLL
        for (std::size_t j = 0; j < pairs; ++j) {
            out[2 * j] = sums[j][0] + sums[j][1];
            out[(2 * j) + 1] = sums[j][1] + sums[j][2];
        }
    }

private:
    MYELIN_INLINE static std::array<V, 3> factors(const auto& in, std::size_t i) {
        return {in[i] - in[i + 1], in[i + 1], in[i + 2] - in[i + 1]};
    }
};

// Pairing needs 25 registers, and so is for AVX-512.
template <Sample T>
using short_filter =
    std::conditional_t<sizeof(simd::lanes<T>) == 64, paired_short_filter<T>, plain_short_filter<T>>;

} // namespace myelin::inline MYELIN_TARGET::filter::detail
