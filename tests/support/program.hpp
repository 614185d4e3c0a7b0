// Runs one of the example programs, as a user would.
#pragma once

#include <support/support.hpp>

#include <nlohmann/json.hpp>

#include <cstdlib>

#include <sys/wait.h>

namespace test {

struct finished {
    int status = 0;
    std::string out;
    std::string err;

    /// Standard output as JSON. The program must have succeeded.
    nlohmann::json json() const {
        REQUIRE_MESSAGE(status == 0, err);
        return nlohmann::json::parse(out);
    }
};

/// A word that the shell leaves as it is.
inline std::string quoted(const std::string& word) {
    std::string result = "'";
    for (const char c : word) {
        result += c == '\'' ? std::string("'\\''") : std::string(1, c);
    }
    return result + "'";
}

/// Runs a line of shell with nothing on its standard input.
inline finished shell(const std::string& line) {
    const scratch folder;
    const auto redirected = myelin::text("(", line, ") </dev/null >", test::quoted(folder / "out"),
                                         " 2>", test::quoted(folder / "err"));
    const int status = std::system(redirected.c_str());
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, contents(folder / "out"),
            contents(folder / "err")};
}

/// The line of shell that runs myelin-`name`. The suite defines MYELIN_BIN_DIR.
inline std::string command(const std::string& name, const std::vector<std::string>& arguments) {
    auto line = test::quoted(MYELIN_BIN_DIR "/myelin-" + name);
    for (const auto& argument : arguments) {
        line += " " + test::quoted(argument);
    }
    return line;
}

inline finished run(const std::string& name, const std::vector<std::string>& arguments) {
    return shell(command(name, arguments));
}

} // namespace test

/// Checks that a program ended with this status, and with `words` on standard error.
#define CHECK_FAILED(expected_status, words, ...)                                                  \
    do {                                                                                           \
        const test::finished failed = __VA_ARGS__;                                                 \
        CHECK(failed.status == (expected_status));                                                 \
        CHECK(doctest::String(failed.err.c_str()) == doctest::Contains(words));                    \
    } while (false)
