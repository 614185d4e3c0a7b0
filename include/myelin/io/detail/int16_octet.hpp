// The usual EDF, quickly: eight signals of little-endian int16, each stored as a run, become frames
// sixteen at a time. It is written in the vector types of g++ and clang, which fit any CPU.
#pragma once

#include <myelin/core/config.hpp>

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>

#ifdef __has_builtin
#if __has_builtin(__builtin_shufflevector) && __has_builtin(__builtin_convertvector)
#define MYELIN_HAS_VECTOR_TYPES
#endif
#endif

namespace myelin::inline MYELIN_TARGET::io::detail {

struct int16_octet {
    static constexpr std::size_t size = 8;
    static constexpr std::size_t step = 16;

    std::array<std::size_t, size> first_byte{};
    std::array<double, size> gain{};
    std::array<double, size> offset{};

#ifndef MYELIN_HAS_VECTOR_TYPES
    static constexpr bool available = false;
    void decode(const char*, std::size_t, double*, std::size_t) const {}
#else
    static constexpr bool available = std::endian::native == std::endian::little;

    // `count` is a multiple of `step`.
    void decode(const char* in, std::size_t count, double* out, std::size_t out_step) const {
        using pairs [[gnu::vector_size(size * sizeof(std::int32_t))]] = std::int32_t;
        using frame [[gnu::vector_size(size * sizeof(double))]] = double;
        struct row {
            pairs values;
        };
        frame gains;
        frame offsets;
        std::memcpy(&gains, gain.data(), sizeof gains);
        std::memcpy(&offsets, offset.data(), sizeof offsets);
        for (; count > 0; count -= step, in += step * sizeof(std::int16_t)) {
            std::array<row, size> rows;
            MYELIN_UNROLL
            for (std::size_t k = 0; k < size; ++k) {
                std::memcpy(&rows[k].values, in + first_byte[k], sizeof(pairs));
            }
            // Interleaving the two halves three times transposes eight rows.
            MYELIN_UNROLL
            for (int round = 0; round < 3; ++round) {
                const auto before = rows;
                MYELIN_UNROLL
                for (std::size_t k = 0; k < size / 2; ++k) {
                    const pairs a = before[k].values;
                    const pairs b = before[k + (size / 2)].values;
                    rows[2 * k].values = __builtin_shufflevector(a, b, 0, 8, 1, 9, 2, 10, 3, 11);
                    rows[(2 * k) + 1].values =
                        __builtin_shufflevector(a, b, 4, 12, 5, 13, 6, 14, 7, 15);
                }
            }
            MYELIN_UNROLL
            for (std::size_t t = 0; t < step; ++t, out += out_step) {
                const pairs stored = (rows[t / 2].values << (t % 2 == 0 ? 16 : 0)) >> 16;
                const frame scaled = (__builtin_convertvector(stored, frame) * gains) + offsets;
                std::memcpy(out, &scaled, sizeof scaled);
                prefetch_beyond(out);
            }
        }
    }

private:
    // Fetching the memory for later frames overlaps with decoding. The address may lie beyond the
    // samples, since it is only a hint.
    static void prefetch_beyond(const double* written) {
        const auto ahead = reinterpret_cast<std::uintptr_t>(written) + (std::uintptr_t{64} << 10U);
        // NOLINTNEXTLINE(performance-no-int-to-ptr)
        __builtin_prefetch(reinterpret_cast<const void*>(ahead), 1, 2);
    }
#endif
};

} // namespace myelin::inline MYELIN_TARGET::io::detail

#undef MYELIN_HAS_VECTOR_TYPES
