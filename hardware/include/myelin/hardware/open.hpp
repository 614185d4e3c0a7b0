// Opens equipment by its URL; docs/hardware.md lists the forms. This header brings in Asio and
// every adapter, so include it in one file of a program.
#pragma once

#include <myelin/hardware/any_output.hpp>
#include <myelin/hardware/detail/open_source.hpp>
#include <myelin/hardware/led_stimulator.hpp>
#include <myelin/hardware/lsl_gaze.hpp>
#include <myelin/hardware/lsl_outlet.hpp>
#include <myelin/hardware/remote_control.hpp>
#include <myelin/hardware/trigger_box.hpp>

namespace myelin::inline MYELIN_TARGET::hardware {

/// Connects to a source, and waits until it has told its rate and channels.
inline any_source open(std::string_view source, const open_options& options = {}) {
    using opener = any_source (*)(url&, const open_options&);
    constexpr std::array<std::pair<std::string_view, opener>, 7> schemes{
        {{"simulator", detail::open_simulator},
         {"replay", detail::open_replay},
         {"rda", detail::open_rda},
         {"lsl", detail::open_lsl},
         {"brainflow", detail::open_brainflow},
         {"daqmx", detail::open_daqmx},
         {"serial", detail::open_serial}}};
    url name(source);
    const auto picked = name.list("pick");
    for (const auto& [scheme, open_scheme] : schemes) {
        if (name.scheme() == scheme) {
            auto opened = open_scheme(name, options);
            if (!picked.empty()) {
                opened.pick(picked);
            }
            return opened;
        }
    }
    fail("\"", source,
         "\" is not a source. Use simulator, replay:FILE, rda://HOST:PORT, lsl://type=EEG, "
         "brainflow://BOARD, daqmx://Dev1/ai0:3 or serial:PORT?rate=HZ");
}

/// Connects to the Remote Control Server at `rcs://HOST:PORT`.
inline remote_control open_remote_control(std::string_view server) {
    url name(server);
    require(name.scheme() == "rcs", "\"", server,
            "\" is not a Remote Control Server. Use rcs://HOST:PORT");
    const auto [host, number] = name.endpoint(remote_control::usual_port);
    const auto patience = detail::patience_in(name, 10);
    name.refuse_others();
    return remote_control(tcp_port(host, number, "check that the Remote Control Server is running"),
                          patience);
}

/// Opens `triggerbox:PORT`, `lsl://name=NAME` or `rcs://HOST:PORT`.
inline any_marker_output open_markers(std::string_view output) {
    url name(output);
    if (name.scheme() == "triggerbox") {
        auto device = detail::serial_port_in(name, 2'000'000);
        const seconds pulse{name.number("pulse", 0.01, 1e-4, 1)};
        name.refuse_others();
        return std::make_shared<trigger_box>(std::move(device), pulse);
    }
    if (name.scheme() == "lsl") {
        const auto title =
            name.word("name", name.target().empty() ? "myelin-markers" : name.target());
        const auto settings = detail::lsl_settings_in(name);
        name.refuse_others();
        return std::make_shared<lsl_marker_outlet>(title, settings);
    }
    require(name.scheme() == "rcs", "\"", output,
            "\" is not a marker output. Use triggerbox:PORT, lsl://name=NAME or rcs://HOST:PORT");
    return std::make_shared<remote_control>(open_remote_control(output));
}

/// Opens the LED stimulator at `led:PORT`.
inline any_stimulator open_stimulator(std::string_view stimulator) {
    url name(stimulator);
    require(name.scheme() == "led" && !name.target().empty(), "\"", stimulator,
            "\" is not a stimulator. Use led:PORT, such as led:/dev/ttyACM0 or led:COM3");
    const auto patience = detail::patience_in(name);
    name.refuse_others();
    return std::make_shared<led_stimulator>(serial_port(name.target()), patience);
}

/// Opens the gaze stream at `lsl://`, which by default is the one of the type "gaze".
inline gaze_tracker open_gaze(std::string_view tracker) {
    url name(tracker);
    require(name.scheme() == "lsl", "\"", tracker, "\" is not a gaze stream. Use lsl://type=gaze");
    lsl_gaze_options chosen{detail::lsl_query_in(name)};
    if (chosen.stream.name.empty() && chosen.stream.type.empty()) {
        chosen.stream.type = "gaze";
    }
    chosen.patience = detail::patience_in(name);
    chosen.settings = detail::lsl_settings_in(name);
    name.refuse_others();
    return lsl_gaze(chosen);
}

} // namespace myelin::inline MYELIN_TARGET::hardware
