// The largest squared canonical correlation of many small problems at once, one in each lane.
// With S = L Lᵀ the channels' scatter and P their products with orthonormal references, it is the
// largest eigenvalue of Yᵀ Y, where Y = L⁻¹ P.
#pragma once

#include <myelin/core/arena.hpp>
#include <myelin/core/lanes.hpp>

namespace myelin::inline MYELIN_TARGET::classify::detail {

// A channel or reference with less than this share of its power its own counts as redundant.
template <Sample T>
inline constexpr T redundant_share = static_cast<T>(std::same_as<T, float> ? 2e-5 : 1e-11);

// One matrix in each lane.
template <Sample T>
struct lane_matrix {
    T* data = nullptr;
    std::size_t rows = 0;
    std::size_t columns = 0;

    static lane_matrix in(arena& memory, std::size_t rows, std::size_t columns) {
        return {memory.take<T>(rows * columns * simd::width<T>).data(), rows, columns};
    }

    T* at(std::size_t r, std::size_t c) const {
        return data + (((r * columns) + c) * simd::width<T>);
    }
    MYELIN_INLINE simd::lanes<T> operator()(std::size_t r, std::size_t c) const {
        return simd::load<simd::lanes<T>>(at(r, c));
    }
    MYELIN_INLINE void set(std::size_t r, std::size_t c, simd::lanes<T> x) const {
        simd::store(at(r, c), x);
    }
};

template <Sample T>
class canonical_solver {
public:
    lane_matrix<T> scatter;  // Channels × channels; the lower half is read.
    lane_matrix<T> products; // Channels × references.

    canonical_solver() = default;
    canonical_solver(arena& memory, std::size_t channels, std::size_t references)
        : scatter(lane_matrix<T>::in(memory, channels, channels)),
          products(lane_matrix<T>::in(memory, channels, references)) {
        const auto size = (std::min)(channels, references);
        for (auto& each : work_) {
            each = lane_matrix<T>::in(memory, size, size);
        }
    }

    // Uses up both inputs.
    MYELIN_OUT_OF_LINE simd::lanes<T> solve() const {
        whiten();
        const bool tall = products.rows > products.columns;
        const auto along = tall ? products.columns : 1;
        const auto across = tall ? 1 : products.columns;
        const V trace = inner_products(products.data, across, along,
                                       tall ? products.rows : products.columns, V(1), work_[0]);
        return simd::smaller(largest_eigenvalue(trace), V(1));
    }

private:
    using V = simd::lanes<T>;

    // Cholesky's factor with the reciprocals of its diagonal, which are 0 for a redundant channel.
    void whiten() const {
        const auto l = scatter;
        const auto y = products;
        for (std::size_t i = 0; i < l.rows; ++i) {
            V own = l(i, i);
            for (std::size_t j = 0; j < i; ++j) {
                V sum = l(i, j);
                for (std::size_t k = 0; k < j; ++k) {
                    sum = simd::fnma(l(i, k), l(j, k), sum);
                }
                sum *= l(j, j);
                l.set(i, j, sum);
                own = simd::fnma(sum, sum, own);
            }
            const auto kept = own > simd::abs(l(i, i)) * redundant_share<T>;
            const V inverse = simd::ratio(V(1), simd::sqrt(simd::select<V>(kept, own, V(0))));
            l.set(i, i, inverse);
            for (std::size_t r = 0; r < y.columns; ++r) {
                V sum = y(i, r);
                for (std::size_t j = 0; j < i; ++j) {
                    sum = simd::fnma(l(i, j), y(j, r), sum);
                }
                y.set(i, r, sum * inverse);
            }
        }
    }

    // out(i, j) = scale × the inner product of vectors i and j. Gives the trace.
    static V inner_products(const T* vectors, std::size_t across, std::size_t along,
                            std::size_t length, V scale, lane_matrix<T> out) {
        across *= simd::width<T>;
        along *= simd::width<T>;
        auto trace = V(0);
        for (std::size_t i = 0; i < out.rows; ++i) {
            const T* a = vectors + (i * across);
            // Two at a time halves the loads. Beyond the diagonal, the second repeats the first.
            for (std::size_t j = 0; j <= i; j += 2) {
                const auto next = (std::min)(j + 1, i);
                const T* b = vectors + (j * across);
                const T* c = vectors + (next * across);
                auto first = V(0);
                auto second = V(0);
                for (std::size_t k = 0; k < length * along; k += along) {
                    const auto x = simd::load<V>(a + k);
                    first = simd::fma(x, simd::load<V>(b + k), first);
                    second = simd::fma(x, simd::load<V>(c + k), second);
                }
                out.set(i, j, first * scale);
                out.set(j, i, first * scale);
                out.set(i, next, second * scale);
                out.set(next, i, second * scale);
            }
            trace += out(i, i);
        }
        return trace;
    }

    // Squaring a matrix of trace 1 again and again leaves the projector on its first eigenvector.
    // The trace of the square falls short of 1 by twice the others' share, which is squared too.
    V largest_eigenvalue(V trace) const {
        constexpr auto settled = static_cast<T>(std::same_as<T, float> ? 1 - 1e-3 : 1 - 3e-8);
        const auto size = work_[0].rows;
        auto power = work_[0];
        V scale = simd::ratio(V(1), trace);
        for (std::size_t turn = 0; turn < std::numeric_limits<T>::digits; ++turn) {
            const auto square = work_[1 + (turn % 2)];
            trace = inner_products(power.data, size, 1, size, scale * scale, square);
            scale = simd::ratio(V(1), trace);
            power = square;
            if (!simd::any<V>(simd::both<V>(trace > V(0), trace < V(settled)))) {
                break;
            }
        }
        auto value = V(0);
        for (std::size_t i = 0; i < size; ++i) {
            for (std::size_t j = 0; j < size; ++j) {
                value = simd::fma(work_[0](i, j), power(i, j), value);
            }
        }
        return value * scale;
    }

    std::array<lane_matrix<T>, 3> work_;
};

} // namespace myelin::inline MYELIN_TARGET::classify::detail
