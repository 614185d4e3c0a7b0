// The ways in which binary files store a sample, and the loops that turn them into doubles.
#pragma once

#include <myelin/io/detail/bytes.hpp>

namespace myelin::inline MYELIN_TARGET::io::detail {

// One way to store a sample, with the loop that decodes `count` of them.
struct sample_codec {
    std::size_t size = 0;
    void (*decode)(const char* in, std::size_t in_step, std::size_t count, double gain,
                   double offset, double* out, std::size_t out_step) = nullptr;
};

template <auto Load>
void decode_samples(const char* in, std::size_t in_step, std::size_t count, double gain,
                    double offset, double* out, std::size_t out_step) {
    MYELIN_UNROLL
    for (std::size_t i = 0; i < count; ++i) {
        out[i * out_step] = (static_cast<double>(Load(in + (i * in_step))) * gain) + offset;
    }
}

template <Number N, std::endian Order>
N load_sample(const char* from) {
    return load<N>(from, Order);
}

inline std::int32_t load_int24(const char* from) {
    return load<std::uint16_t>(from) + (load<std::int8_t>(from + 2) * 65536);
}

inline std::int32_t load_uint24(const char* from) { return load_int24(from) & 0xFFFFFF; }

template <Number N, std::endian Order = std::endian::little>
inline constexpr sample_codec codec_of{sizeof(N), decode_samples<load_sample<N, Order>>};
inline constexpr sample_codec int24_codec{3, decode_samples<load_int24>};
inline constexpr sample_codec uint24_codec{3, decode_samples<load_uint24>};

// A long recording is read as fast as its memory can be fetched, so fetching runs ahead of
// decoding. The address may lie beyond the samples: it is only a hint.
inline void prefetch_beyond([[maybe_unused]] const double* written) {
#ifdef __GNUC__
    const auto ahead = reinterpret_cast<std::uintptr_t>(written) + (std::uintptr_t{64} << 10U);
    __builtin_prefetch(reinterpret_cast<const void*>(ahead), 1,
                       2); // NOLINT(performance-no-int-to-ptr)
#endif
}

// Eight signals of little-endian int16, each stored as a run: the usual EDF. Two samples of each
// are fetched at a time, and the compiler converts a frame's eight at once.
struct int16_octet {
    static constexpr std::size_t size = 8;

    std::array<std::size_t, size> first_byte{};
    std::array<double, size> gain{};
    std::array<double, size> offset{};

    // Decodes `pairs` times two frames.
    void decode(const char* in, std::size_t pairs, double* out, std::size_t out_step) const {
        const auto own = *this; // `out` cannot point into a copy.
        for (; pairs > 0; --pairs, in += 4) {
            std::array<std::int32_t, size> both;
            MYELIN_UNROLL
            for (std::size_t k = 0; k < size; ++k) {
                both[k] = load<std::int32_t>(in + own.first_byte[k]);
            }
            MYELIN_UNROLL
            for (int unused_bits = 16; unused_bits >= 0; unused_bits -= 16, out += out_step) {
                prefetch_beyond(out);
                for (std::size_t k = 0; k < size; ++k) {
                    const auto stored = (both[k] << unused_bits) >> 16;
                    out[k] = (static_cast<double>(stored) * own.gain[k]) + own.offset[k];
                }
            }
        }
    }
};

} // namespace myelin::inline MYELIN_TARGET::io::detail
