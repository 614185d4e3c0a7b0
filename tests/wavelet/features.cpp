#include <myelin/core/model.hpp>
#include <myelin/core/recipe.hpp>
#include <myelin/core/stream.hpp>
#include <myelin/feature/band_power.hpp>
#include <myelin/feature/set.hpp>
#include <myelin/feature/thresholds.hpp>
#include <myelin/feature/wavelet_sets.hpp>
#include <myelin/segment/sliding.hpp>
#include <myelin/wavelet/denoise.hpp>
#include <myelin/wavelet/packets.hpp>

#include <spectral/window_step.hpp>

namespace wavelet_features_test {

using namespace myelin;
using namespace myelin::literals;
using window_step::features;
using window_step::unequal;

TEST_CASE_TEMPLATE("the studies' features equal PyWavelets'", T, float, double) {
    const auto x = test::noise<T>(896, 2);
    const auto check = [&](const auto& stage, std::size_t length, const std::string& name) {
        CAPTURE(name);
        const auto built = steps::build<T>(stage, unequal(896, 2));
        CHECK(test::error(features(built, x.slice(0, length)), test::reference("wavelets", name)) <
              test::tolerance<T>);
        CHECK(features(built, x.slice(0, 39)).empty());
        return built.output.names.back();
    };
    for (const auto* band : {"cA3", "cA4", "cA5", "cA6", "cD3", "cD4", "cD5", "cD6"}) {
        CHECK(check(feature::over_bands({band}, feature::rms{}, {"db3"}), 896,
                    text("rms.", band)) == text("ch2/", band, "/rms"));
    }
    CHECK(check(feature::wavelet_mav(), 250, "mav") == "ch2/cD1/mav");
    CHECK(check(feature::pooled_wavelet_mav{}, 250, "mav.pooled") == "ch2/cD/mav");
    CHECK(check(feature::ketenci_wavelet(), 896, "ketenci.896") == "ch2/cA3/course.change");
    check(feature::ketenci_wavelet(), 301, "ketenci.301");
}

TEST_CASE("a set runs over any bands and packets, for every channel count") {
    const auto each = feature::set(feature::mav{}, feature::slope_sign_changes{0.1});
    for (const auto channels : test::channel_counts) {
        const auto x = test::noise<float>(151, channels);
        const auto leaves = wavelet::packets(x, {"sym4", 3}).bands;
        std::vector<float> expected;
        for (const auto& band : {leaves[5], leaves[0], leaves[1]}) {
            const auto values = feature::apply(band, hertz{1000}, each);
            expected.insert(expected.end(), values.begin(), values.end());
        }
        const auto stage = feature::over_bands({"ddd", "cA3", "cD3"}, each, {"sym4"});
        CHECK(features(steps::build<float>(stage, unequal(200, channels)), x) == expected);
    }
}

TEST_CASE("a feature that learns is fitted to each band's coefficients") {
    auto x = test::noise<float>(20 * 120, 2);
    for (float& value : x.slice(0, 10 * 120).channel(0)) {
        value *= 3;
    }
    annotations truth{std::vector<int>(10, 0)};
    truth.labels.resize(20, 1);
    const auto learner = feature::swept(feature::slope_sign_changes{});
    const auto both = steps::build<float>(feature::over_bands({"cA2", "cD1"}, learner),
                                          examples<float>::of_windows(x.view(), 120, 1_kHz, truth));
    frame_buffer<float> details(0, 2);
    for (std::size_t i = 0; i < 20; ++i) {
        details.append(wavelet::dwt(x.slice(i * 120, 120), {.levels = 1}).detail(1));
    }
    const auto alone = steps::build<float>(
        learner, examples<float>::of_windows(details.view(), 63, 500_Hz, truth));
    const auto got = features(both, x.slice(0, 120));
    CHECK(std::vector(got.begin() + 2, got.end()) == features(alone, details.slice(0, 63)));
}

TEST_CASE("a stream gives the same bits for any chunking, and recovers from a NaN") {
    const auto model =
        prepare(input<float>(250_Hz, 3) | segment::sliding(151_frames, 50_frames) |
                wavelet::denoise() | wavelet::keep_band{"cA1"} |
                feature::set(feature::wavelet_mav({.levels = 2}), feature::band_power{}));
    CHECK(model.output().names.back() == "ch3/cA1/power.13-30Hz");
    auto x = test::noise<float>(1000, 3);
    x(420, 1) = std::numeric_limits<float>::quiet_NaN();
    const auto run = [&](std::size_t largest) {
        auto live = model.stream();
        std::vector<float> values;
        std::size_t first = 0;
        for (const auto size : test::chunks(x.length(), largest, 7)) {
            live.push(x.slice(first, size), [&](const auto& row) {
                CHECK(row.when.valid == (row.when.begin > 420 || row.when.end <= 420));
                values.insert(values.end(), row.values.begin(),
                              row.when.valid ? row.values.end() : row.values.begin());
            });
            first += size;
        }
        return values;
    };
    CHECK(run(1).size() == 14 * 15);
    CHECK(run(1) == run(400));
}

TEST_CASE("bands that do not exist, or lie too deep, are refused") {
    const auto build = [](const std::vector<std::string>& bands) {
        return steps::build<float>(feature::over_bands(bands, feature::mav{}), unequal(100, 1));
    };
    CHECK_REFUSED("no wavelet band called \"D3\"", build({"D3"}));
    CHECK_REFUSED("no wavelet band called \"cA0\"", build({"cA0"}));
    CHECK_REFUSED("chosen twice", build({"cD2", "ad"}));
    CHECK_REFUSED("at least one band", build({}));
    CHECK_REFUSED("deepest useful level is 3", build({"cD1", "cD4"}));
    const auto deep = feature::wavelet_slope_changes(0, {.allow_edge_effects = true});
    CHECK(feature::apply(test::noise<float>(100, 2), hertz{1000}, deep).size() == 10);
}

} // namespace wavelet_features_test
