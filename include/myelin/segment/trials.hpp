// Trials of unequal length: each marked stretch as one window.
#pragma once

#include <myelin/segment/detail/marked.hpp>

namespace myelin::inline MYELIN_TARGET::segment {

/// The options of `trials`. Lengths are those after trimming.
struct trial_options {
    duration trim_start{};              ///< Dropped from the start; if negative, added.
    duration trim_end{};                ///< Dropped from the end; if negative, added.
    duration shortest = frame_count{1}; ///< A shorter trial is not valid.
    bool truncate = false; ///< Whether a trial that is too long keeps its start, or is not valid.
    duration late = seconds{1}; ///< How long after a trial's end its mark may reach a stream.
    std::size_t most_open = 16; ///< How many trials may wait for their last frame.
};

/// Made by `trials`.
struct trial_windows : detail::segmenter {
    static constexpr std::string_view name = "segment::trials";

    duration longest;
    trial_options options;

    template <Sample T>
    detail::marked_step prepare(const layout& in) const {
        const auto least = options.shortest.length_at(in.rate, "the shortest trial");
        const auto most =
            longest.length_at(in.rate, "the longest trial", static_cast<std::int64_t>(least));
        const auto from = options.trim_start.offset_at(in.rate);
        const auto trim_end = options.trim_end.offset_at(in.rate);
        return {.from = from,
                .to = -trim_end,
                .stretches = true,
                .truncate = options.truncate,
                .shortest = least,
                .longest = most,
                .kept = most + static_cast<std::size_t>((std::max)(trim_end, std::int64_t{0})) +
                        options.late.length_at(in.rate, "a mark's lateness", 0),
                .most_open = detail::checked_capacity(options.most_open, name)};
    }
};

/// A stage that gives each marked stretch, or each trial of a dataset, as one window. `longest`
/// sets the memory of a stream.
inline trial_windows trials(duration longest, const trial_options& options = {}) {
    return {{}, longest, options};
}

} // namespace myelin::inline MYELIN_TARGET::segment
