// Cropping windows to one length.
#pragma once

#include <myelin/segment/detail/marks.hpp>
#include <myelin/segment/detail/part.hpp>

namespace myelin::inline MYELIN_TARGET::segment {

namespace detail {

// The step of `crop` and `last`. It rejects a window that is too short.
struct crop_step {
    part kept;
    bool at_end = false;

    layout describe(layout in) const { return with_length(std::move(in), kept.length, true); }

    template <Sample T>
    bool apply(frames<const T> in, frames<T> out) const {
        if (!kept.fits(in.length())) {
            return false;
        }
        copy_frames(in.slice(at_end ? in.length() - kept.length : kept.first, kept.length), out);
        return true;
    }

    void fields(auto&& visit) {
        visit("kept", kept);
        visit("at_end", at_end);
    }
};

} // namespace detail

/// Made by `crop` and `last`.
struct cropping : detail::resizing_stage {
    static constexpr std::string_view name = "segment::crop";

    duration from;
    duration to;
    bool at_end = false;

    template <Sample T>
    detail::crop_step prepare(const layout& in) const {
        return {detail::part::of(from, to, in, name), at_end};
    }
};

/// A stage that keeps what lies between two times, counted from the window's start.
inline cropping crop(duration from, duration to) { return {{}, from, to}; }

/// A stage that keeps the end of each window.
inline cropping last(duration length) { return {{}, {}, length, true}; }

} // namespace myelin::inline MYELIN_TARGET::segment
