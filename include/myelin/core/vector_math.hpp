// Kernels on plain vectors, shared by the stages that run live.
#pragma once

#include <myelin/core/frames.hpp>
#include <myelin/core/lanes.hpp>

#include <algorithm>
#include <span>

namespace myelin::inline MYELIN_TARGET::simd {

/// The inner product of `size` values.
template <Sample T>
T dot(const T* a, const T* b, std::size_t size) {
    using V = lanes<T>;
    constexpr auto n = width<T>;
    auto even = splat<V>(0);
    auto odd = splat<V>(0);
    std::size_t i = 0;
    for (; i + (2 * n) <= size; i += 2 * n) {
        even = fma(load<V>(a + i), load<V>(b + i), even);
        odd = fma(load<V>(a + i + n), load<V>(b + i + n), odd);
    }
    for (const auto rest : blocks<T>(size - i)) {
        even = fma(rest.load(a + i), rest.load(b + i), even);
    }
    return sum(even + odd);
}

/// y += scale * x, over `size` values.
template <Sample T>
void add_scaled(T* y, T scale, const T* x, std::size_t size) {
    for (const auto part : blocks<T>(size)) {
        part.store(y, fma(lanes<T>(scale), part.load(x), part.load(y)));
    }
}

/// out = weights * x + bias, with one row of weights for each output.
template <Sample T>
void affine(const T* weights, const T* bias, std::span<const T> x, std::span<T> out) {
    for (std::size_t row = 0; row < out.size(); ++row) {
        out[row] = dot(weights + (row * x.size()), x.data(), x.size()) + bias[row];
    }
}

/// Turns log-odds into probabilities that sum to one, in place.
template <Sample T>
void softmax(std::span<T> scores) {
    const lanes<T> top(*std::max_element(scores.begin(), scores.end()));
    for (const auto part : blocks<T>(scores.size())) {
        part.store(scores.data(), exp(part.load(scores.data()) - top));
    }
    T total = 0;
    for (const T score : scores) {
        total += score;
    }
    for (T& score : scores) {
        score /= total;
    }
}

namespace detail {

// Whether no value is NaN or infinite. With `Copy`, they are also written to `to`.
template <bool Copy, Sample T>
MYELIN_INLINE bool scan_finite(const T* from, std::size_t size, [[maybe_unused]] T* to) {
    using V = lanes<T>;
    constexpr auto n = width<T>;
    // x * 0 is zero for a finite x and NaN otherwise. Four sums keep the multipliers busy.
    const auto zero = splat<V>(0);
    std::array<V, 4> sums{zero, zero, zero, zero};
    std::size_t i = 0;
    for (; i + (4 * n) <= size; i += 4 * n) {
        MYELIN_UNROLL
        for (std::size_t k = 0; k < 4; ++k) {
            const V x = load<V>(from + i + (k * n));
            if constexpr (Copy) {
                simd::store(to + i + (k * n), x);
            }
            sums[k] = fma(x, zero, sums[k]);
        }
    }
    for (const auto rest : blocks<T>(size - i)) {
        const V x = rest.load(from + i);
        if constexpr (Copy) {
            rest.store(to + i, x);
        }
        sums[0] = fma(x, zero, sums[0]);
    }
    return all<V>(sums[0] + sums[1] + sums[2] + sums[3] == zero);
}

} // namespace detail

/// Whether no value is NaN or infinite.
template <Sample T>
bool all_finite(std::span<const T> values) {
    return detail::scan_finite<false, T>(values.data(), values.size(), nullptr);
}

/// Whether no sample is NaN or infinite.
template <Sample T>
bool all_finite(frames<const T> x) {
    if (x.stride() == x.channels()) {
        return all_finite(std::span<const T>(x.data(), x.length() * x.channels()));
    }
    for (std::size_t t = 0; t < x.length(); ++t) {
        if (!all_finite(x.frame(t))) {
            return false;
        }
    }
    return true;
}

namespace detail {

// Copies frames to others of the same size that lie elsewhere, and says whether all are finite.
template <Sample T>
bool copy_finite(frames<const T> from, frames<T> to) {
    if (from.stride() != from.channels() || to.stride() != from.channels()) {
        copy_frames(from, to);
        return all_finite(from);
    }
    return scan_finite<true>(from.data(), from.length() * from.channels(), to.data());
}

} // namespace detail

} // namespace myelin::inline MYELIN_TARGET::simd
