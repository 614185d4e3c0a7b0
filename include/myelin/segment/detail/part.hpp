// A stretch of a window, counted from its first frame.
#pragma once

#include <myelin/filter/stage.hpp>

namespace myelin::inline MYELIN_TARGET::segment {

/// Runs a stage from windows to windows over one array: `apply(x, rate, baseline(200_ms))`.
using filter::apply;

namespace detail {

using filter::detail::window_stage;

struct resizing_stage : window_stage {
    static constexpr shape output(shape in) { return {kind::window, in.width}; }
};

struct part {
    std::size_t first = 0;
    std::size_t length = 0;

    static part of(duration from, duration to, const layout& in, std::string_view who) {
        const auto begin = from.offset_at(in.rate);
        const auto end = to.offset_at(in.rate);
        require(begin >= 0 && begin < end, who, " was given frames ", begin, " to ", end,
                "; they count from the window's start, and must hold at least one");
        require_length(in, static_cast<std::size_t>(end), who);
        return {static_cast<std::size_t>(begin), static_cast<std::size_t>(end - begin)};
    }

    bool fits(std::size_t window) const { return first + length <= window; }

    void fields(auto&& visit) {
        visit("first", first);
        visit("length", length);
    }
};

} // namespace detail
} // namespace myelin::inline MYELIN_TARGET::segment
