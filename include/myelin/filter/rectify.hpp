// Rectification of a signal or of windows.
#pragma once

#include <myelin/filter/stage.hpp>

namespace myelin::inline MYELIN_TARGET::filter {

/// What becomes of a sample.
enum class rectifier : std::uint8_t {
    full_wave, ///< |x|
    half_wave, ///< x where it is positive, and otherwise 0.
    square     ///< x²
};

/// Made by `rectify`.
struct rectification : detail::framewise_stage {
    static constexpr std::string_view name = "filter::rectify";

    rectifier rule = rectifier::full_wave;

    template <Sample T>
    void apply(frames<const T> in, frames<T> out) const {
        detail::map_samples(in, out, [&](auto x, auto /*block*/) {
            if (rule == rectifier::half_wave) {
                return (x + simd::abs(x)) * T{0.5};
            }
            return rule == rectifier::square ? x * x : simd::abs(x);
        });
    }

    void fields(auto&& visit) { visit("rule", rule); }
};

/// A stage that rectifies each sample. With a low-pass after it, it gives the linear envelope.
inline rectification rectify(rectifier rule = rectifier::full_wave) { return {{}, rule}; }

} // namespace myelin::inline MYELIN_TARGET::filter
