// The four estimators of an autoregressive model, with a channel in each lane. They work in double
// whatever the samples are: the equations of a low-passed signal are too ill-conditioned for float.
#pragma once

#include <myelin/core/arena.hpp>
#include <myelin/core/lanes.hpp>
#include <myelin/spectral/ar_method.hpp>

namespace myelin::inline MYELIN_TARGET::spectral::detail {

class ar_fitter {
public:
    using V = simd::lanes<double>;

    // Scratch for `order` coefficients and windows of up to `longest` frames.
    ar_fitter(std::size_t order, ar_method method, std::size_t longest, arena& memory)
        : order_(order), method_(method), x_(memory.take<V>(longest)),
          spare_(memory.take<V>(method == ar_method::burg          ? longest
                                : method == ar_method::yule_walker ? order + 1
                                                                   : (order + 1) * (order + 1))),
          a_(memory.take<V>(order)) {}

    ar_fitter() = default;

    std::span<const V> coefficients() const { return a_; }

    // Fits a block of channels, and returns the variance of what the model leaves unexplained.
    template <Sample T>
    V fit(frames<const T> in, simd::block<double> block) const {
        for (std::size_t t = 0; t < in.length(); ++t) {
            x_[t] = block.load(&in(t, 0));
        }
        const V variance = method_ == ar_method::yule_walker ? yule_walker(in.length())
                           : method_ == ar_method::burg      ? burg(in.length())
                                                             : least_squares(in.length());
        return simd::larger(variance, V(0.0));
    }

private:
    static V dot(const V* a, const V* b, std::size_t count) {
        V even(0.0);
        V odd(0.0);
        for (std::size_t i = 0; i + 1 < count; i += 2) {
            even = simd::fma(a[i], b[i], even);
            odd = simd::fma(a[i + 1], b[i + 1], odd);
        }
        return (count % 2 == 1 ? simd::fma(a[count - 1], b[count - 1], even) : even) + odd;
    }

    // Levinson's step from m coefficients to m + 1.
    void extend(std::size_t m, V reflection) const {
        for (std::size_t k = 0; 2 * k < m; ++k) {
            const V low = a_[k];
            const V high = a_[m - 1 - k];
            a_[k] = simd::fnma(reflection, high, low);
            a_[m - 1 - k] = simd::fnma(reflection, low, high);
        }
        a_[m] = reflection;
    }

    MYELIN_OUT_OF_LINE V yule_walker(std::size_t n) const {
        const auto r = spare_;
        for (std::size_t lag = 0; lag <= order_; ++lag) {
            r[lag] = dot(x_.data(), x_.data() + lag, n - lag);
        }
        V unexplained = r[0];
        for (std::size_t m = 0; m < order_; ++m) {
            V residual = r[m + 1];
            for (std::size_t k = 0; k < m; ++k) {
                residual = simd::fnma(a_[k], r[m - k], residual);
            }
            extend(m, simd::ratio(residual, unexplained));
            unexplained = simd::fnma(a_[m], residual, unexplained);
        }
        return unexplained / simd::splat<V>(n);
    }

    MYELIN_OUT_OF_LINE V burg(std::size_t n) const {
        V* backward = spare_.data();
        std::copy_n(x_.data(), n, backward);
        V variance = dot(backward, backward, n) / simd::splat<V>(n);
        for (std::size_t m = 0; m < order_; ++m) {
            V* forward = x_.data() + m + 1;
            const auto count = n - m - 1;
            const V energy = dot(forward, forward, count) + dot(backward, backward, count);
            const V reflection = simd::ratio(V(2.0) * dot(forward, backward, count), energy);
            for (std::size_t t = 0; t < count; ++t) {
                const V ahead = forward[t];
                forward[t] = simd::fnma(reflection, backward[t], ahead);
                backward[t] = simd::fnma(reflection, ahead, backward[t]);
            }
            extend(m, reflection);
            variance *= simd::fnma(reflection, reflection, V(1.0));
        }
        return variance;
    }

    // Σ x[t − i] x[t − j] over the frames that have a full past, for i ≤ j.
    V& product(std::size_t i, std::size_t j) const { return spare_[(i * (order_ + 1)) + j]; }

    void sum_products(std::size_t n) const {
        const auto p = order_;
        for (std::size_t lag = 0; lag <= p; ++lag) {
            product(0, lag) = dot(x_.data() + p, x_.data() + p - lag, n - p);
            for (std::size_t i = 1, j = lag + 1; j <= p; ++i, ++j) {
                product(i, j) = simd::fnma(x_[n - i], x_[n - j],
                                           simd::fma(x_[p - i], x_[p - j], product(i - 1, j - 1)));
            }
        }
        for (std::size_t i = 0; i <= p && method_ == ar_method::modified_covariance; ++i) {
            for (std::size_t j = i; i + j <= p; ++j) {
                product(i, j) = product(p - j, p - i) =
                    V(0.5) * (product(i, j) + product(p - j, p - i));
            }
        }
    }

    // Gaussian elimination, with row 0 as the right-hand side. A lag that the earlier ones already
    // explain, as in a constant or a pure sine, gets the coefficient zero.
    MYELIN_OUT_OF_LINE V least_squares(std::size_t n) const {
        sum_products(n);
        for (std::size_t i = 1; i <= order_; ++i) {
            a_[i - 1] = V(1e-13) * product(i, i);
        }
        for (std::size_t i = 1; i <= order_; ++i) {
            const V pivot = simd::select(product(i, i) > a_[i - 1], product(i, i), V(0.0));
            const V inverse = product(i, i) = simd::ratio(V(1.0), pivot);
            product(0, 0) = simd::fnma(product(0, i) * inverse, product(0, i), product(0, 0));
            for (std::size_t j = i + 1; j <= order_; ++j) {
                const V factor = product(i, j) * inverse;
                product(0, j) = simd::fnma(factor, product(0, i), product(0, j));
                for (std::size_t k = j; k <= order_; ++k) {
                    product(j, k) = simd::fnma(factor, product(i, k), product(j, k));
                }
            }
        }
        for (std::size_t i = order_; i > 0; --i) {
            V rest = product(0, i);
            for (std::size_t j = i + 1; j <= order_; ++j) {
                rest = simd::fnma(product(i, j), a_[j - 1], rest);
            }
            a_[i - 1] = rest * product(i, i);
        }
        return product(0, 0) / simd::splat<V>(n - order_);
    }

    std::size_t order_ = 0;
    ar_method method_ = ar_method::yule_walker;
    std::span<V> x_;
    std::span<V> spare_;
    std::span<V> a_;
};

inline void require_ar_order(std::size_t order) {
    require(order >= 1 && order <= 1000, "the order of an AR model is ", order,
            "; it must be from 1 to 1000");
}

} // namespace myelin::inline MYELIN_TARGET::spectral::detail
