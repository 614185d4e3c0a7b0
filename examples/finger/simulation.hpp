// Simulated recordings, as a file would hold them.
#pragma once

#include <myelin/io/recording.hpp>
#include <myelin/simulate/eeg.hpp>

namespace finger {

/// One run, with an event for each cue that is labelled with its finger.
myelin::io::recording simulated_run(const myelin::simulate::eeg_options& options,
                                    myelin::simulate::finger_task task, std::size_t repetitions);

} // namespace finger
