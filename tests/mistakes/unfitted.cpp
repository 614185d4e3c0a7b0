// a stage of this recipe learns, so call fit(recipe, data)
#include "stages.hpp"

auto wrong = prepare(emg | windows | feature::mav{} | classify::lda{});
