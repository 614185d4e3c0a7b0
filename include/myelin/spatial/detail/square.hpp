// Small square matrices in an arena, padded with zeros to whole lanes, and their one product.
#pragma once

#include <myelin/core/arena.hpp>
#include <myelin/core/lanes.hpp>
#include <myelin/core/matrix.hpp>

namespace myelin::inline MYELIN_TARGET::spatial::detail {

// The rows of a product that are summed at once.
inline constexpr std::size_t tile = 4;

// `size` rounded up to whole lanes and whole tiles.
template <Sample T>
constexpr std::size_t pitch(std::size_t size) {
    constexpr auto unit = (std::max)(tile, simd::width<T>);
    return (size + unit - 1) / unit * unit;
}

struct square {
    double* data = nullptr;
    std::size_t size = 0;
    std::size_t stride = 0;

    static square take(arena& memory, std::size_t size) {
        const auto stride = pitch<double>(size);
        return {memory.take<double>(size * stride).data(), size, stride};
    }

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

// out += aᵀ b, for `rows` rows that lie pitch<T>(out.size) apart. With `upper`, what lies below
// the diagonal may be left out.
template <Sample T>
MYELIN_OUT_OF_LINE void add_product(const T* a, const T* b, std::size_t rows, square out,
                                    bool upper = false) {
    using V = simd::lanes<T>;
    const auto stride = pitch<T>(out.size);
    for (std::size_t c = 0; c < out.size; c += simd::width<T>) {
        const auto last = upper ? (std::min)(out.size, c + simd::width<T>) : out.size;
        for (std::size_t r = 0; r < last; r += tile) {
            // Even and odd rows are summed apart, to keep the multipliers busy.
            const auto zero = simd::splat<V>(0);
            std::array<V, tile> even{zero, zero, zero, zero};
            auto odd = even;
            const auto add = [&](std::array<V, tile>& sums, std::size_t t) {
                const auto right = simd::load<V>(b + (t * stride) + c);
                MYELIN_UNROLL
                for (std::size_t k = 0; k < tile; ++k) {
                    sums[k] = simd::fma(V(a[(t * stride) + r + k]), right, sums[k]);
                }
            };
            for (std::size_t t = 0; t + 1 < rows; t += 2) {
                add(even, t);
                add(odd, t + 1);
            }
            if (rows % 2 == 1) {
                add(even, rows - 1);
            }
            MYELIN_UNROLL
            for (std::size_t k = 0; k < tile; ++k) {
                if (r + k < out.size) {
                    add_lanes<T>(out.row(r + k) + c, even[k] + odd[k], out.stride - c);
                }
            }
        }
    }
}

// out = aᵀ b.
inline void product(square a, square b, square out) {
    out.clear();
    add_product(a.data, b.data, a.size, out);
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
