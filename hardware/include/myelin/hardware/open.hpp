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

/// Connects to a source, and waits until it has told its rate and channels. `readers` are for a
/// `replay:` file that cannot be read in chunks, as in `io::read`.
inline any_source open(std::string_view source, const open_options& options = {},
                       std::span<const io::reader> readers = io::default_readers()) {
    url name(source);
    const auto picked = name.list("pick");
    auto opened = detail::open_scheme(name, options, readers);
    if (!picked.empty()) {
        opened.pick(picked);
    }
    return opened;
}

/// Connects to the Remote Control Server at `rcs://HOST:PORT`.
inline remote_control open_remote_control(std::string_view server) {
    url name(server);
    require(name.scheme() == "rcs", "\"", server,
            "\" is not a Remote Control Server. Use rcs://HOST:PORT");
    const auto [host, number] = name.endpoint(remote_control::usual_port);
    const auto timeout = detail::timeout_in(name, 10);
    name.refuse_others();
    return remote_control(tcp_port(host, number, "check that the Remote Control Server is running"),
                          {timeout});
}

/// Opens `triggerbox:PORT`, `lsl://name=NAME` or `rcs://HOST:PORT`.
inline any_marker_output open_markers(std::string_view output) {
    url name(output);
    if (name.scheme() == "triggerbox") {
        auto device = detail::serial_port_in(name, 2'000'000);
        const seconds pulse{name.number("pulse", 0.01, 1e-4, 1)};
        name.refuse_others();
        return std::make_shared<trigger_box>(std::move(device), trigger_options{pulse});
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
    const auto timeout = detail::timeout_in(name);
    name.refuse_others();
    return std::make_shared<led_stimulator>(serial_port(name.target()), led_options{timeout});
}

/// Opens the gaze stream at `lsl://`, which by default is the one of the type "gaze".
inline gaze_tracker open_gaze(std::string_view tracker) {
    url name(tracker);
    require(name.scheme() == "lsl", "\"", tracker, "\" is not a gaze stream. Use lsl://type=gaze");
    lsl_gaze_options chosen{detail::lsl_query_in(name)};
    if (chosen.stream.name.empty() && chosen.stream.type.empty()) {
        chosen.stream.type = "gaze";
    }
    chosen.timeout = detail::timeout_in(name);
    chosen.settings = detail::lsl_settings_in(name);
    name.refuse_others();
    return lsl_gaze(chosen);
}

} // namespace myelin::inline MYELIN_TARGET::hardware
