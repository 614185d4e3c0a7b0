#include <common/terminal.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <bit>
#include <cstdio>
#include <exception>
#include <mutex>
#include <set>

#ifdef _WIN32
#include <io.h>
#else
#include <fcntl.h>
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

// Takes the first character off a text. A byte that is no part of one stands for itself.
char32_t take_letter(std::string_view& utf8) {
    const auto byte = [&](std::size_t at) { return static_cast<unsigned char>(utf8[at]); };
    const auto length = static_cast<std::size_t>(std::countl_one(byte(0)));
    char32_t code = byte(0) & (0xFFU >> length);
    std::size_t at = 1;
    for (; at < length && at < utf8.size() && byte(at) >> 6U == 2; ++at) {
        code = (code << 6U) | (byte(at) & 0x3FU);
    }
    const bool whole = length > 1 && at == length;
    code = whole ? code : byte(0);
    utf8.remove_prefix(whole ? length : 1);
    return code;
}

// C0 and C1, Unicode's line breaks, and its embeddings, overrides and isolates of direction.
bool is_control(char32_t code) {
    return code < 0x20 || (code >= 0x7F && code < 0xA0) || (code >= 0x2028 && code <= 0x202E) ||
           (code >= 0x2066 && code <= 0x2069);
}

} // namespace

std::string without_controls(std::string_view utf8, std::string (*instead)(char32_t)) {
    std::string result;
    while (!utf8.empty()) {
        const auto from = utf8;
        const auto code = take_letter(utf8);
        result += is_control(code) ? instead(code)
                                   : std::string(from.substr(0, from.size() - utf8.size()));
    }
    return result;
}

std::string printable(std::string_view text) {
    return without_controls(text, [](char32_t) { return std::string("?"); });
}

void hold_standard_streams() {
#ifndef _WIN32
    for (const int number : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        if (fcntl(number, F_GETFD) < 0) {
            // It gets the lowest free number, and is opened the wrong way, so that using it fails.
            open("/dev/null", number == STDIN_FILENO ? O_WRONLY : O_RDONLY);
        }
    }
#endif
}

void say(std::string_view line) { put(printable(line) + '\n', stdout); }

void tell(std::string_view line) { put(printable(line) + '\n', stderr); }

void warn(const std::vector<std::string>& messages) {
    static std::mutex guard;
    static std::set<std::string> shown;
    const std::scoped_lock lock(guard);
    for (const auto& message : messages) {
        if (shown.insert(message).second) {
            tell("warning: " + message);
        }
    }
}

pending_warnings::~pending_warnings() {
    try {
        if (std::uncaught_exceptions() > 0) {
            warn(*this);
        }
    } catch (const std::exception&) { // NOLINT(bugprone-empty-catch): the first error is reported.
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
    std::size_t columns = 0;
    while (!utf8.empty()) {
        columns += columns_of_letter(take_letter(utf8));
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
