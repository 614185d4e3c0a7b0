// Baseline correction: each channel of a window less its mean over one stretch of that window.
#pragma once

#include <myelin/filter/detail/sums.hpp>
#include <myelin/segment/detail/part.hpp>

namespace myelin::inline MYELIN_TARGET::segment {

namespace detail {

// The step of `baseline`. It rejects a window that ends before the baseline does.
struct baseline_step {
    part reference;

    template <Sample T>
    bool apply(frames<const T> in, frames<T> out) const {
        if (!reference.fits(in.length())) {
            return false;
        }
        filter::detail::subtract_mean(in, in.slice(reference.first, reference.length), out);
        return true;
    }

    void fields(auto&& visit) { visit("reference", reference); }
};

} // namespace detail

/// Made by `baseline`.
struct baseline_correction : detail::window_stage {
    static constexpr std::string_view name = "segment::baseline";

    duration from;
    duration to;

    template <Sample T>
    detail::baseline_step prepare(const layout& in) const {
        return {detail::part::of(from, to, in, name)};
    }
};

/// A stage that subtracts the mean between two times, counted from the window's start.
inline baseline_correction baseline(duration from, duration to) { return {{}, from, to}; }

/// The same for the window's start: `epochs(-200_ms, 800_ms) | baseline(200_ms)`.
inline baseline_correction baseline(duration length) { return {{}, {}, length}; }

} // namespace myelin::inline MYELIN_TARGET::segment
