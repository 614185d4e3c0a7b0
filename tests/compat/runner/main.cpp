// Runs the compatibility programs named on the command line, or all of them.
#include "../check.hpp"

#include <cstdio>
#include <exception>
#include <string>
#include <string_view>
#include <vector>

int main(int argc, char** argv) try {
    const auto& programs = compat::program::all();
    std::vector<std::string_view> topics(argv + 1, argv + argc);
    if (topics.empty()) {
        for (const auto& [topic, run] : programs) {
            topics.push_back(topic);
        }
    }
    for (const std::string_view topic : topics) {
        const auto found = programs.find(topic);
        const int before = compat::checks;
        if (found != programs.end()) {
            found->second();
        }
        if (compat::checks == before) {
            std::fprintf(stderr, "%s: no such program, or it checked nothing\n",
                         std::string(topic).c_str());
            return 1;
        }
    }
    std::printf("%d checks, %d failed\n", compat::checks, compat::failures);
    return compat::failures == 0 ? 0 : 1;
} catch (const std::exception& problem) {
    std::fprintf(stderr, "uncaught error: %s\n", problem.what());
    return 1;
}
