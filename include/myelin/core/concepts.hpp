// The concepts that describe numbers. Those that describe stages are in stage.hpp.
#pragma once

#include <myelin/core/config.hpp>

#include <concepts>
#include <type_traits>

namespace myelin::inline MYELIN_TARGET {

/// A type that pipelines compute in.
template <class T>
concept Sample = std::same_as<T, float> || std::same_as<T, double>;

/// A type that data may arrive in, const or not: a sample, or an integer ADC count.
template <class T>
concept Number = std::is_arithmetic_v<T> && !std::same_as<std::remove_cv_t<T>, bool>;

/// A type whose objects may be placed in raw memory and forgotten.
template <class T>
concept Plain = std::is_trivially_destructible_v<T> && std::copyable<T>;

} // namespace myelin::inline MYELIN_TARGET
