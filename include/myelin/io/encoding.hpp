// Turns the bytes of a text file into UTF-8.
//
// A byte-order mark decides. Without one, UTF-16 is told by its zero bytes, valid UTF-8 is taken as
// such, and anything else is a Windows code page. 1252 (Western) and 1254 (Turkish) differ in six
// letters, Icelandic in the one and Turkish in the other: those are read as Turkish, and reported.
#pragma once

#include <myelin/core/error.hpp>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>

namespace myelin::inline MYELIN_TARGET::io {

/// How the characters of a text are stored. Windows-1252 covers Latin-1.
enum class encoding : std::uint8_t {
    automatic,
    utf8,
    utf16_le,
    utf16_be,
    windows_1252,
    windows_1254
};

namespace detail {

inline constexpr char32_t replacement_character = 0xFFFD;

inline std::uint8_t byte_at(std::string_view bytes, std::size_t index) {
    return static_cast<std::uint8_t>(bytes[index]);
}

inline void append_utf8(std::string& out, char32_t code) {
    if (code < 0x80) {
        out.push_back(static_cast<char>(code));
        return;
    }
    const unsigned following = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    out.push_back(static_cast<char>((0xFF80U >> following) | (code >> (6 * following))));
    for (unsigned i = following; i-- > 0;) {
        out.push_back(static_cast<char>(0x80U | ((code >> (6 * i)) & 0x3FU)));
    }
}

// The bytes of the character that `bytes` starts with, or 0 where that is not UTF-8.
inline std::size_t utf8_length(std::string_view bytes) {
    const auto lead = byte_at(bytes, 0);
    if (lead < 0x80) {
        return 1;
    }
    const std::size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    if (lead < 0xC2 || lead > 0xF4 || bytes.size() < length) {
        return 0;
    }
    char32_t code = lead & (0x7FU >> length);
    for (std::size_t i = 1; i < length; ++i) {
        if ((byte_at(bytes, i) & 0xC0U) != 0x80) {
            return 0;
        }
        code = (code << 6U) | (byte_at(bytes, i) & 0x3FU);
    }
    const bool overlong = code < (length == 2 ? 0x80 : length == 3 ? 0x800 : 0x10000);
    return overlong || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000) ? 0 : length;
}

// How many of the first bytes are valid UTF-8.
inline std::size_t utf8_prefix(std::string_view bytes) {
    std::size_t at = 0;
    while (at < bytes.size()) {
        std::array<std::uint64_t, 4> words{};
        if (bytes.size() - at >= sizeof words) {
            std::memcpy(words.data(), &bytes[at], sizeof words);
            if (((words[0] | words[1] | words[2] | words[3]) & 0x8080808080808080) == 0) {
                at += sizeof words;
                continue;
            }
        }
        const auto length = utf8_length(bytes.substr(at));
        if (length == 0) {
            break;
        }
        at += length;
    }
    return at;
}

inline std::string repair_utf8(std::string bytes) {
    std::string_view rest = bytes;
    auto whole = utf8_prefix(rest);
    if (whole == bytes.size()) {
        return bytes;
    }
    std::string out;
    for (; whole < rest.size(); whole = utf8_prefix(rest)) {
        out.append(rest.substr(0, whole));
        append_utf8(out, replacement_character);
        rest.remove_prefix(whole + 1);
    }
    return out.append(rest);
}

inline std::string from_utf16(std::string_view bytes, bool big_endian) {
    const auto unit = [&](std::size_t at) {
        return static_cast<char32_t>((byte_at(bytes, at + (big_endian ? 0 : 1)) << 8U) |
                                     byte_at(bytes, at + (big_endian ? 1 : 0)));
    };
    std::string out;
    out.reserve(bytes.size() / 2);
    for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
        auto code = unit(at);
        if (code >> 10U == 0x36 && at + 3 < bytes.size() && unit(at + 2) >> 10U == 0x37) {
            at += 2;
            code = 0x10000 + ((code & 0x3FFU) << 10U) + (unit(at) & 0x3FFU);
        }
        append_utf8(out, code >= 0xD800 && code < 0xE000 ? replacement_character : code);
    }
    if (bytes.size() % 2 != 0) {
        append_utf8(out, replacement_character);
    }
    return out;
}

inline constexpr std::string_view turkish_bytes = "\xD0\xDD\xDE\xF0\xFD\xFE";

