// The logarithm of a small, well-conditioned covariance, to the precision of `float`.
//
// From 2⁻¹⁵ to 1, log x is offset − Σ weight / (x + shift) to within 1e-7, so the logarithm of a
// matrix is the same sum of inverses. Each lane inverts with its own shift, which is several times
// quicker than finding eigenvectors. tests/reference/logarithm_table.py prints the constants.
#pragma once

#include <myelin/spatial/detail/square.hpp>

namespace myelin::inline MYELIN_TARGET::spatial::detail {

class rational_logarithm {
public:
    // Whether it is precise enough for samples of type T, and quicker at this size.
    template <Sample T>
    static constexpr bool suits(std::size_t size) {
        return std::same_as<T, float> && lanes > 1 && size <= 2 * lanes;
    }

    // Refuses every matrix.
    rational_logarithm() = default;

    rational_logarithm(arena& memory, std::size_t size)
        : inverse_(memory.take<float>(triangle(size) * lanes).data()),
          rows_(memory.take<float>(2 * size * lanes).data()),
          sums_(memory.take<float>(triangle(size)).data()) {}

    // Replaces a symmetric matrix by its logarithm. If rounding could spoil that, it leaves the
    // matrix as it is and returns false.
    MYELIN_OUT_OF_LINE bool replace(square a) const {
        const double trace = a.trace();
        const bool in_range = trace > 1e-30 && trace < 1e300;
        if (inverse_ == nullptr || !in_range) {
            return false;
        }
        const auto count = triangle(a.size);
        std::fill_n(sums_, count, 0.0F);
        for (std::size_t first = 0; first < shifts.size(); first += lanes) {
            assign(a, 1 / trace, simd::load<V>(shifts.data() + first));
            if (!invert(a.size)) {
                return false;
            }
            const auto weight = simd::load<V>(weights.data() + first);
            for (std::size_t i = 0; i < count; ++i) {
                sums_[i] += simd::sum(weight * simd::load<V>(inverse_ + (i * lanes)));
            }
        }
        const double level = offset + std::log(trace);
        const float* next = sums_;
        for (std::size_t r = 0; r < a.size; ++r) {
            for (std::size_t c = 0; c < r; ++c) {
                a(c, r) = a(r, c) = static_cast<double>(*next++);
            }
            a(r, r) = level + static_cast<double>(*next++);
        }
        return true;
    }

private:
    using V = simd::lanes<float>;
    static constexpr std::size_t lanes = simd::width<float>;

    static constexpr double offset = 3.8584978440;
    static constexpr std::array<float, 16> shifts{
        2.82174824e-06F, 1.69270388e-05F, 5.21792645e-05F, 1.32344125e-04F,
        3.11209820e-04F, 7.08305626e-04F, 1.58899988e-03F, 3.54016409e-03F,
        7.85741862e-03F, 1.74433440e-02F, 3.90124582e-02F, 8.88455436e-02F,
        2.09808558e-01F, 5.35456777e-01F, 1.66101098e+00F, 1.00087032e+01F};
    static constexpr std::array<float, 16> weights{
        7.46383512e-06F, 2.22329472e-05F, 5.19923378e-05F, 1.16760726e-04F,
        2.59668072e-04F, 5.76059974e-04F, 1.27729215e-03F, 2.82762595e-03F,
        6.25820505e-03F, 1.39502110e-02F, 3.16713527e-02F, 7.43653923e-02F,
        1.86264858e-01F, 5.37051141e-01F, 2.19113350e+00F, 2.65036850e+01F};

    // Of the trace times that of the inverse. Rounding costs about 1e-8 of this product.
    static constexpr float worst_condition = 16384;

    static constexpr std::size_t triangle(std::size_t size) { return size * (size + 1) / 2; }

    float* element(std::size_t r, std::size_t c) const {
        return inverse_ + ((triangle(r) + c) * lanes);
    }

    void assign(square a, double scale, V shift) const {
        float* to = inverse_;
        for (std::size_t r = 0; r < a.size; ++r, to += lanes) {
            for (std::size_t c = 0; c < r; ++c, to += lanes) {
                simd::store(to, simd::splat<V>(scale * a(r, c)));
            }
            simd::store(to, simd::splat<V>(scale * a(r, r)) + shift);
        }
    }

    // Moves row k to `to`, leaving zeros.
    MYELIN_INLINE void take_row(std::size_t k, std::size_t size, float* to) const {
        float* at = element(k, 0);
        const auto take = [&](std::size_t step) {
            simd::store(to, simd::load<V>(at));
            simd::store(at, simd::splat<V>(0));
            to += lanes;
            at += step * lanes;
        };
        for (std::size_t i = 0; i < k; ++i) {
            take(1);
        }
        for (std::size_t i = k + 1; i < size; ++i) {
            take(i);
        }
        take(0);
    }

    // Sweeps every pivot (Goodnight 1979), which leaves the negative of the inverse. To sweep k,
    // take out its row as u, put −1 in place of the pivot p, and subtract u uᵀ / p. Two pivots go
    // together, to write the matrix half as often.
    bool invert(std::size_t size) const {
        float* const u = rows_;
        float* const v = u + (size * lanes);
        const auto zero = simd::splat<V>(0);
        auto least = simd::splat<V>(1);
        const auto gain_of = [&](float* pivot) {
            const auto value = simd::load<V>(pivot);
            least = simd::smaller(least, value);
            simd::store(pivot, simd::splat<V>(-1));
            return simd::splat<V>(1) / value;
        };
        for (std::size_t k = 0; k < size; k += 2) {
            take_row(k, size, u);
            const V first = gain_of(u + (k * lanes));
            if (k + 1 == size) {
                subtract_products(size, u, first, u, zero);
                break;
            }
            take_row(k + 1, size, v);
            const V share = first * simd::load<V>(u + ((k + 1) * lanes));
            for (std::size_t c = 0; c < size * lanes; c += lanes) {
                simd::store(v + c, simd::fnma(share, simd::load<V>(u + c), simd::load<V>(v + c)));
            }
            simd::store(u + ((k + 1) * lanes), zero);
            subtract_products(size, u, first, v, gain_of(v + ((k + 1) * lanes)));
        }
        auto trace = zero;
        for (std::size_t k = 0; k < size; ++k) {
            trace -= simd::load<V>(element(k, k));
        }
        return simd::all<V>(simd::both<V>(least > zero, trace < V(worst_condition)));
    }

    // Subtracts a u uᵀ + b v vᵀ.
    MYELIN_INLINE void subtract_products(std::size_t size, const float* u, V a, const float* v,
                                         V b) const {
        float* row = inverse_;
        for (std::size_t r = 0; r < size * lanes; r += lanes, row += r) {
            const V au = a * simd::load<V>(u + r);
            const V bv = b * simd::load<V>(v + r);
            for (std::size_t c = 0; c <= r; c += lanes) {
                const V rest = simd::fnma(au, simd::load<V>(u + c), simd::load<V>(row + c));
                simd::store(row + c, simd::fnma(bv, simd::load<V>(v + c), rest));
            }
        }
    }

    float* inverse_ = nullptr; // The lower triangle, row by row, with a shift in each lane.
    float* rows_ = nullptr;
    float* sums_ = nullptr;
};

} // namespace myelin::inline MYELIN_TARGET::spatial::detail
