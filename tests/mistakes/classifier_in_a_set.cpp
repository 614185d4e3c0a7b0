// classify::lda does not turn windows into features
#include "stages.hpp"

auto wrong = feature::set(feature::mav{}, classify::lda{});
