// Small operations on UTF-8 text that need no layout.
#pragma once

#include <string>
#include <string_view>

namespace spell {

inline bool starts_character(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U;
}

/// Removes the last character, if there is one.
inline void drop_last_character(std::string& text) {
    for (bool whole = false; !whole && !text.empty(); text.pop_back()) {
        whole = starts_character(text.back());
    }
}

/// With A to Z in lower case, whatever the locale.
inline std::string in_lower_case(std::string_view words) {
    std::string result(words);
    for (char& c : result) {
        c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    }
    return result;
}

} // namespace spell
