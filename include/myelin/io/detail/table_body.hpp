// Reads the rows of a table whose columns are known.
//
// A row of plain numbers is read straight from the text. Any other row is split into cells first,
// and only there are errors raised.
#pragma once

#include <myelin/io/detail/labels.hpp>
#include <myelin/io/detail/large_pages.hpp>
#include <myelin/io/detail/scan_number.hpp>
#include <myelin/io/detail/table_shape.hpp>

#include <iterator>
#include <utility>

namespace myelin::inline MYELIN_TARGET::io::detail {

enum class column_role : std::uint8_t {
    sample,
    time,
    label,        // Each run of a value is an event.
    event,        // Each cell that is filled is an event,
    event_length, // as many frames long as the next column says.
    empty,        // Nothing was seen in it, and nothing may be.
    ignored,
};

struct table_column {
    column_role role = column_role::sample;
    std::string name; // For messages; may be empty.
};

struct table_body {
    std::size_t rows = 0;
    std::vector<double> samples;
    std::vector<double> times;
    std::vector<event> events;
    std::vector<std::string> warnings;
};

class body_reader {
public:
    // `width_line` is the line that says how many columns there are.
    body_reader(row_cursor cursor, const std::vector<table_column>& columns, char decimal_mark,
                std::size_t width_line)
        : file_(*cursor.file), cursor_(cursor), columns_(columns), width_line_(width_line),
          mark_(decimal_mark), mark_is_sure_(decimal_mark != 0) {
        for (const auto& column : columns) {
            roles_.push_back(column.role);
            channels_ += column.role == column_role::sample ? 1U : 0U;
            if (column.role == column_role::sample || column.role == column_role::time) {
                least_cells_ = roles_.size();
            }
        }
        frame_.resize(channels_);
    }

    // Some converters end a row that was cut off with a line end all the same.
    table_body read(bool last_line_may_be_short = false) && {
        last_line_may_be_short_ = last_line_may_be_short;
        const auto start = cursor_.offset;
        while (!cursor_.at_end()) {
            if (!read_plain_row() && !read_any_row()) {
                continue;
            }
            keep_row();
            if (body_.rows == 256) { // Room for rows like these, and a tenth more.
                const auto rows =
                    282 * ((file_.content.size() - start) / (cursor_.offset - start) + 1);
                reserve_large(body_.samples, rows * channels_);
                body_.times.reserve(body_.times.empty() ? 0 : rows);
            }
        }
        finish();
        return std::move(body_);
    }

private:
    static const char* skip_blanks(const char* at, char delimiter) {
        while (*at == ' ' || (*at == '\t' && delimiter != '\t')) {
            ++at;
        }
        return at;
    }

    // Changes nothing that counts unless it succeeds.
    bool read_plain_row() {
        const char delimiter = cursor_.delimiter;
        const char mark = mark_is_sure_ && mark_ != delimiter ? mark_ : '0';
        const char* const start = file_.content.data() + cursor_.offset;
        const char* const end = file_.content.data() + file_.content.size();
        const char* at = start;
        double* sample = frame_.data();
        bool separated = true;
        for (const auto role : roles_) {
            if (*at <= ' ') {
                at = skip_blanks(at, delimiter);
            }
            if (role == column_role::sample || role == column_role::time) {
                at = scan_number(at, end, mark, role == column_role::sample ? *sample++ : time_);
                if (at == nullptr || !separated) {
                    return false;
                }
            } else {
                const char* const first = at;
                while (*at != delimiter && *at != '"' && static_cast<unsigned char>(*at) >= ' ') {
                    ++at;
                }
                if (at != first &&
                    (!separated || (role != column_role::label && role != column_role::ignored))) {
                    return false;
                }
                label_cell_ =
                    role == column_role::label ? std::string_view(first, at) : label_cell_;
            }
            separated = *at == delimiter || (delimiter == ' ' && *at == '\t');
            at += separated ? 1 : 0;
        }
        while (*at == delimiter || *at == ' ') {
            ++at;
        }
        const auto length = static_cast<std::size_t>(at - start);
        if (!is_line_end(*at) || length > limits::line_length) {
            return false;
        }
        cursor_.offset += length;
        cursor_.skip_line_end();
        return true;
    }

