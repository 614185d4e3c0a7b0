// Sources, and what reads them: acquisition, decoding, recording and replay.
#include "check.hpp"

#include <myelin/hardware.hpp>

#include <csignal>

namespace compat::hardware_sources_program {

using namespace myelin;
using namespace myelin::literals;
namespace hw = myelin::hardware;

// Ten frames, then five that are lost, then ten more.
struct own_source {
    hw::source_info about{.name = "own",
                          .rate = 100_Hz,
                          .channels = {{"a", io::microvolts}, {"b", io::microvolts}},
                          .simulated = false,
                          .speed = 0,
                          .cues = {}};
    int reads = 0;

    const hw::source_info& info() const { return about; }

    bool read(hw::reading& out, seconds /*wait*/) {
        out.samples.resize(10);
        out.lost = reads == 0 ? 0 : 5;
        out.broken = false;
        out.time = 1_s;
        out.markers.push_back({2, 0, "by frame"});
        out.timed_markers.push_back(hw::timed_marker{.time = 1_s, .label = "by time"});
        out.warning = "careful";
        return ++reads < 2;
    }
};
static_assert(hw::Source<own_source>);

// Decides on its one class after each chunk.
struct own_model {
    using value_type = float;

    struct running {
        std::int64_t position = 0;

        void gap(std::size_t count, const auto& /*sink*/) {
            position += static_cast<std::int64_t>(count);
        }
        void push(frames<const double> samples, const auto& sink) {
            decision<float> made{};
            made.label = 0;
            made.when.end = position += static_cast<std::int64_t>(samples.length());
            sink(made);
        }
    };

    layout form{100_Hz, {"a", "b"}};

    const layout& input() const { return form; }
    static std::vector<std::string> classes() { return {"any"}; }
    static running stream() { return {}; }
};
static_assert(hw::LiveModel<own_model> &&
              hw::BlockStream<own_model::running, std::function<void(decision<float>)>>);

void blocks() {
    hw::any_source source(own_source{}, hw::virtual_time());
    source.pick({"b"});
    source.cue("ignored");
    check(source.info().channel_names() == std::vector<std::string>{"b"} && !source.responsive(),
          "pick");
    hw::block got;
    check(source.read(got, 0_s) && source.take_warning() == "careful", "a warning");
    check(source.read(got, 0_s) && got.lost == 5 && got.first == 15 && got.end() == 25, "a gap");
    check(got.samples.channels() == 1 && got.markers.at(0).frame == 17 && !got.clock.known(),
          "markers count lost frames too");
    own_model::running stream;
    hw::feed(stream, got, [](const decision<float>&) {});
    check(stream.position == 15, "feed");
    check(!source.read(got, 0_s) && got.empty(), "the end");

    source.clock().sleep(2_s);
    check(source.clock().now() == 2_s, "a virtual clock");
    const hw::timebase host{.now = hw::steady_time, .sleep = hw::steady_sleep};
    const auto before = host.now();
    host.sleep(1_ms);
    check(host.now() > before, "the host's clock");
    const hw::clock_line line{.origin = 1_s, .period = 0.5_s};
    check(line.time_of(4) == 3_s && line.frame_at(2_s) == 2, "clock_line");
    check(throws<hw::link_lost>([] { hw::lose_link("cable ", 1); }), "lose_link");
}

void decode_and_record() {
    int notices = 0;
    hw::acquisition live(
        own_source{}, hw::acquisition_options{.buffer = 1_s,
                                              .stall = 60_s,
                                              .retry = 1_s,
                                              .give_up = 60_s,
                                              .marker_delay = 0_s,
                                              .on_notice = [&](const std::string&) { ++notices; }});
    hw::require_fit(own_model{}.input(), live.info());
    check(throws<error>([&] { hw::require_fit({50_Hz, {"a", "b"}}, live.info()); }), "a misfit");
    check(live.state() == hw::link_state::flowing && live.problem().empty(), "at the start");
    hw::decoder<own_model> decoder(live, own_model{});
    hw::recorder file("run.vhdr", live.info(), {.overwrite = true});
    std::vector<int> labels;
    int previews = 0;
    const auto note = [&](const decision<decltype(decoder)::value_type>& made) {
        labels.push_back(made.label);
    };
    while (!live.ended()) {
        if (const auto* got = decoder.poll(note, 50_ms, [&](const hw::block&) { ++previews; })) {
            file.write(*got);
        }
    }
    file.mark({15, 5, "trial"});
    file.close();
    check(labels == std::vector{0, 0, no_label} && previews > 0, "the last word is no decision");
    const hw::acquisition_counts counts = live.counts();
    check(counts.frames == 20 && counts.lost == 5 && counts.gaps == 1 && counts.overrun == 0,
          "counts");
    check(live.position() == 25 && decoder.stream().position == 25 && notices > 0, "position");
    check(live.state() == hw::link_state::ended && hw::link_state::stalled != hw::link_state::lost,
          "at the end");
    check(file.length() == 20 && io::read(file.path()).gaps.at(0).frame == 10, "the recording");
}

std::int64_t frames_of(hw::any_source source) {
    hw::block got;
    std::int64_t count = 0;
    while (count < 1000 && source.read(got, 0_s)) {
        count += static_cast<std::int64_t>(got.samples.length());
    }
    return count;
}

void replays() {
    const hw::replay_options once{.speed = 0, .loop = false, .name = "run"};
    check(frames_of(hw::replay_source(io::read("run.vhdr"), once)) == 20, "from memory");
    check(frames_of(hw::replay_source(io::chunk_reader("run.vhdr"), once, {})) == 20, "in chunks");
    check(frames_of(hw::open("replay:run.vhdr?speed=0&loop=yes")) >= 1000, "a loop");
    io::write_atomically("bare.csv", "a\n1\n2\n3\n");
    check(frames_of(hw::open("replay:bare.csv?speed=0", {.read = {.rate = 10_Hz}},
                             io::default_readers())) == 3,
          "options for reading");
}

void simulators() {
    const hw::generator make = [](const hw::stretch& wanted) {
        wanted.samples(0, 0) = static_cast<double>(wanted.first) + wanted.time.value;
        for (const auto& cue : wanted.cues) {
            wanted.markers.push_back({0, 0, cue});
        }
    };
    const hw::open_options own{
        .clock = hw::virtual_time(), .simulator = [&](hw::url& name, const hw::timebase& clock) {
            const hw::simulator_options options{.length = seconds{name.number("for", 1, 0, 9)}};
            return hw::simulator_source(own_source{}.about, make, options, clock);
        }};
    check(frames_of(hw::open("simulator?for=2", own)) == 200, "a simulator of one's own");

    hw::acquisition live(hw::open("simulator", own));
    live.cue("wave");
    check(live.mark("now") == 0 && live.mark("long", live.now(), 1_s) == live.frame_at(0_s),
          "mark");
    check(live.next(0_s)->markers.size() == 3 && live.info().simulated, "cues and marks come back");
    live.stop();
    check(live.next() == nullptr && live.ended(), "stop");

    const hw::emg_simulator_options arm{
        .person = {}, .hold = 1_s, .speed = 0, .length = 100_frames};
    auto person = hw::emg_simulator(arm, hw::virtual_time());
    person.cue(person.info().cues.at(1));
    check(frames_of(std::move(person)) == 100, "the EMG simulator");
}

void run() {
    blocks();
    decode_and_record();
    replays();
    simulators();
    const hw::interrupt stop;
    check(!stop.requested() && std::raise(SIGINT) == 0 && stop.requested(), "interrupt");
}

const compat::program registered("hardware_sources", &run);

} // namespace compat::hardware_sources_program
