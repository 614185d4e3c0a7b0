// All that a screen of the speller shows, as plain data. Text is UTF-8; nothing here is in pixels.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace spell {

/// Chooses a key's colour.
enum class key_look : std::uint8_t { letter, action, shortcut };

struct key_face {
    std::string label; ///< "A" or "E3". An empty label leaves the cell blank.
    key_look look = key_look::letter;
    std::string word;    ///< What a shortcut stands for now; empty if it stands for nothing.
    bool lit = false;    ///< It is flashing.
    bool target = false; ///< The person is asked to look at it.
    bool chosen = false; ///< It has just been selected.

    bool operator==(const key_face&) const = default;
};

/// The light over one column.
struct strip_face {
    double frequency = 0; ///< In hertz.
    bool lit = false;     ///< For flicker from the screen: bright in this refresh.
    bool cued = false;    ///< The person is asked to look at it, so its column is shaded.

    bool operator==(const strip_face&) const = default;
};

struct suggestion {
    std::string label; ///< Of its shortcut key.
    std::string word;

    bool operator==(const suggestion&) const = default;
};

enum class tone : std::uint8_t { plain, good, warning, bad };

/// A message that covers the keys: a warning, instructions, a pause and its cause, or a verdict.
struct notice {
    tone mood = tone::plain;
    std::string title;
    std::vector<std::string> paragraphs; ///< The window wraps them.
    std::string proceed;   ///< What Enter does, such as "Start"; empty if it does nothing.
    std::string alternate; ///< What R does, such as "Calibrate again"; likewise.
    std::optional<std::string> entry; ///< The text of a field that the carer is typing in.

    bool operator==(const notice&) const = default;
};

/// The matrix has 7 rows. SSVEP's second step has one, and its cueing screen has none.
struct scene {
    std::string title;   ///< The profile and the paradigm.
    std::string prompt;  ///< What to do now, in one line.
    std::string to_copy; ///< The text of copy spelling; otherwise empty.
    std::string sentence;
    std::string word; ///< The letters typed so far.

    std::size_t columns = 7;
    std::vector<key_face> keys;     ///< Row by row.
    std::vector<strip_face> strips; ///< One for each column, or none.
    std::vector<suggestion> words;  ///< One for each shortcut, with or without a word.

    bool calibrating = false;           ///< There is no text, and no word can be added.
    bool picking = false;               ///< The carer may pick a target, by mouse or by keyboard.
    bool stimulating = false;           ///< Keys flash or strips flicker, so dropped frames count.
    std::optional<double> progress;     ///< From 0 to 1.
    std::optional<bool> gaze_on_target; ///< Nothing without a tracker.
    std::optional<notice> message;

    bool operator==(const scene&) const = default;
};

/// How the equipment is doing, for the carer.
struct health {
    bool simulated = false;
    bool leds = false;       ///< The strips are outside the screen.
    std::size_t dropped = 0; ///< Refreshes missed during stimulation.
    std::string problem;     ///< One that does not pause the session.

    bool operator==(const health&) const = default;
};

/// The screen on which the carer chooses or makes a profile.
struct profile_choice {
    std::vector<std::string> names;
    std::size_t selected = 0;
    std::string typed; ///< The name of a new profile.
    std::vector<std::string> languages;
    std::size_t language = 0;
    std::string problem;
};

} // namespace spell
