// Sliding windows: the first starts at frame 0, and each of the others one hop after the last.
#pragma once

#include <myelin/core/steps.hpp>

namespace myelin::inline MYELIN_TARGET::segment {

namespace detail {

// The step of `sliding`.
struct sliding_step {
    std::size_t length = 0;
    std::size_t hop = 0;

    // The first frame of the next window.
    struct state {
        std::int64_t next = 0;
    };

    layout describe(layout in) const {
        in.length = length;
        in.fixed_length = true;
        in.hop = hop;
        return in;
    }

    std::size_t history() const { return length - 1; }
    static state start(arena& /*memory*/) { return {}; }

    template <Sample T>
    void scan(frames<const T> block, std::int64_t first, state& now, cut_sink emit) const {
        const auto size = static_cast<std::int64_t>(length);
        for (; now.next + size <= first + static_cast<std::int64_t>(block.length());
             now.next += static_cast<std::int64_t>(hop)) {
            emit({now.next, now.next + size});
        }
    }

    void fields(auto&& visit) {
        visit("length", length);
        visit("hop", hop);
    }
};

} // namespace detail

/// Made by `sliding`. `Length` is the window's frames, where the compiler knows them.
template <std::size_t Length = dynamic>
    requires(Length > 0)
struct sliding_windows {
    static constexpr std::string_view name = "segment::sliding";
    static constexpr kind takes = kind::signal;
    static constexpr kind gives = kind::window;
    static constexpr shape output(shape in) { return {kind::window, in.width, Length}; }

    duration length;
    duration hop;

    template <Sample T>
    detail::sliding_step prepare(const layout& in) const {
        return {length.length_at(in.rate, "a window"), hop.length_at(in.rate, "a hop")};
    }
};

/// Windows of `length` every `hop`, each rounded to the nearest frame.
inline sliding_windows<> sliding(duration length, duration hop) { return {length, hop}; }

/// Windows that follow each other without overlap.
inline sliding_windows<> sliding(duration length) { return {length, length}; }

/// The same in frames, with the length checked at compile time: `sliding<250, 25>()`.
template <std::size_t Length, std::size_t Hop = Length>
    requires(Length > 0 && Hop > 0 && Length != dynamic)
sliding_windows<Length> sliding() {
    return {frame_count{Length}, frame_count{Hop}};
}

} // namespace myelin::inline MYELIN_TARGET::segment
