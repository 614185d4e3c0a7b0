// Finding a channel by name, however a recorder spelled it.
#pragma once

#include <myelin/core/error.hpp>

#include <optional>
#include <span>
#include <utility>

namespace myelin::inline MYELIN_TARGET::spatial {

/// A name in capitals, without padding (spaces, dots, NULs), a leading "EEG ", or a trailing "-REF"
/// or "-LE"; and T7, T8, P7 and P8 for the older T3, T4, T5 and T6.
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

/// Where a channel is: the one spelled exactly so, or else the one with the same `canonical_name`.
/// A name that fits two channels equally well is an error.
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

/// The same, with an error that lists the channels if it is not among them.
inline std::size_t channel_index(std::span<const std::string> names, std::string_view wanted) {
    if (const auto found = find_channel(names, wanted)) {
        return *found;
    }
    std::string all;
    for (const auto& name : names) {
        all += text(all.empty() ? "" : ", ", name);
    }
    fail("there is no channel \"", wanted, "\"; the channels are ", all);
}

} // namespace myelin::inline MYELIN_TARGET::spatial
