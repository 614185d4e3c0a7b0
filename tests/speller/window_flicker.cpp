// The strips' frequencies, the pace of frames, and the shipped languages.
#include <support/support.hpp>

#include <speller/flicker.hpp>
#include <speller/languages.hpp>
#include <speller/run_pacer.hpp>

#include <myelin/speller/lexicon.hpp>

namespace window_flicker_test {

TEST_CASE("a screen flickers in whole refreshes, at no frequency that is twice another") {
    CHECK(spell::screen_frequencies(7, 60) ==
          std::vector<double>{20, 60.0 / 9, 15, 60.0 / 11, 12, 5, 60.0 / 7});
    for (const double refresh : {60.0, 75.0, 100.0, 120.0, 144.0, 165.0, 240.0}) {
        const auto all = spell::screen_frequencies(7, refresh);
        for (const double each : all) {
            CAPTURE(refresh);
            CAPTURE(each);
            CHECK((each >= 5 && each <= 20));
            int rises = 0;
            const auto hundred_cycles =
                static_cast<std::uint64_t>(std::llround(100 * refresh / each));
            for (std::uint64_t at = 1; at <= hundred_cycles; ++at) {
                rises +=
                    spell::strip_lit(each, refresh, at) && !spell::strip_lit(each, refresh, at - 1)
                        ? 1
                        : 0;
            }
            CHECK(rises == 100);
            CHECK(std::none_of(all.begin(), all.end(),
                               [&](double other) { return std::abs(other - (2 * each)) < 0.3; }));
        }
    }
    CHECK(spell::screen_frequencies(7, 50).size() == 7);
}

TEST_CASE("frequencies that cannot be shown are refused") {
    CHECK(spell::screen_frequencies(2, 60, {8.57, 12}) == std::vector<double>{60.0 / 7, 12});
    CHECK_REFUSED("the nearest are 15 and 20 Hz", spell::screen_frequencies(1, 60, {17}));
    CHECK_REFUSED("5 Hz to 30 Hz", spell::screen_frequencies(1, 60, {60}));
    CHECK_REFUSED("5 Hz to 30 Hz", spell::screen_frequencies(1, 60, {std::nan("")}));
    CHECK_REFUSED("told apart", spell::screen_frequencies(2, 60, {8.57, 8.571}));
    CHECK_REFUSED("7 strips but 2", spell::screen_frequencies(7, 60, {10, 12}));
    CHECK_REFUSED("only 5 of the 7", spell::screen_frequencies(7, 30));

    CHECK(spell::led_frequencies(7) == std::vector<double>{17, 7, 11, 9, 13, 5, 16});
    CHECK_REFUSED("5 Hz to 500 Hz", spell::led_frequencies(1, {4}));
    CHECK_REFUSED("8 columns", spell::led_frequencies(8));
}

TEST_CASE("a late frame counts the refreshes that it missed, and the next is on time") {
    for (const bool locked : {false, true}) {
        const auto clock = myelin::hardware::virtual_time();
        spell::refresh_pacer pacer(clock, 50, locked);
        const auto show = [&](double work) {
            clock.sleep({work});
            return pacer.show([&] {
                const double now = clock.now().value;
                clock.sleep({locked ? (std::ceil(now * 50) / 50) - now : 0});
            });
        };
        CHECK(show(0).dropped == 0);
        CHECK(show(0.005).time.value == doctest::Approx(0.02));
        CHECK(show(0.019).dropped == 0);
        CHECK(show(0.065).dropped == (locked ? 3 : 2));
        const auto next = show(0.001);
        CHECK(next.dropped == 0);
        CHECK(next.time.value == doctest::Approx(locked ? 0.14 : 0.12));
    }
}

TEST_CASE("each shipped language has 49 keys, and over 1000 words that they can spell") {
    using namespace myelin::speller;
    CHECK(spell::shipped_languages() == std::vector<std::string>{"en", "tr"});
    CHECK_REFUSED("choose from en, tr", spell::shipped_language("de"));
    for (const auto& code : spell::shipped_languages()) {
        const auto files = spell::shipped_language(code);
        const auto keys = key_layout::parse(files.layout);
        const auto words = lexicon::parse(files.words, keys);
        CHECK(keys.size() == 49);
        CHECK(keys.shortcuts() == (code == "en" ? 20 : 18));
        CHECK(words.complete("", 5000).size() > 1000);
        CHECK(words.left_out().empty());
        CHECK(files.words.find("CC BY-SA 4.0") != std::string_view::npos);
        CHECK(keys.lower("I") == (code == "en" ? "i" : "ı"));
        const auto* care = code == "en" ? "thirsty" : "susadım";
        const auto offered = words.complete(std::string(care, 3), keys.shortcuts());
        CHECK(std::count(offered.begin(), offered.end(), care) == 1);
    }
}

} // namespace window_flicker_test
