// Numbers in text, correctly rounded and whatever the locale.
#pragma once

#include <myelin/core/read_number.hpp>
#include <myelin/io/detail/strings.hpp>

#include <array>
#include <charconv>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace myelin::inline MYELIN_TARGET::io::detail {

// The number that the whole text spells, blanks and NULs aside: "-1.5e3", "+2", "NaN", "inf".
// Nothing for any other text, and for a number beyond the range of double.
inline std::optional<double> parse_number(std::string_view text, char decimal_mark = '.') {
    constexpr std::string_view typographic_minus = "\xE2\x88\x92";
    text = trim(text);
    const bool typographic = text.starts_with(typographic_minus);
    if (typographic || text.starts_with('+')) {
        text.remove_prefix(typographic ? typographic_minus.size() : 1);
        if (text.starts_with('-')) {
            return std::nullopt;
        }
    }
    std::string with_point;
    if (decimal_mark != '.') {
        if (text.find('.') != std::string_view::npos) {
            return std::nullopt;
        }
        with_point = text;
        std::replace(with_point.begin(), with_point.end(), decimal_mark, '.');
        text = with_point;
    }
    double value = 0;
    const char* const end = text.data() + text.size();
    const auto parsed = read_number(text, value);
    if (parsed.ec != std::errc{} || parsed.ptr != end) {
        return std::nullopt;
    }
    return typographic ? -value : value;
}

// Likewise for a whole number.
inline std::optional<std::int64_t> parse_integer(std::string_view text) {
    text = trim(text);
    if (text.size() > 1 && text[0] == '+' && is_digit(text[1])) {
        text.remove_prefix(1);
    }
    std::int64_t value = 0;
    const char* const end = text.data() + text.size();
    const auto parsed = read_number(text, value);
    if (parsed.ec != std::errc{} || parsed.ptr != end) {
        return std::nullopt;
    }
    return value;
}

// Appends the shortest text that reads back as the same double.
inline void append_number(std::string& out, double value) {
    std::array<char, 32> digits{};
    out.append(digits.data(), std::to_chars(digits.data(), digits.data() + 32, value).ptr);
}

inline std::string number_text(double value) {
    std::string out;
    append_number(out, value);
    return out;
}

} // namespace myelin::inline MYELIN_TARGET::io::detail
