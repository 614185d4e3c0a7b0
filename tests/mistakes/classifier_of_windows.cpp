// classify::lda takes features, but is given windows; extract features first
#include "stages.hpp"

auto wrong = emg | windows | classify::lda{};
