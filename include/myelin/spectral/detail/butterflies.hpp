// The passes of an in-place FFT by decimation in time, with a separate transform in each lane.
#pragma once

#include <myelin/core/lanes.hpp>

#include <array>
#include <numbers>

namespace myelin::inline MYELIN_TARGET::spectral::detail {

// A complex number in each lane. Work arrays hold them as all the real parts, then the imaginary.
template <Sample T>
struct phasor {
    using V = simd::lanes<T>;
    static constexpr std::size_t size = 2 * simd::width<T>;

    V re;
    V im;

    MYELIN_INLINE static phasor zero() { return {V(T{0}), V(T{0})}; }
    MYELIN_INLINE static phasor splat(const T* parts) { return {V(parts[0]), V(parts[1])}; }
    MYELIN_INLINE static phasor get(const T* work, std::size_t index) {
        const T* at = work + (index * size);
        return {simd::load<V>(at), simd::load<V>(at + simd::width<T>)};
    }
    MYELIN_INLINE void put(T* work, std::size_t index) const {
        T* at = work + (index * size);
        simd::store(at, re);
        simd::store(at + simd::width<T>, im);
    }

    MYELIN_INLINE phasor operator+(phasor b) const { return {re + b.re, im + b.im}; }
    MYELIN_INLINE phasor operator-(phasor b) const { return {re - b.re, im - b.im}; }
    MYELIN_INLINE phasor operator*(phasor b) const {
        return {simd::fnma(im, b.im, re * b.re), simd::fma(im, b.re, re * b.im)};
    }
    MYELIN_INLINE phasor plus_i(phasor b) const { return {re - b.im, im + b.re}; }
    MYELIN_INLINE phasor minus_i(phasor b) const { return {re + b.im, im - b.re}; }
    MYELIN_INLINE phasor plus_scaled(T k, phasor b) const {
        return {simd::fma(V(k), b.re, re), simd::fma(V(k), b.im, im)};
    }
    MYELIN_INLINE phasor scaled(T k) const { return {re * V(k), im * V(k)}; }
    MYELIN_INLINE phasor conjugate() const { return {re, -im}; }
    MYELIN_INLINE V norm() const { return simd::fma(re, re, im * im); }
};

template <Sample T>
MYELIN_INLINE void butterfly(std::array<phasor<T>, 2>& x) {
    x = {x[0] + x[1], x[0] - x[1]};
}

template <Sample T>
MYELIN_INLINE void butterfly(std::array<phasor<T>, 4>& x) {
    const auto a = x[0] + x[2];
    const auto b = x[0] - x[2];
    const auto c = x[1] + x[3];
    const auto d = x[1] - x[3];
    x = {a + c, b.minus_i(d), a - c, b.plus_i(d)};
}

template <Sample T>
MYELIN_INLINE void butterfly(std::array<phasor<T>, 5>& x) {
    constexpr auto cos1 = static_cast<T>((std::numbers::phi - 1) / 2);
    constexpr auto cos2 = static_cast<T>(-std::numbers::phi / 2);
    constexpr auto sin1 = static_cast<T>(0.95105651629515357212);
    constexpr auto sin2 = static_cast<T>(0.58778525229247312917);
    const auto sum1 = x[1] + x[4];
    const auto sum2 = x[2] + x[3];
    const auto difference1 = x[1] - x[4];
    const auto difference2 = x[2] - x[3];
    const auto even1 = x[0].plus_scaled(cos1, sum1).plus_scaled(cos2, sum2);
    const auto even2 = x[0].plus_scaled(cos2, sum1).plus_scaled(cos1, sum2);
    const auto odd1 = difference1.scaled(sin1).plus_scaled(sin2, difference2);
    const auto odd2 = difference1.scaled(sin2).plus_scaled(-sin1, difference2);
    x = {x[0] + sum1 + sum2, even1.minus_i(odd1), even2.minus_i(odd2), even2.plus_i(odd2),
         even1.plus_i(odd1)};
}

template <Sample T>
MYELIN_INLINE void butterfly(std::array<phasor<T>, 8>& x) {
    constexpr T half_root = std::numbers::sqrt2_v<T> / 2;
    std::array even{x[0], x[2], x[4], x[6]};
    std::array odd{x[1], x[3], x[5], x[7]};
    butterfly(even);
    butterfly(odd);
    const auto first = odd[1].minus_i(odd[1]);
    const auto third = odd[3].plus_i(odd[3]);
    x = {even[0] + odd[0],        even[1].plus_scaled(half_root, first),
         even[2].minus_i(odd[2]), even[3].plus_scaled(-half_root, third),
         even[0] - odd[0],        even[1].plus_scaled(-half_root, first),
         even[2].plus_i(odd[2]),  even[3].plus_scaled(half_root, third)};
}

// Joins runs of `Radix` transforms of length `span`. The first pass has no twiddles.
template <Sample T, std::size_t Radix, bool First>
void pass(T* work, std::size_t size, std::size_t span, const T* twiddles) {
    span = First ? 1 : span;
    for (std::size_t run = 0; run < size; run += Radix * span) {
        for (std::size_t k = 0; k < span; ++k) {
            std::array<phasor<T>, Radix> x;
            MYELIN_UNROLL
            for (std::size_t j = 0; j < Radix; ++j) {
                x[j] = phasor<T>::get(work, run + k + (j * span));
                if (!First && j > 0) {
                    x[j] = x[j] * phasor<T>::splat(twiddles + (2 * ((k * (Radix - 1)) + j - 1)));
                }
            }
            butterfly(x);
            MYELIN_UNROLL
            for (std::size_t j = 0; j < Radix; ++j) {
                x[j].put(work, run + k + (j * span));
            }
        }
    }
}

// The same for any odd radix, by the definition. `roots` are the radix's roots of unity, and
// `spare` has room for that many phasors.
template <Sample T>
void odd_pass(T* work, std::size_t size, std::size_t span, std::size_t radix, const T* twiddles,
              const T* roots, T* spare) {
    using P = phasor<T>;
    for (std::size_t run = 0; run < size; run += radix * span) {
        for (std::size_t k = 0; k < span; ++k) {
            T* x = work + ((run + k) * P::size);
            const auto turned = [&](std::size_t j) {
                return P::get(x, j * span) * P::splat(twiddles + (2 * ((k * (radix - 1)) + j - 1)));
            };
            const auto first = P::get(x, 0);
            auto total = first;
            for (std::size_t j = 1; 2 * j < radix; ++j) {
                const auto a = turned(j);
                const auto b = turned(radix - j);
                (a + b).put(spare, j);
                (a - b).put(spare, radix - j);
                total = total + (a + b);
            }
            total.put(x, 0);
            for (std::size_t bin = 1; 2 * bin < radix; ++bin) {
                auto even = first;
                auto odd = P::zero();
                for (std::size_t j = 1, turn = bin; 2 * j < radix; ++j) {
                    even = even.plus_scaled(roots[2 * turn], P::get(spare, j));
                    odd = odd.plus_scaled(roots[(2 * turn) + 1], P::get(spare, radix - j));
                    turn = turn + bin < radix ? turn + bin : turn + bin - radix;
                }
                even.plus_i(odd).put(x, bin * span);
                even.minus_i(odd).put(x, (radix - bin) * span);
            }
        }
    }
}

} // namespace myelin::inline MYELIN_TARGET::spectral::detail
