#include <myelin/segment/quality.hpp>
#include <myelin/segment/reject.hpp>

#include <support/support.hpp>

namespace reject_test {

using namespace myelin;
using namespace myelin::literals;

TEST_CASE_TEMPLATE("one bad channel rejects a window", T, float, double) {
    for (const auto channels : test::channel_counts) {
        CAPTURE(channels);
        auto x = test::noise<T>(101, channels);
        const auto passes = [&](const segment::rejection& stage) {
            return segment::apply(x, 100_Hz, stage) == x;
        };
        CHECK(passes(segment::reject({2, 1, 2, 0.5, -1.5, 1.5})));
        x(100, channels - 1) = -4;
        CHECK_FALSE(passes(segment::reject({.peak_to_peak = 4})));
        CHECK_FALSE(passes(segment::reject({.amplitude = 3})));
        CHECK_FALSE(passes(segment::reject({.step = 2.5})));
        CHECK_FALSE(passes(segment::reject_railed(-4, 4)));
        CHECK(passes(segment::reject_railed(-4, 4, 0.01)));
        CHECK(passes(segment::reject_flat()));
        fill_frames(x.view().columns(channels - 1, 1), 7);
        CHECK_FALSE(passes(segment::reject_flat()));
    }
    CHECK_REFUSED("above 0", segment::reject({.step = 0}).check());
    CHECK_REFUSED("lower must come first", segment::reject_railed(4, -4).check());
}

TEST_CASE("learned limits are each channel's own, and outliers in training do not move them") {
    auto x = test::noise(40 * 50, 2);
    for (double& value : x.channel(1)) {
        value *= 100;
    }
    x(60, 0) = 20;
    x(170, 1) = 2000;
    const auto data = examples<double>::of_windows(x.view(), 50, 100_Hz, {std::vector(40, 0)});
    const auto step = segment::reject_outliers().fit(data);
    frame_buffer<double> out(50, 2);
    for (std::size_t i = 0; i < data.size(); ++i) {
        CHECK(step.apply(data.window(i), out) == (i != 1 && i != 3));
    }
}

TEST_CASE("quality finds flat, railed, missing and humming channels in simulated data") {
    auto x = test::noise<float>(5000, 5);
    for (std::size_t t = 0; t < x.length(); ++t) {
        const double phase = 2 * std::numbers::pi * 60.05 * static_cast<double>(t) / 1000;
        x(t, 1) = 3;
        x(t, 2) = static_cast<float>(std::clamp(2 * std::sin(phase / 20), -1.0, 1.0));
        x(t, 3) += static_cast<float>(500 + std::sin(phase) + std::sin(3 * phase));
        x(t, 4) = t < 500 ? NAN : x(t, 4);
    }
    const auto all = segment::quality(x, 1_kHz);
    for (std::size_t c = 0; c < all.size(); ++c) {
        CHECK(all[c].flat == (c == 1));
        CHECK(all[c].railed == (c == 2));
        CHECK(all[c].missing_share == (c == 4 ? 0.1 : 0));
        CHECK(std::abs(all[c].hum_share - (c == 3 ? 0.75 : 0)) < 0.02);
    }
    CHECK(all[0].mains == 60_Hz);
    CHECK(std::abs(all[2].railed_share - (2.0 / 3)) < 0.01);
    CHECK(std::abs(all[4].deviation - std::sqrt(1.0 / 3)) < 0.01);
    CHECK(segment::quality(x, 1_kHz, {50_Hz})[3].hum_share < 0.01);
    CHECK(segment::quality(x, 100_Hz)[3].mains == 0_Hz);
    CHECK(segment::quality(std::vector<float>(9, NAN), 1_kHz)[0].flat);
}

} // namespace reject_test
