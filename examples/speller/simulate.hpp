// The simulated person without a window: the verb `simulate`, and calibration out of sight.
#pragma once

#include <speller/session.hpp>

namespace spell {

/// Calibrates if need be, and copies a text, as fast as the machine can. If the settings name
/// neither a profile nor a folder for profiles, it starts from nothing and keeps no profile.
void simulate_session(settings chosen);

/// Gives the profile a calibration of the simulated person for this equipment, unless it has one.
/// Nothing is shown or recorded, so that someone who wants to watch typing need not wait minutes.
void calibrate_unseen(settings chosen, profile& person, equipment found);

} // namespace spell
