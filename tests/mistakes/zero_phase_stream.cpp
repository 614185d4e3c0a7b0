// filter::zero_phase needs the whole recording, so this model cannot stream
#include "stages.hpp"

#include <myelin/filter.hpp>

auto wrong = prepare(emg | filter::zero_phase(filter::notch(50_Hz))).stream();
