// The library's strongest method for single flashes. Four xDAWN filters reduce the channels. Three
// linear discriminants then read the epoch, and their log-odds are averaged: one its fine waveform,
// damped where it is noise; one its coarse waveform; and one its covariance with the average
// target, in the tangent space. Every filter is causal, and nothing depends on the signal's unit.
#pragma once

#include <myelin/classify/lda.hpp>
#include <myelin/classify/soft_vote.hpp>
#include <myelin/core/recipe.hpp>
#include <myelin/feature/samples.hpp>
#include <myelin/filter/scale.hpp>
#include <myelin/segment/block_means.hpp>
#include <myelin/spatial/xdawn.hpp>
#include <myelin/speller/log_odds.hpp>
#include <myelin/speller/p300_options.hpp>
#include <myelin/speller/wiener_lda.hpp>

namespace myelin::inline MYELIN_TARGET::speller {

/// The recipe for a signal of this rate, above 60 Hz, and these channels.
template <Sample T>
auto p300_recipe(const layout& in, const p300_options& options = {}) {
    using namespace literals;
    const auto band = filter::in_series(filter::highpass<1>(1_Hz, detail::from_steady),
                                        filter::lowpass<4>(30_Hz));
    const spatial::xdawn_options sources{
        .filters = 4, .classes = {"target"}, .amount = 0.02, .allow_fewer = true};
    const spatial::tangent_options space{.covariance = {.amount = 0.01},
                                         .mean = spatial::metric::log_euclidean};
    const classify::lda shrunk{
        {.shrink = classify::shrinkage::ledoit_wolf, .weights = {.balanced = true}}};
    // clang-format off
    const auto coarse = feature::samples{.every = 2, .averaged = true} | shrunk;
    const auto covariance = spatial::xdawn_tangent{sources, space} | shrunk;

    return input<T>(in.rate, in.names)
         | detail::without_hum(band, options.mains, in.rate)
         | segment::epochs(0_ms, 750_ms, options.marks)
         | segment::block_means(25_ms)
         | filter::winsorize(0.002)
         | spatial::xdawn{sources}
         | log_odds{classify::soft_vote({.shares = {2, 1, 1}, .mean = classify::pooling::geometric},
                                        wiener_lda{}, coarse, covariance)};
    // clang-format on
}

} // namespace myelin::inline MYELIN_TARGET::speller
