// What the adapters share about devices that fall silent and come back.
#pragma once

#include <myelin/hardware/concepts.hpp>

namespace myelin::inline MYELIN_TARGET::hardware::detail {

// Adds up the waits that brought nothing. Time in which the host itself was held up does not count.
class silence {
public:
    void add(seconds wait) { length_ = length_ + wait; }

    // Ends the silence, and gives its length.
    seconds end() { return std::exchange(length_, {}); }

    // True once, when it has lasted too long.
    bool exceeds(seconds limit) { return length_ > limit && end() > limit; }

private:
    seconds length_;
};

// A device without a counter is taken to have lost frames if it was silent for this long.
inline seconds longest_pause(hertz rate) { return {0.5 + (3 / rate.value)}; }

inline void require_unchanged(const source_info& before, hertz rate,
                              const std::vector<io::channel>& channels) {
    require(rate == before.rate && channels == before.channels, before.name,
            " came back with other channels or another rate (", channels.size(), " at ", rate,
            ", after ", before.channels.size(), " at ", before.rate,
            "); restore its settings, or start again");
}

// Channels with the names that the user gave, or else with those that were found.
inline std::vector<io::channel> named_channels(const std::vector<std::string>& found,
                                               const std::vector<std::string>& given,
                                               std::string_view unit, std::string_view device) {
    require(given.empty() || given.size() == found.size(), device, " has ", found.size(),
            " channels, but ", given.size(), " names were given");
    std::vector<io::channel> channels;
    for (const auto& name : given.empty() ? found : given) {
        channels.push_back(
            {name.empty() ? text("ch", channels.size() + 1) : name, std::string(unit)});
    }
    return channels;
}

} // namespace myelin::inline MYELIN_TARGET::hardware::detail
