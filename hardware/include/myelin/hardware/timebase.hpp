// The host's clock, as a value that a test or a simulation can replace.
#pragma once

#include <myelin/core/units.hpp>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cmath>
#include <cstdint>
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
    std::function<seconds()> now = steady_time;        ///< From an arbitrary start.
    std::function<void(seconds)> sleep = steady_sleep; ///< Waits this long.
};

/// A clock that starts at zero and moves only when `sleep` is called. Copies share the time.
inline timebase virtual_time() {
    const auto time = std::make_shared<std::atomic<double>>(0);
    return {[time] { return seconds{time->load()}; },
            [time](seconds step) { time->fetch_add(step.value); }};
}

/// Frame numbers against the host's clock.
struct clock_line {
    seconds origin; ///< The time of frame 0.
    seconds period; ///< Zero until a frame has arrived, and for a source that plays flat out.

    /// Whether frames have times.
    bool known() const { return period.value > 0; }
    /// When a frame was taken.
    seconds time_of(std::int64_t frame) const {
        return origin + (period * static_cast<double>(frame));
    }

    /// The frame nearest to a time. The line must be `known()`.
    std::int64_t frame_at(seconds time) const {
        const double frame = (time - origin).value / period.value;
        return std::isnan(frame) ? 0 : std::llround(std::clamp(frame, -1e15, 1e15));
    }
};

} // namespace myelin::inline MYELIN_TARGET::hardware