    // False for a row that holds no frame.
    bool read_any_row() {
        cursor_.read(row_);
        const auto filled = row_.filled();
        const auto line = line_from(file_, row_.offset);
        if (filled == 0 || (is_comment(line) && (roles_[0] != column_role::label || filled == 1))) {
            return false;
        }
        if (row_.open_quote) {
            file_.fail_at(row_.line, "a quote is never closed in ", excerpt(line));
        }
        if (is_cut_off(filled)) {
            body_.warnings.push_back(text("the last row, line ", row_.line, ", is cut off after ",
                                          filled, " of ", roles_.size(),
                                          " cells, and is left out"));
            return false;
        }
        if (row_.cells.size() < least_cells_ || filled > roles_.size()) {
            file_.fail_at(row_.line, "the row has ", filled, filled == 1 ? " cell" : " cells",
                          ", but line ", width_line_, " has ", roles_.size(), ": ", excerpt(line));
        }
        double* sample = frame_.data();
        for (std::size_t i = 0; i < roles_.size(); ++i) {
            if (roles_[i] == column_role::sample) {
                *sample++ = sample_in(i);
            } else if (roles_[i] == column_role::time) {
                time_ = time_in(i);
            } else if (roles_[i] == column_role::label) {
                label_cell_ = row_[i];
            } else if (roles_[i] == column_role::event && !row_[i].empty()) {
                const auto length =
                    row_[i + 1].empty() ? 0 : parse_integer(row_[i + 1]).value_or(-1);
                if (length < 0) {
                    refuse(i + 1, "is not a number of frames");
                }
                listed_.push_back(
                    {static_cast<std::int64_t>(body_.rows), length, label_of(row_[i])});
            } else if (roles_[i] == column_role::empty && !row_[i].empty()) {
                refuse(i, "stands in a column that is empty at the top and the bottom; if it holds "
                          "labels, name it in the label column option");
            }
        }
        return true;
    }

    // A recorder that was killed leaves part of a row, with no line end.
    bool is_cut_off(std::size_t filled) const {
        const auto rest = std::string_view(file_.content).substr(cursor_.offset);
        if (body_.rows == 0 ||
            (last_line_may_be_short_ ? !trim(rest).empty()
                                     : !rest.empty() || is_line_end(file_.content.back()))) {
            return false;
        }
        const auto last = row_[filled - 1];
        const bool whole = cell_number(last).has_value();
        const bool begun = !whole && cell_number(text(last, "0"));
        return filled == least_cells_
                   ? begun
                   : filled < least_cells_ && (whole || begun || filled > 1 || is_digit(last[0]));
    }

    [[noreturn]] void refuse(std::size_t column, std::string_view why) const {
        const auto& name = columns_[column].name;
        fail(file_.name, ", line ", row_.line, ", column ", column + 1,
             name.empty() ? "" : text(" (", excerpt(name), ")"), ": ",
             row_[column].empty() ? "the cell" : excerpt(row_[column]), " ", why);
    }

    // Such as "1,234", where the comma may separate thousands.
    static bool may_group_thousands(std::string_view cell) {
        cell.remove_prefix(cell.find_first_of("0123456789,"));
        const auto comma = cell.find(',');
        return comma >= 1 && comma <= 3 && cell.size() == comma + 4 && cell[0] != '0' &&
               parse_integer(cell.substr(comma + 1));
    }

    double number_in(std::size_t column) {
        const auto cell = row_[column];
        const auto value = cell_number(cell);
        if (cell.empty()) {
            refuse(column, "is empty; write NaN for a missing sample");
        } else if (!value && row_.line == width_line_ && !resembles_number(cell)) {
            refuse(column, "is not a number; if the row holds names, set the header option");
        } else if (!value && resembles_number(cell)) {
            refuse(column, "is not a plain number; check the delimiter, and save numbers without "
                           "thousands separators or other formatting");
        } else if (!value) {
            refuse(column, "is not a number; if the column holds labels, name it in the "
                           "label column option");
        }
        if (const auto at = cell.find_first_of(".,"); at != std::string_view::npos) {
            if (mark_ == 0) {
                mark_ = cell[at];
                mark_example_ = text("line ", row_.line, " has ", excerpt(cell));
            }
            if (cell[at] != mark_) {
                refuse(column,
                       text("has a ", mark_ == '.' ? "comma" : "point", ", but ",
                            mark_example_.empty() ? "the decimal mark option says otherwise"
                                                  : mark_example_,
                            "; save numbers with one decimal mark and no thousands separators"));
            }
            mark_is_sure_ |= mark_ == '.' || cursor_.delimiter == ';' || !may_group_thousands(cell);
        }
        return *value;
    }

