// From a recording as it was read to EEG channels and labelled trials.
#pragma once

#include <finger/verbs.hpp>

#include <myelin/io/recording.hpp>
#include <myelin/segment/activation.hpp>

namespace finger {

/// What stands for `io::simulated_label` in Kaya's layout, which has no text.
inline constexpr std::string_view simulated_code = "1000";

/// Whether a file in Kaya's layout shows cues without imagery, which only its name tells.
bool names_no_task(std::string_view file_name);

/// An activation that starts later than this after a cue does not answer it.
inline constexpr myelin::seconds longest_wait{20};

/// The channel that `--emg` names, or else the first called EMG.
std::optional<std::size_t> emg_channel(const std::vector<std::string>& names,
                                       const std::string& asked);

/// The activations in one channel of raw EMG.
std::vector<myelin::segment::activation>
activations_of(myelin::frames<const double> emg, myelin::hertz rate, const trial_settings& how);

/// Where a trial ends. Executed: in the middle of its activation. Imagined: 0.5 s before it.
std::int64_t trial_end(const myelin::segment::activation& answer, myelin::hertz rate,
                       bool imagined);

/// Names Kaya's codes, cuts trials by the EMG if there is one, and drops what is not EEG. `label`
/// is the manifest's, if any.
void find_trials(myelin::io::recording& file, const std::string& file_name,
                 const std::string& label, const request& asked);

} // namespace finger
