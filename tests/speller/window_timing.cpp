// Flashes on the real clock. A busy machine drops frames, so the test asks that each be counted.
#include "window_support.hpp"

#include <common/files.hpp>

namespace window_timing_test {

constexpr double period = 1.0 / 60;

struct seen_flash {
    double time = 0;         // The loop's stamp.
    std::size_t refresh = 0; // Frames shown before it, and refreshes dropped.
    std::size_t frames = 0;  // Those frames alone.
    std::size_t lit = 0;     // Frames for which it lasted.
};

TEST_CASE("flashes keep to the refresh, and are marked when they appear") {
    const test::x_screen screen(640, 400);
    const test::scratch folder;
    auto chosen = test::quick_settings(spell::paradigm::p300, folder);
    chosen.devices.source = "simulator?rate=1000";
    chosen.devices.marker_delay = 0.02;
    chosen.display.refresh = 60;
    chosen.selection.rest = 0.5;

    std::vector<seen_flash> flashes;
    std::size_t frames = 0;
    std::size_t dropped = 0;
    bool was_lit = false;
    double before = myelin::hardware::steady_time().value;
    spell::run_in_window(chosen, {.on_shown = [&](const auto& logic, const auto& shown, auto time) {
                             CHECK(time.value > before);
                             before = myelin::hardware::steady_time().value;
                             CHECK(time.value <= before);
                             const bool lit = test::any_key_lit(shown);
                             dropped = logic.summary().dropped;
                             if (lit != std::exchange(was_lit, lit)) {
                                 CHECK((screen.lit_share() > 0.02) == lit);
                                 if (lit) {
                                     flashes.push_back({time.value, frames + dropped, frames});
                                 } else if (flashes.size() == 8) {
                                     myelin::hardware::steady_sleep({0.25});
                                 } else if (flashes.size() == 17) {
                                     screen.carer("key ctrl+q");
                                 }
                             }
                             if (lit) {
                                 ++flashes.back().lit;
                             }
                             if (frames++ == 0) {
                                 screen.carer("key Return");
                             }
                         }});

    REQUIRE(flashes.size() == 17);
    CHECK(dropped >= 14);
    const auto recorded = app::read_recording(chosen.recording);
    std::vector<double> marks;
    for (const auto& each : recorded.events) {
        if (each.label.starts_with("row ") || each.label.starts_with("column ")) {
            marks.push_back(static_cast<double>(each.frame) / 1000);
        }
    }
    REQUIRE(marks.size() == 17);
    for (std::size_t i = 0; i < flashes.size(); ++i) {
        CAPTURE(i);
        const double since = flashes[i].time - flashes[0].time;
        CHECK(flashes[i].lit == 6);
        CHECK(std::abs((static_cast<double>(flashes[i].frames - flashes[0].frames) * period) -
                       (0.175 * static_cast<double>(i))) < 0.51 * period);
        CHECK(std::abs(since - (static_cast<double>(flashes[i].refresh - flashes[0].refresh) *
                                period)) < period);
        CHECK(std::abs(marks[i] - marks[0] - since) < 0.0011);
    }
}

} // namespace window_timing_test
