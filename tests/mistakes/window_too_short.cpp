// ar needs longer windows than it is given
#include "stages.hpp"

auto wrong = emg | segment::sliding<4>() | feature::ar<4>{};
