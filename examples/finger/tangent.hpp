// Covariances in the tangent space at their training mean (Barachant et al. 2012), into logistic
// regression.
#pragma once

#include <finger/rhythm_band.hpp>

#include <myelin/classify/logistic.hpp>
#include <myelin/spatial/tangent.hpp>

namespace finger {

inline auto tangent_recipe(const myelin::layout& in, const method_settings& settings) {
    using namespace myelin;
    // clang-format off
    return rhythm_epochs(in, settings)
         | spatial::tangent{{.covariance = {.amount = 0.01}}}
         | classify::logistic{};
    // clang-format on
}

} // namespace finger
