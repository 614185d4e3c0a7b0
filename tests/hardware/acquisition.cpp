#include "collect.hpp"

#include <myelin/hardware/replay.hpp>
#include <myelin/hardware/simulator.hpp>

#include <atomic>
#include <fstream>

#include <unistd.h>

namespace acquisition_test {
using namespace myelin;
using namespace myelin::literals;
using hardware::link_state;
using hardware::reading;

struct scripted {
    hardware::source_info about;
    std::function<bool(reading&)> step;

    const hardware::source_info& info() const { return about; }
    bool read(reading& out, seconds /*wait*/) const { return step(out); }
};

hardware::source_info device(std::size_t channels = 2, double speed = 1) {
    return {"the device", 1000_Hz, std::vector<io::channel>(channels), false, speed};
}

TEST_CASE("what does not fit in the queue becomes a counted gap, and its markers are kept") {
    std::atomic<std::size_t> made{0};
    test::collected got(scripted{device(),
                                 [&](reading& out) {
                                     if (made == 1000) {
                                         made = 1001;
                                         return false;
                                     }
                                     out.samples = test::ramp(made, 40, 2);
                                     out.markers = {{3, 0, "m"}};
                                     made += 40;
                                     return true;
                                 }},
                        {.buffer = 100_ms});
    test::eventually([&] { return made == 1001; });
    got.until_end();
    CHECK(got.samples == test::ramp(0, 100, 2));
    CHECK(got.gaps == std::vector<test::collected::gap>{{100, 900}});
    CHECK(got.live.counts().overrun == 900);
    REQUIRE(got.markers.size() == 25);
    CHECK(got.markers.back().frame == 963);
}

TEST_CASE("an outage is a gap as long as the host's clock says, and rubbish values are NaN") {
    const auto clock = hardware::virtual_time();
    int turn = 0;
    hardware::any_source source(scripted{device(),
                                         [&](reading& out) {
                                             clock.sleep(turn == 1 ? 2_s : 10_ms);
                                             if (turn++ == 1) {
                                                 hardware::lose_link("unplugged");
                                             }
                                             out.samples = test::ramp(0, 10, 2);
                                             out.samples(0, 0) = 1e300;
                                             return true;
                                         }},
                                clock);
    hardware::block block;
    CHECK(source.read(block, {}));
    CHECK(std::isnan(block.samples(0, 0)));
    CHECK_THROWS_AS(source.read(block, {}), hardware::link_lost);
    CHECK(source.read(block, {}));
    CHECK(block.lost == 2000);
    CHECK(block.first == 2010);
}

TEST_CASE("a final failure comes after all that was read, and patience can run out") {
    test::collected failing(scripted{device(), [turn = 0](reading& out) mutable {
                                         require(turn++ < 5, "it broke");
                                         out.samples = test::ramp(0, 10, 2);
                                         return true;
                                     }});
    CHECK_REFUSED("it broke", failing.until_end());
    CHECK(failing.samples.length() == 50);

    test::collected absent(
        scripted{device(), [](reading&) -> bool { hardware::lose_link("check the cable"); }},
        {.give_up = 50_ms});
    absent.until_state(link_state::lost);
    CHECK_REFUSED("no signal for 0.05 s: check the cable", absent.until_end());
}

TEST_CASE("a program's generator answers cues, and its marks land on the frame of their time") {
    const auto clock = hardware::virtual_time();
    auto make = [level = 0.0](const hardware::stretch& wanted) mutable {
        level += static_cast<double>(wanted.cues.size());
        fill_frames(wanted.samples, level);
    };
    SUBCASE("in real time") {
        test::collected got(
            {hardware::simulator_source(device(), make, {.length = 1_s}, clock), clock},
            {.marker_delay = 20_ms});
        got.until_frames(1);
        CHECK(got.live.info().simulated);
        CHECK(got.live.mark("flash", 400_ms, 100_ms) == 420);
        got.until_end();
        CHECK(got.samples.length() == 1000);
        CHECK(got.live.frame_at(2_s) == 2000);
    }
    SUBCASE("flat out, in step with the program") {
        test::collected got(hardware::simulator_source(device(2, 0), make));
        got.until_frames(100);
        const auto frame = static_cast<std::size_t>(got.live.mark("go"));
        got.live.cue("anything");
        got.until_frames(frame + 1);
        CHECK(got.samples(frame - 1, 0) == 0);
        CHECK(got.samples(frame, 0) == 1);
        CHECK(got.markers == std::vector<io::event>{{static_cast<std::int64_t>(frame), 0, "go"}});
        got.live.stop();
        got.until_end();
    }
}

TEST_CASE("the EMG simulator is the same at any speed, and marks its gestures") {
    test::collected flat("simulator?speed=0&seconds=1&hold=0.4&pick=ch3,ch1");
    test::collected paced(
        app::open_source("simulator?seconds=1&hold=0.4", {.clock = hardware::virtual_time()}));
    flat.until_end();
    paced.until_end();
    CHECK(test::flat(flat.samples.view().columns(1, 1)) ==
          test::flat(paced.samples.view().columns(0, 1)));
    CHECK(flat.markers ==
          std::vector<io::event>{{0, 400, "rest"}, {400, 400, "flexion"}, {800, 400, "extension"}});
    CHECK(paced.markers == flat.markers);
    CHECK_REFUSED("cannot perform \"wave\"", flat.live.cue("wave"));
}

TEST_CASE("a replay keeps events, gaps and real time") {
    const io::signal_group group{.rate = 1000_Hz,
                                 .channels = device().channels,
                                 .samples = test::ramp(0, 300, 2),
                                 .events = {{250, 5, "b"}, {7, 0, "a"}},
                                 .gaps = {{100, 2_s}}};
    const auto clock = hardware::virtual_time();
    test::collected once({hardware::replay_source(group, {}, clock), clock});
    once.until_end();
    CHECK(once.samples == group.samples);
    CHECK(once.gaps == std::vector<test::collected::gap>{{100, 2000}});
    CHECK(once.markers == std::vector<io::event>{{7, 0, "a"}, {2250, 5, "b"}});
    CHECK(clock.now().value == doctest::Approx(2.3).epsilon(0.01));
    CHECK(!once.live.info().simulated);

    test::collected looped(hardware::replay_source(group, {.speed = 0, .loop = true}));
    looped.until_frames(600);
    CHECK(looped.markers.at(2).frame == 2308);

    const test::scratch folder;
    const auto file = folder.write("a.csv", "x,y\n1,2\n3,4\n").string();
    CHECK_REFUSED("rate", app::open_source("replay:" + file));
    CHECK(app::open_source("replay:" + file + "?rate=50").info().rate == 50_Hz);
}

// Zero where the system does not say.
std::int64_t resident_bytes() {
    std::int64_t pages = 0;
    std::ifstream("/proc/self/statm") >> pages >> pages;
    return pages * ::sysconf(_SC_PAGESIZE);
}

TEST_CASE("an hour of 64 channels at 2 kHz, flat out, loses nothing in constant memory") {
    constexpr std::int64_t hour = 7'200'000;
    auto about = device(64, 0);
    about.rate = 2000_Hz;
    hardware::acquisition live(
        scripted{about, [made = std::int64_t{0}](reading& out) mutable {
                     out.samples.resize(160);
                     out.markers.push_back({0, 0, "a label too long for a short string"});
                     for (std::size_t t = 0; t < 160; ++t, ++made) {
                         std::fill_n(out.samples.frame(t).data(), 64, static_cast<double>(made));
                     }
                     return made < hour;
                 }});
    std::int64_t wrong = 0;
    std::size_t markers = 0;
    std::int64_t early = 0;
    while (!live.ended()) {
        if (const auto* block = live.next()) {
            for (std::size_t t = 0; t < block->samples.length(); ++t) {
                const auto frame = static_cast<double>(block->first) + static_cast<double>(t);
                wrong +=
                    block->samples(t, 0) != frame || block->samples(t, t % 64) != frame ? 1 : 0;
            }
            markers += block->markers.size();
            early = early == 0 && block->first > hour / 4 ? resident_bytes() : early;
        }
    }
    CHECK(live.counts().frames == hour);
    CHECK(live.counts().lost == 0);
    CHECK(wrong == 0);
    CHECK(markers == hour / 160);
    // The signal is 3.7 GB. AddressSanitizer holds on to what is freed, which this allows for.
    CHECK(resident_bytes() - early < 16'000'000);
}

} // namespace acquisition_test
