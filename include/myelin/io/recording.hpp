// What reading a file gives: samples with their units, rate and names, events, gaps and warnings.
#pragma once

#include <myelin/core/frame_buffer.hpp>
#include <myelin/core/units.hpp>
#include <myelin/io/limits.hpp>

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

namespace myelin::inline MYELIN_TARGET::io {

/// The unit of every voltage: "µV", in UTF-8.
inline constexpr const char* microvolts = "\xC2\xB5V";

/// The label of the event by which a recording says that it comes from a simulator.
inline constexpr const char* simulated_label = "simulated";

/// One column of samples. Voltages are converted to "µV"; the unit is empty where a file has none.
struct channel {
    std::string name{}; ///< Such as "C3".
    std::string unit{}; ///< Of its samples.

    /// Compares every member.
    friend bool operator==(const channel&, const channel&) = default;
};

/// A marker, an annotation, or a run of one value in a label column.
struct event {
    std::int64_t frame = 0;  ///< Counted from 0, in the samples as they are stored.
    std::int64_t length = 0; ///< In frames; 0 for an instant.
    std::string label{};     ///< What happened.

    /// Compares every member.
    friend bool operator==(const event&, const event&) = default;
};

/// A break in time just before `frame`. No samples are stored for it.
struct gap {
    std::int64_t frame = 0; ///< The first one after it.
    seconds missing{};      ///< Zero where the file does not say.

    /// Compares every member.
    friend bool operator==(const gap&, const gap&) = default;
};

/// Channels that share a rate and a clock. All text is UTF-8.
struct signal_group {
    std::string name{};              ///< Empty unless the file names its groups.
    hertz rate{};                    ///< Zero where the file does not say and none was given.
    std::vector<channel> channels{}; ///< One for each column of `samples`.
    frame_buffer<double> samples{};  ///< Frames by channels.
    std::vector<event> events{};     ///< Its markers and labels.
    std::vector<gap> gaps{};         ///< In order of their frames.
    seconds start{}; ///< When its first frame was taken, after the main group's first.

    /// The name of each channel, in order.
    std::vector<std::string> channel_names() const {
        std::vector<std::string> names;
        names.reserve(channels.size());
        for (const auto& each : channels) {
            names.push_back(each.name);
        }
        return names;
    }

    /// Whether it has an event labelled `simulated_label`.
    bool simulated() const {
        return std::any_of(events.begin(), events.end(),
                           [](const event& each) { return each.label == simulated_label; });
    }

    /// Keeps only these channels, counted from 0, in this order.
    void pick(const std::vector<std::size_t>& columns) {
        std::vector<channel> kept;
        frame_buffer<double> narrow(samples.length(), columns.size());
        for (const auto column : columns) {
            require(column < channels.size() && column < samples.channels(), "there is no channel ",
                    column, " (counted from 0) among ", channels.size());
            copy_frames(samples.view().columns(column, 1), narrow.view().columns(kept.size(), 1));
            kept.push_back(channels[column]);
        }
        channels = std::move(kept);
        samples = std::move(narrow);
    }
};

/// A file's main group, which has the most samples, and the rest of what it holds.
struct recording : signal_group {
    std::vector<signal_group> other_groups{}; ///< Signals of another rate, clock or sensor.
    std::string format{};                     ///< What the file was read as, such as "EDF+C".
    std::vector<std::string> warnings{};      ///< Whatever was odd, guessed or left out.

    /// Adds a warning, up to `limits::warnings`.
    void warn(std::string message) {
        if (warnings.size() + 1 < limits::warnings) {
            warnings.push_back(std::move(message));
        } else if (warnings.size() < limits::warnings) {
            warnings.emplace_back("further warnings are left out");
        }
    }

    /// Adds each of several warnings.
    void warn_all(std::vector<std::string> messages) {
        for (auto& message : messages) {
            warn(std::move(message));
        }
    }
};

} // namespace myelin::inline MYELIN_TARGET::io
