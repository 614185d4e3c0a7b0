// From a recording as it was read to EEG channels and labelled trials.
#pragma once

#include <finger/verbs.hpp>

#include <myelin/io/recording.hpp>

namespace finger {

/// The event that marks a simulated recording, and its code in Kaya's layout, which has no text.
inline constexpr std::string_view simulated_label = "simulated";
inline constexpr std::string_view simulated_code = "1000";

/// Whether a file in Kaya's layout shows cues without imagery, which only its name tells.
bool names_no_task(std::string_view file_name);

/// Names Kaya's codes, cuts trials by the EMG if there is one, and drops what is not EEG. `label`
/// is the manifest's, if any.
void find_trials(myelin::io::recording& file, const std::string& file_name,
                 const std::string& label, const request& asked);

} // namespace finger
