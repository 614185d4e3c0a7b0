// decide::majority takes decisions, but is given features; classify first
#include "stages.hpp"

auto wrong = emg | windows | feature::mav{} | decide::majority<3>{};
