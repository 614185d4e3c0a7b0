// Text for people: messages, progress and tables.
#pragma once

#include <atomic>
#include <cstdio>
#include <string>
#include <string_view>
#include <vector>

namespace app {

/// The text with each character that could steer a terminal, or turn its line around, replaced by
/// what `instead` gives for it.
std::string without_controls(std::string_view utf8, std::string (*instead)(char32_t));

/// The same with a question mark for each, for a name that comes from a file.
std::string printable(std::string_view text);

/// Keeps a standard stream that was closed at the start closed to the program, but its number from
/// the files and devices that are opened later. They would get the program's messages.
void hold_standard_streams();

/// A line on standard output.
void say(std::string_view line = {});

/// A line on standard error.
void tell(std::string_view line);

/// Each message on standard error, as a warning, unless it has been shown before.
void warn(const std::vector<std::string>& messages);

/// Warnings that are shown with a result. If an error ends the run first, they are printed ahead of
/// it, since they often hold its cause.
class pending_warnings : public std::vector<std::string> {
public:
    pending_warnings() = default;
    pending_warnings(std::vector<std::string> messages) : vector(std::move(messages)) {}
    pending_warnings(const pending_warnings&) = default;
    pending_warnings(pending_warnings&&) = default;
    pending_warnings& operator=(const pending_warnings&) = default;
    pending_warnings& operator=(pending_warnings&&) = default;
    ~pending_warnings();
};

/// Whether a person is watching this standard stream.
bool is_terminal(std::FILE* file);

/// In lower case, where it is ASCII.
std::string lowered(std::string words);

/// The columns that a text takes up in a terminal: two for an East Asian character or an emoji, and
/// none for a combining accent.
std::size_t columns_of(std::string_view utf8);

/// A share from 0 to 1 as "92.69 %".
std::string percent(double share, int decimals = 2);

/// "a, b, c".
std::string joined(const std::vector<std::string>& words, std::string_view separator = ", ");

/// Prints rows as aligned columns: the first `left` of them flush left, and the others flush right.
void print_table(const std::vector<std::vector<std::string>>& rows, std::size_t left = 1);

/// Counts finished tasks on standard error, if that is a terminal. Any thread may call `step`.
class progress {
public:
    progress(std::string what, std::size_t total);
    progress(const progress&) = delete;
    progress& operator=(const progress&) = delete;
    ~progress();

    void step();

private:
    void show(std::size_t done) const;

    std::string what_;
    std::size_t total_;
    std::atomic<std::size_t> done_{0};
    bool visible_;
};

} // namespace app
