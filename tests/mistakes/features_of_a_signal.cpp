// feature::set takes windows, but is given a signal; cut windows first
#include "stages.hpp"

auto wrong = emg | feature::set(feature::mav{}) | classify::lda{};
