// filter::iir takes a signal, but is given windows; move it earlier
#include "stages.hpp"

#include <myelin/filter.hpp>

auto wrong = emg | windows | filter::notch(50_Hz);
