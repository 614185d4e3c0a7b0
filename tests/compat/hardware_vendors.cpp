// The adapters that load a vendor's library. Each is refused without it; the functions that would
// use one are compiled, but not called.
#include "check.hpp"

#include <myelin/hardware.hpp>

namespace compat::hardware_vendors_program {

using namespace myelin;
using namespace myelin::literals;
namespace hw = myelin::hardware;

static_assert(hw::Source<hw::brainflow_source> && hw::Source<hw::daqmx_source> &&
              hw::Source<hw::lsl_source> && hw::MarkerOutput<hw::lsl_marker_outlet>);

// Not called: it needs liblsl.
std::vector<hw::any_source> every_lsl_stream(const hw::lsl_settings& settings) {
    std::vector<hw::any_source> sources;
    for (const hw::lsl_stream& each : hw::lsl_streams(1_s, settings)) {
        const hw::lsl_query query{
            .name = each.name, .type = each.type, .source_id = each.source_id};
        if (each.channels > 0 && each.rate > 0_Hz && !each.host.empty()) {
            sources.emplace_back(hw::lsl_source(hw::lsl_options{.stream = query,
                                                                .markers = hw::lsl_query{},
                                                                .jump = 0.5_s,
                                                                .timeout = 5_s,
                                                                .settings = settings}));
        }
    }
    return sources;
}

// Not called: it needs liblsl.
bool publish(const hw::source_info& about, const hw::block& samples, const decision<float>& made,
             const hw::lsl_settings& settings) {
    hw::lsl_outlet signal(about, "EEG", settings);
    signal.push(samples.samples.view(), hw::steady_time());
    hw::lsl_marker_outlet markers("cues", settings);
    markers.send({1, "go"}, hw::steady_time());
    hw::lsl_decision_outlet decisions(
        "hand", {"rest", "fist"},
        hw::lsl_decision_options{.simulated = true, .settings = settings});
    decisions.send(made, hw::steady_time());
    const hw::gaze_tracker look = hw::lsl_gaze(hw::lsl_gaze_options{
        .stream = {.type = "gaze"}, .stale = 0.25_s, .timeout = 5_s, .settings = settings});
    return look() && signal.has_listeners() && markers.has_listeners() && decisions.has_listeners();
}

void run() {
    const std::string missing = "./missing-library";
    check(throws<error>([&] { hw::lsl_streams(0_s, {.library = missing, .network = false}); }),
          "without liblsl");

    const hw::brainflow_options board{.board = -1,
                                      .master_board = -100,
                                      .parameters = {{"serial_port", ""}},
                                      .ip_port = 0,
                                      .ip_protocol = 0,
                                      .names = {},
                                      .library = missing,
                                      .timeout = 5_s};
    check(throws<error>([&] { hw::require_brainflow(missing); }) &&
              throws<error>([&] { hw::brainflow_source{board}; }),
          "without BrainFlow");

    using enum hw::daqmx_terminal;
    for (const auto wiring : {usual, single_ended, non_referenced, differential}) {
        const hw::daqmx_options inputs{.inputs = "Dev1/ai0",
                                       .rate = 1000_Hz,
                                       .range = 5,
                                       .gain = 1000,
                                       .terminal = wiring,
                                       .names = {"flexor"},
                                       .library = missing,
                                       .timeout = 5_s};
        check(throws<error>([&] { hw::daqmx_source{inputs}; }), "without NI-DAQmx");
    }
    check(throws<error>([&] { hw::require_daqmx(missing); }), "require_daqmx");
}

const compat::program registered("hardware_vendors", &run);

} // namespace compat::hardware_vendors_program
