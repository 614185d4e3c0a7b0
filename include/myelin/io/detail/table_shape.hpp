// Finds a table's delimiter and the kinds of its columns from its last rows, which hold no titles.
#pragma once

#include <myelin/io/detail/cells.hpp>
#include <myelin/io/detail/rows.hpp>

#include <map>

namespace myelin::inline MYELIN_TARGET::io::detail {

// How many rows at each end of a table are looked at before it is read.
inline constexpr std::size_t sampled_rows = 16;

// In the order of precedence: one number makes a column of numbers, whose words are then errors.
enum class cell_kind : std::uint8_t { empty, word, clock, number };

inline cell_kind kind_of(std::string_view cell) {
    return cell.empty()             ? cell_kind::empty
           : resembles_number(cell) ? cell_kind::number
           : clock_seconds(cell)    ? cell_kind::clock
                                    : cell_kind::word;
}

struct table_shape {
    char delimiter = ',';
    std::vector<cell_kind> kinds;

    void include(const text_row& row) {
        for (std::size_t i = 0; i < kinds.size(); ++i) {
            kinds[i] =
                kinds[i] == cell_kind::number ? kinds[i] : (std::max)(kinds[i], kind_of(row[i]));
        }
    }
};

inline bool is_comment(std::string_view line) {
    line = trim(line);
    // "#N/A" and "#DIV/0!" are what a spreadsheet leaves in place of a number.
    const auto first = line.substr(0, line.find_first_of(",;|\t "));
    const bool failed_cell = first == "#N/A" || first.ends_with('!') || first.ends_with('?');
    return (line.starts_with('#') && !failed_cell) || line.starts_with('%') ||
           line.starts_with("//") || line.starts_with("```");
}

// The last lines that hold a digit, as a text of their own.
inline text_file last_lines(const text_file& file) {
    const std::string_view all = file.content;
    text_file tail{file.name, {}, {}};
    std::size_t count = 0;
    for (auto end = all.size(); end > 0 && count < sampled_rows;) {
        const auto start = all.find_last_of("\r\n", end - 1) + 1;
        const auto line = all.substr(start, end - start);
        if (std::any_of(line.begin(), line.end(), is_digit) && !is_comment(line)) {
            tail.content.append(line).push_back('\n');
            ++count;
        }
        end = start == 0 ? 0 : start - 1;
    }
    return tail;
}

// The rows of the tail. One that breaks a limit is left for the full reading, which knows its line.
inline std::vector<text_row> split_tail(const text_file& tail, char delimiter) {
    std::vector<text_row> rows;
    for (std::string_view rest = tail.content; !rest.empty();) {
        auto line = take_line(rest).substr(0, limits::line_length);
        const text_file one{tail.name, std::string(line), {}};
        const auto cells = std::count_if(line.begin(), line.end(), [&](char c) {
            return c == delimiter || (delimiter == ' ' && c == '\t');
        });
        if (static_cast<std::size_t>(cells) < limits::channels * (delimiter == ' ' ? 16 : 1)) {
            row_cursor{&one, delimiter}.read(rows.emplace_back());
        }
    }
    return rows;
}

// The delimiter that leaves the most characters in numbers.
inline char find_delimiter(const text_file& tail, char decimal_mark) {
    const auto holds = [&](char c) { return tail.content.find(c) != std::string::npos; };
    char best = decimal_mark == ',' ? ';' : ',';
    std::size_t most = 0;
    for (const char delimiter : {'\t', ';', '|', ',', ' '}) {
        // A space is often part of a label, and seldom the delimiter where another one works.
        if (!holds(delimiter) || (delimiter == decimal_mark && !holds('"')) ||
            (delimiter == ' ' && best != ',' && most > 0)) {
            continue;
        }
        std::size_t score = 0;
        for (const auto& row : split_tail(tail, delimiter)) {
            std::size_t characters = 0;
            bool splits_at_comma = false;
            for (const auto& cell : row.cells) {
                // Such as "1.234,5", which the reading then refuses with the right reason.
                const bool formatted =
                    delimiter == ';' && row.filled() > 1 && resembles_number(cell);
                const bool number = formatted || cell_number(cell);
                characters += number ? cell.size() : 0;
                splits_at_comma |= !number && cell.find(',') != std::string::npos;
            }
            // Spaces around a lone number separate nothing.
            score += delimiter == ' ' && (splits_at_comma || row.cells.size() < 2) ? 0 : characters;
        }
        if (score > most) {
            most = score;
            best = delimiter;
        }
    }
    return best;
}

// Where every row is like "12,5", the comma may be a decimal mark. Returns the delimiter.
inline char settle_lone_comma(const text_file& file) {
    std::string_view rest = file.content;
    std::string_view title;
    std::string_view example;
    std::size_t example_line = 0;
    bool padded = false;
    for (std::size_t line = 1; !rest.empty(); ++line) {
        const auto row = trim(take_line(rest));
        const auto comma = row.find(',');
        if (!cell_number(row)) {
            const bool data = !row.empty() && cell_number(row.substr(0, comma));
            if (data) {
                return ',';
            }
            title = example.empty() && !row.empty() ? row : title;
        } else if (comma != std::string_view::npos) {
            // No one writes the whole numbers "05" or "-0".
            padded |= row.starts_with("-0,") || (row[comma + 1] == '0' && row.size() > comma + 2);
            if (example.empty()) {
                example = row;
                example_line = line;
            }
        }
    }
    if (example.empty() || title.find(',') != std::string_view::npos) {
        return ',';
    }
    if (!padded && (title.empty() || parse_title(title).name.find(' ') != std::string::npos)) {
        file.fail_at(
            example_line, excerpt(example),
            " may be two whole numbers or one with a decimal comma, and so may every other "
            "row; set the delimiter option to \",\" for the first, or the decimal mark "
            "option to \",\" for the second");
    }
    return ';';
}

inline table_shape find_shape(const text_file& file, const read_options& options) {
    require(options.decimal_mark == 0 || options.decimal_mark == '.' || options.decimal_mark == ',',
            "the decimal mark must be a point or a comma");
    const auto tail = last_lines(file);
    table_shape shape{options.delimiter != 0 ? options.delimiter : declared_delimiter(file), {}};
    if (shape.delimiter != 0) {
        require_delimiter(shape.delimiter);
    } else {
        shape.delimiter = find_delimiter(tail, options.decimal_mark);
        const bool two_columns = !options.label_column.empty() && options.label_column != "none";
        if (shape.delimiter == ',' && options.decimal_mark == 0 && !two_columns &&
            tail.content.find(',') != std::string::npos && cell_number(line_from(tail, 0))) {
            shape.delimiter = settle_lone_comma(file);
        }
    }
    // The usual row is as wide as those that hold the most numbers between them.
    const auto rows = split_tail(tail, shape.delimiter);
    std::vector<std::size_t> numbers;
    std::map<std::size_t, std::size_t> numbers_by_width;
    std::size_t most = 0;
    for (const auto& row : rows) {
        numbers.push_back(static_cast<std::size_t>(
            std::count_if(row.cells.begin(), row.cells.end(), resembles_number)));
        if (const auto total = numbers_by_width[row.filled()] += numbers.back(); total > most) {
            most = total;
            shape.kinds.resize(row.filled());
        }
    }
    for (std::size_t i = 0; i < rows.size(); ++i) {
        if (numbers[i] > 0 && rows[i].filled() == shape.kinds.size()) {
            shape.include(rows[i]);
        }
    }
    return shape;
}

} // namespace myelin::inline MYELIN_TARGET::io::detail
