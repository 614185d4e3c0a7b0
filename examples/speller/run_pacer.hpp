// Keeps the frame loop in step with the refresh, and counts the refreshes that it misses.
#pragma once

#include <myelin/hardware/timebase.hpp>

#include <algorithm>
#include <cmath>

namespace spell {

/// When a frame appeared, and how many refreshes passed without a new frame before it.
struct showing {
    myelin::seconds time;
    std::size_t dropped = 0;
};

class refresh_pacer {
public:
    /// If `locked`, presenting a frame waits for the display. Otherwise the clock stands in for it.
    refresh_pacer(myelin::hardware::timebase clock, double refresh, bool locked)
        : clock_(std::move(clock)), period_(1 / refresh), locked_(locked) {}

    showing show(const std::function<void()>& present) {
        if (last_ && !locked_) {
            const double early = *last_ + period_ - clock_.now().value;
            clock_.sleep({(std::max)(early, 0.0)});
        }
        present();
        const auto now = clock_.now();
        if (!last_) {
            last_ = now.value;
            return {now, 0};
        }
        // A display's stamps scatter to both sides of a refresh. A clock's can only be late.
        const double passed = (now.value - *last_) / period_;
        const double refreshes = (std::max)(locked_ ? std::round(passed) : std::floor(passed), 1.0);
        // A hidden window may stop waiting for the display, so the loop must not race ahead.
        if (locked_ && passed < 0.25) {
            clock_.sleep({period_ * 0.75});
        }
        last_ = locked_ ? now.value : *last_ + (refreshes * period_);
        return {now, static_cast<std::size_t>(refreshes) - 1};
    }

private:
    myelin::hardware::timebase clock_;
    double period_;
    bool locked_;
    std::optional<double> last_; // The time of the last frame's refresh.
};

} // namespace spell
