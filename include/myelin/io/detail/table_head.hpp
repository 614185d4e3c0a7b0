// Tells the titles, names and units above a table from its first row of data.
//
// A damaged first row must not pass for a title. So the search goes down to the first row that is
// surely data, and back up through every row that may be.
#pragma once

#include <myelin/io/detail/labels.hpp>
#include <myelin/io/detail/table_shape.hpp>

namespace myelin::inline MYELIN_TARGET::io::detail {

struct table_head {
    table_shape shape;
    row_cursor data;                  // At the first row of data.
    std::vector<text_row> first_rows; // The first few rows of data.
    std::vector<column_title> titles; // One for each column; without a header, all are empty.
    std::size_t header_line = 0;      // 0 without a header.
    hertz stated_rate;                // From a title such as "Sample rate = 250 Hz".
    std::vector<std::string> warnings;
};

inline hertz rate_in_title(std::string_view title) {
    const auto line = lower(title);
    for (const std::string_view words : {"sample rate", "sampling rate", "sampling frequency",
                                         "samplerate", "sample_rate", "sampling_rate"}) {
        const auto found = line.find(words);
        const auto first = line.find_first_of("0123456789", found);
        if (first == std::string::npos || first > found + words.size() + 12) {
            continue;
        }
        const auto end = (std::min)(line.find_first_not_of("0123456789.", first), line.size());
        const bool goes_on =
            line[end] == 'e' || ((line[end] == ',' || line[end] == ' ') && is_digit(line[end + 1]));
        const auto value = parse_number(std::string_view(line).substr(first, end - first));
        if (value && !goes_on) {
            const bool kilo = line.substr(found, end + 4 - found).find("khz") != std::string::npos;
            return {*value * (kilo ? 1000 : 1)};
        }
    }
    return {};
}

class head_finder {
public:
    head_finder(const text_file& file, const read_options& options)
        : file_(file), options_(options) {
        head_.shape = find_shape(file, options);
    }

    table_head find() && {
        row_cursor cursor{&file_, head_.shape.delimiter};
        read_down_to_data(cursor);
        auto first = rows_.size() - 1;
        for (auto i = first; i > 0 && (commented(rows_[i - 1]) || may_be_data(rows_[i - 1])); --i) {
            first = commented(rows_[i - 1]) ? first : i - 1;
        }
        cursor.offset = rows_[first].offset;
        cursor.line = rows_[first].line;
        rows_.resize(first);
        for (text_row row; head_.first_rows.size() < sampled_rows && cursor.next(row);) {
            if (head_.first_rows.empty() || !commented(row)) {
                head_.first_rows.push_back(row);
            }
        }
        for (const auto& row : rows_) {
            const auto rate = rate_in_title(line_from(file_, row.offset));
            head_.stated_rate = rate.value > 0 ? rate : head_.stated_rate;
        }
        find_titles();
        const auto& top = head_.first_rows.front();
        head_.data = {&file_, head_.shape.delimiter, top.offset, top.line};
        head_.shape.kinds.resize(head_.titles.size());
        for (const auto& row : head_.first_rows) {
            head_.shape.include(row);
        }
        return std::move(head_);
    }

private:
    struct census {
        std::size_t numbers = 0;
        std::size_t others = 0;
    };

    // What a row holds in the columns of numbers.
    census count(const text_row& row) const {
        census found;
        for (std::size_t i = 0; i < head_.shape.kinds.size(); ++i) {
            if (head_.shape.kinds[i] == cell_kind::number) {
                ++(resembles_number(row[i]) ? found.numbers : found.others);
            }
        }
        return found;
    }

    bool commented(const text_row& row) const { return is_comment(line_from(file_, row.offset)); }

