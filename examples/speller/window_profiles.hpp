// The screen on which the carer chooses a profile, or makes one.
#pragma once

#include <speller/profile.hpp>
#include <speller/window.hpp>

namespace spell {

/// Opens the profile, and names it in the settings. Null if the carer quits instead.
std::unique_ptr<profile> choose_profile(window& view, settings& chosen);

} // namespace spell
