// Independent tasks on threads, with the same outcome for any thread count.
#pragma once

#include <myelin/core/config.hpp>

#include <functional>

namespace myelin::inline MYELIN_TARGET {

/// Calls `task(0)` to `task(count - 1)` on up to `jobs` threads; 0 means one for each core.
/// If tasks throw, the exception of the lowest index is passed on.
void parallel_for(std::size_t count, std::size_t jobs,
                  const std::function<void(std::size_t)>& task);

} // namespace myelin::inline MYELIN_TARGET

#if MYELIN_HEADER_ONLY
#include <myelin/core/detail/parallel_definitions.hpp>
#endif
