// Frequencies and durations as types, with their literals.
#pragma once

#include <myelin/core/error.hpp>

#include <cmath>
#include <compare>
#include <cstdint>

namespace myelin::inline MYELIN_TARGET {

/// A frequency or a sample rate.
struct hertz {
    static constexpr std::string_view symbol = "Hz";
    double value = 0;

    friend constexpr auto operator<=>(hertz, hertz) = default;
    friend constexpr hertz operator+(hertz a, hertz b) { return {a.value + b.value}; }
    friend constexpr hertz operator-(hertz a, hertz b) { return {a.value - b.value}; }
    friend constexpr hertz operator*(hertz a, double k) { return {a.value * k}; }
    friend constexpr hertz operator*(double k, hertz a) { return {a.value * k}; }
    friend constexpr hertz operator/(hertz a, double k) { return {a.value / k}; }
    friend constexpr double operator/(hertz a, hertz b) { return a.value / b.value; }
};

/// A length of time, or an offset from an event.
struct seconds {
    static constexpr std::string_view symbol = "s";
    double value = 0;

    friend constexpr auto operator<=>(seconds, seconds) = default;
    friend constexpr seconds operator-(seconds a) { return {-a.value}; }
    friend constexpr seconds operator+(seconds a, seconds b) { return {a.value + b.value}; }
    friend constexpr seconds operator-(seconds a, seconds b) { return {a.value - b.value}; }
    friend constexpr seconds operator*(seconds a, double k) { return {a.value * k}; }
    friend constexpr seconds operator*(double k, seconds a) { return {a.value * k}; }
    friend constexpr seconds operator/(seconds a, double k) { return {a.value / k}; }
};

/// A number of frames, where a duration is expected.
struct frame_count {
    static constexpr std::string_view symbol = "frames";
    std::int64_t value = 0;

    friend constexpr auto operator<=>(frame_count, frame_count) = default;
    friend constexpr frame_count operator-(frame_count a) { return {-a.value}; }
};

/// A duration given either as time or as frames: `250_ms` or `50_frames`.
class duration {
public:
    constexpr duration() = default;
    constexpr duration(seconds time) : value_(time.value), is_time_(true) {}
    constexpr duration(frame_count count) : value_(static_cast<double>(count.value)) {}

    /// The nearest whole number of frames at this rate. It may be negative.
    std::int64_t offset_at(hertz rate) const {
        const double count = is_time_ ? value_ * rate.value : value_;
        require(std::abs(count) < 1e15, "a duration of ", count, " frames is out of range");
        return std::llround(count);
    }

    /// The same for a length, which must hold at least `least` frames. `what` names it in errors.
    std::size_t length_at(hertz rate, std::string_view what, std::int64_t least = 1) const {
        const auto count = offset_at(rate);
        require(count >= least, what, " of ", value_, is_time_ ? " s" : " frames", " holds ", count,
                " frames at ", rate, "; it must hold at least ", least);
        return static_cast<std::size_t>(count);
    }

private:
    double value_ = 0;
    bool is_time_ = false;
};

/// Refuses a sample rate that is not positive and finite.
inline void require_rate(hertz rate) {
    require(rate.value > 0 && std::isfinite(rate.value), "the sample rate is ", rate,
            "; it must be above 0 Hz and finite");
}

/// Refuses a frequency that is not strictly between zero and half the rate.
inline void require_below_nyquist(hertz frequency, hertz rate, std::string_view what) {
    require_rate(rate);
    require(frequency.value > 0 && frequency < rate / 2, what, " is ", frequency,
            "; it must be above 0 Hz and below ", rate / 2, ", the Nyquist frequency at ", rate);
}

/// `50_Hz`, `2_kHz`, `1.5_s`, `250_ms` and `50_frames`.
namespace literals {

/// Hertz.
constexpr hertz operator""_Hz(long double x) { return {static_cast<double>(x)}; }
/// Whole hertz.
constexpr hertz operator""_Hz(unsigned long long x) { return {static_cast<double>(x)}; }
/// Kilohertz.
constexpr hertz operator""_kHz(long double x) { return {static_cast<double>(x * 1000)}; }
/// Whole kilohertz.
constexpr hertz operator""_kHz(unsigned long long x) { return {static_cast<double>(x) * 1000}; }
/// Seconds.
constexpr seconds operator""_s(long double x) { return {static_cast<double>(x)}; }
/// Whole seconds.
constexpr seconds operator""_s(unsigned long long x) { return {static_cast<double>(x)}; }
/// Milliseconds.
constexpr seconds operator""_ms(long double x) { return {static_cast<double>(x) / 1000}; }
/// Whole milliseconds.
constexpr seconds operator""_ms(unsigned long long x) { return {static_cast<double>(x) / 1000}; }
/// Frames.
constexpr frame_count operator""_frames(unsigned long long x) {
    return {static_cast<std::int64_t>(x)};
}

} // namespace literals
} // namespace myelin::inline MYELIN_TARGET
