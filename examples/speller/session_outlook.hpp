// What a session lets others see: the person in front of it, and whoever reads its result.
#pragma once

#include <speller/scene.hpp>
#include <speller/settings.hpp>

#include <myelin/speller/easy_screen.hpp>

namespace spell {

struct outlook {
    const scene* shown = nullptr;
    const myelin::speller::easy_screen* screen = nullptr;
    std::vector<std::size_t> cells; ///< The layout's key in each cell of the scene.
    std::size_t turn = 0;           ///< It rises whenever there is something new to look for.
    std::size_t selections = 0;     ///< Keys that have been selected.
    bool leds = false;              ///< The strips are LEDs,
    bool flickering = false;        ///< and whether they flicker now.
};

struct selection_entry {
    std::string key;    ///< Its label; empty if nothing was selected.
    std::string target; ///< Likewise; empty in free spelling.
    double seconds = 0; ///< With the rest before it.
    std::string text;   ///< After it.
};

struct session_summary {
    std::string profile;
    spell::paradigm paradigm = paradigm::hybrid;
    bool simulated = false;
    std::string recording;
    std::size_t keys = 0;

    std::optional<bool> good_enough; ///< Of this session's last calibration, if it had one.
    std::vector<std::string> findings;

    std::vector<selection_entry> selections;
    std::string text;
    std::size_t characters = 0; ///< By which the text has grown, with a space after each word.
    std::optional<bool> copied; ///< Whether the text of copy spelling was finished.

    std::size_t refreshes = 0; ///< With stimulation.
    std::size_t dropped = 0;   ///< Among them.
    std::size_t abandoned = 0; ///< Steps that a pause, a gap or the gaze cut short.
};

/// As `print_summary` does for a whole session.
void print_summary(const session_summary& done, bool json);

} // namespace spell
