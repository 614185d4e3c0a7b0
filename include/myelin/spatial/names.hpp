// Finding a channel by name, however a recorder spelled it.
#pragma once

#include <myelin/core/detail/channel_names.hpp>

namespace myelin::inline MYELIN_TARGET::spatial {

/// A name in capitals, without padding (spaces, dots, NULs), a leading "EEG ", or a trailing "-REF"
/// or "-LE"; and T7, T8, P7 and P8 for the older T3, T4, T5 and T6.
inline std::string canonical_name(std::string_view name) {
    return myelin::detail::canonical_name(name);
}

/// Where a channel is: the one spelled exactly so, or else the one with the same `canonical_name`.
/// A name that fits two channels equally well is an error.
inline std::optional<std::size_t> find_channel(std::span<const std::string> names,
                                               std::string_view wanted) {
    return myelin::detail::find_channel(names, wanted);
}

/// Whether two lists name the same channels in the same order, as `find_channel` matches them.
inline bool same_channels(std::span<const std::string> ours, std::span<const std::string> theirs) {
    bool same = ours.size() == theirs.size();
    for (std::size_t c = 0; same && c < ours.size(); ++c) {
        same = ours[c] == theirs[c] || find_channel(theirs, ours[c]) == c;
    }
    return same;
}

/// Where `find_channel` finds it, or else an error that lists the channels.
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
