// The keys and the strips. A column keeps its place on every screen, since LED strips are fixed.
#pragma once

#include <speller/draw_parts.hpp>

namespace spell {

/// Where a strip's light falls: on the strip itself, and at the foot of each key below it.
using strip_lights = std::vector<box>;

/// Draws all but the strips' light, and gives its places. With `leds` there are none.
std::vector<strip_lights> draw_board(sheet& out, box area, const scene& shown, bool leds,
                                     std::optional<std::size_t> cursor);

/// Draws the light, which may change with every refresh.
void draw_lights(canvas& paper, const std::vector<strip_lights>& places, const scene& shown);

} // namespace spell
