// Değirmenci, Yüce and İşler: 24 time-domain features of each channel, one of four feature sets,
// and one of MATLAB's classifier presets. The recordings are taken as filtered already.
#pragma once

#include <finger/choices.hpp>

#include <myelin/core/recipe.hpp>
#include <myelin/evaluate/grid_search.hpp>
#include <myelin/feature/named_sets.hpp>
#include <myelin/segment/epochs.hpp>

namespace finger {

inline auto degirmenci_recipe(const myelin::layout& in, const method_settings& settings) {
    using namespace myelin;
    const evaluate::inner_folds five{.folds = 5, .seed = settings.seed, .by_group = false};
    // clang-format off
    return input<float>(in.rate, in.names)
         | segment::epochs(settings.from, settings.to)
         | feature::time_domain_24()
         | selector_for(settings)
         | evaluate::grid_search{candidates_for(settings), {.validation = five}};
    // clang-format on
}

} // namespace finger
