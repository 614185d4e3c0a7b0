// The speller's screens.
#pragma once

#include <speller/draw_board.hpp>

namespace spell {

/// What the window adds to a scene.
struct surroundings {
    health state;
    std::optional<std::size_t> cursor; ///< The key that the arrow keys have reached.
    bool focused = true;               ///< Otherwise Escape would go to another program.

    bool operator==(const surroundings&) const = default;
};

/// Where the parts of a drawn scene lie.
struct scene_places {
    box board;
    std::vector<strip_lights> lights;
};

/// Draws all but the strips' light.
scene_places draw_scene(sheet& out, const scene& shown, const surroundings& around);

void draw_profiles(sheet& out, const profile_choice& shown);

} // namespace spell
