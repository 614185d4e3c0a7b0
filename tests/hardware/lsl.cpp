#include "vendors.hpp"

#include <support/program.hpp>

#include <myelin/hardware/lsl_outlet.hpp>

namespace lsl_test {
using namespace myelin;
using namespace myelin::literals;
using hardware::lsl_outlet;

const hardware::source_info amplifier{"amp 1", 100_Hz, {{"C3", "mV"}, {"force", "N"}}, true};

TEST_CASE("LSL keeps markers on their frames, and survives jumps, a stall and disconnections") {
    test::confine_lsl();
    std::optional<lsl_outlet> samples(std::in_place, amplifier, "EEG");
    std::optional<hardware::lsl_marker_outlet> markers(std::in_place, "cues");
    test::collected got("lsl://type=eeg&markers=cues&timeout=120");
    CHECK(got.live.info().channels == std::vector<io::channel>{{"C3", "µV"}, {"force", "N"}});
    CHECK(got.live.info().simulated);

    const auto start = hardware::steady_time();
    const auto push = [&](std::size_t first, seconds stamp) {
        test::eventually([&] { return samples->has_listeners(); });
        const auto before = got.samples.length();
        samples->push(test::ramp(first, 10, 2), start + stamp);
        got.until_frames(before + 10);
    };
    push(0, 90_ms);
    markers->send({.label = "go"}, start + 40_ms);
    got.until_state(hardware::link_state::stalled);
    push(10, 400_ms); // Late, but nothing is missing.
    CHECK(got.gaps.empty());
    CHECK(got.samples(19, 0) == 1900e3);
    CHECK(got.samples(19, 1) == 1901);
    CHECK(got.markers == std::vector<io::event>{{4, 0, "go"}});

    push(220, 2500_ms);
    CHECK(got.gaps == std::vector<test::collected::gap>{{20, 200}});
    push(230, -100_s); // The sender's clock was reset.
    CHECK(got.gaps.size() == 2);

    markers.reset();
    got.until_told("markers are missing");
    samples.reset();
    got.until_told("still streaming");
    markers.emplace("cues");
    samples.emplace(amplifier, "EEG");
    push(0, 10_s);
    CHECK(got.gaps.size() == 3);
    test::eventually([&] { return markers->has_listeners(); });
    markers->send({.code = 9, .label = "\xFF"}, start + 10_s);
    const auto frame = got.live.position() - 1;
    for (int turn = 1; got.markers.size() < 2 && turn < 1000; ++turn) {
        push(0, 10_s + (100_ms * turn));
    }
    CHECK(got.markers.at(1) == io::event{frame, 0, "ÿ"});

    samples.reset();
    samples.emplace(hardware::source_info{"amp 1", 200_Hz, amplifier.channels}, "EEG");
    CHECK_REFUSED("another rate", got.until_end());
}

TEST_CASE("an LSL stream that is absent, ambiguous or of the wrong kind is named, and listed") {
    test::confine_lsl();
    const lsl_outlet one(amplifier, "EEG");
    const hardware::lsl_marker_outlet two("cues");
    const auto says = [](const std::string& url, const char* words) {
        test::eventually([&] {
            return test::refusal([&] { app::open_source(url); }).find(words) != std::string::npos;
        });
    };
    says("lsl://name=other&timeout=0.1", "no stream matches lsl://name=other among");
    says("lsl://", "matches 2 streams");
    says("lsl://name=cues", "not numbers at a regular rate");
    const auto listed = test::run("stream", {"list", "--json", "--wait", "3"}).json();
    CHECK(listed["sources"][3]["url"] == "lsl://name=amp%201");
    CHECK_FAILED(1, "missing or empty",
                 test::shell("LSLAPICFG=" + test::quoted(test::source("absent.cfg")) + " " +
                             test::command("stream", {"monitor", "--source", "lsl://"})));
}

TEST_CASE("pylsl reads decisions and markers") {
    test::confine_lsl();
    const test::scratch folder;
    hardware::lsl_decision_outlet decisions("hand", {"rest", "fist"});
    test::process first(test::pylsl({"receive", "hand", "2", folder / "hand"}));
    test::eventually([&] { return decisions.has_listeners(); });
    const std::array scores{0.25F, 0.75F};
    decisions.send(decision<float>{{1, 0.75F, 0.5F}, scores, {}});
    decisions.send(decision<float>{{}, scores, {}});
    REQUIRE(first.wait() == 0);
    CHECK(nlohmann::json::parse(test::contents(folder / "hand")) == nlohmann::json::parse(R"({
        "type": "Decisions", "names": ["label", "confidence", "strength", "rest", "fist"],
        "samples": [[1, 0.75, 0.5, 0.25, 0.75], [-1, 0, 0, 0.25, 0.75]]})"));

    const auto markers = app::open_markers("lsl://name=flashes");
    test::process second(test::pylsl({"receive", "flashes", "1", folder / "flashes"}));
    test::eventually([&] {
        markers.send({.code = 12});
        return exists(folder / "flashes");
    });
    REQUIRE(second.wait() == 0);
    CHECK(nlohmann::json::parse(test::contents(folder / "flashes"))["samples"][0][0] == "12");
}

TEST_CASE("gaze over LSL is the latest valid point, and cannot be recorded") {
    test::confine_lsl();
    const hardware::source_info tracker{"eyes", {}, {{"x", ""}, {"y", ""}}};
    auto eyes = std::make_unique<lsl_outlet>(tracker, "Gaze");
    const auto look = app::open_gaze("lsl://timeout=120");
    const auto see = [&](double x) {
        const frame_buffer<double> point({x, 0.5}, 2);
        test::eventually([&] {
            eyes->push(point);
            const auto at = look();
            return at ? at->x == x && at->y == 0.5 : std::isnan(x);
        });
    };
    see(0.25);
    see(std::nan(""));
    see(0.75);
    test::eventually([&] { return !look(); });
    eyes.reset();
    eyes = std::make_unique<lsl_outlet>(tracker, "Gaze");
    see(0.125);
    CHECK_REFUSED("never stored", app::open_source("lsl://name=eyes&timeout=120"));
}

} // namespace lsl_test
