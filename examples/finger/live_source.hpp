// Live sources for myelin-finger, whose `simulator` is a simulated head with one EMG channel.
#pragma once

#include <myelin/hardware/any_source.hpp>

namespace finger {

/// What ends imagery: the person moves the other hand.
inline constexpr const char* end_signal = "left hand";

/// `imagined` says what a simulated person does at a cue.
myelin::hardware::any_source open_source(const std::string& url, bool imagined);

} // namespace finger
