// Reads XDF, the format of Lab Streaming Layer's recorder. Link with myelin::xdf, or -lpugixml.
//
// Every numeric stream is a group, and `start` tells how they lie to each other once their clocks
// are aligned. Streams of strings, and irregular streams of one number, are markers: each regular
// group has them as events, at the frame nearest in time. Any other irregular stream has no rate,
// and a last channel "time", in seconds after the main group's first frame.
#pragma once

#include <myelin/io/detail/xdf_streams.hpp>

namespace myelin::inline MYELIN_TARGET::io {
namespace detail {

inline bool is_xdf(std::string_view bytes, const std::filesystem::path& /*path*/) {
    return bytes.starts_with("XDF:");
}

struct timed_marker {
    double time = 0;
    std::string label;
};

inline bool holds_markers(const xdf_stream& stream) {
    return stream.codec.size == 0 || (stream.rate.value == 0 && stream.width == 1);
}

inline signal_group xdf_samples(xdf_stream& stream, const read_options& options,
                                stored_recording& stored) {
    if (!stream.channels.empty() && stream.channels.size() != stream.width) {
        stored.warn("stream ", excerpt(stream.name), " describes ", stream.channels.size(),
                    " channels but has ", stream.width, ", so the descriptions were not used");
        stream.channels.clear();
    }
    for (std::size_t at = 0; !stream.channels.empty() && at < stream.values.size();) {
        for (const double factor : stream.factors) {
            stream.values[at++] *= factor;
        }
    }
    stream.channels.resize(stream.width);
    signal_group group{.name = stream.name,
                       .rate = stream.rate,
                       .channels = std::move(stream.channels),
                       .samples = {std::move(stream.values), stream.width},
                       .start = {stream.stamps.front()}};
    complete_channels(group, options.unit);
    return group;
}

inline void use_clock(const frame_clock& clock, const std::vector<timed_marker>& markers,
                      signal_group& group, stored_recording& stored) {
    group.start = {clock.start()};
    group.gaps = clock.gaps();
    // Over a short time, late stamps would pass for another rate.
    if (clock.duration() >= 10 && std::abs((clock.rate() / group.rate.value) - 1) > 0.01) {
        stored.warn("stream ", excerpt(group.name), " claims ", group.rate,
                    ", but was given the rate of its time stamps, ", hertz{clock.rate()});
        group.rate = {clock.rate()};
    }
    std::size_t unplaced = 0;
    for (const auto& [time, label] : markers) {
        const auto at = clock.frame_at(time);
        group.events.push_back({at.frame, 0, label});
        unplaced += at.has_sample ? 0 : 1;
    }
    if (unplaced > 0) {
        stored.warn("markers that lie before, after or in a gap of stream ", excerpt(group.name),
                    ": ", unplaced);
    }
}

inline void add_time_channel(signal_group& group, const std::vector<double>& stamps,
                             double origin) {
    frame_buffer<double> wider(stamps.size(), group.channels.size() + 1);
    copy_frames(group.samples.view(), wider.view().columns(0, group.channels.size()));
    for (std::size_t t = 0; t < stamps.size(); ++t) {
        wider(t, group.channels.size()) = stamps[t] - origin;
    }
    group.samples = std::move(wider);
    group.channels.push_back({"time", "s"});
}

// Aligns a stream's stamps, and returns where its frames do not follow each other.
inline std::vector<std::size_t> align_stream(xdf_stream& stream, stored_recording& stored) {
    const auto& stamps = stream.stamps;
    std::vector<std::size_t> breaks;
    for (const auto at : stream.losses) {
        if (at > 0 && at < stamps.size() &&
            (stamps[at] - stamps[at - 1]) * stream.rate.value > 1.5) {
            breaks.push_back(at);
        }
    }
    const auto resets = synchronize(stream.stamps, stream.offsets);
    if (!resets.empty()) {
        stored.warn("the clock of stream ", excerpt(stream.name), " was reset before sample ",
                    resets.front(), "; each stretch was aligned by itself");
    }
    breaks.insert(breaks.end(), resets.begin(), resets.end());
    std::sort(breaks.begin(), breaks.end());
    return breaks;
}

inline std::vector<timed_marker> xdf_markers(std::vector<xdf_stream>& streams,
                                             stored_recording& stored) {
    std::vector<timed_marker> markers;
    for (auto& stream : streams) {
        if (stream.stamps.empty()) {
            stored.warn("stream ", excerpt(stream.name), " has no samples");
        } else if (holds_markers(stream)) {
            align_stream(stream, stored);
            for (std::size_t i = 0; i < stream.stamps.size(); ++i) {
                markers.push_back(
                    {stream.stamps[i], stream.codec.size == 0
                                           ? std::move(stream.texts[i])
                                           : run_collector::code_text(stream.values[i])});
            }
        }
    }
    sort_by(markers, [](const timed_marker& each) { return each.time; });
    return markers;
}

inline stored_recording open_xdf(const std::filesystem::path& path, const read_options& options) {
    stored_recording stored{.format = "XDF"};
    auto streams = parse_xdf(read_file(path), stored);
    const auto markers = xdf_markers(streams, stored);
    std::erase_if(streams,
                  [](const auto& each) { return each.stamps.empty() || holds_markers(each); });
    require(!streams.empty() || !markers.empty(), "it holds no samples",
            stored.notes.warnings.empty() ? "" : ": " + stored.notes.warnings.front());
    const auto size = [](const xdf_stream& each) {
        return each.values.size() + (each.rate.value > 0 ? 0 : each.stamps.size());
    };
    sort_by(streams, [&](const xdf_stream& each) { return -static_cast<double>(size(each)); });
    bool placed = false;
    for (auto& stream : streams) {
        const auto breaks = align_stream(stream, stored);
        auto group = xdf_samples(stream, options, stored);
        if (stream.rate.value > 0) {
            use_clock({stream.stamps, stream.rate, breaks}, markers, group, stored);
            placed = true;
        } else {
            add_time_channel(
                group, stream.stamps,
                (stored.groups.empty() ? group : stored.groups[0].outline).start.value);
        }
        stored.groups.push_back(held_group(std::move(group)));
    }
    if (!placed && !markers.empty()) {
        signal_group group{.name = "markers", .rate = event_clock, .start = {markers.front().time}};
        for (const auto& [time, label] : markers) {
            group.events.push_back(
                {nearest_frame((time - group.start.value) * group.rate.value), 0, label});
        }
        stored.groups.push_back({std::move(group)});
    }
    settle(stored, options);
    return stored;
}

} // namespace detail

/// Reads an XDF file. A damaged chunk is left out, with a warning and a gap.
inline recording read_xdf(const std::filesystem::path& path, const read_options& options = {}) {
    return detail::read_stored(detail::open_xdf, path, options);
}

/// XDF, for `io::read`.
inline constexpr reader xdf_reader{"XDF", detail::is_xdf, read_xdf};

} // namespace myelin::inline MYELIN_TARGET::io
