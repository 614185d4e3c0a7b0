#include "pipeline.hpp"
#include "rda_server.hpp"

#include <myelin/simulate/emg.hpp>

namespace decoder_test {
using namespace myelin;
using namespace myelin::literals;

const auto& trained() {
    static const auto model = test::fit_hudgins(simulate::emg().session<float>(4, 1500_ms));
    return model;
}

TEST_CASE("a cued simulator is decoded, and the end is no decision") {
    hardware::acquisition live(app::open_source("simulator?speed=0&seconds=2"));
    hardware::decoder decoder(live, trained());
    live.cue("extension");
    test::decisions got;
    while (!live.ended()) {
        decoder.poll(got);
    }
    REQUIRE(got.all.size() == 72);
    CHECK(trained().classes().at(static_cast<std::size_t>(got.all[70].label)) == "extension");
    CHECK(got.all[71].label == no_label);
}

TEST_CASE("a missing signal gives no decision, never the last gesture") {
    test::rda::recorder peer;
    hardware::acquisition live(peer.open(test::rda::start(numbered("EMG", 8))));
    hardware::decoder decoder(live, trained());
    const auto signal = simulate::emg().record<double>(500_ms);
    test::decisions got;
    const auto run_until = [&](std::int64_t frame, std::size_t reminders) {
        test::eventually([&] {
            decoder.poll(got);
            const stamp waiting{frame, frame, -1, false};
            return static_cast<std::size_t>(
                       std::count_if(got.all.begin(), got.all.end(), [&](const auto& each) {
                           return each.when == waiting && each.label == no_label;
                       })) >= reminders;
        });
    };
    peer.client.send(test::rda::data(1, signal));
    run_until(500, 2);
    peer.client.send(test::rda::data(3, signal));
    run_until(1500, 1);
    std::size_t valid = 0;
    for (const auto& each : got.all) {
        const bool whole =
            each.when.end > each.when.begin && (each.when.end <= 500 || each.when.begin >= 1000);
        CHECK((each.label != no_label) == whole);
        CHECK(each.scores.size() == 7);
        valid += whole ? 1 : 0;
    }
    CHECK(valid == 22);

    got.all.clear();
    peer.client.send(test::rda::data(4, signal) + test::rda::start({"other"}));
    CHECK_REFUSED("other channels", run_until(-1, 1));
    CHECK(got.all.back().label == no_label);
}

TEST_CASE("a model refuses another rate or other channels") {
    const auto fits = [](const layout& input, const char* url) {
        hardware::require_fit(input, app::open_source(url).info());
    };
    CHECK_REFUSED("does not fit the EMG simulator", fits(trained().input(), "simulator?rate=500"));
    CHECK_REFUSED("8 channels", fits(trained().input(), "simulator?channels=4"));
    CHECK_REFUSED("\"C3\"", fits({1000_Hz, {"C3", "C4"}}, "simulator?pick=ch2,ch1"));
}

} // namespace decoder_test
