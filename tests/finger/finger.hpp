// Running myelin-finger, and simulated files for it.
#pragma once

#include <support/program.hpp>

namespace finger_test {

using words = std::vector<std::string>;

inline words operator+(words first, const words& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

inline test::finished finger(const words& arguments) { return test::run("finger", arguments); }

inline nlohmann::json evaluated(const words& arguments) {
    return finger(words{"evaluate", "--json"} + arguments).json();
}

inline bool mentions(const nlohmann::json& value, const std::string& part) {
    return value.dump().find(part) != std::string::npos;
}

/// Writes a simulated file, at a low rate to be quick, and gives its path.
inline std::string simulated(const test::scratch& folder, const std::string& name,
                             const words& more = {}) {
    const std::string path = folder / name;
    const auto done = finger(words{"simulate", "-o", path, "--rate", "125"} + more);
    REQUIRE_MESSAGE(done.status == 0, done.err);
    return path;
}

/// Two runs of one person, of 40 trials each.
inline words two_runs(const test::scratch& folder, const std::string& ending,
                      const words& more = {}) {
    return {simulated(folder, "first" + ending, more),
            simulated(folder, "second" + ending, more + words{"--run", "2"})};
}

/// How many standard deviations the count lies above that of guessing.
inline double above_chance(const nlohmann::json& result) {
    const double chance = 1 / static_cast<double>(result["classes"].size());
    const auto total = result["total"].get<double>();
    return (result["correct"].get<double>() - (chance * total)) /
           std::sqrt(total * chance * (1 - chance));
}

inline bool is_chance(const nlohmann::json& result) { return std::abs(above_chance(result)) < 3; }

inline const words methods{"ketenci", "degirmenci", "csp", "tangent", "best"};

} // namespace finger_test
