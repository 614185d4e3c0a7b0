// The step that cuts one window for each mark: that of `epochs` and of `trials`.
#pragma once

#include <myelin/segment/detail/marks.hpp>

namespace myelin::inline MYELIN_TARGET::segment::detail {

// Windows come out in the order of their ends, each once its last frame has arrived.
struct marked_step {
    std::int64_t from = 0;  // A window's start, after that of its mark.
    std::int64_t to = 0;    // Its end, after the mark's start; with `stretches`, after its end.
    bool stretches = false; // Whether a mark's length sets the window's.
    bool truncate = false;  // Whether a window that is too long keeps its start.
    std::size_t shortest = 1;
    std::size_t longest = 1;
    std::size_t kept = 0; // Frames of the past that a late mark can still reach.
    std::size_t most_open = 0;

    struct state {
        cut_queue open;
        std::int64_t seen = 0;
    };

    layout describe(layout in) const { return with_length(std::move(in), longest, !stretches); }
    std::size_t history() const { return kept; }
    state start(arena& memory) const { return {{most_open, memory}}; }

    bool mark(cut event, state& now) const {
        cut window{event.begin + from, (stretches ? event.end : event.begin) + to, event.tag};
        const auto most = static_cast<std::int64_t>(longest);
        if (truncate) {
            window.end = (std::min)(window.end, window.begin + most);
        }
        const auto length = window.end - window.begin;
        const bool possible = length >= static_cast<std::int64_t>(shortest) && length <= most &&
                              now.seen - window.begin <= static_cast<std::int64_t>(kept);
        return now.open.push(possible ? window : no_window(event.begin, event.tag));
    }

    template <Sample T>
    void scan(frames<const T> block, std::int64_t first, state& now, cut_sink emit) const {
        now.seen = first + static_cast<std::int64_t>(block.length());
        while (!now.open.empty() && now.open.front().end <= now.seen) {
            emit(now.open.pop());
        }
    }

    // These reach past the recording's end, so they come out as not valid.
    static void finish(state& now, cut_sink emit) { now.open.drain(emit); }

    void fields(auto&& visit) {
        visit("from", from);
        visit("to", to);
        visit("stretches", stretches);
        visit("truncate", truncate);
        visit("shortest", shortest);
        visit("longest", longest);
        visit("kept", kept);
        visit("most_open", most_open);
    }
};

} // namespace myelin::inline MYELIN_TARGET::segment::detail
