// The library's strongest method for movements: the rhythms' covariance and the slow potentials
// each get a classifier, and their log-odds are averaged. Both are calibrated on held-out training
// trials, so whichever tells little about this person has little say.
#pragma once

#include <finger/rhythm_band.hpp>

#include <myelin/classify/calibrated.hpp>
#include <myelin/classify/lda.hpp>
#include <myelin/classify/logistic.hpp>
#include <myelin/classify/soft_vote.hpp>
#include <myelin/feature/samples.hpp>
#include <myelin/filter/detrend.hpp>
#include <myelin/spatial/reference.hpp>
#include <myelin/spatial/tangent.hpp>

namespace finger {

inline auto best_recipe(const myelin::layout& in, const method_settings& settings) {
    using namespace myelin;
    const auto fifth = duration(settings.to - settings.from).length_at(in.rate, "a window", 5) / 5;
    const classify::lda shrunk{{.shrink = classify::shrinkage::ledoit_wolf}};
    // clang-format off
    const auto rhythms = rhythm_band()
                       | spatial::tangent{{.covariance = {.amount = 0.01},
                                           .mean = spatial::metric::log_euclidean}}
                       | classify::calibrated{classify::logistic{}, {.seed = settings.seed}};

    const auto potentials = filter::detrend(filter::trend::constant)
                          | spatial::common_average{}
                          | feature::samples{.every = fifth, .averaged = true}
                          | classify::calibrated{shrunk, {.seed = settings.seed}};

    return input<float>(in.rate, in.names)
         | segment::epochs(settings.from, settings.to)
         | classify::soft_vote({.mean = classify::pooling::geometric}, rhythms, potentials);
    // clang-format on
}

} // namespace finger
