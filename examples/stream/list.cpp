// Lists what could be opened. No port is opened, since that restarts an Arduino.
#include <stream/session.hpp>

#include <common/files.hpp>
#include <common/terminal.hpp>

#include <myelin/hardware/brainflow.hpp>
#include <myelin/hardware/daqmx.hpp>
#include <myelin/hardware/lsl_library.hpp>

#ifdef _WIN32
#ifndef NOMINMAX
#define NOMINMAX
#endif
#include <windows.h>
#endif

namespace stream {
namespace {

using namespace myelin;

std::vector<std::string> serial_ports() {
    std::vector<std::string> ports;
#ifdef _WIN32
    for (int number = 1; number <= 256; ++number) {
        std::array<char, 512> target{};
        if (QueryDosDeviceA(text("COM", number).c_str(), target.data(), 512) != 0) {
            ports.push_back(text("COM", number));
        }
    }
#else
    for (const auto& path : app::entries_of("/dev")) {
        const auto name = io::path_text(path.filename());
        if (name.starts_with("ttyACM") || name.starts_with("ttyUSB") ||
            name.starts_with("cu.usb")) {
            ports.push_back(io::path_text(path));
        }
    }
#endif
    return ports;
}

} // namespace

void list(const request& asked) {
    std::vector<std::vector<std::string>> rows{
        {"simulator", "simulated EMG"},
        {"replay:FILE", "any recording"},
        {"rda://HOST:51244", "BrainVision Recorder; not searched for"}};
    std::vector<std::string> notes;
    const auto attempt = [&](const auto& search) {
        try {
            search();
        } catch (const error& absent) {
            notes.emplace_back(absent.what());
        }
    };
    attempt([&] {
        const auto streams = hardware::lsl_streams({asked.wait}, {.network = asked.network});
        for (const auto& each : streams) {
            rows.push_back({text("lsl://name=", hardware::url::escaped(each.name),
                                 asked.network ? "&network=yes" : ""),
                            text(each.type, " on ", each.host, ": ", each.channels, " channels, ",
                                 each.rate.value > 0 ? text(each.rate) : "irregular")});
        }
        require(!streams.empty(), "no LSL stream answered",
                asked.network ? "" : "; --lsl-network looks beyond this machine");
    });
    attempt([&] {
        for (const auto& port : serial_ports()) {
            rows.push_back({text("serial:", port, "?rate=HZ"), "a serial port"});
        }
    });
    attempt([&] {
        hardware::require_brainflow();
        rows.push_back({"brainflow://BOARD", "BrainFlow is installed; try brainflow://synthetic"});
    });
    attempt([&] {
        hardware::require_daqmx();
        rows.push_back({"daqmx://Dev1/ai0:3", "NI-DAQmx is installed; NI MAX names its devices"});
    });

    if (asked.json) {
        nlohmann::ordered_json result{{"sources", nlohmann::ordered_json::array()},
                                      {"notes", notes}};
        for (const auto& row : rows) {
            result["sources"].push_back({{"url", row[0]}, {"description", row[1]}});
        }
        app::print_json(result);
        return;
    }
    app::print_table(rows, 2);
    std::fflush(stdout);
    for (const auto& note : notes) {
        app::tell("note: " + note);
    }
}

} // namespace stream
