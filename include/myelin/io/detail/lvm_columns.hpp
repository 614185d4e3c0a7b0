// Goes through the segments of a LabVIEW measurement file, and collects each channel's values.
#pragma once

#include <myelin/io/detail/cells.hpp>
#include <myelin/io/detail/scan_number.hpp>
#include <myelin/io/detail/text_file.hpp>

#include <limits>
#include <map>
#include <utility>

namespace myelin::inline MYELIN_TARGET::io::detail {

struct lvm_channel {
    channel about{};
    std::string step_text{}; // Delta_X, as it is written.
    double step = 0;
    std::vector<double> values{};
    std::vector<double> times{}; // From the X column, where there is one.
    std::vector<gap> gaps{};     // Between segments.
    std::vector<event> comments{};

    std::size_t segment_first = 0;      // Where the latest segment starts in `values`,
    std::array<double, 2> segment_at{}; // and in time, by its X0 and by its clock.
};

// LabVIEW writes a separator or a line end within a text as a backslash and two hex digits.
inline std::string lvm_text(std::string_view cell) {
    cell = trim(cell);
    std::string out;
    for (std::size_t i = 0; i < cell.size(); ++i) {
        const auto code =
            cell[i] == '\\' ? place_in("09|0A|0D|2C|5C", cell.substr(i + 1, 2)) : std::nullopt;
        out.push_back(code ? "\t\n\r,\\"[*code] : cell[i]);
        i += code ? 2U : 0U;
    }
    return out;
}

class lvm_parser {
public:
    lvm_parser(const text_file& file, recording& result) : file_(file), result_(result) {}

    std::vector<lvm_channel> parse() && {
        auto rest = std::string_view(file_.content);
        for (bool special = false; !rest.empty();) {
            const auto row = take_line(rest);
            ++line_;
            if (row.size() > limits::line_length) {
                file_.fail_at(line_, "the row is longer than ", limits::line_length, " bytes");
            }
            if (special || row.starts_with("***")) {
                special = row.starts_with("***Start_Special") ||
                          (special && !row.starts_with("***End_Special"));
            } else if (starts_ignoring_case(row, "Separator") && row.size() > 9 &&
                       fields_.empty()) {
                separator_ = row[9];
                if (separator_ != '\t' && separator_ != ',' && separator_ != ';') {
                    file_.fail_at(line_, "the separator must be a tab or a comma: ", excerpt(row));
                }
            } else if (split_row(row)) {
                take_row(rest.empty() && !is_line_end(file_.content.back()));
            }
        }
        return std::move(channels_);
    }

private:
    // A column of the current segment.
    struct field {
        std::size_t column = 0;
        std::size_t channel = 0;
        std::optional<std::size_t> time_column;
        bool in_every_row = true; // Channels of fewer samples leave cells empty.
        std::size_t skipped = 0;  // Empty cells since its last value.
    };

    // False for an empty row.
    bool split_row(std::string_view row) {
        cells_.clear();
        bool filled = false;
        for (std::size_t from = 0; from <= row.size();) {
            const auto end = (std::min)(row.find(separator_, from), row.size());
            cells_.push_back(trim(row.substr(from, end - from)));
            filled |= !cells_.back().empty();
            from = end + 1;
            if (cells_.size() > (2 * limits::channels) + 2) {
                file_.fail_at(line_, "the row has more than ", limits::channels, " channels");
            }
        }
        return filled;
    }

    std::string_view cell(std::size_t column) const {
        return column < cells_.size() ? cells_[column] : std::string_view();
    }

    void take_row(bool unfinished) {
        const auto key = cells_[0];
        if (equal_ignoring_case(key, "X_Value")) {
            start_segment();
        } else if (in_data_ && !equal_ignoring_case(key, "Channels") &&
                   (key.empty() || resembles_number(key) || !place_in(segment_keys, lower(key)))) {
            take_values(unfinished);
        } else {
            if (std::exchange(in_data_, false) || equal_ignoring_case(key, "Channels")) {
                header_.clear();
            }
            if (key.empty() ? cell_number(cell(1)).has_value() : cell_number(key).has_value()) {
                file_.fail_at(line_,
                              "numbers come before the row of names, which starts with X_Value");
            }
            header_[lower(key)] = cells_;
        }
    }

    std::string_view header_cell(const std::string& key, std::size_t column) const {
        const auto found = header_.find(key);
        return found != header_.end() && column < found->second.size() ? found->second[column]
                                                                       : std::string_view();
    }

    void start_segment() {
        fields_.clear();
        comment_column_ = std::string_view::npos;
        width_ = cells_.size();
        std::optional<std::size_t> time_column;
        double most = 0;
        for (std::size_t i = 0; i < cells_.size(); ++i) {
            if (equal_ignoring_case(cells_[i], "X_Value")) {
                time_column = i;
            } else if (equal_ignoring_case(cells_[i], "Comment") && cell(i + 1).empty()) {
                comment_column_ = i;
                break;
            } else if (!cells_[i].empty() || !header_cell("samples", i).empty()) {
                fields_.push_back({i, channel_in(i), time_column});
                most = (std::max)(most, cell_number(header_cell("samples", i)).value_or(0));
            }
        }
        if (fields_.empty()) {
            file_.fail_at(line_, "the row of names holds no channel");
        }
        for (auto& each : fields_) {
            each.in_every_row =
                cell_number(header_cell("samples", each.column)).value_or(most) == most;
        }
        in_data_ = true;
    }

