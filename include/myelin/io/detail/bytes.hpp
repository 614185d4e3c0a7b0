// Numbers as binary files store them, on a host of either byte order.
#pragma once

#include <myelin/core/error.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>

namespace myelin::inline MYELIN_TARGET::io::detail {

template <Number N>
N load(const char* from, std::endian order = std::endian::little) {
    std::array<char, sizeof(N)> bytes{};
    std::memcpy(bytes.data(), from, sizeof(N));
    if (order != std::endian::native) {
        std::reverse(bytes.begin(), bytes.end());
    }
    return std::bit_cast<N>(bytes);
}

template <Number N>
void append_little_endian(std::string& out, N value) {
    auto bytes = std::bit_cast<std::array<char, sizeof(N)>>(value);
    if constexpr (std::endian::native != std::endian::little) {
        std::reverse(bytes.begin(), bytes.end());
    }
    out.append(bytes.data(), bytes.size());
}

// Takes fields from the front of a run of bytes, and fails rather than pass its end.
class byte_cursor {
public:
    explicit byte_cursor(std::string_view bytes, std::endian order = std::endian::little)
        : rest_(bytes), order_(order) {}

    std::size_t left() const { return rest_.size(); }
    std::string_view rest() const { return rest_; }

    std::string_view take(std::uint64_t count) {
        require(count <= rest_.size(), "a field of ", count, " bytes stands where only ",
                rest_.size(), " are left");
        const auto taken = rest_.substr(0, static_cast<std::size_t>(count));
        rest_.remove_prefix(taken.size());
        return taken;
    }

    template <Number N>
    N take() {
        return load<N>(std::to_address(take(sizeof(N)).begin()), order_);
    }

private:
    std::string_view rest_;
    std::endian order_;
};

} // namespace myelin::inline MYELIN_TARGET::io::detail
