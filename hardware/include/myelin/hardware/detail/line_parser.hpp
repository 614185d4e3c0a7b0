// Lines of numbers, as a sketch prints them: "512,498", "512 498", "1,5;2,5" or "left:512
// right:498".
//
// The separator is the first of semicolon, tab, comma and blank that the line holds; beside the
// first two, a comma is a decimal mark. "nan", "inf" and Arduino's "ovf" are missing samples.
#pragma once

#include <myelin/io/detail/numbers.hpp>
#include <myelin/io/encoding.hpp>

#include <cmath>
#include <utility>

namespace myelin::inline MYELIN_TARGET::hardware::detail {

// One line, taken apart.
struct number_line {
    std::string text;                // As it came, in UTF-8.
    std::vector<double> values;      // Empty unless every cell is a number.
    std::vector<std::string> labels; // Those before the colons, or else the cells themselves.
};

// Cuts bytes into lines at LF, CR or both. Blank lines and those that start with '#' are skipped.
class line_parser {
public:
    // A longer line is cut off here, and has no values.
    static constexpr std::size_t longest_line = 16384;

    void feed(std::string_view bytes) {
        pending_.erase(0, std::exchange(used_, 0));
        pending_.append(bytes);
    }

    // Fills `out` with the next whole line, if there is one.
    bool next(number_line& out) {
        for (;;) {
            const auto rest = std::string_view(pending_).substr(used_);
            const auto end = rest.find_first_of("\r\n", std::exchange(searched_, 0));
            if (end == std::string_view::npos && rest.size() <= longest_line) {
                searched_ = rest.size();
                return false;
            }
            auto line = rest.substr(0, end);
            used_ += line.size() + (end == std::string_view::npos ? 0 : 1);
            const bool overlong = line.size() > longest_line;
            if (std::exchange(in_overlong_, end == std::string_view::npos)) {
                continue;
            }
            line.remove_prefix(line.starts_with("\xEF\xBB\xBF") ? 3 : 0);
            if (const auto bare = io::detail::trim(line); !bare.empty() && bare.front() != '#') {
                out.text = line.substr(0, longest_line);
                if (!io::is_utf8(out.text)) {
                    out.text = io::to_utf8(out.text, io::encoding::windows_1252);
                }
                split(overlong ? std::string_view() : out.text, out);
                return true;
            }
        }
    }

private:
    static std::string_view bare(std::string_view cell) {
        cell = io::detail::trim(cell);
        const bool quoted = cell.size() > 1 && cell.front() == '"' && cell.back() == '"';
        return quoted ? io::detail::trim(cell.substr(1, cell.size() - 2)) : cell;
    }

    static std::optional<double> number_in(std::string_view cell) {
        cell.remove_suffix(cell.ends_with(',') ? 1 : 0);
        const char mark = cell.find(',') == std::string_view::npos ? '.' : ',';
        const auto value = cell == "ovf" ? std::nan("") : io::detail::parse_number(cell, mark);
        return value && std::isinf(*value) ? std::nan("") : value;
    }

    static char separator_of(std::string_view line) {
        for (const char each : {';', '\t', ','}) {
            if (line.find(each) != std::string_view::npos) {
                return each;
            }
        }
        return ' ';
    }

    static void split(std::string_view line, number_line& out) {
        out.values.clear();
        out.labels.clear();
        line = io::detail::trim(line);
        const char separator = separator_of(line);
        while (line.ends_with(separator)) {
            line = io::detail::trim(line.substr(0, line.size() - 1));
        }
        const bool blanks = separator == ' ' || separator == '\t';
        std::string_view label;
        for (auto cell : io::detail::split(line, separator)) {
            cell = bare(cell);
            if (const auto colon = cell.find(':');
                colon != std::string_view::npos && !io::detail::is_digit(cell.front())) {
                label = bare(cell.substr(0, colon));
                cell = bare(cell.substr(colon + 1));
            }
            if (cell.empty() && blanks) {
                continue;
            }
            const auto value = number_in(cell);
            if (value) {
                out.values.push_back(*value);
            }
            out.labels.emplace_back(value ? std::exchange(label, {}) : cell);
        }
        if (out.values.size() != out.labels.size()) {
            out.values.clear();
        }
    }

    std::string pending_;
    std::size_t used_ = 0;
    std::size_t searched_ = 0;
    bool in_overlong_ = false;
};

} // namespace myelin::inline MYELIN_TARGET::hardware::detail
