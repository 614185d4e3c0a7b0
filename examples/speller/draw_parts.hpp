// The colours and the small parts that all the screens share.
#pragma once

#include <speller/draw_canvas.hpp>
#include <speller/scene.hpp>

#include <algorithm>

namespace spell {

/// Nothing that flashes is red, which provokes seizures most readily.
namespace palette {
inline constexpr colour page = 0x0B0F14;
inline constexpr colour panel = 0x151B23;
inline constexpr colour raised = 0x252E3A;
inline constexpr colour text = 0xEEF2F6;
inline constexpr colour quiet = 0x9AA7B6;
inline constexpr colour faint = 0x647182;
inline constexpr colour flash = 0xFFFFFF;
inline constexpr colour blue = 0x6CB6FF;
inline constexpr colour amber = 0xFFC24B;
inline constexpr colour green = 0x5FD68B;
inline constexpr colour red = 0xFF8A80;
} // namespace palette

/// Something that the carer does, by a key or by a click.
enum class deed : std::uint8_t {
    proceed,
    alternate,
    stop,
    pause,
    add_word,
    erase,
    new_line,
    fullscreen,
    quit,
    pick,     ///< A key of the matrix, or a profile.
    language, ///< Of a new profile.
};

struct hotspot {
    box area;
    deed action = deed::proceed;
    std::size_t index = 0;
};

struct button {
    std::string key;
    std::string label;
    deed action = deed::proceed;
    colour ink = palette::text;
    bool filled = false; ///< With `ink`, as the usual choice is.
};

/// A screen that is being drawn, and the places on it that can be clicked.
struct sheet {
    canvas& paper;
    box whole;
    double unit = 10; ///< Every size is a multiple of it.
    std::vector<hotspot> hotspots;
};

inline bool is_upright(const box& whole) { return whole.width < 1.05 * whole.height; }

/// Ten pixels at 1280 × 800.
inline double unit_of(const box& whole) {
    return is_upright(whole) ? (std::min)(whole.width / 84, whole.height / 110)
                             : (std::min)(whole.width / 120, whole.height / 80);
}

/// Draws buttons from left to right, smaller if they would not fit.
void draw_buttons(sheet& out, box row, const std::vector<button>& buttons);

/// A field with text and a caret, or with a hint while it is empty.
void draw_field(sheet& out, const box& area, const std::string& typed, const std::string& hint);

/// A card in the middle of `area`.
void draw_notice(sheet& out, const box& area, const notice& message);

} // namespace spell
