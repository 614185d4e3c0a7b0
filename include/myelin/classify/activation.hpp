// The activation functions of a network's hidden units.
#pragma once

#include <myelin/core/config.hpp>

#include <cstdint>

namespace myelin::inline MYELIN_TARGET::classify {

/// What a hidden unit makes of its weighted sum z.
enum class activation : std::uint8_t {
    relu,     ///< max(0, z).
    tanh,     ///< From −1 to 1.
    sigmoid,  ///< 1 / (1 + exp(−z)).
    gaussian, ///< exp(−z²).
    linear,   ///< z.
    step,     ///< 1 from z = 0 on, else 0. Trained as if its slope were 1 where |z| < 1.
    sign,     ///< 1 from z = 0 on, else −1. Trained as `step` is.
};

} // namespace myelin::inline MYELIN_TARGET::classify
