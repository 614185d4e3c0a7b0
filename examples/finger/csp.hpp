// Common spatial patterns (Ramoser, Müller-Gerking and Pfurtscheller 2000) into LDA.
#pragma once

#include <finger/rhythm_band.hpp>

#include <myelin/classify/lda.hpp>
#include <myelin/spatial/csp.hpp>

namespace finger {

inline auto csp_recipe(const myelin::layout& in, const method_settings& settings) {
    using namespace myelin;
    // clang-format off
    return rhythm_epochs(in, settings)
         | spatial::csp{{.pairs = std::clamp<std::size_t>(in.width() / 2, 1, 3)}}
         | classify::lda{};
    // clang-format on
}

} // namespace finger
