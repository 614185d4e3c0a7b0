#include <common/terminal.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstdio>

#ifdef _WIN32
#include <io.h>
#else
#include <unistd.h>
#endif

namespace app {
namespace {

std::size_t letters(std::string_view utf8) {
    const auto starts_letter = [](char c) { return (static_cast<unsigned char>(c) >> 6U) != 2; };
    return static_cast<std::size_t>(std::count_if(utf8.begin(), utf8.end(), starts_letter));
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
            widths[c] = std::max(widths[c], letters(row[c]));
        }
    }
    for (const auto& row : rows) {
        std::string line;
        for (std::size_t c = 0; c < row.size(); ++c) {
            const std::string padding(widths[c] - letters(row[c]), ' ');
            line.append(c == 0 ? "" : "  ").append(c < left ? row[c] + padding : padding + row[c]);
        }
        say(line.substr(0, line.find_last_not_of(' ') + 1));
    }
}

progress::progress(std::string what, std::size_t total)
    : what_(std::move(what)), total_(total), visible_(isatty(fileno(stderr)) != 0) {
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
