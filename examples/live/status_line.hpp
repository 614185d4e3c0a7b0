// One line of standard error that is redrawn in place, if a person is watching it.
#pragma once

#include <string>

namespace app {

class status_line {
public:
    status_line();
    status_line(const status_line&) = delete;
    status_line& operator=(const status_line&) = delete;
    ~status_line() { clear(); }

    bool visible() const { return visible_; }

    /// Shows `word` as a badge, bright or dim, then a bar that is `share` full, then `more`.
    void show(std::string_view word, bool bright, double share, std::string_view more);

    /// Makes room for other output.
    void clear();

    /// Writes a line that stays.
    void tell(std::string_view line);

private:
    bool visible_;
    std::string shown_;
};

} // namespace app
