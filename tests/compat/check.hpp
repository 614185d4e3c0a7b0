// All that a compatibility program may use beside the public API and the standard library.
#pragma once

#include <cmath>
#include <cstdio>
#include <exception>
#include <map>
#include <source_location>
#include <string_view>

namespace compat {

/// How many checks have been made, and how many of them failed.
inline int checks = 0, failures = 0;

/// Reports `what` unless it holds. The program goes on, and exits with a status other than 0.
inline void check(bool holds, const char* what,
                  std::source_location where = std::source_location::current()) {
    ++checks;
    if (!holds) {
        ++failures;
        std::fprintf(stderr, "%s:%u: failed: %s\n", where.file_name(), unsigned{where.line()},
                     what);
    }
}

/// Whether `a` and `b` are at most `tolerance` apart. False if either is NaN.
template <class A, class B>
bool close_to(A a, B b, double tolerance) {
    return std::abs(static_cast<double>(a) - static_cast<double>(b)) <= tolerance;
}

/// Whether `attempt()` throws an `Error`.
template <class Error = std::exception, class Attempt>
bool throws(const Attempt& attempt) {
    try {
        attempt();
    } catch (const Error&) {
        return true;
    }
    return false;
}

/// Registers a program under its file's name: `const compat::program registered("topic", &run);`.
struct program {
    using body = void (*)();

    program(std::string_view topic, body run) { all().emplace(topic, run); }

    static std::map<std::string_view, body>& all() {
        static std::map<std::string_view, body> programs;
        return programs;
    }
};

} // namespace compat
