// Turns a recording's events into trials, and deals trials into the groups that are held out.
#pragma once

#include <myelin/io/detail/strings.hpp>
#include <myelin/io/recording.hpp>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

namespace myelin::inline MYELIN_TARGET::io::detail {

struct found_trial {
    std::size_t file = 0;
    std::int64_t begin = 0;
    std::int64_t end = 0;
    std::string label;
    std::string group;
};

// With numbers by their value, so that "run2" comes before "run10".
inline std::vector<std::string> naturally_sorted(const std::set<std::string>& names) {
    std::map<std::pair<std::string, std::string_view>, std::string_view> keyed;
    for (const std::string_view name : names) {
        std::string key;
        for (std::size_t at = 0; at < name.size();) {
            const auto stop = (std::min)(name.find_first_not_of("0123456789", at), name.size());
            key.append(stop > at && stop - at < 20 ? 20 - (stop - at) : 0, '0');
            key.append(name.substr(at, stop - at + 1));
            at = stop + 1;
        }
        keyed[{key, name}] = name;
    }
    std::vector<std::string> sorted;
    sorted.reserve(keyed.size());
    for (const auto& each : keyed) {
        sorted.emplace_back(each.second);
    }
    return sorted;
}

// Without a closing full stop, letter case and full-width forms. A single letter keeps its case,
// since a speller has both.
inline std::string plain_spelling(std::string_view name) {
    std::string plain;
    for (std::size_t at = 0; at < name.size(); ++at) {
        // U+FF01 to U+FF5E mirror ASCII from "!" to "~".
        if (const auto letter = name.substr(at, 3);
            letter.size() == 3 && letter >= "\xEF\xBC\x81" && letter <= "\xEF\xBD\x9E") {
            plain.push_back(static_cast<char>(' ' + ((letter[1] & 1) << 6) + (letter[2] & 0x3F)));
            at += 2;
        } else {
            plain.push_back(name[at]);
        }
    }
    if (plain.size() > 1 && plain.back() == '.') {
        plain.pop_back();
    }
    return plain.size() > 1 ? lower(plain) : plain;
}

// A slip in typing one name would otherwise split a class or a group unnoticed.
inline void warn_of_lookalikes(const std::set<std::string>& names, std::string_view what,
                               std::vector<std::string>& warnings) {
    std::map<std::string, std::string_view> firsts;
    for (const auto& name : names) {
        if (const auto [first, fresh] = firsts.emplace(plain_spelling(name), name); !fresh) {
            warnings.push_back(text(excerpt(first->second), " and ", excerpt(name),
                                    " are taken as two ", what,
                                    "; if they are one, spell them alike"));
        }
    }
}

// A file with one label is one trial, unless it is an array of epochs with a gap after each.
inline std::vector<event> events_labelled(const signal_group& file, const std::string& label) {
    bool epochs = file.events.size() > 1 && file.events.size() == file.gaps.size() + 1;
    std::vector<event> parts;
    for (const auto& each : file.events) {
        epochs = epochs && each.length > 1 &&
                 each.frame == (parts.empty() ? 0 : file.gaps[parts.size() - 1].frame);
        parts.push_back({each.frame, each.length, label});
    }
    return epochs
               ? parts
               : std::vector<event>{{0, static_cast<std::int64_t>(file.samples.length()), label}};
}

// An event of one frame or none is a cue, which lasts until the next later event.
inline std::int64_t end_of_event(const std::vector<event>& events, std::size_t index,
                                 std::int64_t last) {
    const auto& own = events[index];
    if (own.length > 1) {
        return own.frame + own.length;
    }
    const auto next =
        std::find_if(events.begin() + static_cast<std::ptrdiff_t>(index), events.end(),
                     [&](const event& other) { return other.frame > own.frame; });
    return next == events.end() ? last : next->frame;
}

// The nth trial of each class goes into group n, counted round as often as the rarest class allows,
// and up to ten. If a class has only one, all trials are cut into five, and that class is returned.
inline std::string deal_into_groups(std::vector<found_trial>& trials) {
    std::map<std::string, std::size_t> counts;
    for (const auto& each : trials) {
        ++counts[each.label];
    }
    const auto [rarest, count] =
        *std::min_element(counts.begin(), counts.end(),
                          [](const auto& a, const auto& b) { return a.second < b.second; });
    if (count > 1) {
        counts.clear();
        for (auto& each : trials) {
            each.group = text(1 + (counts[each.label]++ % (std::min)(count, std::size_t{10})));
        }
        return {};
    }
    constexpr std::int64_t pieces = 5;
    for (const auto& [file, begin, end, label, group] : std::exchange(trials, {})) {
        for (std::int64_t p = 0; p < pieces; ++p) {
            trials.push_back({file, begin + ((end - begin) * p / pieces),
                              begin + ((end - begin) * (p + 1) / pieces), label, text(p + 1)});
        }
    }
    return rarest;
}

} // namespace myelin::inline MYELIN_TARGET::io::detail
