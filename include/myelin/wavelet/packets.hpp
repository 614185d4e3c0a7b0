// Wavelet packets: the details are split too, which gives 2^levels bands of equal width, as
// PyWavelets' WaveletPacket.get_level(levels, "freq").
#pragma once

#include <myelin/core/frame_buffer.hpp>
#include <myelin/wavelet/two_bands.hpp>

namespace myelin::inline MYELIN_TARGET::wavelet {

/// The leaves of a full tree. They may be changed before `inverse_packets`.
template <Sample T>
struct packet_bands {
    std::vector<frame_buffer<T>> bands; ///< From the lowest frequencies up.
    options transform;
    std::size_t length = 0; ///< Frames of the signal.
};

/// The path to band `index`, with a for each low-pass and d for each high-pass: "aad".
/// Downsampling mirrors a detail's spectrum, so the paths follow the Gray code.
inline std::string packet_path(std::size_t index, std::size_t levels) {
    require(levels <= 30 && index >> levels == 0, "there is no packet ", index, " at level ",
            levels);
    std::string path;
    for (auto bit = levels; bit-- > 0;) {
        path += ((index ^ (index >> 1U)) >> bit) % 2 == 1 ? 'd' : 'a';
    }
    return path;
}

/// Decomposes every channel.
template <SampleSource X>
packet_bands<sample_of<X>> packets(const X& x, const options& how = {}) {
    using T = sample_of<X>;
    const auto in = view(x);
    how.require_length(in.length());
    require(std::size_t{1} << (how.levels - 1) <= in.length(), how.levels,
            " levels of packets would have over twice as many bands as the ", in.length(),
            " frames");
    const two_bands<T> filters(how.wavelet, how.mode);
    std::vector bands{frame_buffer<T>::copy_of(in)};
    for (std::size_t level = 1; level <= how.levels; ++level) {
        std::vector finer(2 * bands.size(),
                          frame_buffer<T>(filters.band_length(in.length(), level), in.channels()));
        for (std::size_t i = 0; i < bands.size(); ++i) {
            filters.split(bands[i], finer[(2 * i) + (i % 2)], finer[(2 * i) + 1 - (i % 2)]);
        }
        bands = std::move(finer);
    }
    return {std::move(bands), how, in.length()};
}

/// The signal that has these packets.
template <Sample T>
frame_buffer<T> inverse_packets(packet_bands<T> parts) {
    auto& [bands, how, length] = parts;
    how.check();
    require(bands.size() == std::size_t{1} << how.levels, how.levels, " levels of packets have ",
            std::size_t{1} << how.levels, " bands, not ", bands.size());
    const two_bands<T> filters(how.wavelet, how.mode);
    for (auto level = how.levels; level-- > 0;) {
        std::vector wider(bands.size() / 2,
                          frame_buffer<T>(filters.band_length(length, level), bands[0].channels()));
        for (std::size_t i = 0; i < wider.size(); ++i) {
            filters.merge(bands[(2 * i) + (i % 2)], bands[(2 * i) + 1 - (i % 2)], wider[i]);
        }
        bands = std::move(wider);
    }
    return std::move(bands[0]);
}

} // namespace myelin::inline MYELIN_TARGET::wavelet
