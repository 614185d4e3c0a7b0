// What is checked before any stage learns, so that no stage has to.
#pragma once

#include <myelin/core/examples.hpp>
#include <myelin/core/vector_math.hpp>

namespace myelin::inline MYELIN_TARGET::detail {

template <Sample T>
examples<T> checked_for_training(const examples<T>& data, std::string_view who, kind takes,
                                 kind gives);

} // namespace myelin::inline MYELIN_TARGET::detail

#if MYELIN_HEADER_ONLY
#include <myelin/core/detail/training_checks_definitions.hpp>
#endif
