// Simulated people, for trying software without a recording.
#pragma once

#include <myelin/simulate/eeg.hpp>
#include <myelin/simulate/emg.hpp>
#include <myelin/simulate/evoked.hpp>