    void read_down_to_data(row_cursor& cursor) {
        bool numbers = false;
        for (text_row row; rows_.size() <= limits::title_rows && cursor.next(row);) {
            rows_.push_back(row);
            const auto found = commented(row) ? census{} : count(row);
            if (found.numbers > 0 && found.others == 0 && !is_setting(row) &&
                !numbers_columns(row)) {
                return;
            }
            numbers = found.numbers > 0;
        }
        require(!rows_.empty(), file_.name, " is empty");
        if (!numbers) {
            fail(file_.name, " has no rows of numbers",
                 cursor.at_end() ? "" : text(" among its first ", limits::title_rows), "; line ",
                 rows_[0].line, " is ", excerpt(line_from(file_, rows_[0].offset)));
        }
    }

    // Such as "Subject,12", which is not as wide as the table.
    bool is_setting(const text_row& row) const {
        const auto& kinds = head_.shape.kinds;
        return kind_of(row[0]) == cell_kind::word &&
               (row[0].ends_with(':') || (row.filled() != kinds.size() &&
                                          (kinds[0] != cell_kind::word || row.filled() < 2)));
    }

    // Such as "time,1,2,3", or ",0,1,2" from pandas.
    static bool numbers_columns(const text_row& row) {
        std::optional<std::int64_t> previous;
        bool named = false;
        for (std::size_t i = 0; i < row.filled(); ++i) {
            const auto name = parse_title(row[i]).name;
            if (const auto number = parse_integer(name)) {
                if (previous ? *number != *previous + 1 : *number != 0 && *number != 1) {
                    return false;
                }
                previous = number;
            } else if (label_rank(name) || time_name_unit(name) ||
                       (i == 0 && is_counter_name(name))) {
                named = true;
            } else {
                return false;
            }
        }
        // As a label, "target" would be data; the time column and pandas' index come first.
        return named && (!parse_integer(row[0]) || name_key(row[row.filled() - 1]) == "label");
    }

    bool may_be_data(const text_row& row) const {
        const bool missing = place_in("n/a|#n/a|na|null|#value!|#div/0!", lower(row[0])) &&
                             row[row.filled() - 1] == row[0];
        return missing || (count(row).numbers > 0 && !is_setting(row) && !numbers_columns(row));
    }

    // "0,1,2,3" above fractions is what pandas writes for columns without names.
    bool starts_with_column_numbers() const {
        const auto& rows = head_.first_rows;
        bool fractions = false;
        for (std::size_t i = 0; i < rows[0].filled(); ++i) {
            if (rows.size() < 2 || rows[0][i] != text(i)) {
                return false;
            }
            fractions |= !parse_integer(rows[1][i]);
        }
        return fractions && rows[0].filled() >= 3;
    }

    // The cells of a row of names, without the mark of a comment.
    text_row names_in(text_row row) const {
        auto& cells = row.cells;
        if (commented(row) && cells[0] != "#") {
            cells[0] = std::string(trim(cells[0].erase(0, cells[0].find_first_not_of("#%/"))));
        }
        if (head_.shape.delimiter != ' ') {
            return row;
        }
        std::vector<std::string> joined;
        for (auto& cell : cells) {
            if (!joined.empty() && !cell.empty() && (cell[0] == '(' || cell[0] == '[')) {
                joined.back().append(" ").append(cell);
            } else if (!joined.empty() || (cell != "#" && !cell.empty())) {
                joined.push_back(std::move(cell));
            }
        }
        cells = std::move(joined);
        return row;
    }

    static std::string_view unbracketed(std::string_view cell) {
        const bool brackets = cell.size() >= 2 && ((cell[0] == '(' && cell.back() == ')') ||
                                                   (cell[0] == '[' && cell.back() == ']'));
        return brackets ? trim(cell.substr(1, cell.size() - 2)) : cell;
    }

    static bool holds_units(const text_row& row) {
        std::size_t units = 0;
        std::size_t others = 0;
        for (const auto& cell : row.cells) {
            if (!cell.empty()) {
                ++(is_unit(cell) || unbracketed(cell) != cell ? units : others);
            }
        }
        return units > 0 && units >= others;
    }

