// mav takes windows, but is given decisions
#include "stages.hpp"

auto wrong = emg | windows | (feature::mav{} | classify::lda{} | feature::mav{});
