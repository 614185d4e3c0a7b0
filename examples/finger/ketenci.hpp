// Ketenci 2018: 13 features of each of three motor channels, over trials of any length, then a
// genetic search and k-NN, LDA or an SVM. The high-pass is not in the thesis: the z-score is fixed
// in training, so it cannot remove another recording's electrode offsets.
#pragma once

#include <finger/choices.hpp>
#include <finger/motor_channels.hpp>

#include <myelin/core/recipe.hpp>
#include <myelin/evaluate/grid_search.hpp>
#include <myelin/feature/autoregressive.hpp>
#include <myelin/feature/band_power.hpp>
#include <myelin/feature/hjorth.hpp>
#include <myelin/feature/set.hpp>
#include <myelin/feature/wavelet_sets.hpp>
#include <myelin/filter/iir.hpp>
#include <myelin/filter/per_window.hpp>
#include <myelin/filter/scale.hpp>
#include <myelin/segment/trials.hpp>
#include <myelin/select/scale.hpp>
#include <myelin/spatial/reference.hpp>

namespace finger {

/// 50 Hz, unless the rate is too low for that.
inline myelin::hertz ketenci_edge(myelin::hertz rate) {
    return std::min(myelin::hertz{50}, 0.45 * rate);
}

/// The deepest wavelet approximation that still reaches 30 Hz: cA3 at 500 Hz.
inline std::string ketenci_band(myelin::hertz rate) {
    return myelin::text("cA", std::max(1, static_cast<int>(std::log2(rate.value / 60))));
}

inline auto ketenci_recipe(const myelin::layout& in, const method_settings& settings) {
    using namespace myelin;
    using namespace myelin::literals;
    const filter::iir_options steady{.start = filter::initial_state::steady};
    const spectral::band whole{0_Hz, std::min(50_Hz, in.rate / 2)};
    const evaluate::inner_folds ten{.folds = 10, .seed = settings.seed, .by_group = false};
    // clang-format off
    return input<float>(in.rate, in.names)
         | filter::highpass<1>(0.1_Hz, steady)
         | segment::trials(settings.to, {.truncate = true, .late = 5_s})
         | filter::per_window(filter::lowpass<4>(ketenci_edge(in.rate), steady))
         | filter::zscore()
         | spatial::common_average{}
         | motor_channels(in.names, settings.laplacian)
         | feature::set(feature::adaptive_ar{.estimate = feature::ar_estimate::mean},
                        feature::band_power{{.relative_to = whole}},
                        feature::hjorth{},
                        feature::ketenci_wavelet(ketenci_band(in.rate)))
         | select::standardize{}
         | selector_for(settings)
         | evaluate::grid_search{candidates_for(settings), {.validation = ten}};
    // clang-format on
}

} // namespace finger
