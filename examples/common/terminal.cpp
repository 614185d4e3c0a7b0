#include <common/terminal.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <bit>
#include <cstdio>

#ifdef _WIN32
#include <io.h>
#else
#include <unistd.h>
#endif

namespace app {
namespace {

// The main blocks of Unicode's East Asian Width "W" and "F", and of its marks without a width.
std::size_t columns_of_letter(char32_t code) {
    const auto in = [code](char32_t first, char32_t last) { return code >= first && code <= last; };
    if (in(0x300, 0x36F) || in(0x200B, 0x200F) || in(0x3099, 0x309A) || in(0xFE00, 0xFE0F)) {
        return 0;
    }
    const bool wide = in(0x1100, 0x115F) || in(0x2E80, 0x303E) || in(0x3041, 0xA4CF) ||
                      in(0xAC00, 0xD7A3) || in(0xF900, 0xFAFF) || in(0xFE30, 0xFE6F) ||
                      in(0xFF01, 0xFF60) || in(0xFFE0, 0xFFE6) || in(0x1F300, 0x1F64F) ||
                      in(0x1F900, 0x1F9FF) || in(0x20000, 0x3FFFD);
    return wide ? 2 : 1;
}

void put(const std::string& text, std::FILE* to) { std::fwrite(text.data(), 1, text.size(), to); }

} // namespace

std::string printable(std::string_view text) {
    std::string result;
    for (const char c : text) {
        const auto byte = static_cast<unsigned char>(c);
        if (byte >= 0x80 && byte < 0xA0 && result.ends_with('\xC2')) {
            result.back() = '?';
        } else {
            result += byte < 0x20 || byte == 0x7F ? '?' : c;
        }
    }
    return result;
}

void say(std::string_view line) { put(printable(line) + '\n', stdout); }

void tell(std::string_view line) { put(printable(line) + '\n', stderr); }

void warn(const std::vector<std::string>& messages) {
    for (const auto& message : messages) {
        tell("warning: " + message);
    }
}

bool is_terminal(std::FILE* file) { return isatty(fileno(file)) != 0; }

std::string lowered(std::string words) {
    for (char& each : words) {
        each = each >= 'A' && each <= 'Z' ? static_cast<char>(each - 'A' + 'a') : each;
    }
    return words;
}

std::size_t columns_of(std::string_view utf8) {
    const auto byte = [&](std::size_t at) { return static_cast<unsigned char>(utf8[at]); };
    std::size_t columns = 0;
    for (std::size_t at = 0; at < utf8.size();) {
        char32_t code = byte(at) & (0xFFU >> std::countl_one(byte(at)));
        for (++at; at < utf8.size() && byte(at) >> 6U == 2; ++at) {
            code = (code << 6U) | (byte(at) & 0x3FU);
        }
        columns += columns_of_letter(code);
    }
    return columns;
}

std::string percent(double share, int decimals) {
    return fmt::format("{:.{}f} %", 100 * share, decimals);
}

std::string joined(const std::vector<std::string>& words, std::string_view separator) {
    return fmt::format("{}", fmt::join(words, separator));
}

void print_table(const std::vector<std::vector<std::string>>& rows, std::size_t left) {
    std::vector<std::size_t> widths;
    for (const auto& row : rows) {
        widths.resize(std::max(widths.size(), row.size()));
        for (std::size_t c = 0; c < row.size(); ++c) {
            widths[c] = std::max(widths[c], columns_of(printable(row[c])));
        }
    }
    for (const auto& row : rows) {
        std::string line;
        for (std::size_t c = 0; c < row.size(); ++c) {
            const std::string padding(widths[c] - columns_of(printable(row[c])), ' ');
            line.append(c == 0 ? "" : "  ").append(c < left ? row[c] + padding : padding + row[c]);
        }
        say(line.substr(0, line.find_last_not_of(' ') + 1));
    }
}

progress::progress(std::string what, std::size_t total)
    : what_(std::move(what)), total_(total), visible_(is_terminal(stderr)) {
    show(0);
}

progress::~progress() {
    if (visible_) {
        std::fputs("\r\033[K", stderr);
    }
}

void progress::step() { show(++done_); }

void progress::show(std::size_t done) const {
    if (visible_) {
        put(fmt::format("\r\033[K{}: {} of {}", what_, done, total_), stderr);
    }
}

} // namespace app
