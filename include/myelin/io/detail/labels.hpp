// One spelling for each label, however its cells were typed or saved.
#pragma once

#include <myelin/io/detail/cells.hpp>
#include <myelin/io/encoding.hpp>

#include <map>

namespace myelin::inline MYELIN_TARGET::io::detail {

// Whether a spreadsheet would compute this cell, were the apostrophes before it gone.
inline bool reads_as_formula_or_number(std::string_view cell) {
    cell.remove_prefix((std::min)(cell.find_first_not_of('\''), cell.size()));
    return cell.find_first_of("=+-@") == 0 || cell_number(cell);
}

// Joins a Latin letter and a separate accent, as macOS stores them, into the usual one character.
inline std::string compose_accents(std::string_view text) {
    struct accent {
        std::string_view mark;
        std::string_view letters;
        std::u16string_view composed;
    };
    static constexpr std::array<accent, 10> accents{{
        {"\xCC\x80", "AEIOUaeiou", u"\xC0\xC8\xCC\xD2\xD9\xE0\xE8\xEC\xF2\xF9"},
        {"\xCC\x81", "AEIOUYaeiouy", u"\xC1\xC9\xCD\xD3\xDA\xDD\xE1\xE9\xED\xF3\xFA\xFD"},
        {"\xCC\x82", "AEIOUaeiou", u"\xC2\xCA\xCE\xD4\xDB\xE2\xEA\xEE\xF4\xFB"},
        {"\xCC\x83", "ANOano", u"\xC3\xD1\xD5\xE3\xF1\xF5"},
        {"\xCC\x86", "Gg", u"\x11E\x11F"},
        {"\xCC\x87", "I", u"\x130"},
        {"\xCC\x88", "AEIOUaeiouy", u"\xC4\xCB\xCF\xD6\xDC\xE4\xEB\xEF\xF6\xFC\xFF"},
        {"\xCC\x8A", "Aa", u"\xC5\xE5"},
        {"\xCC\x8C", "CSZcsz", u"\x10C\x160\x17D\x10D\x161\x17E"},
        {"\xCC\xA7", "CScs", u"\xC7\x15E\xE7\x15F"},
    }};
    if (text.find('\xCC') == std::string_view::npos) {
        return std::string(text);
    }
    std::string out;
    for (std::size_t i = 0; i < text.size(); ++i) {
        out.push_back(text[i]);
        for (const auto& each : accents) {
            const auto letter = each.letters.find(text[i]);
            if (letter != std::string_view::npos && text.substr(i + 1, 2) == each.mark) {
                out.pop_back();
                append_utf8(out, each.composed[letter]);
                i += 2;
                break;
            }
        }
    }
    return out;
}

// The label in a cell: "1.0" and "1.000e+00" are "1", "NaN" is none, and "'=1+1" is "=1+1".
inline std::string label_of(std::string_view cell) {
    if (cell.starts_with('\'') && reads_as_formula_or_number(cell)) {
        return std::string(cell.substr(1));
    }
    const auto number = parse_integer(cell) ? std::nullopt : cell_number(cell);
    if (number && std::isnan(*number)) {
        return {};
    }
    if (number && std::abs(*number) < 1e15 && cell.find_first_of(".,") != std::string_view::npos) {
        return *number == std::floor(*number) ? text(static_cast<std::int64_t>(*number))
                                              : number_text(*number);
    }
    return compose_accents(cell);
}

// Gives words that differ only in letter case their commonest spelling. Single letters keep theirs.
class spellings {
public:
    void count(const std::string& word, std::int64_t times = 1) {
        if (word.size() > 1) {
            auto& seen = words_[lower(word)];
            const auto total = seen.counts[word] += times;
            if (total > seen.most) {
                seen.most = total;
                seen.commonest = word;
            }
        }
    }

    std::string usual(const std::string& word) const {
        const auto found = words_.find(lower(word));
        return found == words_.end() ? word : found->second.commonest;
    }

private:
    struct forms {
        std::map<std::string, std::int64_t> counts;
        std::string commonest;
        std::int64_t most = 0;
    };
    std::map<std::string, forms> words_;
};

} // namespace myelin::inline MYELIN_TARGET::io::detail
