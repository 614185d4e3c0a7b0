// What the logs of OpenBCI's programs and of BrainFlow share: a packet counter, the electrodes,
// other sensors, the time of arrival and a marker.
#pragma once

#include <myelin/io/detail/channels.hpp>
#include <myelin/io/detail/packet_counter.hpp>
#include <myelin/io/detail/table_body.hpp>
#include <myelin/io/detail/time_stamps.hpp>

namespace myelin::inline MYELIN_TARGET::io::detail {

enum class board_role : std::uint8_t { counter, electrode, accelerometer, other, stamp, marker };

struct board_column {
    board_role role = board_role::other;
    channel about{};
};

// A log's columns of numbers. The first is the counter.
struct board_log {
    std::vector<board_column> columns;
    frame_buffer<double> values;

    std::vector<std::size_t> with_role(board_role role) const {
        std::vector<std::size_t> found;
        for (std::size_t i = 0; i < columns.size(); ++i) {
            if (columns[i].role == role) {
                found.push_back(i);
            }
        }
        return found;
    }

    // The stamps count seconds or milliseconds since 1970.
    stamp_timing timing() const {
        const auto stamps = with_role(board_role::stamp);
        std::vector<double> times;
        for (std::size_t t = 0; !stamps.empty() && t < values.length(); ++t) {
            times.push_back(values(t, stamps[0]) * (values(0, stamps[0]) > 1e11 ? 1e-3 : 1));
        }
        return time_stamps(times);
    }

    // By how much the counter usually rises: 2 with a Daisy board. 0 if it keeps to no rule.
    int counter_step() const {
        std::array<std::size_t, 3> seen{};
        for (std::size_t t = 1; t < values.length(); ++t) {
            const double step = values(t, 0) - values(t - 1, 0);
            ++seen[step == 1 ? 1 : step == 2 ? 2 : 0];
        }
        const std::size_t usual = seen[2] > seen[1] ? 2 : 1;
        return 4 * (seen[usual] + 1) >= 3 * values.length() ? static_cast<int>(usual) : 0;
    }

    packet_counter counter() const {
        double highest = 0;
        for (std::size_t t = 0; t < values.length(); ++t) {
            highest = (std::max)(highest, values(t, 0));
        }
        const bool wraps_at_256 = highest > 200 && highest < 256; // A Ganglion's wrap varies.
        return {wraps_at_256 ? 256U : 0U, static_cast<std::size_t>(counter_step())};
    }
};

inline bool is_epoch_stamp(double value) {
    return (value > 1e9 && value < 4.1e9) || (value > 1e12 && value < 4.1e12);
}

// Samples that the radio lost show in the counter; a longer stop shows only in the stamps.
inline void find_board_gaps(const board_log& log, const std::vector<gap>& stops,
                            recording& result) {
    const double rate = result.rate.value;
    auto counter = log.counter();
    auto stop = stops.begin();
    std::size_t half_frames = 0;
    for (std::size_t t = 0; t < log.values.length(); ++t) {
        const double value = log.values(t, 0);
        // A row that is written twice is no whole turn of the counter.
        const auto lost = t > 0 && value != log.values(t - 1, 0) ? counter.skipped(value) : 0;
        const auto frame = static_cast<std::int64_t>(t);
        const bool stamped = stop != stops.end() && stop->frame == frame;
        if (stamped && stop->missing.value >= 1) {
            result.gaps.push_back(*stop);
        } else if (lost > 0) {
            result.gaps.push_back({frame, {rate > 0 ? static_cast<double>(lost) / rate : 0}});
        }
        half_frames += counter.accept(value) ? 1U : 0U;
        stop += stamped ? 1 : 0;
    }
    if (!result.gaps.empty()) {
        result.warn(text("samples were lost in ", result.gaps.size(),
                         result.gaps.size() == 1 ? " place" : " places", ", first before frame ",
                         result.gaps[0].frame, "; each is kept as a gap"));
    }
    if (half_frames > 0) {
        result.warn(half_frames_warning(half_frames));
    }
}

inline signal_group board_group(const board_log& log, board_role role, const signal_group& like) {
    const auto picked = log.with_role(role);
    signal_group group{like.name,   like.rate, {},        {log.values.length(), picked.size()},
                       like.events, like.gaps, like.start};
    for (const auto column : picked) {
        group.channels.push_back(log.columns[column].about);
    }
    for (std::size_t t = 0; t < log.values.length(); ++t) {
        for (std::size_t c = 0; c < picked.size(); ++c) {
            group.samples(t, c) = log.values(t, picked[c]);
        }
    }
    return group;
}

// Fills a recording whose rate is set, where it is known. The electrodes are its main group.
inline void fill_from_board(const board_log& log, recording& result) {
    auto timing = log.timing();
    const bool long_enough = static_cast<double>(log.values.length()) > 2 * timing.rate.value;
    const auto stops = std::exchange(timing.gaps, {});
    if (timing.rate.value > 0 && (result.rate.value == 0 || long_enough)) {
        apply_timing(timing, result);
    } else if (result.rate.value == 0) {
        result.warn("the file does not give its rate; set the rate option");
    }
    find_board_gaps(log, stops, result);
    const auto markers = log.with_role(board_role::marker);
    for (std::size_t t = 0; !markers.empty() && t < log.values.length(); ++t) {
        if (const double marker = log.values(t, markers[0]); marker != 0) {
            result.events.push_back({static_cast<std::int64_t>(t), 0, number_text(marker)});
        }
    }
    for (const auto role : {board_role::accelerometer, board_role::other}) {
        if (!log.with_role(role).empty()) {
            result.other_groups.push_back(board_group(log, role, result));
            result.other_groups.back().name =
                role == board_role::other ? "auxiliary" : "accelerometer";
        }
    }
    static_cast<signal_group&>(result) = board_group(log, board_role::electrode, result);
}

} // namespace myelin::inline MYELIN_TARGET::io::detail
