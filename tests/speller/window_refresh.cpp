// Xvfb has no refresh to wait for, so whatever passes for one there is SDL's imitation.
#include "window_support.hpp"

#include <speller/window.hpp>

namespace window_refresh_test {

TEST_CASE("SDL's imitation of the wait for a refresh is not taken for a lock") {
    const test::x_screen screen(640, 400);
    // Under another name, Mesa's software OpenGL is taken for a graphics card.
    ::setenv("SDL_RENDER_DRIVER", "opengl", 1);
    ::setenv("force_gl_renderer", "stand-in", 1);
    spell::window view({});
    view.paint([](spell::sheet& /*blank*/) {});
    // Xvfb reports no rate, so SDL assumes 60 Hz, and imitates it with 16 ms.
    CHECK_FALSE(view.lock_to_refresh(62.5));
    ::unsetenv("force_gl_renderer");
}

} // namespace window_refresh_test
