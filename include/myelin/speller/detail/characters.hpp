// UTF-8 text as characters, and as the lines and fields of a layout or a word list.
#pragma once

#include <myelin/core/error.hpp>

#include <algorithm>
#include <vector>

namespace myelin::inline MYELIN_TARGET::speller::detail {

inline bool continues(char byte) { return (static_cast<std::uint8_t>(byte) & 0xC0U) == 0x80; }

// The bytes of the first character of a text that is not empty.
inline std::string_view first_character(std::string_view text) {
    std::size_t length = 1;
    while (length < text.size() && continues(text[length])) {
        ++length;
    }
    return text.substr(0, length);
}

// Whether each lead byte has its continuation bytes, and no byte is a control but for blanks.
inline bool is_plain_text(std::string_view text) {
    while (!text.empty()) {
        const auto lead = static_cast<std::uint8_t>(text.front());
        const std::size_t length = lead < 0x80 ? 1 : (lead < 0xE0 ? 2 : (lead < 0xF0 ? 3 : 4));
        if ((lead < 0x20 && lead != '\t') || (lead >= 0x7F && lead < 0xC2) || lead > 0xF4 ||
            first_character(text).size() != length) {
            return false;
        }
        text.remove_prefix(length);
    }
    return true;
}

inline void replace_all(std::string& text, std::string_view old, std::string_view with) {
    for (auto at = text.find(old); at != std::string::npos; at = text.find(old, at + with.size())) {
        text.replace(at, old.size(), with);
    }
}

// One spelling for what looks the same: the accented letters of Turkish and Latin-1 are composed,
// a curly apostrophe is straight, and spaces that editors hide are plain or gone.
inline std::string normalized(std::string_view raw) {
    struct accent {
        std::string_view mark;
        std::string_view bases;
        std::string_view composed;
    };
    static constexpr std::array<accent, 9> accents{{{"\u0300", "AEIOUaeiou", "ÀÈÌÒÙàèìòù"},
                                                    {"\u0301", "AEIOUYaeiouy", "ÁÉÍÓÚÝáéíóúý"},
                                                    {"\u0302", "AEIOUaeiou", "ÂÊÎÔÛâêîôû"},
                                                    {"\u0303", "ANOano", "ÃÑÕãñõ"},
                                                    {"\u0306", "Gg", "Ğğ"},
                                                    {"\u0307", "Ii", "İi"},
                                                    {"\u0308", "AEIOUaeiouy", "ÄËÏÖÜäëïöüÿ"},
                                                    {"\u030A", "Aa", "Åå"},
                                                    {"\u0327", "CScs", "ÇŞçş"}}};
    std::string text(raw);
    if (std::all_of(raw.begin(), raw.end(), [](char c) { return (c & 0x80) == 0; })) {
        return text;
    }
    for (auto [mark, bases, composed] : accents) {
        for (const char base : text.find(mark) == std::string::npos ? "" : bases) {
            const auto letter = first_character(composed);
            replace_all(text, base + std::string(mark), letter);
            composed.remove_prefix(letter.size());
        }
    }
    replace_all(text, "\u2019", "'");
    for (const auto* space : {"\u00A0", "\u202F", "\u3000"}) {
        replace_all(text, space, " ");
    }
    for (const auto* hidden : {"\uFEFF", "\u200B"}) {
        replace_all(text, hidden, "");
    }
    return text;
}

inline std::vector<std::string> fields_of(std::string_view line, std::string_view separators) {
    std::vector<std::string> fields;
    while (!line.empty()) {
        const auto end = (std::min)(line.find_first_of(separators), line.size());
        if (end > 0) {
            fields.emplace_back(line.substr(0, end));
        }
        line.remove_prefix((std::min)(end + 1, line.size()));
    }
    return fields;
}

struct numbered_line {
    std::size_t number = 0;
    std::vector<std::string> fields;
};

// The lines that are neither empty nor comments, without the one that declares "`format` 1".
inline std::vector<numbered_line> lines_of(std::string_view text, std::string_view format,
                                           std::string_view separators) {
    std::vector<numbered_line> lines;
    for (std::size_t number = 1; !text.empty(); ++number) {
        const auto end = (std::min)(text.find_first_of("\r\n\x1A"), text.size());
        const auto line = text.substr(0, end);
        text.remove_prefix((std::min)(end + (text.substr(end, 2) == "\r\n" ? 2 : 1), text.size()));
        require(is_plain_text(line), "line ", number, " is not plain text in UTF-8");
        auto fields = fields_of(normalized(line), separators);
        if (fields.empty() || fields[0].starts_with('#')) {
            continue;
        }
        if (fields[0].starts_with("myelin-")) {
            require(fields[0] == format, "line ", number, " says that this is ", fields[0],
                    ", but ", format, " is needed");
            require(fields.size() == 2 && fields[1] == "1", "line ", number, " must be \"", format,
                    " 1\": no other version can be read");
        } else {
            lines.push_back({number, std::move(fields)});
        }
    }
    return lines;
}

} // namespace myelin::inline MYELIN_TARGET::speller::detail
