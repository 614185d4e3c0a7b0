#include <myelin/feature/band_power.hpp>
#include <myelin/feature/central_frequency.hpp>
#include <myelin/spectral/periodogram.hpp>
#include <myelin/spectral/welch.hpp>

#include <spectral/window_step.hpp>

namespace spectral_features_test {

using namespace myelin;
using namespace myelin::literals;
using window_step::features;
using window_step::of_channel;
using window_step::unequal;

TEST_CASE_TEMPLATE("windows of unequal length give SciPy's and LibEMG's values", T, float, double) {
    const auto x = test::noise<T>(200, 2);
    const auto form = unequal(200, 2);
    const auto relative = steps::build<T>(
        feature::band_power{{.relative_to = spectral::band{0_Hz, 50_Hz},
                             .method = spectral::periodogram_options{spectral::windows::hann}}},
        form);
    const auto mean = steps::build<T>(feature::mean_frequency{}, form);
    const auto median = steps::build<T>(feature::median_frequency{}, form);
    CHECK(relative.output.names[3] == "ch2/relative_power.13-30Hz");
    CHECK(median.output.names[1] == "ch2/mdf");
    for (const std::size_t n : {200U, 77U}) {
        const auto error = [&](const auto& built, std::string_view name) {
            return test::error(features(built, x.slice(0, n)),
                               test::reference("spectra", text(name, n)));
        };
        CHECK(error(relative, "relative.") < test::tolerance<T>);
        CHECK(error(mean, "mnf.") < test::tolerance<T>);
        CHECK(error(median, "mdf.") < test::tolerance<T>);
    }
}

TEST_CASE("features equal the plain functions, by each method and for every channel count") {
    const spectral::welch_options halves{.segment = 100_frames};
    for (const auto channels : test::channel_counts) {
        const auto wide = test::noise(251, channels + 2);
        const auto x = wide.view().columns(1, channels);
        const std::vector<std::pair<spectral::method, spectral::spectrum<double>>> all{
            {spectral::periodogram_options{}, spectral::periodogram(x, 250_Hz)},
            {halves, spectral::welch(x, 250_Hz, halves)},
            {spectral::multitaper_options{}, spectral::multitaper(x, 250_Hz)}};
        for (const auto& [method, density] : all) {
            const auto beta = spectral::bands::beta;
            feature::band_options how{.bands = {beta}, .method = method};
            const auto power = feature::apply(x, 250_Hz, feature::band_power{how});
            CHECK(test::error(power, spectral::band_power(density, beta)) < 1e-12);

            const auto top = spectral::band_peak(density, beta).back();
            const auto peaks = feature::apply(x, 250_Hz, feature::band_peak{how});
            CHECK(test::error(of_channel(peaks, channels - 1, channels),
                              std::array{top.frequency.value, top.power}) < 1e-12);

            const auto range = beta.bins(density.size, 250_Hz);
            CHECK(test::error(feature::apply(x, 250_Hz, feature::band_bins{how}),
                              density.power.slice(range.begin, range.end - range.begin)) < 1e-12);
            how.log = true;
            CHECK(feature::apply(x, 250_Hz, feature::band_power{how}).back() ==
                  doctest::Approx(std::log(power.back())));
        }
    }
}

TEST_CASE("shorter windows are tapered for their own length, or rejected") {
    const auto x = test::noise(151, 3);
    const auto by = [](const spectral::method& method) {
        return steps::build<double>(
            feature::band_power{{.bands = {{8_Hz, 30_Hz}}, .method = method}}, unequal(400, 3));
    };
    const auto many = by(spectral::multitaper_options{});
    const auto exact = spectral::multitaper(x, 250_Hz, {.size = 400});
    // The tapers are interpolated from those of the longest window.
    CHECK(test::error(features(many, x), spectral::band_power(exact, {8_Hz, 30_Hz})) < 2e-3);
    CHECK(features(many, x.slice(0, 8)).empty());

    const spectral::welch_options halves{.segment = 100_frames};
    CHECK(test::error(features(by(halves), x),
                      spectral::band_power(spectral::welch(x, 250_Hz, halves), {8_Hz, 30_Hz})) <
          1e-12);
    CHECK(features(by(halves), x.slice(0, 99)).empty());
}

TEST_CASE("flat windows give finite values") {
    const std::vector<float> zeros(250);
    const std::vector<float> level(250, 0.1F);
    const auto of = [](const auto& stage, const std::vector<float>& x) {
        return test::flat(feature::apply(x, 250_Hz, stage));
    };
    CHECK(of(feature::mean_frequency{}, zeros) == std::vector{0.0});
    CHECK(of(feature::median_frequency{}, zeros) == std::vector{0.0});
    CHECK(of(feature::band_power{{.relative_to = spectral::band{0_Hz, 50_Hz}}}, level) ==
          std::vector{0.0, 0.0});
    CHECK(of(feature::band_power{{.log = true}}, level)[0] == doctest::Approx(-87.3365));
    CHECK(of(feature::band_peak{}, level) == std::vector{8.0, 0.0, 13.0, 0.0});
}

TEST_CASE("bands that cannot be measured are refused when the stage is built") {
    const auto build = [](const feature::band_options& how) {
        return steps::build<float>(feature::band_power{how}, unequal(50, 1));
    };
    CHECK_REFUSED("holds no bin", build({.bands = {{11_Hz, 14_Hz}}}));
    CHECK_REFUSED("at least one band", build({.bands = {}}));
    CHECK_REFUSED("fewer than one segment", build({.method = spectral::welch_options{}}));
}

} // namespace spectral_features_test
