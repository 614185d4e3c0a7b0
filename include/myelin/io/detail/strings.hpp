// Small operations on UTF-8 text. None of them depends on the locale.
#pragma once

#include <myelin/core/error.hpp>

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

namespace myelin::inline MYELIN_TARGET::io::detail {

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_line_end(char c) { return c == '\n' || c == '\r'; }
constexpr char lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c + 32) : c; }

// Only ASCII letters change.
inline std::string lower(std::string_view text) {
    std::string out(text);
    for (char& each : out) {
        each = lower(each);
    }
    return out;
}

inline bool equal_ignoring_case(std::string_view a, std::string_view b) {
    return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                      [](char x, char y) { return lower(x) == lower(y); });
}

inline bool starts_ignoring_case(std::string_view text, std::string_view start) {
    return equal_ignoring_case(text.substr(0, start.size()), start);
}

// Without the blanks, line ends, NULs and no-break spaces at either end.
inline std::string_view trim(std::string_view text) {
    constexpr std::string_view no_break_space = "\xC2\xA0";
    const auto blank = [](char c) { return c == ' ' || c == '\t' || c == '\0' || is_line_end(c); };
    while (!text.empty() && (blank(text.front()) || text.starts_with(no_break_space))) {
        text.remove_prefix(blank(text.front()) ? 1 : 2);
    }
    while (!text.empty() && (blank(text.back()) || text.ends_with(no_break_space))) {
        text.remove_suffix(blank(text.back()) ? 1 : 2);
    }
    return text;
}

// Removes the first line from `rest`, and returns it. LF, CR LF and CR all end a line.
inline std::string_view take_line(std::string_view& rest) {
    const auto length = static_cast<std::size_t>(
        std::find_if(rest.begin(), rest.end(), is_line_end) - rest.begin());
    const auto line = rest.substr(0, length);
    rest.remove_prefix(length);
    rest.remove_prefix(rest.starts_with("\r\n") ? 2 : rest.empty() ? 0 : 1);
    return line;
}

// The pieces between separators, empty ones too.
inline std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> pieces;
    for (auto end = text.find(separator); end != std::string_view::npos;
         end = text.find(separator)) {
        pieces.push_back(text.substr(0, end));
        text.remove_prefix(end + 1);
    }
    pieces.push_back(text);
    return pieces;
}

// A piece of a file for a message: in quotes, short, and with no control character.
inline std::string excerpt(std::string_view text) {
    std::size_t length = (std::min)(text.size(), std::size_t{60});
    while (length > 0 && length < text.size() && (text[length] & 0xC0) == 0x80) {
        --length;
    }
    std::string out = "\"";
    for (const char each : text.substr(0, length)) {
        const bool control = static_cast<unsigned char>(each) < 0x20 || each == 0x7F;
        out.push_back(each == '\t' ? ' ' : control ? '?' : each);
    }
    return out.append(length < text.size() ? "...\"" : "\"");
}

} // namespace myelin::inline MYELIN_TARGET::io::detail
