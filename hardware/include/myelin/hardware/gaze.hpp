// Where a person is looking, now. Tobii's licence for interactive use forbids storing gaze, so a
// tracker gives only its latest point, is not a `Source`, and cannot be given to a recorder.
#pragma once

#include <myelin/hardware/timebase.hpp>

#include <algorithm>
#include <optional>
#include <vector>

namespace myelin::inline MYELIN_TARGET::hardware {

/// A place on the screen: (0, 0) is its top left and (1, 1) its bottom right. It may lie outside.
struct gaze_point {
    double x = 0; ///< From the left.
    double y = 0; ///< From the top.
};

/// Gives the latest point without waiting, or nothing while the eyes or the tracker are lost.
using gaze_tracker = std::function<std::optional<gaze_point>()>;

/// A tracker that moves the mouse pointer. `pointer` gives its place in pixels, if it has one.
inline gaze_tracker pointer_gaze(gaze_tracker pointer, double width, double height) {
    require(width > 0 && height > 0, "a screen of ", width, " by ", height, " pixels is empty");
    return [pointer = std::move(pointer), width, height]() -> std::optional<gaze_point> {
        const auto at = pointer();
        if (!at || !std::isfinite(at->x + at->y)) {
            return std::nullopt;
        }
        return gaze_point{at->x / width, at->y / height};
    };
}

/// One step of `scripted_gaze`.
struct glance {
    seconds length{};               ///< How long it lasts.
    std::optional<gaze_point> at{}; ///< Nothing for closed eyes.
};

/// Follows a script from now on, and then sees nothing.
inline gaze_tracker scripted_gaze(std::vector<glance> script, const timebase& clock = {}) {
    return [script = std::move(script), now = clock.now,
            start = clock.now()]() -> std::optional<gaze_point> {
        auto left = now() - start;
        for (const auto& each : script) {
            if (left < each.length) {
                return each.at;
            }
            left = left - each.length;
        }
        return std::nullopt;
    };
}

} // namespace myelin::inline MYELIN_TARGET::hardware
