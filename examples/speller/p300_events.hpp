// Finds the flashes, selections and targets in a recording. docs/p300.md lists the labels.
#pragma once

#include <speller/p300_decoder.hpp>

#include <myelin/io/recording.hpp>

namespace spell {

struct recorded_flashes {
    std::vector<p300_selection> selections; ///< Those with both target and other flashes.
    bool lines = true; ///< False if the events tell only which flashes were targets.
    std::vector<std::string> warnings;
};

/// Whether a channel holds the flashes' codes or marks the targets, and so is no EEG.
bool is_flash_channel(std::string_view name);

/// An event for each frame at which `codes` changes to a value other than 0, labelled with it.
std::vector<myelin::io::event> code_events(myelin::channel_view<const double> codes);

/// `name` is for messages. A recording without flashes is refused.
recorded_flashes find_flashes(const myelin::io::signal_group& file, const std::string& name);

} // namespace spell
