// Writes CSV that spreadsheets open safely, and that `read_delimited` reads back exactly.
//
//     time [s],C3 [µV],label
//     0,1.5,rest
//
// The text is UTF-8 with a byte-order mark where it is not ASCII, since Excel needs one. A text
// that a spreadsheet would compute, such as =1+1, gets an apostrophe in front.
#pragma once

#include <myelin/io/detail/labels.hpp>
#include <myelin/io/detail/table_shape.hpp>
#include <myelin/io/file.hpp>
#include <myelin/io/recording.hpp>

namespace myelin::inline MYELIN_TARGET::io {
namespace detail {

inline std::string csv_quoted(std::string_view cell) {
    if (cell.find_first_of(",;|\"\t\r\n") == std::string_view::npos) {
        return std::string(cell);
    }
    std::string out = "\"";
    for (const char each : cell) {
        out.append(each == '"' ? 2 : 1, each);
    }
    return out + '"';
}

} // namespace detail

/// A text as one cell of a CSV file: trimmed, in quotes where needed, and never a formula.
inline std::string csv_cell(std::string_view text) {
    const std::string cell(detail::trim(text));
    const bool plain_number = detail::parse_number(cell) && !cell.starts_with('+') &&
                              detail::is_digit(cell.back()) && detail::label_of(cell) == cell;
    const bool guarded = detail::reads_as_formula_or_number(cell) && !plain_number;
    return detail::csv_quoted(guarded ? "'" + cell : cell);
}

namespace detail {

// A channel's name, guarded where the reader would take it for anything else.
inline std::string csv_title(const channel& about) {
    std::string title(trim(about.name));
    const bool guarded = title.starts_with('\'') || title.starts_with('`') || is_comment(title) ||
                         title.ends_with(':') || reads_as_formula_or_number(title) ||
                         resembles_number(title) || label_rank(title) || time_name_unit(title) ||
                         is_counter_name(title) || starts_ignoring_case(title, "event") ||
                         starts_ignoring_case(title, "sep=") ||
                         (lower(title) == "x" && seconds_in(about.unit));
    if (!about.unit.empty() || title.ends_with(']') || title.ends_with(')') ||
        title.ends_with('\'')) {
        title += text(" [", about.unit, "]");
    }
    return csv_quoted(guarded ? "'" + title : title);
}

// Events that are runs go in a label column. Any others go in pairs of columns, "event" and "event
// frames", as many pairs as there are events on one frame.
class csv_events {
public:
    csv_events(const signal_group& group, std::vector<std::string>& warnings) {
        const auto length = static_cast<std::int64_t>(group.samples.length());
        std::multimap<std::int64_t, event> in_order;
        for (const auto& each : group.events) {
            if (each.frame >= 0 && each.frame < length && each.length >= 0 &&
                !trim(each.label).empty()) {
                in_order.emplace(each.frame, event{each.frame, each.length, csv_cell(each.label)});
            }
        }
        if (const auto lost = group.events.size() - in_order.size(); lost > 0) {
            warnings.push_back(
                text(lost, lost == 1 ? " event lies" : " events lie",
                     " outside the samples or without a label, and cannot be written"));
        }
        for (auto& each : in_order) {
            events_.push_back(std::move(each.second));
        }
        spellings known;
        std::size_t together = 0;
        for (std::size_t i = 0; i < events_.size(); ++i) {
            const auto& each = events_[i];
            const auto& before = events_[i == 0 ? 0 : i - 1];
            const auto apart = each.frame - before.frame;
            known.count(each.label, 1);
            runs_ = runs_ && each.length > 0 && each.length <= length - each.frame &&
                    (i == 0 || apart > before.length ||
                     (apart == before.length && before.label != each.label));
            together = i > 0 && apart == 0 ? together + 1 : 1;
            pairs_ = (std::max)(pairs_, together);
        }
        for (const auto& each : events_) {
            runs_ = runs_ && known.usual(each.label) == each.label;
        }
    }

