// BrainVision markers, in both directions: "Mk<n>=type,description,position,size,channel[,date]".
//
// An event's label is "type/description", as in MNE. A label without a type is stored under the
// type "Label", and comes back as it was. A "New Segment" marker after the first frame is a gap,
// and the dates of two such markers tell its length.
#pragma once

#include <myelin/io/detail/brainvision_ini.hpp>

#include <chrono>

namespace myelin::inline MYELIN_TARGET::io::detail {

using marker_time = std::chrono::sys_time<std::chrono::microseconds>;

inline constexpr std::string_view plain_label_type = "Label";
inline constexpr std::string_view new_segment_type = "New Segment";

// From "YYYYMMDDhhmmssuuuuuu".
inline std::optional<marker_time> parse_marker_date(std::string_view digits) {
    using namespace std::chrono;
    if (digits.size() != 20 || !std::all_of(digits.begin(), digits.end(), is_digit)) {
        return std::nullopt;
    }
    const auto part = [&](std::size_t at, std::size_t width) {
        return static_cast<unsigned>(parse_integer(digits.substr(at, width)).value_or(0));
    };
    const year_month_day date{year(static_cast<int>(part(0, 4))), month(part(4, 2)),
                              day(part(6, 2))};
    if (!date.ok()) {
        return std::nullopt;
    }
    return marker_time(sys_days(date)) + hours(part(8, 2)) + minutes(part(10, 2)) +
           std::chrono::seconds(part(12, 2)) + std::chrono::microseconds(part(14, 6));
}

inline std::string marker_date(marker_time time) {
    using namespace std::chrono;
    const auto midnight = floor<days>(time);
    const year_month_day date(midnight);
    const hh_mm_ss clock(time - midnight);
    std::string out;
    const auto add = [&](std::int64_t number, std::size_t width) {
        const auto digits = text(number);
        out.append(width - (std::min)(width, digits.size()), '0').append(digits);
    };
    add(static_cast<int>(date.year()), 4);
    add(static_cast<unsigned>(date.month()), 2);
    add(static_cast<unsigned>(date.day()), 2);
    add(clock.hours().count(), 2);
    add(clock.minutes().count(), 2);
    add(clock.seconds().count(), 2);
    add(clock.subseconds().count(), 6);
    return out;
}

// A text as one field of one line.
inline std::string ini_escaped(std::string_view field) {
    std::string out;
    for (const char each : field) {
        if (each == ',') {
            out += "\\1";
        } else {
            out += is_line_end(each) || each == '\0' ? ' ' : each;
        }
    }
    return out;
}

// "type,description" for a label.
inline std::string marker_names(std::string_view label) {
    const auto slash = label.find('/');
    const auto type = label.substr(0, slash);
    if (slash == std::string_view::npos || trim(type) != type || type == plain_label_type ||
        equal_ignoring_case(type, new_segment_type)) {
        return text(plain_label_type, ",", ini_escaped(label));
    }
    return text(ini_escaped(type), ",", ini_escaped(label.substr(slash + 1)));
}

struct segment_start {
    std::int64_t frame = 0;
    std::optional<marker_time> date;
};

inline void add_segment_gaps(std::vector<segment_start> starts, stored_group& group) {
    sort_by(starts, [](const segment_start& each) { return each.frame; });
    const double period = 1 / group.outline.rate.value;
    auto& gaps = group.outline.gaps;
    segment_start last;
    for (const auto& each : starts) {
        if (each.frame > 0 && each.frame < static_cast<std::int64_t>(group.length)) {
            if (each.frame != last.frame) {
                gaps.push_back({each.frame, {}});
            }
            if (each.date && last.date) {
                const double missing =
                    std::chrono::duration<double>(*each.date - *last.date).count() -
                    (static_cast<double>(each.frame - last.frame) * period);
                gaps.back().missing.value += missing > period / 2 ? missing : 0;
            }
        }
        last = each;
    }
}

inline void parse_markers(std::string_view content, const std::string& name, stored_group& group,
                          stored_recording& stored) {
    std::vector<segment_start> starts;
    std::size_t outside = 0;
    for (const auto& entry : parse_ini(content)) {
        if (!equal_ignoring_case(entry.section, "Marker Infos")) {
            continue;
        }
        const auto fields = ini_fields(entry.value, 6);
        const auto position = parse_integer(fields[2]).value_or(-1);
        const auto size = fields[3].empty() ? 0 : parse_integer(fields[3]).value_or(-1);
        const bool cut = !entry.ended && fields[4].empty() && fields[3].empty();
        if (!starts_ignoring_case(entry.key, "Mk") || position < 0 || size < 0 || cut) {
            stored.warn(name, ", line ", entry.line, ": a damaged marker was left out: ",
                        excerpt(text(entry.key, "=", entry.value)));
        } else if (equal_ignoring_case(fields[0], new_segment_type)) {
            starts.push_back(
                {(std::max<std::int64_t>)(position - 1, 0), parse_marker_date(fields[5])});
        } else if (position == 0 || position - 1 > static_cast<std::int64_t>(group.length)) {
            ++outside;
        } else {
            group.outline.events.push_back(
                {position - 1, (std::min)(size, nearest_frame(HUGE_VAL)),
                 fields[0] == plain_label_type ? fields[1] : text(fields[0], "/", fields[1])});
        }
    }
    if (lower(content).find("marker infos") == std::string::npos) {
        stored.warn(name, " has no [Marker Infos] section, so no events were read");
    }
    if (outside > 0) {
        stored.warn(name, ": markers that lie outside the samples were left out: ", outside);
    }
    add_segment_gaps(std::move(starts), group);
}

} // namespace myelin::inline MYELIN_TARGET::io::detail
