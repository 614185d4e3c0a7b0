// Comparing vectors with many stored rows, a row in each lane, so that no sum crosses lanes.
//
// Rows lie in tiles of 32: the first feature of all 32, then the second. Spare rows are zero. The
// size does not depend on the instruction set, because model files keep this order.
#pragma once

#include <myelin/core/lanes.hpp>

#include <vector>

namespace myelin::inline MYELIN_TARGET::classify::detail {

inline constexpr std::size_t tile_rows = 32;

// Comparing this many vectors in one pass makes the arithmetic, not the memory, the limit.
inline constexpr std::size_t query_batch = 4;

constexpr std::size_t whole_tiles(std::size_t rows) {
    return (rows + tile_rows - 1) / tile_rows * tile_rows;
}

// Adds row number `index` to the tiles, which hold all the rows before it.
template <Sample T>
void append_row(std::vector<T>& tiles, std::size_t index, std::span<const T> row) {
    tiles.resize(whole_tiles(index + 1) * row.size());
    T* first = &tiles[(index / tile_rows * tile_rows * row.size()) + (index % tile_rows)];
    for (std::size_t c = 0; c < row.size(); ++c) {
        first[c * tile_rows] = row[c];
    }
}

struct add_product {
    template <simd::Lanes V>
    MYELIN_INLINE V operator()(V sum, V a, V b) const {
        return simd::fma(a, b, sum);
    }
};

struct add_squared_difference {
    template <simd::Lanes V>
    MYELIN_INLINE V operator()(V sum, V a, V b) const {
        return simd::fma(a - b, a - b, sum);
    }
};

// Sums `add` over the features, for each query and row. Calls `take(query, first row, sums)` for
// each run of lanes, rows rising. The sums do not depend on how many queries go together.
template <Sample T, std::size_t Queries, class Add, class Take>
void compare_with_tiles(std::span<const T> tiles, std::size_t width,
                        const std::array<const T*, Queries>& queries, Add add, Take take) {
    using V = simd::lanes<T>;
    constexpr auto n = simd::width<T>;
    const auto rows = tiles.size() / width;
    for (std::size_t row = 0; row < rows; row += 2 * n) {
        const T* column = &tiles[(row / tile_rows * tile_rows * width) + (row % tile_rows)];
        std::array<V, 2 * Queries> sums;
        MYELIN_UNROLL
        for (std::size_t i = 0; i < 2 * Queries; ++i) {
            sums[i] = V(0);
        }
        for (std::size_t c = 0; c < width; ++c) {
            const auto first = simd::load<V>(column + (c * tile_rows));
            const auto second = simd::load<V>(column + (c * tile_rows) + n);
            MYELIN_UNROLL
            for (std::size_t q = 0; q < Queries; ++q) {
                const V x(queries[q][c]);
                sums[2 * q] = add(sums[2 * q], first, x);
                sums[(2 * q) + 1] = add(sums[(2 * q) + 1], second, x);
            }
        }
        MYELIN_UNROLL
        for (std::size_t i = 0; i < 2 * Queries; ++i) {
            take(i / 2, row + (i % 2 * n), sums[i]);
        }
    }
}

} // namespace myelin::inline MYELIN_TARGET::classify::detail
