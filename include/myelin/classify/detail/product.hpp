// The matrix product that training spends its time in, in the samples' own precision.
#pragma once

#include <myelin/core/arena.hpp>
#include <myelin/core/lanes.hpp>

namespace myelin::inline MYELIN_TARGET::classify::detail {

// A matrix read one number at a time, so that its transpose costs nothing.
template <Sample T>
struct factor {
    const T* data;
    std::size_t row_step;
    std::size_t column_step;

    static factor of(frames<const T> a) { return {a.data(), a.stride(), 1}; }
    static factor transpose_of(frames<const T> a) { return {a.data(), 1, a.stride()}; }
};

template <std::size_t Rows, std::size_t Blocks, Sample T>
void multiply_tile(factor<T> a, frames<const T> b, frames<T> out, std::size_t row,
                   std::size_t column) {
    using V = simd::lanes<T>;
    constexpr auto n = simd::width<T>;
    std::array<V, Rows * Blocks> sums;
    MYELIN_UNROLL
    for (std::size_t i = 0; i < Rows * Blocks; ++i) {
        sums[i] = V(0);
    }
    const T* left = a.data + (row * a.row_step);
    const T* right = b.data() + column;
    for (std::size_t k = 0; k < b.length(); ++k, left += a.column_step, right += b.stride()) {
        MYELIN_UNROLL
        for (std::size_t r = 0; r < Rows; ++r) {
            const V x(left[r * a.row_step]);
            MYELIN_UNROLL
            for (std::size_t j = 0; j < Blocks; ++j) {
                auto& sum = sums[(r * Blocks) + j];
                sum = simd::fma(x, simd::load<V>(right + (j * n)), sum);
            }
        }
    }
    MYELIN_UNROLL
    for (std::size_t i = 0; i < Rows * Blocks; ++i) {
        simd::store(&out(row + (i / Blocks), column + (i % Blocks * n)), sums[i]);
    }
}

template <std::size_t Rows, std::size_t Blocks, Sample T>
void multiply_strip(factor<T> a, frames<const T> b, frames<T> out, std::size_t column) {
    std::size_t row = 0;
    for (; row + Rows <= out.length(); row += Rows) {
        multiply_tile<Rows, Blocks>(a, b, out, row, column);
    }
    for (; row < out.length(); ++row) {
        multiply_tile<1, Blocks>(a, b, out, row, column);
    }
}

// out = a b. The rows of `b` and `out` are whole lanes long.
template <Sample T>
MYELIN_OUT_OF_LINE void multiply(factor<T> a, frames<const T> b, frames<T> out) {
    constexpr auto n = simd::width<T>;
    std::size_t column = 0;
    for (; column + (3 * n) <= out.channels(); column += 3 * n) {
        multiply_strip<4, 3>(a, b, out, column);
    }
    for (; column < out.channels(); column += n) {
        multiply_strip<8, 1>(a, b, out, column);
    }
}

// Zeroed, aligned rows that are whole lanes long.
template <Sample T>
frames<T> take_padded(arena& memory, std::size_t rows, std::size_t columns) {
    return memory.take_frames<T>(rows, simd::padded<T>(columns));
}

} // namespace myelin::inline MYELIN_TARGET::classify::detail
