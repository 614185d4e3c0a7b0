// Releases made-up or recorded frames as fast as a device would have taken them.
#pragma once

#include <myelin/hardware/concepts.hpp>
#include <myelin/hardware/timebase.hpp>

#include <algorithm>

namespace myelin::inline MYELIN_TARGET::hardware::detail {

class pacer {
public:
    pacer(hertz rate, double speed, timebase clock)
        : pace_(rate.value * speed), step_(std::clamp(std::round(rate.value / 100), 1.0, 4096.0)),
          clock_(std::move(clock)) {
        require_rate(rate);
        require(speed >= 0 && speed <= 1e6, "the speed is ", speed,
                "; it must be from 0, which is flat out, to 1000000");
    }

    // How many frames from `next` on are due, after waiting for 10 ms of signal or for `wait`.
    std::size_t due(std::int64_t next, seconds wait) {
        if (pace_ == 0) {
            return static_cast<std::size_t>(step_);
        }
        if (!start_) {
            start_ = clock_.now();
        }
        const auto early = time_of(next + static_cast<std::int64_t>(step_) - 1) - clock_.now();
        if (early.value > 0 && wait.value > 0) {
            clock_.sleep((std::min)(early, wait));
        }
        const double taken = std::floor(((clock_.now() - *start_).value * pace_) + 1e-3) + 1;
        return static_cast<std::size_t>(std::clamp(taken - static_cast<double>(next), 0.0, 4096.0));
    }

    seconds time_of(std::int64_t frame) const {
        return start_ ? *start_ + seconds{static_cast<double>(frame) / pace_} : clock_.now();
    }

private:
    double pace_;
    double step_;
    timebase clock_;
    std::optional<seconds> start_;
};

} // namespace myelin::inline MYELIN_TARGET::hardware::detail
