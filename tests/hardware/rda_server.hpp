// A stand-in for Recorder, on loopback.
#pragma once

#include "posix.hpp"
#include "rda_messages.hpp"

#include <future>

namespace test::rda {

struct recorder {
    server port;
    wire client;

    recorder() { port.listen(); }

    /// Takes the next connection, and sends it these bytes.
    void greet(const std::string& bytes) {
        client = port.accept();
        client.send(bytes);
    }

    hardware::any_source open(const std::string& greeting,
                              const std::string& options = "?timeout=60") {
        auto greeted = std::async(std::launch::async, [&] { greet(greeting); });
        auto source = app::open_source(port.url("rda") + options);
        greeted.get();
        return source;
    }
};

} // namespace test::rda
