// The features of spectra, autoregressive models and wavelet bands.
#include <myelin/feature.hpp>

#include "check.hpp"

#include <numbers>
#include <string>
#include <vector>

namespace compat::feature_bands_program {

using namespace myelin;
using namespace myelin::literals;

using values = std::vector<double>;

// Two seconds of a 10 Hz cosine of amplitude 2, and so of power 2, at 64 Hz.
template <Feature F>
values of_cosine(const F& each) {
    values x(128);
    for (std::size_t t = 0; t < x.size(); ++t) {
        x[t] = 2 * std::cos(2 * std::numbers::pi * 10 * static_cast<double>(t) / 64);
    }
    return feature::apply(x, 64_Hz, each);
}

void spectra() {
    check(close_to(of_cosine(feature::band_power{})[0], 2, 1e-9), "the power of a band");
    const spectral::method welch = spectral::welch_options{.segment = 1_s};
    const feature::band_options share{.bands = {{10_Hz, 11_Hz}},
                                      .relative_to = spectral::bands::mu,
                                      .log = true,
                                      .method = welch};
    check(close_to(of_cosine(feature::band_power{.options = share})[0], std::log(2.0 / 3), 1e-9),
          "the logarithm of its share");
    check(of_cosine(feature::band_peak{})[0] == 10, "its peak");
    check(close_to(of_cosine(feature::band_bins{})[4], 4, 1e-9), "its bins");
    check(close_to(of_cosine(feature::mean_frequency{})[0], 10, 1e-6), "the mean frequency");
    check(of_cosine(feature::median_frequency{})[0] == 10, "the median");

    const double first = 2 * std::cos(2 * std::numbers::pi * 10 / 64);
    const feature::autoregressive fixed{.options = {2, spectral::ar_method::covariance}};
    check(close_to(of_cosine(fixed)[0], first, 1e-6), "a cosine is AR(2)");
    for (const auto estimate : {feature::ar_estimate::last, feature::ar_estimate::mean}) {
        const feature::adaptive_ar adaptive{.options = {.order = 2}, .estimate = estimate};
        check(close_to(of_cosine(adaptive)[0], first, 0.1), "adaptively too");
    }
}

void wavelets() {
    const values x{1, 3, 5, 5};
    const wavelet::options haar{.wavelet = "haar", .levels = 2};
    const feature::wavelet_features<stage_of<feature::mav>> chosen =
        feature::over_bands({"cD2", "aa"}, feature::mav{}, haar);
    const auto two = feature::apply(x, 1_Hz, chosen);
    check(close_to(two[0], 3, 1e-12) && close_to(two[1], 7, 1e-12), "a feature over bands");
    check(steps::build<double>(chosen, layout{1_Hz, {"C3"}, 4}).output.names[0] == "C3/cD2/mav",
          "named by band");
    const auto all = feature::apply(x, 1_Hz, feature::over_bands(feature::mav{}, haar));
    check(all.size() == 3 && close_to(all[2], std::sqrt(0.5), 1e-12), "over every band");
    check(feature::apply(x, 1_Hz,
                         feature::over_bands(wavelet::band_names(2), feature::mav{}, haar)) == all,
          "over a list");
    check(feature::apply(x, 1_Hz, feature::wavelet_mav(haar)) == all, "the wavelet MAV");
    check(close_to(feature::apply(x, 1_Hz, feature::pooled_wavelet_mav{.transform = haar})[1],
                   (all[1] + all[2]) / 2, 1e-12),
          "pooled over the details");
    check(close_to(of_cosine(feature::wavelet_slope_changes(0, {"haar", 1}))[0], 40, 2),
          "two slope changes a period");
    check(feature::apply(x, 1_Hz, feature::level_and_change{})[0] == 3.5, "level and change");
    check(of_cosine(feature::ketenci_wavelet("cD2")) ==
              of_cosine(feature::over_bands({"cD2"}, feature::level_and_change{}, {"bior1.3"})),
          "Ketenci's are those of a bior1.3 band");
}

void run() {
    spectra();
    wavelets();
}

const compat::program registered("feature_bands", &run);

} // namespace compat::feature_bands_program
