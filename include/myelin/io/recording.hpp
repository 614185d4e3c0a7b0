// What reading a file gives: samples with their units, rate and names, events, gaps and warnings.
#pragma once

#include <myelin/core/frame_buffer.hpp>
#include <myelin/core/units.hpp>
#include <myelin/io/limits.hpp>

#include <cstdint>
#include <string>
#include <vector>

namespace myelin::inline MYELIN_TARGET::io {

/// One column of samples. Voltages are converted to "µV"; the unit is empty where a file has none.
struct channel {
    std::string name;
    std::string unit;

    friend bool operator==(const channel&, const channel&) = default;
};

/// A marker, an annotation, or a run of one value in a label column.
struct event {
    std::int64_t frame = 0;  ///< Counted from 0, in the samples as they are stored.
    std::int64_t length = 0; ///< In frames; 0 for an instant.
    std::string label;

    friend bool operator==(const event&, const event&) = default;
};

/// A break in time just before `frame`. No samples are stored for it.
struct gap {
    std::int64_t frame = 0;
    seconds missing; ///< Zero where the file does not say.

    friend bool operator==(const gap&, const gap&) = default;
};

/// Channels that share a rate and a clock. All text is UTF-8.
struct signal_group {
    std::string name;
    hertz rate; ///< Zero where the file does not say and none was given.
    std::vector<channel> channels;
    frame_buffer<double> samples;
    std::vector<event> events;
    std::vector<gap> gaps;
    seconds start; ///< When its first frame was taken, after the main group's first.

    std::vector<std::string> channel_names() const {
        std::vector<std::string> names;
        names.reserve(channels.size());
        for (const auto& each : channels) {
            names.push_back(each.name);
        }
        return names;
    }
};

/// A file's main group, which has the most samples, and the rest of what it holds.
struct recording : signal_group {
    std::vector<signal_group> other_groups;
    std::string format;
    std::vector<std::string> warnings;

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
