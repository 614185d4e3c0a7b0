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

} // namespace myelin::inline MYELIN_TARGET::io::detail