    double sample_in(std::size_t column) {
        const double value = number_in(column);
        if (!std::isfinite(value) && not_finite_++ == 0) {
            first_not_finite_ = text("line ", row_.line, ", column ", column + 1);
        }
        return value;
    }

    double time_in(std::size_t column) {
        if (const auto clock = clock_seconds(row_[column])) {
            const bool past_midnight =
                body_.rows > 0 && *clock + days_ < body_.times.back() - 80000 && *clock < 86400;
            days_ += past_midnight ? 86400 : 0;
            return *clock + days_;
        }
        if (!resembles_number(row_[column]) || !std::isfinite(number_in(column))) {
            refuse(column,
                   row_[column].empty() ? "is empty, but must hold a time" : "is not a time");
        }
        return number_in(column);
    }

    void keep_row() {
        body_.samples.insert(body_.samples.end(), frame_.begin(), frame_.end());
        if (timed_) {
            body_.times.push_back(time_);
        }
        if (label_cell_ != previous_cell_) {
            previous_cell_ = label_cell_;
            label_ = label_of(trim(label_cell_));
            in_run_ = in_run_ && label_ == body_.events.back().label;
        }
        if (!in_run_ && !label_.empty()) {
            body_.events.push_back({static_cast<std::int64_t>(body_.rows), 0, label_});
            in_run_ = true;
        }
        if (in_run_) {
            ++body_.events.back().length;
        }
        ++body_.rows;
    }

    // Joins the runs of labels that differ only in letter case.
    void unify_labels() {
        spellings known;
        for (const auto& run : body_.events) {
            known.count(run.label, run.length);
        }
        std::vector<event> runs;
        bool warned = false;
        for (auto& run : body_.events) {
            auto usual = known.usual(run.label);
            if (usual != run.label && !std::exchange(warned, true)) {
                body_.warnings.push_back(text("labels that differ only in letter case are one: ",
                                              excerpt(run.label), " was read as ", excerpt(usual)));
            }
            if (!runs.empty() && runs.back().label == usual &&
                runs.back().frame + runs.back().length == run.frame) {
                runs.back().length += run.length;
            } else {
                runs.push_back({run.frame, run.length, std::move(usual)});
            }
        }
        body_.events = std::move(runs);
    }

    void finish() {
        require(body_.rows > 0, file_.name, " has no rows of numbers");
        require(mark_ == 0 || mark_is_sure_, file_.name, ": ", mark_example_,
                ", and in no cell is it clear whether the comma is a decimal mark or separates "
                "thousands; set the decimal mark option to \",\", or save the file without "
                "thousands separators");
        if (not_finite_ > 0) {
            body_.warnings.push_back(text(not_finite_,
                                          not_finite_ == 1 ? " sample is" : " samples are",
                                          " NaN or infinite, the first at ", first_not_finite_));
        }
        unify_labels();
        const auto runs = std::exchange(body_.events, {});
        std::merge(runs.begin(), runs.end(), listed_.begin(), listed_.end(),
                   std::back_inserter(body_.events),
                   [](const event& a, const event& b) { return a.frame < b.frame; });
    }

    const text_file& file_;
    row_cursor cursor_;
    const std::vector<table_column>& columns_;
    std::vector<column_role> roles_;
    bool timed_ = std::any_of(columns_.begin(), columns_.end(), [](const table_column& each) {
        return each.role == column_role::time;
    });
    std::size_t width_line_;
    std::size_t channels_ = 0;
    std::size_t least_cells_ = 0; // A row may end before the columns that hold no numbers.

    bool last_line_may_be_short_ = false;

    char mark_;
    bool mark_is_sure_;
    std::string mark_example_;

    text_row row_;
    std::vector<double> frame_;
    double time_ = 0;
    double days_ = 0;
    std::string_view label_cell_;
    std::string previous_cell_;
    std::string label_;
    bool in_run_ = false;

    table_body body_;
    std::vector<event> listed_;
    std::size_t not_finite_ = 0;
    std::string first_not_finite_;
};

} // namespace myelin::inline MYELIN_TARGET::io::detail
