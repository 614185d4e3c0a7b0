#include "flicker.hpp"

#include <myelin/classify/fbcca.hpp>
#include <myelin/filter/sinusoid.hpp>

namespace ssvep_cca_test {

using namespace flicker_test;
using namespace myelin::classify;

TEST_CASE_TEMPLATE("CCA and filter-bank CCA match NumPy and SciPy", T, float, double) {
    for (const auto channels : test::channel_counts) {
        for (const std::size_t length : {300U, 301U}) {
            CAPTURE(channels);
            CAPTURE(length);
            const auto x = simulated<T>(length, channels, 1, 7);
            const auto expected = [&](std::string_view name) {
                return test::reference("ssvep", text(name, ":", channels, ":", length));
            };
            CHECK(test::error(cca_scores(x, rate, {frequencies}), expected("cca")) <
                  test::tolerance<T>);
            CHECK(test::error(cca_scores(x, rate, {.frequencies = frequencies, .filtered = true}),
                              expected("filtered")) < test::tolerance<T>);
            CHECK(test::error(fbcca_scores(x, rate, {frequencies}), expected("fbcca")) <
                  test::tolerance<T>);
        }
    }
}

TEST_CASE("offsets, and flat or redundant channels, change no score") {
    const auto x = simulated<float>(300, 7, 1, 7);
    frame_buffer<float> wider(300, 11);
    for (std::size_t t = 0; t < 300; ++t) {
        wider(t, 1) = 5;
        for (std::size_t c = 0; c < 7; ++c) {
            wider(t, c + 2) = (20 * x(t, c)) + 3000;
            wider(t, 9) -= 20 * x(t, c);
        }
    }
    CHECK(test::error(fbcca_scores(wider.view().columns(1, 9), rate, {frequencies}),
                      test::reference("ssvep", "fbcca:7:300")) < 1e-4);
    CHECK(fbcca_scores(wider.view().columns(0, 2), rate, {frequencies}) == std::vector<float>(3));
}

TEST_CASE("a pure sinusoid correlates perfectly, also where two components tie") {
    frame_buffer<double> x(250, 2);
    for (std::size_t t = 0; t < 250; ++t) {
        x(t, 0) = std::sin(2 * std::numbers::pi * 11 * static_cast<double>(t) / 250);
        x(t, 1) = std::cos(2 * std::numbers::pi * 22 * static_cast<double>(t) / 250);
    }
    CHECK(test::error(cca_scores(x, rate, {{{9}, {11}}}), std::vector{0.0, 1.0}) < 1e-7);
}

TEST_CASE("one state takes windows of any length, with the same bits and no allocation") {
    const auto built = steps::build<float>(fbcca{{frequencies}}, {rate, numbered("ch", 7), 500});
    CHECK(built.output.names == std::vector<std::string>{"9Hz", "11Hz", "13.5Hz"});
    heap_arena memory;
    auto state = built.step.start(memory);
    std::vector<float> scores(3);
    for (const std::size_t length : {500U, 20U, 14U, 301U, 301U, 500U}) {
        const auto x = simulated<float>(length, 7, 2, length);
        bool decided = false;
        CHECK(test::allocations([&] { decided = built.step.apply(x, scores, state); }) == 0);
        CHECK(decided == (length > 14));
        CHECK(scores == (decided ? fbcca_scores(x, rate, {frequencies}) : std::vector<float>(3)));
    }
}

TEST_CASE("CCA refuses what it cannot do") {
    auto x = simulated<float>(300, 3, 1, 7);
    CHECK_REFUSED("given none", cca_scores(x, rate, {}));
    CHECK_REFUSED("harmonic 3 of 45 Hz is 135 Hz", cca_scores(x, rate, {{{9}, {45}}}));
    CHECK_REFUSED("9 Hz twice", cca_scores(x, rate, {{{9}, {9}}}));
    CHECK_REFUSED("filters out 5 Hz", fbcca_scores(x, rate, {{{5}, {9}}}));
    CHECK_REFUSED("upper edge is 88 Hz", fbcca_scores(x, hertz{128}, {frequencies}));
    CHECK_REFUSED("at least 11 frames", cca_scores(x.slice(0, 10), rate, {frequencies}));
    x(5, 1) = std::numeric_limits<float>::quiet_NaN();
    CHECK_REFUSED("all finite", cca_scores(x, rate, {frequencies}));
}

TEST_CASE("a sinusoid is subtracted whatever its phase, and the offset stays") {
    for (const std::size_t length : {37U, 250U}) {
        frame_buffer<double> x(length, 2);
        for (std::size_t t = 0; t < length; ++t) {
            const double phase = 2 * std::numbers::pi * 50 * static_cast<double>(t) / 250;
            x(t, 0) = 4 + (9 * std::sin(phase));
            x(t, 1) = 4 + (2 * std::sin(phase + 1));
        }
        auto growing = x;
        for (std::size_t t = 0; t < length; ++t) {
            growing(t, 1) += static_cast<double>(t) * (x(t, 0) - 4) / 100;
        }
        filter::subtract_sinusoid(growing.view(), rate, hertz{50}, {.drifting = true});
        CHECK(test::error(growing, std::vector<double>(2 * length, 4)) < 1e-12);
        filter::subtract_sinusoid(x.view(), rate, hertz{50});
        CHECK(test::error(x, std::vector<double>(2 * length, 4)) < 1e-12);
    }
}

} // namespace ssvep_cca_test
