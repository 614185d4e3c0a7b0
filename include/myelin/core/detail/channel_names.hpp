// The one way in which channels' names are compared. <myelin/spatial/names.hpp> makes it public.
#pragma once

#include <myelin/core/layout.hpp>

#include <optional>
#include <span>
#include <utility>

namespace myelin::inline MYELIN_TARGET::detail {

inline std::string canonical_name(std::string_view name) {
    const auto trimmed = [](std::string_view part) {
        constexpr std::string_view padding(" .\t\r\n\0", 6);
        part.remove_prefix((std::min)(part.find_first_not_of(padding), part.size()));
        return part.substr(0, part.find_last_not_of(padding) + 1);
    };
    std::string capitals(name);
    for (char& letter : capitals) {
        letter = letter >= 'a' && letter <= 'z' ? static_cast<char>(letter - 'a' + 'A') : letter;
    }
    auto core = trimmed(capitals);
    if (core.starts_with("EEG ")) {
        core = trimmed(core.substr(4));
    }
    for (const std::string_view reference : {"-REF", "-LE"}) {
        if (core.size() > reference.size() && core.ends_with(reference)) {
            core = trimmed(core.substr(0, core.size() - reference.size()));
        }
    }
    constexpr std::array<std::pair<std::string_view, std::string_view>, 4> renamed{
        {{"T3", "T7"}, {"T4", "T8"}, {"T5", "P7"}, {"T6", "P8"}}};
    for (const auto& [older, newer] : renamed) {
        core = core == older ? newer : core;
    }
    return std::string(core);
}

inline std::optional<std::size_t> find_channel(std::span<const std::string> names,
                                               std::string_view wanted) {
    const auto canonical = canonical_name(wanted);
    std::optional<std::size_t> found;
    for (const bool exact : {true, false}) {
        for (std::size_t i = 0; i < names.size(); ++i) {
            if (exact ? names[i] == wanted : canonical_name(names[i]) == canonical) {
                if (found) {
                    fail("\"", wanted, "\" could mean channel ", *found + 1, ", \"", names[*found],
                         "\", or channel ", i + 1, ", \"", names[i], "\"");
                }
                found = i;
            }
        }
        if (found) {
            break;
        }
    }
    return found;
}

// The first place at which two lists of one length name different things. Those that were only
// counted, as ch1, ch2 and so on, match any names.
inline std::optional<std::size_t> first_mismatch(const std::vector<std::string>& ours,
                                                 const std::vector<std::string>& theirs,
                                                 kind data) {
    const auto counted = numbered(data == kind::features ? "f" : "ch", ours.size());
    for (std::size_t c = 0; c < ours.size() && ours != counted && theirs != counted; ++c) {
        if (ours[c] != theirs[c] &&
            (data == kind::features || find_channel(theirs, ours[c]) != c)) {
            return c;
        }
    }
    return std::nullopt;
}

} // namespace myelin::inline MYELIN_TARGET::detail
