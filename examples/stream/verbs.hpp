// What the verbs of myelin-stream take.
#pragma once

#include <live/settings.hpp>

#include <cmath>

namespace stream {

struct request {
    app::source_settings source;
    double length = 0; ///< In seconds; 0 is until Ctrl-C or the source's end.
    bool json = false;

    std::string output;
    bool overwrite = false;

    double mains = 0; ///< In Hz; 0 is whichever of 50 and 60 is stronger.

    double wait = 1; ///< Seconds for LSL streams to answer.
    bool network = false;
};

void list(const request& asked);
void monitor(const request& asked);
void record(const request& asked);

} // namespace stream
