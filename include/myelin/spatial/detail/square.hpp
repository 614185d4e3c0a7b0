// Small square matrices in an arena, padded with zeros to whole lanes, and their one product.
#pragma once

#include <myelin/core/arena.hpp>
#include <myelin/core/lanes.hpp>
#include <myelin/core/matrix.hpp>

namespace myelin::inline MYELIN_TARGET::spatial::detail {

struct square {
    double* data = nullptr;
    std::size_t size = 0;
    std::size_t stride = 0;

    static square take(arena& memory, std::size_t size) {
        const auto stride = simd::padded<double>(size);
        return {memory.take<double>(size * stride).data(), size, stride};
    }

    frames<const double> view() const { return {data, size, size, stride}; }
    double* row(std::size_t r) const { return data + (r * stride); }
    double& operator()(std::size_t r, std::size_t c) const { return row(r)[c]; }
    void clear() const { std::fill_n(data, size * stride, 0.0); }

    double trace() const {
        double sum = 0;
        for (std::size_t i = 0; i < size; ++i) {
            sum += (*this)(i, i);
        }
        return sum;
    }

    // From rows without padding.
    void assign(const double* values) const {
        for (std::size_t r = 0; r < size; ++r) {
            for (const auto block : simd::blocks<double>(size)) {
                block.store(row(r), block.load(values + (r * size)));
            }
        }
    }

    void add_to(linalg::matrix& sum) const {
        for (std::size_t r = 0; r < size; ++r) {
            for (std::size_t c = 0; c < size; ++c) {
                sum(r, c) += (*this)(r, c);
            }
        }
    }

    linalg::matrix to_matrix() const {
        linalg::matrix result(size, size);
        for (std::size_t r = 0; r < size; ++r) {
            std::copy_n(row(r), size, result.row(r).data());
        }
        return result;
    }
};

template <Sample T>
MYELIN_INLINE void add_lanes(double* to, simd::lanes<T> x, std::size_t room) {
    using D = simd::lanes<double>;
    std::array<T, simd::width<T>> narrow;
    std::array<double, simd::width<T>> wide;
    simd::store(narrow.data(), x);
    for (std::size_t i = 0; i < wide.size(); ++i) {
        wide[i] = static_cast<double>(narrow[i]);
    }
    for (std::size_t i = 0; i < wide.size() && i < room; i += simd::width<double>) {
        simd::store(to + i, simd::load<D>(to + i) + simd::load<D>(wide.data() + i));
    }
}

// Adds `Rows` rows of aᵀ b, from row r, in one block of columns.
template <std::size_t Rows, Sample T>
MYELIN_OUT_OF_LINE void add_tile(const frames<const T>& a, const frames<const T>& b, std::size_t r,
                                 simd::block<T> columns, const square& out) {
    using V = simd::lanes<T>;
    // Even and odd frames are summed apart, to keep the multipliers busy.
    std::array<V, 2 * Rows> sums;
    MYELIN_UNROLL
    for (std::size_t k = 0; k < 2 * Rows; ++k) {
        sums[k] = simd::splat<V>(0);
    }
    const T* left = a.data() + r;
    const T* right = b.data();
    const auto stride = a.stride();
    const auto add = [&](std::size_t half) {
        const auto x = columns.load(right);
        MYELIN_UNROLL
        for (std::size_t k = 0; k < Rows; ++k) {
            sums[half + k] = simd::fma(V(left[k]), x, sums[half + k]);
        }
    };
    const auto add_next = [&](std::size_t half) {
        left += stride;
        right += stride;
        add(half);
    };
    add(0);
    for (auto pairs = (a.length() - 1) / 2; pairs > 0; --pairs) {
        add_next(Rows);
        add_next(0);
    }
    if (a.length() % 2 == 0) {
        add_next(Rows);
    }
    MYELIN_UNROLL
    for (std::size_t k = 0; k < Rows; ++k) {
        add_lanes<T>(out.row(r + k) + columns.first, sums[k] + sums[Rows + k],
                     out.stride - columns.first);
    }
}

// out += aᵀ b, for a and b of one shape and stride, and not empty. With `upper`, what lies below
// the diagonal may be left out.
template <Sample T>
void add_product(frames<const T> a, frames<const T> b, square out, bool upper = false) {
    for (const auto columns : simd::blocks<T>(out.size)) {
        const auto last = upper ? columns.first + columns.count : out.size;
        std::size_t r = 0;
        for (; r + 6 <= last && last - r != 8; r += 6) {
            add_tile<6>(a, b, r, columns, out);
        }
        for (; r + 4 <= last; r += 4) {
            add_tile<4>(a, b, r, columns, out);
        }
        for (; r < last; ++r) {
            add_tile<1>(a, b, r, columns, out);
        }
    }
}

// out = aᵀ b.
inline void product(square a, square b, square out) {
    out.clear();
    add_product(a.view(), b.view(), out);
}

// The upper triangle, row by row, with the elements off the diagonal scaled.
template <Sample T>
T* write_upper(square a, double off_diagonal, T* out) {
    for (std::size_t r = 0; r < a.size; ++r) {
        *out++ = static_cast<T>(a(r, r));
        for (std::size_t c = r + 1; c < a.size; ++c) {
            *out++ = static_cast<T>(off_diagonal * a(r, c));
        }
    }
    return out;
}

} // namespace myelin::inline MYELIN_TARGET::spatial::detail
