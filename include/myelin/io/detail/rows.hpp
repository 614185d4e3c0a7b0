// Splits delimited text into rows of cells, with quotes as in RFC 4180.
#pragma once

#include <myelin/io/detail/text_file.hpp>

#include <string>
#include <vector>

namespace myelin::inline MYELIN_TARGET::io::detail {

struct text_row {
    std::vector<std::string> cells; // Trimmed, and without their quotes.
    std::size_t line = 0;           // Where it starts, counted from 1.
    std::size_t offset = 0;
    bool open_quote = false; // A quote was never closed, and was taken as a plain character.

    // The cells up to the last one that is not empty.
    std::size_t filled() const {
        auto count = cells.size();
        while (count > 0 && cells[count - 1].empty()) {
            --count;
        }
        return count;
    }

    std::string_view operator[](std::size_t index) const {
        return index < cells.size() ? std::string_view(cells[index]) : std::string_view();
    }
};

// A place in a text. The delimiter ' ' stands for any run of spaces and tabs.
struct row_cursor {
    const text_file* file = nullptr;
    char delimiter = ',';
    std::size_t offset = 0;
    std::size_t line = 1;

    bool at_end() const { return offset >= file->content.size(); }

    // Reads the next row that holds anything.
    bool next(text_row& row) {
        while (!at_end()) {
            read(row);
            if (row.filled() > 0) {
                return true;
            }
        }
        return false;
    }

    // Reads one row, empty or not.
    void read(text_row& row) {
        row.cells.clear();
        row.line = line;
        row.offset = offset;
        row.open_quote = false;
        for (bool more = true; more;) {
            if (row.cells.size() > limits::channels) {
                file->fail_at(row.line, "the row has more than ", limits::channels,
                              " cells; each row must be one frame, and each column one channel");
            }
            skip_blanks();
            auto& cell = row.cells.emplace_back();
            if (peek() != '"' || !read_quoted(cell, row)) {
                const auto first = offset;
                while (!at_cell_end()) {
                    ++offset;
                }
                cell = trim(std::string_view(file->content).substr(first, offset - first));
            }
            if (offset - row.offset > limits::line_length) {
                file->fail_at(row.line, "the row is longer than ", limits::line_length, " bytes");
            }
            skip_blanks();
            more = !at_end() && !is_line_end(peek());
            offset += more && delimiter != ' ' ? 1U : 0U;
        }
        skip_line_end();
    }

    void skip_line_end() {
        offset += peek() == '\r' ? 1U : 0U;
        offset += peek() == '\n' ? 1U : 0U;
        ++line;
    }

private:
    char peek() const { return file->content[offset]; } // NUL at the end.
    bool at_blank() const { return peek() == ' ' || (peek() == '\t' && delimiter != '\t'); }

    bool at_cell_end() const {
        return at_end() || is_line_end(peek()) ||
               (delimiter == ' ' ? at_blank() : peek() == delimiter);
    }

    void skip_blanks() {
        while (at_blank()) {
            ++offset;
        }
    }

    // Stays where it is, and returns false, unless the whole cell is in quotes.
    bool read_quoted(std::string& cell, text_row& row) {
        const std::string_view all = file->content;
        const auto opening = offset;
        std::string inside;
        for (auto from = opening + 1;;) {
            const auto quote = all.find('"', from);
            if (quote == std::string_view::npos) {
                row.open_quote = true;
                return false;
            }
            inside.append(all.substr(from, quote - from));
            offset = quote + 1;
            if (peek() != '"') {
                break;
            }
            inside.push_back('"');
            from = quote + 2;
            offset = opening;
        }
        std::size_t lines = 0;
        for (std::size_t i = 0; i < inside.size(); ++i) {
            lines += inside[i] == '\n' || (inside[i] == '\r' && inside[i + 1] != '\n') ? 1U : 0U;
        }
        if (delimiter != ' ') {
            skip_blanks();
        }
        if (!at_cell_end()) {
            row.open_quote = row.open_quote || lines > 0;
            offset = opening;
            return false;
        }
        line += lines;
        cell = trim(inside);
        return true;
    }
};

// The line that starts at `offset`, as it stands in the file.
inline std::string_view line_from(const text_file& file, std::size_t offset) {
    auto rest = std::string_view(file.content).substr(offset);
    return take_line(rest);
}

// The delimiter that a first line such as "sep=;" declares to a spreadsheet, or 0.
inline char declared_delimiter(const text_file& file) {
    auto line = line_from(file, 0);
    line.remove_prefix(line.starts_with('"') ? 1 : 0);
    return line.size() >= 5 && starts_ignoring_case(line, "sep=") ? line[4] : '\0';
}

inline void require_delimiter(char delimiter) {
    constexpr std::string_view taken = "\"\r\n.+-";
    const bool letter = lower(delimiter) >= 'a' && lower(delimiter) <= 'z';
    require(!letter && !is_digit(delimiter) && static_cast<unsigned char>(delimiter) < 0x80 &&
                taken.find(delimiter) == std::string_view::npos,
            "the delimiter ", excerpt(to_utf8(std::string(1, delimiter))),
            " could be part of a cell; use a comma, a semicolon, a tab, a space or the like");
}

} // namespace myelin::inline MYELIN_TARGET::io::detail
