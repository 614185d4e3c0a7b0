// Lanes: as many samples as one instruction handles, or a plain scalar where there is no SIMD.
// Kernels are written once, over this type. This is the only place that names xsimd.
#pragma once

#include <myelin/core/concepts.hpp>

#if MYELIN_HAS_SIMD
// g++ 12 warns, wrongly, inside its own AVX-512 intrinsics.
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#pragma GCC diagnostic ignored "-Wuninitialized"
#endif
#include <xsimd/xsimd.hpp>
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic pop
#endif
#endif

#include <array>
#include <cmath>
#include <cstdint>
#include <limits>

namespace myelin::inline MYELIN_TARGET::simd {

#if MYELIN_HAS_SIMD
/// As many samples as one instruction handles.
template <Sample T>
using lanes = xsimd::batch<T>;
#else
/// Without SIMD, one sample.
template <Sample T>
using lanes = T;
#endif

/// How many samples `lanes<T>` holds.
template <Sample T>
inline constexpr std::size_t width = sizeof(lanes<T>) / sizeof(T); // NOLINT(bugprone-sizeof-*)

/// `lanes<float>`, `lanes<double>` or a scalar. Arithmetic, comparisons, `&&` and `||` act per
/// lane.
template <class V>
concept Lanes = Sample<V> || std::same_as<V, lanes<float>> || std::same_as<V, lanes<double>>;

/// The sample type in each lane.
template <Lanes V>
using scalar_of =
    std::conditional_t<std::same_as<V, float> || std::same_as<V, lanes<float>>, float, double>;

/// What comparing two `V` gives.
template <Lanes V>
using mask = decltype(std::declval<V>() < std::declval<V>());

/// The same number in every lane.
template <Lanes V, Number N>
MYELIN_INLINE V splat(N number) {
    return V(static_cast<scalar_of<V>>(number));
}

#if MYELIN_HAS_SIMD
#define MYELIN_PER_LANE(scalar, vector)                                                            \
    if constexpr (Sample<V>) {                                                                     \
        return scalar;                                                                             \
    } else {                                                                                       \
        return vector;                                                                             \
    }
#else
#define MYELIN_PER_LANE(scalar, vector) return scalar;
#endif

// Without optimisation, g++ cannot compile the AVX-512 logarithm and exponential of xsimd 8.
#if MYELIN_HAS_SIMD && defined(__AVX512F__) && !defined(__OPTIMIZE__) && XSIMD_VERSION_MAJOR < 9
#define MYELIN_ELEMENTARY(f)                                                                       \
    std::array<scalar_of<V>, sizeof(V) / sizeof(scalar_of<V>)> each{};                             \
    simd::store(each.data(), x);                                                                   \
    for (auto& lane : each) {                                                                      \
        lane = std::f(lane);                                                                       \
    }                                                                                              \
    return simd::load<V>(each.data());
#else
#define MYELIN_ELEMENTARY(f) MYELIN_PER_LANE(std::f(x), xsimd::f(x))
#endif

// clang-format off
/// |x|.
template <Lanes V> MYELIN_INLINE V abs(V x) { MYELIN_PER_LANE(std::abs(x), xsimd::abs(x)) }
/// √x.
template <Lanes V> MYELIN_INLINE V sqrt(V x) { MYELIN_PER_LANE(std::sqrt(x), xsimd::sqrt(x)) }
/// The larger of the two, in each lane.
template <Lanes V> MYELIN_INLINE V larger(V a, V b) { MYELIN_PER_LANE(a < b ? b : a, (xsimd::max)(a, b)) }
/// The smaller.
template <Lanes V> MYELIN_INLINE V smaller(V a, V b) { MYELIN_PER_LANE(b < a ? b : a, (xsimd::min)(a, b)) }
/// `yes` in the lanes where the test holds, and `no` in the others.
template <Lanes V> MYELIN_INLINE V select(mask<V> test, V yes, V no) { MYELIN_PER_LANE(test ? yes : no, xsimd::select(test, yes, no)) }
/// Whether the test holds in any lane. Name the lane type: `any<V>(x > limit)`.
template <Lanes V> MYELIN_INLINE bool any(mask<V> test) { MYELIN_PER_LANE(test, xsimd::any(test)) }
/// Whether it holds in all.
template <Lanes V> MYELIN_INLINE bool all(mask<V> test) { MYELIN_PER_LANE(test, xsimd::all(test)) }
/// Reads all the lanes, at any alignment.
template <Lanes V> MYELIN_INLINE V load(const scalar_of<V>* from) { MYELIN_PER_LANE(*from, V::load_unaligned(from)) }
/// Writes them.
template <Lanes V> MYELIN_INLINE void store(scalar_of<V>* to, V x) { MYELIN_PER_LANE(void(*to = x), x.store_unaligned(to)) }
/// The natural logarithm.
template <Lanes V> V log(V x) { MYELIN_ELEMENTARY(log) }
/// The exponential.
template <Lanes V> V exp(V x) { MYELIN_ELEMENTARY(exp) }
/// The hyperbolic tangent.
template <Lanes V> V tanh(V x) { MYELIN_ELEMENTARY(tanh) }

// Kernels spell these two out, so that the compiler is left with no choice of what to fuse.
#if MYELIN_HAS_SIMD && (defined(__AVX512F__) || defined(__FMA__))
// xsimd 8 leaves these unfused on some of the CPUs that have them.
#define MYELIN_FUSED(name, scalar)                                                                 \
    if constexpr (Sample<V>) { return scalar; }                                                    \
    else if constexpr (std::same_as<V, lanes<float>>) { return MYELIN_JOIN(MYELIN_WIDEST, name##_ps)(a.data, b.data, c.data); } \
    else { return MYELIN_JOIN(MYELIN_WIDEST, name##_pd)(a.data, b.data, c.data); }
#ifdef __AVX512F__
#define MYELIN_WIDEST _mm512_
#else
#define MYELIN_WIDEST _mm256_
#endif
/// a * b + c, in one rounding wherever the CPU can.
template <Lanes V> MYELIN_INLINE V fma(V a, V b, V c) { MYELIN_FUSED(fmadd, std::fma(a, b, c)) }
/// c - a * b, likewise.
template <Lanes V> MYELIN_INLINE V fnma(V a, V b, V c) { MYELIN_FUSED(fnmadd, std::fma(-a, b, c)) }
#undef MYELIN_WIDEST
#undef MYELIN_FUSED
#elif defined(__FMA__) || defined(__ARM_FEATURE_FMA) || defined(FP_FAST_FMA)
/// a * b + c, in one rounding wherever the CPU can.
template <Lanes V> MYELIN_INLINE V fma(V a, V b, V c) { MYELIN_PER_LANE(std::fma(a, b, c), xsimd::fma(a, b, c)) }
/// c - a * b, likewise.
template <Lanes V> MYELIN_INLINE V fnma(V a, V b, V c) { MYELIN_PER_LANE(std::fma(-a, b, c), xsimd::fma(-a, b, c)) }
#else
/// a * b + c, in one rounding wherever the CPU can.
template <Lanes V> MYELIN_INLINE V fma(V a, V b, V c) { return (a * b) + c; }
/// c - a * b, likewise.
template <Lanes V> MYELIN_INLINE V fnma(V a, V b, V c) { return c - (a * b); }
#endif
// clang-format on

#undef MYELIN_ELEMENTARY
#undef MYELIN_PER_LANE

/// Adds one in the lanes where the test holds.
template <Lanes V>
MYELIN_INLINE void count_if(V& count, mask<V> test) {
#if MYELIN_HAS_SIMD && defined(__AVX512F__)
    if constexpr (std::same_as<V, lanes<float>>) {
        count = _mm512_mask_add_ps(count, static_cast<__mmask16>(test.data), count, V(1.0F));
        return;
    }
#endif
    count += select(test, splat<V>(1), splat<V>(0));
}

namespace detail {

// How many `lanes` the processor holds at once.
#if defined(__AVX512F__) || defined(__aarch64__)
inline constexpr std::size_t registers = 32;
#else
inline constexpr std::size_t registers = 16;
#endif

// The larger of |a| and |b|.
template <Lanes V>
MYELIN_INLINE V larger_size(V a, V b) {
#if MYELIN_HAS_SIMD && defined(__AVX512DQ__) && defined(__OPTIMIZE__)
    if constexpr (std::same_as<V, lanes<float>>) {
        return _mm512_range_ps(a.data, b.data, 0b1011);
    }
#endif
    return larger(abs(a), abs(b));
}

// Counts, in each lane, the pairs whose product is negative.
template <Lanes V>
struct opposite_signs {
    V total = splat<V>(0);

    MYELIN_INLINE void add(V a, V b) { count_if(total, a * b < splat<V>(0)); }
    MYELIN_INLINE V count() const { return total; }
};

#if MYELIN_HAS_SIMD && defined(__AVX512F__)
// One instruction instead of three. Added to the largest float and rounded down, a negative product
// takes off one unit in the last place, and any other takes nothing. That is exact for factors
// below 4e15 and counts below 8 million.
template <>
struct opposite_signs<lanes<float>> {
    using V = lanes<float>;
    V total = V((std::numeric_limits<float>::max)());

    MYELIN_INLINE void add(V a, V b) {
        total = _mm512_fmadd_round_ps(a.data, b.data, total.data,
                                      _MM_FROUND_TO_NEG_INF | _MM_FROUND_NO_EXC);
    }
    MYELIN_INLINE V count() const { return (opposite_signs().total - total) * V(0x1p-104F); }
};
#elif MYELIN_HAS_SIMD && defined(__AVX2__)
// A comparison gives the integer −1 where it holds, so no register is spent on a constant.
template <>
struct opposite_signs<lanes<float>> {
    using V = lanes<float>;
    __m256i total = _mm256_setzero_si256();

    MYELIN_INLINE void add(V a, V b) {
        const __m256 negative = _mm256_cmp_ps((a * b).data, _mm256_setzero_ps(), _CMP_LT_OQ);
        total = _mm256_sub_epi32(total, _mm256_castps_si256(negative));
    }
    MYELIN_INLINE V count() const { return _mm256_cvtepi32_ps(total); }
};
#endif

} // namespace detail

/// The lanes where both tests hold.
template <Lanes V>
MYELIN_INLINE mask<V> both(mask<V> a, mask<V> b) {
#if MYELIN_HAS_SIMD && defined(__AVX512F__)
    // So spelled, the second comparison is made under the first one's mask.
    if constexpr (std::same_as<V, lanes<float>>) {
        return mask<V>(static_cast<__mmask16>(a.data & b.data));
    }
#endif
    return a && b;
}

/// a / b, or zero where b is zero.
template <Lanes V>
MYELIN_INLINE V ratio(V a, V b) {
    const auto zero = splat<V>(0);
    return select(b == zero, zero, a / select(b == zero, splat<V>(1), b));
}

/// The sum over the lanes, taken pairwise.
template <Lanes V>
MYELIN_INLINE scalar_of<V> sum(V x) {
    if constexpr (Sample<V>) {
        return x;
    } else if constexpr (requires { reduce_add(x); }) {
        return reduce_add(x);
    } else {
        return hadd(x); // The name before xsimd 9.
    }
}

/// Up to `width<T>` neighbouring channels. It reads and writes only those, so the last block of a
/// frame runs the same code as the others; spare lanes read as zero.
template <Sample T>
struct block {
    using type = lanes<T>;
    std::size_t first = 0;
    std::size_t count = width<T>;

    /// This block's channels of a frame, converted to `T`.
    template <Sample U>
    MYELIN_INLINE type load(const U* frame) const {
        const U* from = frame + first;
        if constexpr (std::same_as<U, T>) {
#if MYELIN_HAS_SIMD && defined(__AVX512F__)
            if constexpr (std::same_as<T, float>) {
                return _mm512_maskz_loadu_ps(static_cast<__mmask16>(bits()), from);
            } else {
                return _mm512_maskz_loadu_pd(static_cast<__mmask8>(bits()), from);
            }
#else
            if (count == width<T>) {
                return simd::load<type>(from);
            }
#if MYELIN_HAS_SIMD && defined(__AVX__)
            if constexpr (std::same_as<T, float>) {
                return _mm256_maskload_ps(from, bits());
            } else {
                return _mm256_maskload_pd(from, bits());
            }
#endif
#endif
        }
        std::array<T, width<T>> padded{};
        for (std::size_t i = 0; i < count && i < width<T>; ++i) {
            padded[i] = static_cast<T>(from[i]);
        }
        return simd::load<type>(padded.data());
    }

    /// Writes this block's channels of a frame.
    template <Sample U>
    MYELIN_INLINE void store(U* frame, type x) const {
        U* to = frame + first;
        if constexpr (std::same_as<U, T>) {
            if (count == width<T>) {
                return simd::store(to, x);
            }
#if MYELIN_HAS_SIMD && defined(__AVX512F__)
            if constexpr (std::same_as<T, float>) {
                return _mm512_mask_storeu_ps(to, static_cast<__mmask16>(bits()), x);
            } else {
                return _mm512_mask_storeu_pd(to, static_cast<__mmask8>(bits()), x);
            }
#endif
        }
        std::array<T, width<T>> padded{};
        simd::store(padded.data(), x);
        for (std::size_t i = 0; i < count && i < width<T>; ++i) {
            to[i] = static_cast<U>(padded[i]);
        }
    }

private:
#if MYELIN_HAS_SIMD && defined(__AVX512F__)
    unsigned bits() const { return (1U << count) - 1; }
#elif MYELIN_HAS_SIMD && defined(__AVX__)
    __m256i bits() const {
        const std::size_t words = count * sizeof(T) / sizeof(float);
        return _mm256_castps_si256(_mm256_cmp_ps(_mm256_setr_ps(0, 1, 2, 3, 4, 5, 6, 7),
                                                 _mm256_set1_ps(static_cast<float>(words)),
                                                 _CMP_LT_OQ));
    }
#endif
};

/// How many blocks cover `size` channels.
template <Sample T>
constexpr std::size_t block_count(std::size_t size) {
    return (size + width<T> - 1) / width<T>;
}

/// `size` rounded up to whole lanes.
template <Sample T>
constexpr std::size_t padded(std::size_t size) {
    return block_count<T>(size) * width<T>;
}

/// The blocks that cover `size` channels: `for (const auto block : simd::blocks<T>(channels))`.
template <Sample T>
class blocks {
public:
    explicit constexpr blocks(std::size_t size) : size_(size) {}

    constexpr blocks begin() const { return *this; }
    constexpr std::size_t end() const { return size_; }
    constexpr bool operator!=(std::size_t size) const { return first_ < size; }
    constexpr void operator++() { first_ += width<T>; }
    constexpr block<T> operator*() const {
        return {first_, size_ - first_ < width<T> ? size_ - first_ : width<T>};
    }

private:
    std::size_t size_;
    std::size_t first_ = 0;
};

/// One block of channels through time: `x[t]` holds frame t's samples, a channel in each lane.
template <Sample T>
struct column {
    using value_type = lanes<T>;
    const T* data = nullptr;
    std::size_t length = 0;
    std::size_t stride = 0;
    block<T> channels;

    std::size_t size() const { return length; }
    MYELIN_INLINE value_type operator[](std::size_t frame) const {
        return channels.load(data + (frame * stride));
    }
};

} // namespace myelin::inline MYELIN_TARGET::simd
