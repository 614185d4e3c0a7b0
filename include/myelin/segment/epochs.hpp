// Epochs: windows of one length around events. Both limits are rounded to the nearest frame, and
// the frame at `to` is left out, whereas MNE keeps it.
#pragma once

#include <myelin/segment/detail/marked.hpp>

namespace myelin::inline MYELIN_TARGET::segment {

/// The options of `epochs`.
struct epoch_options {
    duration delay{};            ///< From a mark to the event itself, such as a screen's lag.
    duration late = seconds{1};  ///< How long after its frame a mark may still reach a stream.
    std::size_t most_open = 256; ///< How many epochs may wait for their last frame.
};

/// Made by `epochs`.
struct epoch_windows : detail::segmenter {
    static constexpr std::string_view name = "segment::epochs";

    duration from;
    duration to;
    epoch_options options;

    template <Sample T>
    detail::marked_step prepare(const layout& in) const {
        const auto delay = options.delay.offset_at(in.rate);
        const auto first = from.offset_at(in.rate);
        const auto length = to.offset_at(in.rate) - first;
        require(length > 0, "an epoch from frame ", first, " to frame ", first + length, " at ",
                in.rate, " is empty; it must end after it starts");
        const auto late =
            static_cast<std::int64_t>(options.late.length_at(in.rate, "a mark's lateness", 0));
        return {.from = first + delay,
                .to = first + delay + length,
                .longest = static_cast<std::size_t>(length),
                .kept = static_cast<std::size_t>((std::max)(length - 1, late - first - delay)),
                .most_open = detail::checked_capacity(options.most_open, name)};
    }
};

/// A stage that cuts a window around each mark, or around the start of each trial of a dataset.
inline epoch_windows epochs(duration from, duration to, const epoch_options& options = {}) {
    return {{}, from, to, options};
}

/// Epochs of one length, end to end.
template <Sample T>
struct epoch_set {
    frame_buffer<T> samples;
    std::size_t length = 0;           ///< Frames in each.
    std::vector<std::size_t> events;  ///< The position of each one's event in the list given.
    std::vector<std::size_t> dropped; ///< Those of the events that gave no epoch.

    /// How many epochs there are.
    std::size_t size() const { return events.size(); }

    /// One epoch.
    frames<const T> operator[](std::size_t index) const {
        return samples.slice(index * length, length);
    }

    /// Their mean: the event-related potential.
    frame_buffer<T> average() const {
        require(size() > 0, "there is no epoch to average");
        frame_buffer<double> sum(length, samples.channels());
        const auto total = sum.samples();
        for (std::size_t first = 0; first < samples.samples().size(); first += total.size()) {
            for (std::size_t i = 0; i < total.size(); ++i) {
                total[i] += samples.data()[first + i] / static_cast<double>(size());
            }
        }
        return frame_buffer<T>::copy_of(sum);
    }
};

/// The epochs of `x` around these frames. One that reaches outside it or holds a NaN is dropped.
template <SampleSource X>
epoch_set<sample_of<X>> epochs(const X& x, hertz rate, std::span<const std::int64_t> events,
                               duration from, duration to) {
    using T = sample_of<X>;
    const auto in = view(x);
    require_rate(rate);
    const auto step = epochs(from, to).prepare<T>({rate, {}});
    epoch_set<T> result{{0, in.channels()}, step.longest, {}, {}};
    for (std::size_t i = 0; i < events.size(); ++i) {
        if (events[i] < -step.from ||
            events[i] > static_cast<std::int64_t>(in.length()) - step.to) {
            result.dropped.push_back(i);
            continue;
        }
        const auto epoch = in.slice(static_cast<std::size_t>(events[i] + step.from), result.length);
        if (simd::all_finite(epoch)) {
            result.samples.append(epoch);
            result.events.push_back(i);
        } else {
            result.dropped.push_back(i);
        }
    }
    return result;
}

} // namespace myelin::inline MYELIN_TARGET::segment
