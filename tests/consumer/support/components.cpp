// Uses something of each opt-in component, so that it links only with all their libraries.
#include <myelin/hardware/ports.hpp>
#include <myelin/io/all_readers.hpp>

#include <fmt/format.h>
#include <nlohmann/json_fwd.hpp>

#include <fstream>

int main() {
    using namespace myelin;
    std::ofstream("grip.csv") << "Time (ms),Flexor\n0,12\n1,250\n2,-310\n";
    const auto grip = io::read("grip.csv", {}, io::all_readers());
    [[maybe_unused]] const auto unopened = hardware::serial_port("none");
    fmt::print("{} Hz\n", grip.rate.value);
    return grip.rate == hertz{1000} ? 0 : 1;
}
