// Recordings of flashes, person by person. The public sets and the user's own files both become
// recordings with events, and go through the same code from there.
#pragma once

#include <common/settings.hpp>
#include <common/terminal.hpp>
#include <speller/p300_decoder.hpp>

namespace spell {

struct p300_person {
    std::string name;
    myelin::hertz rate;
    std::vector<std::string> channels;
    std::string unit; ///< Of the first channel; empty if the files name none.
    std::vector<myelin::frame_buffer<float>> recordings;
    std::vector<p300_selection> selections;
    std::vector<std::string> groups; ///< Each recording's: the manifest's, or else its file's name.
};

struct p300_corpus {
    std::string name;
    std::vector<p300_person> people;
    app::pending_warnings warnings;
    bool lines = true; ///< False if some file tells only which flashes were targets.
    bool simulated = false;
};

p300_corpus load_flashes(const app::input_settings& input);

} // namespace spell
