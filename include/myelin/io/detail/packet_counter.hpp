// The frames that a device's counter shows lost, live or in a log.
//
// A counter that steps by 2 is a Cyton Daisy's, whose frame is two packets. If the first is lost,
// BrainFlow still gives the frame, with the counter and channels 9 to 16 of the frame before.
#pragma once

#include <myelin/core/error.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>

namespace myelin::inline MYELIN_TARGET::io::detail {

class packet_counter {
public:
    // No counter: nothing is ever skipped.
    packet_counter() = default;

    // With a modulus of 0 it wraps anywhere, so a fall tells nothing.
    packet_counter(std::size_t modulus, std::size_t step)
        : modulus_(static_cast<double>(modulus)), step_(static_cast<double>(step)) {}

    bool exists() const { return step_ > 0; }
    void reset() { last_.reset(); }

    // The frames that are missing before one with this value.
    std::int64_t skipped(double value) const {
        if (!exists() || !last_ || repeats(value)) {
            return 0;
        }
        double jump = value - *last_ - step_;
        if (modulus_ > 0) {
            jump = std::fmod(std::fmod(jump, modulus_) + modulus_, modulus_);
        }
        const double frames = (jump / step_) - repeated_;
        return frames >= 1 && frames < 1e10 ? static_cast<std::int64_t>(frames) : 0;
    }

    // True if the frame is only half new.
    bool accept(double value) {
        const bool half = repeats(value);
        repeated_ = half ? repeated_ + 1 : 0;
        last_ = value;
        return half;
    }

private:
    bool repeats(double value) const { return step_ > 1 && last_ == value; }

    double modulus_ = 0;
    double step_ = 0;
    std::optional<double> last_;
    double repeated_ = 0; // The frames that have come since the counter last moved.
};

inline std::string half_frames_warning(std::size_t count) {
    return text("a lost packet left the Daisy's channels 9 to 16 at their last values in ", count,
                count == 1 ? " frame" : " frames");
}

} // namespace myelin::inline MYELIN_TARGET::io::detail