inline std::string from_code_page(std::string_view bytes, bool turkish) {
    static constexpr std::array<char16_t, 32> from_0x80{
        0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178};
    static constexpr std::array<char16_t, 6> turkish_letters{0x11E, 0x130, 0x15E,
                                                             0x11F, 0x131, 0x15F};
    std::string out;
    out.reserve(bytes.size());
    for (const char each : bytes) {
        char32_t code = static_cast<std::uint8_t>(each);
        if (code >= 0x80 && code < 0xA0) {
            code = from_0x80[code - 0x80];
        } else if (turkish && code >= 0xD0) {
            const auto letter = turkish_bytes.find(each);
            code = letter == std::string_view::npos ? code : turkish_letters[letter];
        }
        append_utf8(out, code);
    }
    return out;
}

// The encoding that a byte-order mark declares, if there is one.
inline encoding marked_encoding(std::string_view bytes) {
    return bytes.starts_with("\xEF\xBB\xBF") ? encoding::utf8
           : bytes.starts_with("\xFF\xFE")   ? encoding::utf16_le
           : bytes.starts_with("\xFE\xFF")   ? encoding::utf16_be
                                             : encoding::automatic;
}

} // namespace detail

/// Whether the bytes are valid UTF-8.
inline bool is_utf8(std::string_view bytes) { return detail::utf8_prefix(bytes) == bytes.size(); }

/// The encoding that the bytes are most likely in. `windows_1254` is a guess: the text holds a
/// letter that `windows_1252` reads differently.
inline encoding detect_encoding(std::string_view bytes) {
    if (const auto marked = detail::marked_encoding(bytes); marked != encoding::automatic) {
        return marked;
    }
    const auto pairs = (std::min)(bytes.size() / 2, std::size_t{512});
    std::size_t zero_first = 0;
    std::size_t zero_second = 0;
    for (std::size_t i = 0; i < pairs; ++i) {
        zero_first += bytes[2 * i] == 0 ? 1U : 0U;
        zero_second += bytes[(2 * i) + 1] == 0 ? 1U : 0U;
    }
    if (pairs > 1 && 2 * (std::max)(zero_first, zero_second) > pairs &&
        16 * (std::min)(zero_first, zero_second) < pairs) {
        return zero_first > zero_second ? encoding::utf16_be : encoding::utf16_le;
    }
    if (is_utf8(bytes)) {
        return encoding::utf8;
    }
    const bool turkish = std::any_of(bytes.begin(), bytes.end(), [](char each) {
        return static_cast<std::uint8_t>(each) >= 0xD0 &&
               detail::turkish_bytes.find(each) != std::string_view::npos;
    });
    return turkish ? encoding::windows_1254 : encoding::windows_1252;
}

/// The text as valid UTF-8, without a byte-order mark. A mark overrules `from`. Bytes that mean
/// nothing in the encoding become U+FFFD.
inline std::string to_utf8(std::string bytes, encoding from = encoding::automatic) {
    if (const auto marked = detail::marked_encoding(bytes); marked != encoding::automatic) {
        from = marked;
        bytes.erase(0, marked == encoding::utf8 ? 3 : 2);
    } else if (from == encoding::automatic) {
        from = detect_encoding(bytes);
        if (from == encoding::utf8) {
            return bytes;
        }
    }
    if (from == encoding::utf8) {
        return detail::repair_utf8(std::move(bytes));
    }
    if (from == encoding::utf16_le || from == encoding::utf16_be) {
        return detail::from_utf16(bytes, from == encoding::utf16_be);
    }
    return detail::from_code_page(bytes, from == encoding::windows_1254);
}

/// The encoding that a user names, such as "UTF-8", "cp1254" or "latin1".
inline encoding encoding_named(std::string_view name) {
    std::string key;
    for (const char each : name) {
        if (each != '-' && each != '_' && each != ' ') {
            key.push_back(each >= 'A' && each <= 'Z' ? static_cast<char>(each + 32) : each);
        }
    }
    if (key.empty() || key == "auto" || key == "automatic") {
        return encoding::automatic;
    }
    if (key == "utf8" || key == "ascii") {
        return encoding::utf8;
    }
    if (key == "utf16" || key == "utf16le" || key == "utf16be") {
        return key == "utf16be" ? encoding::utf16_be : encoding::utf16_le;
    }
    if (key == "windows1252" || key == "cp1252" || key == "latin1" || key == "iso88591") {
        return encoding::windows_1252;
    }
    require(key == "windows1254" || key == "cp1254" || key == "latin5" || key == "iso88599",
            "the encoding \"", name,
            "\" is not one of utf-8, utf-16le, utf-16be, windows-1252 and windows-1254");
    return encoding::windows_1254;
}

} // namespace myelin::inline MYELIN_TARGET::io
