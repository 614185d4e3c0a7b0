// Senders that close at once, and senders that write their units as MNE-LSL does.
#include "vendors.hpp"

#include <myelin/hardware/lsl_outlet.hpp>

namespace lsl_senders_test {
using namespace myelin;
using namespace myelin::literals;

// Unlike an acquisition, it is read only when the test chooses.
hardware::any_source listen_to(const std::string& name) {
    return app::open_source(text("lsl://name=", name, "&markers=", name, "-cues&timeout=120"));
}

struct remains {
    std::vector<double> values;
    std::vector<std::string> labels;

    void take_from(hardware::any_source& source) {
        hardware::block next;
        source.read(next, {0.05});
        values.insert(values.end(), next.samples.samples().begin(), next.samples.samples().end());
        for (const auto& each : next.markers) {
            labels.push_back(each.label);
        }
    }

    void take_until_lost(hardware::any_source& source) {
        CHECK_REFUSED("still streaming", test::eventually([&] {
                          take_from(source);
                          return false;
                      }));
    }
};

void check_last_words(const std::string& source_id) {
    const test::scratch folder;
    test::process sender(test::pylsl({"leave", "brief", source_id, folder / "go"}));
    auto source = listen_to("brief");
    folder.write("go", "");
    REQUIRE(sender.wait() == 0);
    remains got;
    got.take_until_lost(source);
    CHECK(got.values == std::vector{0., 1., 2., 3., 4.});
    CHECK(got.labels == std::vector<std::string>{"end"});
}

TEST_CASE("what pylsl sent before it ended is delivered") { check_last_words("brief"); }

TEST_CASE("an outlet sends all before it closes, and a marker after the last frame is kept") {
    test::confine_lsl();
    std::optional<hardware::lsl_outlet> samples(
        std::in_place, hardware::source_info{"own", 1000_Hz, {{"a", ""}, {"b", ""}}}, "EEG");
    std::optional<hardware::lsl_marker_outlet> markers(std::in_place, "own-cues");
    auto source = listen_to("own");
    test::eventually([&] { return samples->has_listeners() && markers->has_listeners(); });
    const auto sent = test::ramp(0, 50'000, 2);
    const auto time = hardware::steady_time();
    remains got;
    SUBCASE("the samples close first") {
        samples->push(sent, time);
        samples.reset();
        markers->send({.label = "end"}, time);
    }
    SUBCASE("the marker follows the frames") {
        samples->push(sent, time);
        test::eventually([&] {
            got.take_from(source);
            return got.values.size() == sent.samples().size();
        });
        markers->send({.label = "end"}, time + 10_ms);
    }
    markers.reset();
    samples.reset();
    got.take_until_lost(source);
    CHECK(got.values.size() == sent.samples().size());
    CHECK((got.values == test::flat(sent)));
    CHECK(got.labels == std::vector<std::string>{"end"});
}

TEST_CASE("a successor's samples are not taken for those of the stream that closed") {
    test::confine_lsl();
    hardware::source_info about{"twice", 100_Hz, {{"a", "mV"}}};
    std::optional<hardware::lsl_outlet> samples(std::in_place, about, "EEG");
    auto source = app::open_source("lsl://name=twice&timeout=120");
    samples.reset();
    about.channels[0].unit = "N";
    samples.emplace(about, "EEG");
    test::eventually([&] { return samples->has_listeners(); }); // liblsl has gone over to it.
    remains got;
    CHECK_REFUSED("still streaming", test::eventually([&] {
                      samples->push(test::ramp(0, 1, 1));
                      got.take_from(source);
                      return !got.values.empty();
                  }));
}

TEST_CASE("a unit that is a number is a power of ten of a volt, where the type is a voltage") {
    test::process sender(test::pylsl({"units", "eeg:0", "emg:-6", ":-3", "stim:0", "mag:-15"}));
    test::collected got("lsl://name=units&timeout=120");
    got.until_frames(1);
    CHECK(got.live.info().channels ==
          std::vector<io::channel>{
              {"ch1", "µV"}, {"ch2", "µV"}, {"ch3", "µV"}, {"ch4", ""}, {"ch5", "-15"}});
    CHECK(test::flat(got.samples) == std::vector{2e6, 2., 2e3, 2., 2.});
}

TEST_CASE("the last samples of streams without a source_id are delivered too") {
    // liblsl tries this port before it looks for a stream by its description.
    const test::server placeholder(SOCK_STREAM, 49999);
    if (placeholder.port() == 0) {
        test::skip("port 49999 is in use");
    }
    check_last_words("");
}

} // namespace lsl_senders_test
