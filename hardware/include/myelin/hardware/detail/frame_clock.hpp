// Finds when each frame was taken, from when frames arrive.
//
// A frame can arrive late but never early, so the true times lie on a line under all the arrivals.
// The line is the edge of their lower convex hull that spans the middle of the last minute, which
// follows drift and ignores bursts. A delay that every frame shares cannot be seen from here.
#pragma once

#include <myelin/hardware/timebase.hpp>

#include <algorithm>
#include <vector>

namespace myelin::inline MYELIN_TARGET::hardware::detail {

// Keeps a `clock_line` up to date, in constant memory.
class frame_clock {
public:
    // The largest share by which a device's clock is believed to differ from its nominal rate.
    static constexpr double largest_drift = 0.01;

    explicit frame_clock(hertz nominal) : rate_(nominal.value) { require_rate(nominal); }

    // Says that a frame, later than all before it, had been taken by this time.
    void observe(std::int64_t frame, seconds time) {
        const double at = static_cast<double>(frame) / rate_;
        const point seen{at, time.value - at};
        if (points_.empty() || at >= bucket_end_) {
            if (points_.size() == buckets) {
                points_.erase(points_.begin());
            }
            points_.push_back(seen);
            bucket_end_ = at + bucket_length;
        } else if (seen.delay < points_.back().delay) {
            points_.back() = seen;
        } else {
            return;
        }
        fit();
    }

    // Forgets the arrivals, after a break of unknown length.
    void reset() { points_.clear(); }

    const clock_line& line() const { return line_; }

private:
    static constexpr double bucket_length = 0.5;
    static constexpr std::size_t buckets = 120;

    struct point {
        double at;
        double delay;
    };

    static double slope(const point& a, const point& b) {
        return (b.delay - a.delay) / (b.at - a.at);
    }

    double drift() {
        if (points_.size() < 5) {
            return 0;
        }
        hull_.clear();
        for (const auto& each : points_) {
            while (hull_.size() > 1 &&
                   slope(hull_[hull_.size() - 2], hull_.back()) >= slope(hull_.back(), each)) {
                hull_.pop_back();
            }
            hull_.push_back(each);
        }
        const double middle = (points_.front().at + points_.back().at) / 2;
        const auto right = std::find_if(hull_.begin() + 1, hull_.end() - 1,
                                        [&](const point& each) { return each.at > middle; });
        const double found = slope(*(right - 1), *right);
        return std::abs(found) <= largest_drift ? found : 0;
    }

    void fit() {
        const double tilt = drift();
        double origin = HUGE_VAL;
        for (const auto& each : points_) {
            origin = (std::min)(origin, each.delay - (tilt * each.at));
        }
        line_ = {{origin}, {(1 + tilt) / rate_}};
    }

    double rate_;
    double bucket_end_ = 0;
    std::vector<point> points_; // The promptest arrival of each bucket.
    std::vector<point> hull_;
    clock_line line_;
};

} // namespace myelin::inline MYELIN_TARGET::hardware::detail
