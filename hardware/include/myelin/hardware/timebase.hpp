// The host's clock, as a value that a test or a simulation can replace.
#pragma once

#include <myelin/core/units.hpp>

#include <atomic>
#include <chrono>
#include <functional>
#include <memory>
#include <thread>

namespace myelin::inline MYELIN_TARGET::hardware {

/// The steady clock, in seconds from an arbitrary start.
inline seconds steady_time() {
    const auto since_start = std::chrono::steady_clock::now().time_since_epoch();
    return {std::chrono::duration<double>(since_start).count()};
}

/// Blocks the calling thread.
inline void steady_sleep(seconds time) {
    std::this_thread::sleep_for(std::chrono::duration<double>(time.value));
}

/// A way to tell the time and to wait. Several threads may call both.
struct timebase {
    std::function<seconds()> now = steady_time;
    std::function<void(seconds)> sleep = steady_sleep;
};

/// A clock that starts at zero and moves only when `sleep` is called. Copies share the time.
inline timebase virtual_time() {
    const auto time = std::make_shared<std::atomic<double>>(0);
    return {[time] { return seconds{time->load()}; },
            [time](seconds step) { time->fetch_add(step.value); }};
}

} // namespace myelin::inline MYELIN_TARGET::hardware
