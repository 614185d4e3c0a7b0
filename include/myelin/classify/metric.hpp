// The distances of k nearest neighbours, and how they weigh a vote.
#pragma once

#include <myelin/core/config.hpp>

#include <cstdint>

namespace myelin::inline MYELIN_TARGET::classify {

/// How far apart two feature vectors are.
enum class metric : std::uint8_t {
    euclidean, ///< √Σ (a − b)².
    manhattan, ///< Σ |a − b|.
    minkowski, ///< (Σ |a − b|^power)^(1 / power).
    cosine,    ///< One less the cosine of their angle. A vector of zeros is at 1 from any other.
};

/// What a neighbour's vote counts. Under the inverse rules, exact matches alone vote if there are
/// any.
enum class voting : std::uint8_t {
    equal,            ///< 1.
    inverse_distance, ///< 1 / its distance.
    inverse_square,   ///< 1 / its squared distance.
};

} // namespace myelin::inline MYELIN_TARGET::classify
