// The options of `replay:` that settle what a file leaves open.
#pragma once

#include <myelin/hardware/url.hpp>
#include <myelin/io/reader.hpp>

namespace myelin::inline MYELIN_TARGET::hardware::detail {

// The character that an option's word stands for.
inline char character_in(url& name, const std::string& key, char usual,
                         std::initializer_list<std::pair<std::string_view, char>> choices) {
    const auto given = name.word(key);
    std::string words;
    for (const auto& [word, character] : choices) {
        if (given == word) {
            return character;
        }
        words += text(words.empty() ? "" : ", ", word);
    }
    require(given.empty(), name.whole(), ": ", key, " must be one of ", words);
    return usual;
}

// `read`, with whatever the URL gives in place of its own. The rate is not among them.
inline io::read_options reading_options_in(url& name, io::read_options read) {
    for (const auto& [key, value] : {std::pair{"label_column", &read.label_column},
                                     {"time_column", &read.time_column},
                                     {"time_unit", &read.time_unit},
                                     {"unit", &read.unit},
                                     {"variable", &read.variable},
                                     {"mat_layout", &read.layout}}) {
        *value = name.word(key, *value);
    }
    read.delimiter =
        character_in(name, "delimiter", read.delimiter,
                     {{"comma", ','}, {"semicolon", ';'}, {"tab", '\t'}, {"space", ' '}});
    read.decimal_mark =
        character_in(name, "decimal_mark", read.decimal_mark, {{"point", '.'}, {"comma", ','}});
    if (const auto encoding = name.word("encoding"); !encoding.empty()) {
        read.encoding = io::encoding_named(encoding);
    }
    if (!name.word("header").empty()) {
        read.header = name.flag("header");
    }
    for (const auto& [key, axis] :
         {std::pair{"channel_axis", &read.channel_axis}, {"time_axis", &read.time_axis}}) {
        if (!name.word(key).empty()) {
            *axis = name.count(key, 0, 0, 64);
        }
    }
    return read;
}

} // namespace myelin::inline MYELIN_TARGET::hardware::detail
