// The kernels of a support vector machine, as libsvm defines them.
#pragma once

#include <myelin/core/config.hpp>

#include <cstdint>

namespace myelin::inline MYELIN_TARGET::classify {

/// How alike two feature vectors are.
enum class kernel : std::uint8_t {
    rbf,        ///< exp(−gamma |a − b|²).
    linear,     ///< a · b.
    polynomial, ///< (gamma a · b + offset)^degree.
};

} // namespace myelin::inline MYELIN_TARGET::classify
