// Live sources for myelin-finger, whose `simulator` is a simulated head with one EMG channel.
#pragma once

#include <live/settings.hpp>

#include <myelin/hardware/any_source.hpp>

namespace finger {

/// What ends imagery: the person moves the other hand.
inline constexpr const char* end_signal = "left hand";

/// `imagined` says what a simulated person does at a cue.
myelin::hardware::any_source open_source(const app::source_settings& from, bool imagined);

} // namespace finger
