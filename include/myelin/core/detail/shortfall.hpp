// Why labelled recordings gave a stage no window to learn from. The stage sees only that there are
// none; the cause lies in the recordings, and in the windows that were asked for.
#pragma once

#include <myelin/core/dataset.hpp>

namespace myelin::inline MYELIN_TARGET::detail {

// The refusal that a shortfall explains.
class no_windows : public error {
public:
    using error::error;
};

[[noreturn]] inline void fail_for_windows([[maybe_unused]] const std::string& message) {
#if MYELIN_HAS_EXCEPTIONS
    throw no_windows(message);
#else
    fail();
#endif
}

// Each cause that the data shows, after a semicolon. `layouts` are those of the pipeline.
template <Sample T>
std::string shortfall(const dataset<T>& data, std::span<const layout> layouts);

template <Sample T>
std::string shortfall(const examples<T>& /*cut already*/, std::span<const layout> /*layouts*/) {
    return {};
}

// Runs `learn`, and adds the cause to its refusal.
template <Data D, std::invocable Learn>
auto explaining_shortfall([[maybe_unused]] const D& data,
                          [[maybe_unused]] const std::vector<layout>& layouts, const Learn& learn) {
#if MYELIN_HAS_EXCEPTIONS
    try {
        return learn();
    } catch (const no_windows& refusal) {
        fail_for_windows(refusal.what() + shortfall(data, layouts));
    }
#else
    return learn();
#endif
}

} // namespace myelin::inline MYELIN_TARGET::detail

#if MYELIN_HEADER_ONLY
#include <myelin/core/detail/shortfall_definitions.hpp>
#endif