    // Comments may stand between the names and the data. Anything else there is a damaged row.
    void drop_rows_below_names(std::size_t width) {
        auto end = rows_.size();
        while (end > 0 && commented(rows_[end - 1])) {
            --end;
        }
        const auto names_all = [&](const text_row& row) {
            return width > 1 && row.filled() == width && count(row).numbers == 0 && !commented(row);
        };
        if (end > 0 && names_all(rows_[end - 1]) && names_in(rows_.back()).filled() != width) {
            rows_.resize(end);
        } else if (end > 1 && width > 2 && head_.shape.delimiter != ' ' &&
                   names_all(rows_[end - 2]) && rows_[end - 1].filled() == 1) {
            file_.fail_at(rows_[end - 1].line, excerpt(rows_[end - 1][0]),
                          " stands between the names and the numbers; if both rows are titles, set "
                          "the header option to no");
        }
    }

    // The row of names, if the row above the data is one.
    std::optional<text_row> take_header(std::size_t width) {
        if (rows_.size() < (declared_delimiter(file_) != 0 ? 2U : 1U)) {
            return std::nullopt;
        }
        const auto& above = rows_.back();
        const auto& top = head_.first_rows.front();
        auto names = names_in(above);
        const auto count = names.filled();
        if (count + 1 == width && width > 2 && top[0] == "1" && file_.content[top.offset] == '"') {
            names.cells.insert(names.cells.begin(), ""); // R gives its row numbers no name.
            return names;
        }
        const bool lone = count == 1 && width > 1;
        const bool setting = (above[0].ends_with(':') && !above[0].starts_with('\'')) ||
                             rate_in_title(line_from(file_, above.offset)).value > 0;
        if (setting || lone || above[0].starts_with("```") ||
            (commented(above) && count != width)) {
            return std::nullopt;
        }
        if (count == width || (head_.shape.delimiter != ' ' && names.cells.size() >= width)) {
            return names;
        }
        if (head_.shape.delimiter != ' ') {
            file_.fail_at(above.line, "the row names ", count, " columns, but line ", top.line,
                          " has ", width, " cells; if it is a title, set the header option to no",
                          head_.shape.delimiter == ',' ? "; if the commas are decimal marks too, "
                                                         "save the file with semicolons"
                                                       : "");
        }
        head_.warnings.push_back(text("line ", above.line, " has ", count, " words for ", width,
                                      " columns, and was taken for a title"));
        return std::nullopt;
    }

    void find_titles() {
        auto& data = head_.first_rows;
        const auto width = (std::max)(data[0].filled(),
                                      (std::min)(data[0].cells.size(), head_.shape.kinds.size()));
        text_row units;
        std::optional<text_row> names;
        if (options_.header.value_or(true)) {
            drop_rows_below_names(width);
            if (rows_.size() >= 2 && holds_units(rows_.back()) &&
                names_in(rows_[rows_.size() - 2]).filled() >= rows_.back().filled()) {
                units = std::move(rows_.back());
                rows_.pop_back();
            }
            // A header narrower than the first row alone leaves the blame with that row.
            names = take_header((std::min)(width, head_.shape.kinds.size()));
            if (!names && (options_.header || starts_with_column_numbers())) {
                require(data.size() > 1, file_.name, " has no rows of numbers below its header");
                if (!options_.header) {
                    head_.warnings.push_back(
                        text("line ", data[0].line,
                             " was taken to number the "
                             "columns; if it is data, set the header option to no"));
                }
                names = std::move(data.front());
                data.erase(data.begin());
            }
        }
        head_.header_line = names ? names->line : 0;
        head_.titles.resize(
            names ? (std::max)(names->filled(), (std::min)(names->cells.size(), width)) : width);
        for (std::size_t i = 0; names && i < head_.titles.size(); ++i) {
            head_.titles[i] = parse_title(compose_accents((*names)[i]));
            if (!units[i].empty() && units[i] != "-") {
                head_.titles[i].unit = unbracketed(units[i]);
            }
        }
    }

    const text_file& file_;
    const read_options& options_;
    table_head head_;
    std::vector<text_row> rows_; // Those above the data.
};

inline table_head find_head(const text_file& file, const read_options& options) {
    return head_finder(file, options).find();
}

} // namespace myelin::inline MYELIN_TARGET::io::detail