    // The channel that a column of a new segment continues, or a new one.
    std::size_t channel_in(std::size_t column) {
        lvm_channel next{{lvm_text(cells_[column]), lvm_text(header_cell("y_unit_label", column))},
                         std::string(header_cell("delta_x", column))};
        next.step = cell_number(next.step_text).value_or(0);
        const bool gives_rate = next.step >= 1e-12 && next.step < 1e12;
        if (!next.step_text.empty() && !gives_rate) {
            result_.warn(text("channel ", excerpt(next.about.name), " has the Delta_X ",
                              excerpt(next.step_text), ", which gives no rate"));
            next.step = 0;
        }
        const auto key =
            text(column, "\n", next.about.name, "\n", next.about.unit, "\n", next.step_text);
        const auto [place, is_new] = known_.try_emplace(key, channels_.size());
        if (is_new) {
            require(channels_.size() < limits::channels, file_.name, " has more than ",
                    limits::channels, " channels");
            channels_.push_back(std::move(next));
        }
        auto& channel = channels_[place->second];
        const auto clock =
            clock_seconds(text(header_cell("date", column), " ", header_cell("time", column)));
        const std::array at{cell_number(header_cell("x0", column)).value_or(0), clock.value_or(0)};
        if (channel.values.size() > channel.segment_first && at != channel.segment_at) {
            note_gap(channel, at);
        }
        channel.segment_first = channel.values.size();
        channel.segment_at = at;
        return place->second;
    }

    // Writers advance X0, the clock or both. Where either fits, the segments join.
    static void note_gap(lvm_channel& channel, const std::array<double, 2>& at) {
        const double lasted =
            static_cast<double>(channel.values.size() - channel.segment_first) * channel.step;
        const double by_offset = at[0] - channel.segment_at[0] - lasted;
        const double by_clock = at[1] - channel.segment_at[1] - lasted;
        if (std::abs(by_offset) > channel.step / 2 + lasted * 1e-3 &&
            std::abs(by_clock) > channel.step + lasted * 1e-3) {
            const double missing = by_offset > 0 ? by_offset : by_clock;
            channel.gaps.push_back(
                {std::ssize(channel.values), {missing > 0 && missing < 1e12 ? missing : 0}});
        }
    }

    double number_in(std::size_t column) {
        const auto text = cells_[column];
        double value = 0;
        const char mark = separator_ != ',' && text.find(',') != std::string_view::npos ? ',' : '.';
        if (scan_number(std::to_address(text.begin()), file_.content.data() + file_.content.size(),
                        mark, value) == std::to_address(text.end())) {
            return value;
        }
        const auto unusual = cell_number(text);
        if (!unusual) {
            fail(file_.name, ", line ", line_, ", column ", column + 1, ": ", excerpt(text),
                 " is not a number");
        }
        return *unusual;
    }

    void take_values(bool unfinished) {
        if (unfinished && cell(fields_.back().column).empty() && fields_.back().in_every_row) {
            result_.warn(text("the last row, line ", line_, ", is cut off, and is left out"));
            return;
        }
        if (std::any_of(cells_.begin() +
                            static_cast<std::ptrdiff_t>((std::min)(width_, cells_.size())),
                        cells_.end(), [](std::string_view each) { return !each.empty(); })) {
            file_.fail_at(line_, "the row has ", cells_.size(), " cells for ", width_, " columns");
        }
        for (auto& each : fields_) {
            auto& channel = channels_[each.channel];
            if (cell(each.column).empty()) {
                each.skipped += each.in_every_row ? 1U : 0U;
                continue;
            }
            if (each.skipped > 0) {
                fill_empty_cells(channel, std::exchange(each.skipped, 0));
            }
            if (!cell(comment_column_).empty() && &each == &fields_.front()) {
                channel.comments.push_back(
                    {std::ssize(channel.values), 0, lvm_text(cell(comment_column_))});
            }
            channel.values.push_back(number_in(each.column));
            // A shared X column holds the times of the first channel.
            if (each.time_column == each.column - 1 && !cell(*each.time_column).empty()) {
                channel.times.push_back(number_in(*each.time_column));
            }
        }
    }

    void fill_empty_cells(lvm_channel& channel, std::size_t count) {
        filled_in_ += count;
        if (filled_in_ > file_.content.size()) {
            file_.fail_at(line_, "most of the rows above lack their cells");
        }
        channel.values.insert(channel.values.end(), count,
                              std::numeric_limits<double>::quiet_NaN());
        result_.warn(text("channel ", excerpt(channel.about.name), " has ", count, " empty ",
                          count == 1 ? "cell" : "cells", " above line ", line_, ", read as NaN"));
    }

    // What a segment's header may start with, besides Channels.
    static constexpr std::string_view segment_keys =
        "notes|test_name|test_series|test_numbers|uut_name|uut_m/n|uut_s/n|labview measurement";

    const text_file& file_;
    recording& result_;
    char separator_ = '\t';
    std::size_t line_ = 0;
    std::vector<std::string_view> cells_;
    std::map<std::string, std::vector<std::string_view>> header_;

    bool in_data_ = false;
    std::vector<field> fields_;
    std::size_t width_ = 0;
    std::size_t comment_column_ = std::string_view::npos;
    std::size_t filled_in_ = 0;

    std::vector<lvm_channel> channels_;
    std::map<std::string, std::size_t> known_;
};

} // namespace myelin::inline MYELIN_TARGET::io::detail
