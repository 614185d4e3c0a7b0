#include <common/format.hpp>
#include <live/status_line.hpp>

#include <common/terminal.hpp>

#include <algorithm>
#include <cmath>
#include <cstdio>

namespace app {

status_line::status_line() : visible_(is_terminal(stderr)) {}

void status_line::show(std::string_view word, bool bright, double share, std::string_view more) {
    if (!visible_) {
        return;
    }
    constexpr double width = 20;
    const auto full = share > 0 ? std::round(std::min(share, 1.0) * width) : 0;
    const auto bar = std::string(static_cast<std::size_t>(full), '#') +
                     std::string(static_cast<std::size_t>(width - full), '.');
    // Wrapping is off while the line is written, so that a narrow terminal does not scroll.
    auto line = formatted("\r\033[?7l\033[{}m {:^16} \033[0m {} {}\033[K\033[?7h",
                          bright ? "1;30;42" : "2;7", printable(word), bar, printable(more));
    if (line != shown_) {
        std::fputs(line.c_str(), stderr);
        shown_ = std::move(line);
    }
}

void status_line::clear() {
    if (!shown_.empty()) {
        std::fputs("\r\033[K", stderr);
        shown_.clear();
    }
}

void status_line::tell(std::string_view line) {
    clear();
    app::tell(line);
}

} // namespace app
