// Removing each channel's mean or least-squares line, as SciPy's detrend does.
#pragma once

#include <myelin/filter/detail/sums.hpp>
#include <myelin/filter/stage.hpp>
#include <myelin/spectral/trend.hpp>

namespace myelin::inline MYELIN_TARGET::filter {

/// What `detrend` removes.
using spectral::trend;

/// Made by `detrend`.
struct detrending : detail::window_stage {
    static constexpr std::string_view name = "filter::detrend";

    trend removed = trend::linear;

    template <Sample T>
    void apply(frames<const T> in, frames<T> out) const {
        using V = simd::lanes<T>;
        if (removed == trend::none) {
            copy_frames(in, out);
            return;
        }
        detail::subtract_mean(in, in, out);
        if (removed == trend::constant || in.length() < 2) {
            return;
        }
        const auto n = static_cast<double>(in.length());
        const auto time = [&](std::size_t t) {
            return simd::splat<V>(static_cast<double>(t) - ((n - 1) / 2));
        };
        for (const auto block : simd::blocks<T>(in.channels())) {
            const V slope =
                detail::sum_over<T>(
                    in.length(), [&](std::size_t t) { return time(t) * block.load(&out(t, 0)); }) /
                static_cast<T>(n * (n * n - 1) / 12);
            for (std::size_t t = 0; t < in.length(); ++t) {
                block.store(&out(t, 0), simd::fnma(slope, time(t), block.load(&out(t, 0))));
            }
        }
    }

    void fields(auto&& visit) { visit("removed", removed); }
};

/// A stage that detrends each window.
inline detrending detrend(trend removed = trend::linear) { return {{}, removed}; }

/// All of `x`, detrended.
template <SampleSource X>
frame_buffer<sample_of<X>> detrend(const X& x, trend removed = trend::linear) {
    return filter::apply(x, detail::any_rate, detrend(removed));
}

} // namespace myelin::inline MYELIN_TARGET::filter
