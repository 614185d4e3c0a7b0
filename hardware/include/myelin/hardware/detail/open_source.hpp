// From a URL's options to each source. A misspelt option is refused before any device is touched.
#pragma once

#include <myelin/hardware/brainflow.hpp>
#include <myelin/hardware/daqmx.hpp>
#include <myelin/hardware/detail/reading_options.hpp>
#include <myelin/hardware/lsl_source.hpp>
#include <myelin/hardware/open_options.hpp>
#include <myelin/hardware/ports.hpp>
#include <myelin/hardware/rda.hpp>
#include <myelin/hardware/replay.hpp>
#include <myelin/hardware/serial_lines.hpp>
#include <myelin/hardware/simulator.hpp>
#include <myelin/io/read.hpp>

namespace myelin::inline MYELIN_TARGET::hardware::detail {

inline seconds timeout_in(url& name, double usual = 5) {
    return {name.number("timeout", usual, 0.01, 86400)};
}
inline double speed_in(url& name) { return name.number("speed", 1, 0, 1e6); }
inline hertz rate_in(url& name, double usual) { return {name.number("rate", usual, 0.01, 1e7)}; }
inline lsl_settings lsl_settings_in(url& name) {
    return {name.word("library"), name.flag("network")};
}

inline lsl_query lsl_query_in(url& name) {
    return {name.word("name", name.target()), name.word("type"), name.word("source_id")};
}

inline port serial_port_in(url& name, std::size_t usual_baud) {
    require(!name.target().empty(), name.whole(), " names no port, such as /dev/ttyACM0 or COM3");
    return serial_port(name.target(),
                       static_cast<unsigned>(name.count("baud", usual_baud, 50, 12'000'000)));
}

inline any_source open_simulator(url& name, const open_options& options) {
    if (options.simulator) {
        auto source = options.simulator(name, options.clock);
        name.refuse_others();
        return source;
    }
    require(name.target().empty(), name.whole(),
            ": write the simulator's options as simulator?KEY=VALUE");
    emg_simulator_options chosen;
    chosen.person.rate = rate_in(name, chosen.person.rate.value);
    chosen.person.channels = name.count("channels", chosen.person.channels, 1, 4096);
    chosen.person.seed = name.count("seed", 1, 0, UINT32_MAX);
    chosen.hold = {name.number("hold", chosen.hold.value, 0, 86400)};
    chosen.speed = speed_in(name);
    if (const double length = name.number("seconds", 0, 0.001, 1e9); length > 0) {
        chosen.length = seconds{length};
    }
    name.refuse_others();
    return {emg_simulator(chosen, options.clock), options.clock};
}

inline any_source open_replay(url& name, const open_options& options,
                              std::span<const io::reader> readers) {
    require(!name.target().empty(), name.whole(), " names no file");
    const auto path = io::path_from(name.target());
    const replay_options chosen{speed_in(name), name.flag("loop"), name.target()};
    auto read = reading_options_in(name, options.read);
    read.rate = rate_in(name, read.rate.value);
    name.refuse_others();
    if (io::chunk_reader::accepts(path)) {
        return {replay_source(io::chunk_reader(path, read), chosen, options.clock), options.clock};
    }
    return {replay_source(io::read(path, read, readers), chosen, options.clock), options.clock};
}

inline any_source open_rda(url& name, const open_options& options) {
    const auto [host, number] = name.endpoint(rda_source::usual_port);
    const auto timeout = timeout_in(name);
    name.refuse_others();
    const auto* advice =
        "check that Recorder is running, with Remote Data Access enabled in its preferences";
    return {rda_source(tcp_port(host, number, advice), {timeout}), options.clock};
}

inline any_source open_serial(url& name, const open_options& options) {
    auto device = serial_port_in(name, 115200);
    serial_options chosen{rate_in(name, 0),
                          name.list("names"),
                          name.word("unit"),
                          name.number("offset", 0, -1e15, 1e15),
                          name.number("scale", 1, -1e15, 1e15),
                          name.count("counter", 0, 2, UINT32_MAX),
                          timeout_in(name)};
    name.refuse_others();
    return {serial_source(std::move(device), std::move(chosen)), options.clock};
}

inline any_source open_daqmx(url& name, const open_options& options) {
    daqmx_options chosen;
    chosen.inputs = name.target().empty() ? chosen.inputs : name.target();
    chosen.rate = rate_in(name, chosen.rate.value);
    chosen.range = name.number("range", chosen.range, 0.001, 1000);
    chosen.gain = name.number("gain", chosen.gain, 1e-6, 1e9);
    const auto wiring = name.word("terminal", "rse");
    require(wiring == "rse" || wiring == "nrse" || wiring == "diff" || wiring == "default",
            name.whole(), ": terminal must be rse, nrse, diff or default");
    chosen.terminal = wiring == "rse"    ? daqmx_terminal::single_ended
                      : wiring == "nrse" ? daqmx_terminal::non_referenced
                      : wiring == "diff" ? daqmx_terminal::differential
                                         : daqmx_terminal::usual;
    chosen.names = name.list("names");
    chosen.library = name.word("library");
    chosen.timeout = timeout_in(name);
    name.refuse_others();
    return {daqmx_source(std::move(chosen)), options.clock};
}

inline any_source open_lsl(url& name, const open_options& /*options*/) {
    lsl_options chosen{lsl_query_in(name)};
    if (const auto markers = name.word("markers"); !markers.empty()) {
        chosen.markers =
            markers == "any" ? lsl_query{.type = "Markers"} : lsl_query{.name = markers};
    }
    chosen.jump = {name.number("jump", chosen.jump.value, 1e-6, 3600)};
    chosen.timeout = timeout_in(name);
    chosen.settings = lsl_settings_in(name);
    name.refuse_others();
    return lsl_source(std::move(chosen));
}

inline int brainflow_board(const url& name, const std::string& word) {
    constexpr std::array<std::pair<std::string_view, int>, 9> known{{{"synthetic", -1},
                                                                     {"playback", -3},
                                                                     {"cyton", 0},
                                                                     {"ganglion", 1},
                                                                     {"cyton-daisy", 2},
                                                                     {"unicorn", 8},
                                                                     {"muse-2", 38},
                                                                     {"muse-s", 39},
                                                                     {"ganglion-native", 46}}};
    std::string names;
    for (const auto& [each, number] : known) {
        if (io::detail::equal_ignoring_case(word, each)) {
            return number;
        }
        names += text(", ", each);
    }
    const auto number = io::detail::parse_integer(word).value_or(INT32_MAX);
    require(number >= -100 && number < 100000, name.whole(),
            ": the board must be BrainFlow's number for it, or one of", names.substr(1));
    return static_cast<int>(number);
}

inline any_source open_brainflow(url& name, const open_options& options) {
    brainflow_options chosen{brainflow_board(name, name.target()),
                             brainflow_board(name, name.word("master_board", "-100"))};
    for (const char* key : brainflow_parameters) {
        chosen.parameters[key] = name.word(key);
    }
    chosen.ip_port = static_cast<int>(name.count("ip_port", 0, 0, 65535));
    chosen.ip_protocol = static_cast<int>(name.count("ip_protocol", 0, 0, 2));
    chosen.names = name.list("names");
    chosen.library = name.word("library");
    chosen.timeout = timeout_in(name);
    name.refuse_others();
    return {brainflow_source(chosen), options.clock};
}

inline any_source open_scheme(url& name, const open_options& options,
                              std::span<const io::reader> readers) {
    using opener = any_source (*)(url&, const open_options&);
    constexpr std::array<std::pair<std::string_view, opener>, 6> devices{
        {{"simulator", open_simulator},
         {"rda", open_rda},
         {"lsl", open_lsl},
         {"brainflow", open_brainflow},
         {"daqmx", open_daqmx},
         {"serial", open_serial}}};
    for (const auto& [scheme, open_device] : devices) {
        if (name.scheme() == scheme) {
            return open_device(name, options);
        }
    }
    require(name.scheme() == "replay", "\"", name.whole(),
            "\" is not a source. Use simulator, replay:FILE, rda://HOST:PORT, lsl://type=EEG, "
            "brainflow://BOARD, daqmx://Dev1/ai0:3 or serial:PORT?rate=HZ");
    return open_replay(name, options, readers);
}

} // namespace myelin::inline MYELIN_TARGET::hardware::detail
