// SDL's objects as owners, and its failures as errors.
#pragma once

#include <myelin/core/error.hpp>

#define SDL_MAIN_HANDLED
#include <SDL.h>
#include <SDL_ttf.h>

#include <memory>

namespace spell {

struct sdl_deleter {
    void operator()(SDL_Window* each) const { SDL_DestroyWindow(each); }
    void operator()(SDL_Renderer* each) const { SDL_DestroyRenderer(each); }
    void operator()(SDL_Texture* each) const { SDL_DestroyTexture(each); }
    void operator()(SDL_Surface* each) const { SDL_FreeSurface(each); }
    void operator()(TTF_Font* each) const { TTF_CloseFont(each); }
};

template <class Object>
using sdl_owner = std::unique_ptr<Object, sdl_deleter>;

/// Takes what SDL has just made, or throws "cannot `what`" with SDL's reason.
template <class Object>
sdl_owner<Object> sdl_made(Object* made, std::string_view what) {
    if (made == nullptr) {
        myelin::fail("cannot ", what, ": ", SDL_GetError());
    }
    return sdl_owner<Object>(made);
}

} // namespace spell
