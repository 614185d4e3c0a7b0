// RDA messages as a server writes them.
#pragma once

#include <myelin/io/detail/bytes.hpp>
#include <myelin/io/recording.hpp>

namespace test::rda {

template <class... Numbers>
std::string packed(Numbers... numbers) {
    std::string bytes;
    (myelin::io::detail::append_little_endian(bytes, numbers), ...);
    return bytes;
}

inline std::uint32_t u32(std::size_t number) { return static_cast<std::uint32_t>(number); }

inline std::string message(std::uint32_t type, const std::string& body = {}) {
    // {4358458E-C996-4C86-AF4A-98BBF6C91450}
    return packed(0x4358458EU, std::uint16_t{0xC996}, std::uint16_t{0x4C86}) +
           "\xAF\x4A\x98\xBB\xF6\xC9\x14\x50" + packed(u32(24 + body.size()), type) + body;
}

inline std::string start(const std::vector<std::string>& names, double rate = 1000,
                         double resolution = 1) {
    auto body = packed(u32(names.size()), 1e6 / rate);
    for (std::size_t c = 0; c < names.size(); ++c) {
        body += packed(resolution);
    }
    for (const auto& name : names) {
        body += name + '\0';
    }
    return message(1, body + '\0');
}

/// A marker's label is its raw strings, with the NULs between them.
template <class Stored = float>
std::string data(std::size_t counter, myelin::frames<const double> samples,
                 const std::vector<myelin::io::event>& markers = {}) {
    auto body = packed(u32(counter), u32(samples.length()), u32(markers.size()));
    for (std::size_t t = 0; t < samples.length(); ++t) {
        for (const double value : samples.frame(t)) {
            body += packed(static_cast<Stored>(value));
        }
    }
    for (const auto& each : markers) {
        body += packed(u32(17 + each.label.size()), static_cast<std::int32_t>(each.frame),
                       static_cast<std::uint32_t>(each.length), -1) +
                each.label + '\0';
    }
    return message(sizeof(Stored) == 4 ? 4 : 2, body);
}

} // namespace test::rda
