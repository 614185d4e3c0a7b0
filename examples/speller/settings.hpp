// What the flags of `run`, `calibrate` and `simulate` set.
#pragma once

#include <cmath>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace spell {

enum class paradigm : std::uint8_t { p300, ssvep, hybrid };

/// "p300", "ssvep" or "hybrid", and back.
std::string_view name_of(paradigm which);
paradigm paradigm_named(std::string_view name);

/// "P300", "SSVEP" or "Hybrid".
std::string_view title_of(paradigm which);

/// Whether a row or, from `rows` on, a column holds a key. Keys are numbered along the rows.
inline bool line_holds(std::size_t line, std::size_t key, std::size_t rows, std::size_t columns) {
    return line == key / columns || line == rows + (key % columns);
}

/// How a selection is presented and decided.
struct selection_settings {
    spell::paradigm paradigm = paradigm::hybrid;
    std::string p300_method = "best";
    std::string p300_classifier = "lda"; ///< For `aygun`.
    std::string ssvep_method = "best";
    double mains = 50;      ///< Hz.
    bool fixed = false;     ///< The thesis's fixed rounds and windows, in place of early stopping.
    bool word_prior = true; ///< Whether early stopping favours the keys that the lexicon expects.
    double confidence = 0.99; ///< Early stopping selects a key once it is this probable.
    std::size_t rounds = 0;   ///< The most, or with `fixed` all; 0 is the paradigm's usual number.
    double window = 5;        ///< Likewise, the seconds of flicker in each SSVEP step.
    double flash = 0.1;       ///< Seconds for which a line is lit.
    double dark = 0.075;      ///< Seconds between two flashes.
    double rest = 2.5;        ///< Seconds between selections, to read and find the next key.

    /// `rounds`, or the paradigm's usual number.
    std::size_t most_rounds() const {
        const std::size_t usual = paradigm == spell::paradigm::hybrid && fixed ? 5 : 15;
        return rounds > 0 ? rounds : usual;
    }
};

/// How much is asked of the person in calibration.
struct calibration_settings {
    std::size_t selections = 25; ///< Cued keys, for P300 and hybrid.
    std::size_t rounds = 0;   ///< For each; 0 is 5, or 15 for the thesis's method with P300 alone.
    std::size_t cues = 5;     ///< For each strip, for SSVEP.
    bool carer_picks = false; ///< Each cued key waits for the carer to pick it.
    double gaze_share = 0.7;  ///< A cue is repeated if the gaze is on its column less than this.
};

struct device_settings {
    std::string source;     ///< A URL, as are the next four.
    std::string stimulator; ///< Empty flickers the screen.
    std::string gaze;       ///< Empty has no gaze check; "pointer" follows the mouse pointer.
    std::string recorder;   ///< BrainVision's Remote Control Server.
    std::vector<std::string> markers; ///< Trigger outputs.
    double marker_delay = 0;          ///< Seconds from a frame's being shown to its sample.
    double give_up = HUGE_VAL;        ///< Seconds without a signal that end the program.
    std::vector<double> frequencies;  ///< Of the strips, left to right; empty chooses them.
};

struct display_settings {
    bool fullscreen = false;
    double refresh = 0; ///< In Hz; 0 asks the display, and is 60 without a window.
    std::string font;   ///< Empty looks for one.
};

struct settings {
    selection_settings selection;
    calibration_settings calibration;
    device_settings devices;
    display_settings display;

    std::string profile;  ///< The person's name.
    std::string profiles; ///< The folder of all profiles; empty is the user's data folder.
    std::string language; ///< Empty is the profile's, and for a new one English.
    std::string layout;   ///< A file, in place of the language's.
    std::string words;    ///< Likewise.

    bool calibrate = false;          ///< Even if the profile has a calibration that fits.
    bool spell = true;               ///< Otherwise the session ends after calibration.
    std::string copy;                ///< The text of copy spelling; empty is free spelling.
    bool warning_accepted = false;   ///< Skips the screen about photosensitive epilepsy.
    bool unattended = false;         ///< Other screens that wait for the carer go on by themselves.
    std::size_t most_selections = 0; ///< Ends the session after so many; 0 never does.
    double seconds = 0;              ///< Likewise.

    std::string recording; ///< The BrainVision header; empty is a new one in the profile.
    bool overwrite = false;
    bool kept = true; ///< Otherwise the recording is in a passing folder, and is not mentioned.
    bool calibrate_unseen = false; ///< A simulated person is calibrated at once, out of sight.
    std::uint64_t seed = 1;
    bool json = false;
};

} // namespace spell
