// Windows that follow the muscle, live and offline: each activation, or the stretch from a cue to a
// point of the activation that answers it, as in Ketenci's (2018) trials.
#pragma once

#include <myelin/segment/activation.hpp>
#include <myelin/segment/detail/marks.hpp>
#include <myelin/spatial/names.hpp>

namespace myelin::inline MYELIN_TARGET::segment {

/// A point of an activation.
enum class activation_point : std::uint8_t { begin, middle, end };

/// The options of `on_activation` and `cue_to_activation`.
struct activation_window_options {
    /// With `shift`, where a window ends. By default `end`, and after a cue `middle`.
    std::optional<activation_point> until{};
    duration shift{};
    duration shortest = frame_count{1}; ///< A shorter window is not valid.
    /// The EMG channels by name; by default as `detection` says.
    std::vector<std::string> channels{};
    std::string rest{}; ///< The class to calibrate on; by default all trials, as a mixture.
    activation_options detection{};
    std::size_t most_open = 16; ///< How many cues may wait for their activation.
};

namespace detail {

// The step of `on_activation` and `cue_to_activation`. Lengths are frames.
struct activation_step {
    activation_detector detector;
    bool cued = false;
    activation_point until = activation_point::end;
    std::int64_t shift = 0;
    std::size_t shortest = 1;
    std::size_t longest = 1;
    std::size_t most_open = 1;

    struct state {
        activation_detector::state detector;
        cut_queue cues;
        cut_queue due; // Windows that wait for their last frame.
    };

    layout describe(layout in) const { return with_length(std::move(in), longest, false); }

    // Also how long a cue waits: by then any activation that gives a valid window is known.
    std::size_t history() const {
        const auto reach = longest + static_cast<std::size_t>(shift < 0 ? -shift : 0);
        return ((until == activation_point::middle ? 2 : 1) * (reach + 1)) +
               static_cast<std::size_t>(detector.latency());
    }

    state start(arena& memory) const {
        // Activations begin at least two frames apart, and wait no longer than `shift`.
        const auto waiting =
            static_cast<std::size_t>(shift > 0 ? shift : 0) / (detector.shortest + 1);
        return {detector.start(memory), {cued ? most_open : 0, memory}, {waiting + 2, memory}};
    }

    // Without cues, marks are ignored.
    bool mark(cut event, state& now) const {
        return !cued || now.cues.push(no_window(event.begin, event.tag));
    }

    template <Sample T>
    void scan(frames<const T> block, std::int64_t /*first*/, state& now, cut_sink emit) const {
        using enum activation_detector::change;
        const auto awaited = until == activation_point::begin ? began : ended;
        const auto patience = static_cast<std::int64_t>(history());
        for (std::size_t t = 0; t < block.length(); ++t) {
            const auto change = detector.push(block.frame(t), now.detector);
            while (!now.cues.empty() && now.detector.time - now.cues.front().begin > patience) {
                emit(now.cues.pop());
            }
            if (change == awaited) {
                answer(now, emit);
            }
            while (!now.due.empty() && now.due.front().end <= now.detector.time) {
                emit(now.due.pop());
            }
        }
    }

    // What still waits when a recording ends comes out as not valid.
    static void finish(state& now, cut_sink emit) {
        now.due.drain(emit);
        now.cues.drain(emit);
    }

    void fields(auto&& visit) {
        visit("detector", detector);
        visit("cued", cued);
        visit("until", until);
        visit("shift", shift);
        visit("shortest", shortest);
        visit("longest", longest);
        visit("most_open", most_open);
    }

private:
    // An activation answers the latest cue that is not after its start; earlier cues get nothing.
    void answer(state& now, cut_sink emit) const {
        const auto found = now.detector.found;
        const auto answered = [&] {
            return !now.cues.empty() && now.cues.front().begin <= found.begin;
        };
        cut window{found.begin, 0, -1};
        if (cued) {
            if (!answered()) {
                return;
            }
            for (window = now.cues.pop(); answered(); window = now.cues.pop()) {
                emit(window);
            }
        }
        const std::array points{found.begin, found.middle(), found.end};
        window.end = points[static_cast<std::size_t>(until)] + shift;
        const auto length = window.end - window.begin;
        if (length < static_cast<std::int64_t>(shortest) ||
            length > static_cast<std::int64_t>(longest) || !now.due.push(window)) {
            emit(no_window(window.begin, window.tag));
        }
    }
};

struct activation_segmenter : segmenter {
    static constexpr std::string_view name = "segment::on_activation";

    duration longest;
    bool cued = false;
    activation_window_options options;

    activation_step step(activation_detector detector, const layout& in) const {
        detector.require_width(in.width());
        const auto until =
            options.until.value_or(cued ? activation_point::middle : activation_point::end);
        const auto shift = options.shift.offset_at(in.rate);
        require(cued || until != activation_point::begin || shift > 0, name,
                " cannot end a window where it begins; give it a shift above 0");
        const auto least = options.shortest.length_at(in.rate, "the shortest window");
        return {std::move(detector),
                cued,
                until,
                shift,
                least,
                longest.length_at(in.rate, "the longest window", static_cast<std::int64_t>(least)),
                checked_capacity(options.most_open, name)};
    }
};

inline std::size_t class_index(const std::vector<std::string>& names, const std::string& wanted) {
    std::string known;
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (names[i] == wanted) {
            return i;
        }
        known += text(i == 0 ? "" : ", ", names[i]);
    }
    fail(activation_segmenter::name, " finds no class \"", wanted, "\" among ", known);
}

} // namespace detail

/// Made by `activation_windows::with`. It learns nothing.
struct calibrated_activation_windows : detail::activation_segmenter {
    activation_detector detector;

    template <Sample T>
    detail::activation_step prepare(const layout& in) const {
        return step(detector, in);
    }
};

/// Made by `on_activation` and `cue_to_activation`. It calibrates on the training trials.
struct activation_windows : detail::activation_segmenter {
    /// The same stage with a detector that is calibrated already, at the same rate.
    calibrated_activation_windows with(activation_detector detector) const {
        return {{*this}, std::move(detector)};
    }

    template <Sample T>
    detail::activation_step fit(const examples<T>& data) const {
        const auto& form = data.form();
        auto detection = options.detection;
        for (const auto& channel : options.channels) {
            detection.channels.push_back(spatial::channel_index(form.names, channel));
        }
        if (options.rest.empty()) {
            return step(
                detail::from_mixture(filter::detail::windows_of(data), form.rate, detection), form);
        }
        const auto label = detail::class_index(data.classes(), options.rest);
        detail::stretches<T> rest;
        for (std::size_t i = 0; i < data.size(); ++i) {
            if (data.label(i) == label) {
                rest.push_back(data.window(i));
            }
        }
        require(!rest.empty(), name, " cannot learn: no training trial has the class \"",
                options.rest, "\"");
        return step(detail::from_rest(rest, form.rate, detection), form);
    }
};

/// A stage that gives a window of all channels for each activation, from its start.
inline activation_windows on_activation(duration longest, activation_window_options options = {}) {
    return {{{}, longest, false, std::move(options)}};
}

/// A stage that gives a window from each mark to the first activation that begins after it.
inline activation_windows cue_to_activation(duration longest,
                                            activation_window_options options = {}) {
    return {{{}, longest, true, std::move(options)}};
}

} // namespace myelin::inline MYELIN_TARGET::segment
