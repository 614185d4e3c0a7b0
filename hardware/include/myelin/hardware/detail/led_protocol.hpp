// The messages of the LED stimulator, version 1. docs/led-stimulator.md has their layout.
#pragma once

#include <myelin/io/detail/bytes.hpp>

#include <optional>

namespace myelin::inline MYELIN_TARGET::hardware::detail::led {

inline constexpr char sync = '\xA5';
inline constexpr int version = 1;

// CRC-16/CCITT-FALSE.
constexpr std::uint16_t checksum(std::string_view bytes) {
    unsigned crc = 0xFFFF;
    for (const char each : bytes) {
        crc ^= static_cast<unsigned>(static_cast<unsigned char>(each)) << 8U;
        for (int bit = 0; bit < 8; ++bit) {
            crc = (crc & 0x8000U) != 0 ? (crc << 1U) ^ 0x1021U : crc << 1U;
        }
    }
    return static_cast<std::uint16_t>(crc);
}

inline std::string message(std::uint8_t sequence, char command, std::string_view payload = {}) {
    std::string bytes{sync, static_cast<char>(sequence), command,
                      static_cast<char>(payload.size())};
    bytes += payload;
    io::detail::append_little_endian(bytes, checksum(std::string_view(bytes).substr(1)));
    return bytes;
}

struct reply {
    std::uint8_t sequence = 0;
    int version = 0;
    bool accepted = false;
    bool running = false;
};

// Removes the first sound reply from `bytes`, with whatever stands before it.
inline std::optional<reply> take_reply(std::string& bytes) {
    constexpr std::size_t size = 9;
    for (std::size_t at = 0; at + size <= bytes.size(); ++at) {
        const auto one = bytes.substr(at, size);
        const auto sequence = static_cast<std::uint8_t>(one[1]);
        if (one[0] == sync && one == message(sequence, 'R', one.substr(4, 3))) {
            bytes.erase(0, at + size);
            return reply{sequence, one[4], one[5] != 0, one[6] != 0};
        }
    }
    bytes.erase(0, bytes.size() - (std::min)(bytes.size(), size - 1));
    return std::nullopt;
}

} // namespace myelin::inline MYELIN_TARGET::hardware::detail::led
