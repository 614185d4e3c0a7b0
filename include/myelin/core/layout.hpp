// What passes between two stages: its `shape` at compile time, and its `layout` at run time.
#pragma once

#include <myelin/core/units.hpp>

#include <cstdint>
#include <string>
#include <vector>

namespace myelin::inline MYELIN_TARGET {

/// The four forms that data takes, in their order.
enum class kind : std::uint8_t {
    signal,   ///< Frames × channels, without end.
    window,   ///< One stretch of frames: a trial, an epoch or a sliding window.
    features, ///< A vector of named numbers.
    decision, ///< A label, with a score for each class.
};

/// What the compiler knows of the data.
struct shape {
    kind data = kind::signal;
    std::size_t width = dynamic;  ///< Channels, features or classes.
    std::size_t length = dynamic; ///< Frames in a window.

    friend constexpr bool operator==(const shape&, const shape&) = default;
};

namespace detail {

// frame * up / down, rounded up.
constexpr std::int64_t rescaled(std::int64_t frame, std::size_t up, std::size_t down) {
    const auto scaled = frame * static_cast<std::int64_t>(up);
    const auto divisor = static_cast<std::int64_t>(down);
    return (scaled / divisor) + (scaled % divisor > 0 ? 1 : 0);
}

} // namespace detail

/// All that a stage may need to know of its input before any arrives.
struct layout {
    hertz rate{};
    std::vector<std::string> names{}; ///< Of the channels, features or classes.
    std::size_t length = 1;           ///< Frames in the longest window; 1 for other kinds.
    bool fixed_length = true;         ///< Whether every window has that length.
    std::size_t bands = 1;            ///< After a filter bank: equal runs of channels, a band each.
    std::size_t up = 1;               ///< `rate` is the pipeline's input rate times up / down.
    std::size_t down = 1;
    std::size_t hop = 0; ///< Straight after sliding windows: the frames from one to the next.

    std::size_t width() const { return names.size(); }

    /// The same with other names, in one band.
    layout renamed(std::vector<std::string> others) const {
        return {rate, std::move(others), length, fixed_length, 1, up, down};
    }

    /// The first frame here that is not before a frame of the pipeline's input.
    std::int64_t from_input(std::int64_t frame) const { return detail::rescaled(frame, up, down); }

    friend bool operator==(const layout&, const layout&) = default;
};

/// Names counted from one: `numbered("ch", 2)` is ch1, ch2.
inline std::vector<std::string> numbered(std::string_view prefix, std::size_t count) {
    std::vector<std::string> names(count);
    for (std::size_t i = 0; i < count; ++i) {
        names[i] = text(prefix, i + 1);
    }
    return names;
}

/// Refuses windows that are too short for `who`.
inline void require_length(const layout& in, std::size_t least, std::string_view who) {
    require(in.length >= least, who, " needs windows of at least ", least,
            " frames, but they have ", in.length);
}

} // namespace myelin::inline MYELIN_TARGET