    std::string titles() const {
        std::string out = runs_ && !events_.empty() ? ",label" : "";
        for (std::size_t i = 0; !runs_ && i < pairs_; ++i) {
            const auto name = i == 0 ? "event" : text("event ", i + 1);
            out += text(",", name, ",", name, " frames");
        }
        return out;
    }

    // Call it for each frame in turn.
    void append_cells(std::string& out, std::int64_t frame) {
        if (runs_ && !events_.empty()) {
            next_ += next_ < events_.size() && frame >= events_[next_].frame + events_[next_].length
                         ? 1U
                         : 0U;
            out.push_back(',');
            if (next_ < events_.size() && frame >= events_[next_].frame) {
                out += events_[next_].label;
            }
        }
        for (std::size_t i = 0; !runs_ && i < pairs_; ++i) {
            const bool here = next_ < events_.size() && events_[next_].frame == frame;
            out += here ? text(",", events_[next_].label, ",", events_[next_].length) : ",,";
            next_ += here ? 1U : 0U;
        }
    }

private:
    std::vector<event> events_; // In order, with their labels as cells.
    bool runs_ = true;
    std::size_t pairs_ = 0;
    std::size_t next_ = 0;
};

} // namespace detail

/// Writes a group as CSV: the time where the rate is known, the channels and the events. Numbers
/// keep every bit. A gap shows as a jump in time, of one second where its length is not known.
/// Returns a warning for whatever the format could not hold.
inline std::vector<std::string> write_csv(const std::filesystem::path& path,
                                          const signal_group& group) {
    require(!group.channels.empty() && group.channels.size() == group.samples.channels(),
            "cannot write ", path_text(path), ": there are ", group.channels.size(),
            " channel names for ", group.samples.channels(), " columns of samples");
    const bool timed = group.rate.value != 0;
    if (timed) {
        require_rate(group.rate);
    }
    std::vector<std::string> warnings;
    detail::csv_events events(group, warnings);
    const auto unknown = [](const gap& each) { return !(each.missing.value > 0); };
    if (timed ? std::any_of(group.gaps.begin(), group.gaps.end(), unknown) : !group.gaps.empty()) {
        warnings.emplace_back(
            timed ? "gaps of unknown length are written as one second"
                  : "without a rate there is no time column, so the gaps are not written");
    }

    std::string out = timed ? "time [s]" : "";
    for (std::size_t c = 0; c < group.channels.size(); ++c) {
        auto about = group.channels[c];
        about.name = detail::trim(about.name).empty() ? text("ch", c + 1) : about.name;
        out += (out.empty() ? "" : ",") + detail::csv_title(about);
    }
    out += events.titles() + "\n";
    const auto wide = [](std::string_view text) {
        return std::any_of(text.begin(), text.end(), [](char c) { return (c & 0x80) != 0; });
    };
    const bool marked =
        wide(out) || std::any_of(group.events.begin(), group.events.end(),
                                 [&](const event& each) { return wide(each.label); });
    atomic_file file(path);
    file.write(marked ? "\xEF\xBB\xBF" : "");
    auto next_gap = group.gaps.begin();
    double missed = 0;
    for (std::size_t t = 0; t < group.samples.length(); ++t) {
        const auto frame = static_cast<std::int64_t>(t);
        for (; next_gap != group.gaps.end() && next_gap->frame <= frame; ++next_gap) {
            missed += unknown(*next_gap) ? 1 : next_gap->missing.value;
        }
        if (timed) {
            detail::append_number(out, (static_cast<double>(t) / group.rate.value) + missed);
            out.push_back(',');
        }
        for (const double sample : group.samples.frame(t)) {
            if (std::isfinite(sample)) {
                detail::append_number(out, sample);
            } else {
                out += std::isnan(sample) ? "NaN" : sample > 0 ? "Inf" : "-Inf";
            }
            out.push_back(',');
        }
        out.pop_back();
        events.append_cells(out, frame);
        out.push_back('\n');
        if (out.size() >= 65536) {
            file.write(out);
            out.clear();
        }
    }
    file.write(out);
    file.commit();
    return warnings;
}

} // namespace myelin::inline MYELIN_TARGET::io
