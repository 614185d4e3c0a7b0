// What the compiler's flags decide: the instruction set, and whether errors are exceptions.
//
// The library lives in an inline namespace named after both, so that files built with different
// flags never share a kernel's symbol. Define MYELIN_NO_SIMD to compute with plain scalars.
#pragma once

// MSVC keeps __cplusplus at 1997 unless it is asked not to.
#if __cplusplus < 202002L && !(defined(_MSVC_LANG) && _MSVC_LANG >= 202002L)
#error "myelin needs C++20 or later: compile with -std=c++20, or /std:c++20 for MSVC."
// There is no such file. Looking for it stops the compiler, short of thousands more errors.
#include <myelin_stops_here>
#endif

#include <cstddef>
#include <span>
#include <string_view>

#if !defined(MYELIN_NO_SIMD) && __has_include(<xsimd/xsimd.hpp>) &&                                \
    (defined(__SSE2__) || defined(_M_X64) || defined(__aarch64__))
#define MYELIN_HAS_SIMD 1
#else
#define MYELIN_HAS_SIMD 0
#endif

#if defined(__AVX512F__) && defined(__AVX512BW__) && defined(__AVX512DQ__)
#define MYELIN_CPU avx512
#elif defined(__AVX512F__)
#define MYELIN_CPU avx512f
#elif defined(__AVX2__) && defined(__FMA__)
#define MYELIN_CPU avx2
#elif defined(__AVX2__)
#define MYELIN_CPU avx2_no_fma
#elif defined(__AVX__) && defined(__FMA__)
#define MYELIN_CPU avx_fma
#elif defined(__AVX__)
#define MYELIN_CPU avx
#elif defined(__SSE4_2__)
#define MYELIN_CPU sse4_2
#elif defined(__SSE4_1__)
#define MYELIN_CPU sse4_1
#elif defined(__SSSE3__)
#define MYELIN_CPU ssse3
#elif defined(__SSE3__)
#define MYELIN_CPU sse3
#elif defined(__SSE2__) || defined(_M_X64)
#define MYELIN_CPU sse2
#elif defined(__aarch64__)
#define MYELIN_CPU neon
#else
#define MYELIN_CPU generic
#endif

#define MYELIN_JOIN_TOKENS(a, b) a##b
#define MYELIN_JOIN(a, b) MYELIN_JOIN_TOKENS(a, b)
#define MYELIN_QUOTE_TOKENS(a) #a
#define MYELIN_QUOTE(a) MYELIN_QUOTE_TOKENS(a)

#if MYELIN_HAS_SIMD
#define MYELIN_LANES MYELIN_CPU
#else
#define MYELIN_LANES MYELIN_JOIN(scalar_, MYELIN_CPU)
#endif

#if defined(__cpp_exceptions) || defined(_CPPUNWIND)
#define MYELIN_HAS_EXCEPTIONS 1
#define MYELIN_TARGET MYELIN_LANES
#else
#define MYELIN_HAS_EXCEPTIONS 0
#define MYELIN_TARGET MYELIN_JOIN(MYELIN_LANES, _no_exceptions)
#endif

// MYELIN_OUT_OF_LINE gives a function one body for all its callers. Inlined copies could contract
// a * b + c differently, and a stream would then differ from its evaluation in the last bit.
#if defined(__clang__)
#define MYELIN_OUT_OF_LINE [[gnu::noinline]]
#define MYELIN_INLINE [[gnu::always_inline]] inline
#define MYELIN_UNROLL _Pragma("GCC unroll 16")
#elif defined(__GNUC__)
#define MYELIN_OUT_OF_LINE [[gnu::noinline, gnu::noclone]]
#define MYELIN_INLINE [[gnu::always_inline]] inline
#define MYELIN_UNROLL _Pragma("GCC unroll 16")
#else
#define MYELIN_OUT_OF_LINE __declspec(noinline)
#define MYELIN_INLINE __forceinline
#define MYELIN_UNROLL
#endif

// Designing, fitting and scoring are slow to compile, so their bodies are in *_definitions.hpp. A
// header includes its own, unless MYELIN_SEPARATE_COMPILATION leaves them to
// <myelin/definitions.hpp>. They are inline even there, so that two libraries that each compiled
// them can be linked together. No constructor may be among them: clang would not emit it.
#ifndef MYELIN_SEPARATE_COMPILATION
#define MYELIN_HEADER_ONLY 1
#define MYELIN_COMPILED inline
#elif defined(__GNUC__)
#define MYELIN_HEADER_ONLY 0
#define MYELIN_COMPILED [[gnu::used]] inline
#else
#define MYELIN_HEADER_ONLY 0
#define MYELIN_COMPILED
#endif

namespace myelin::inline MYELIN_TARGET {

/// The library's version.
inline constexpr std::string_view version = "0.1.0";

/// The instruction set that the kernels in this file were compiled for.
inline constexpr std::string_view instruction_set = MYELIN_QUOTE(MYELIN_LANES);

/// A channel count or length that is known only at run time.
inline constexpr std::size_t dynamic = std::dynamic_extent;

} // namespace myelin::inline MYELIN_TARGET
