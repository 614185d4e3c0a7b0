// Lowering the rate by a whole factor. Frames 0, factor, 2 × factor and so on are kept, after
// SciPy's anti-aliasing filter: Chebyshev I of order 8, with 0.05 dB of ripple, up to 80 % of the
// new Nyquist frequency.
#pragma once

#include <myelin/filter/zero_phase.hpp>

namespace myelin::inline MYELIN_TARGET::filter {

namespace detail {

// The step of `decimate` and `downsample`.
template <Sample T>
struct decimation_step {
    iir_step<T> smooth;
    std::size_t factor = 1;

    struct state {
        typename iir_step<T>::state smooth;
        frames<T> smoothed;
        std::size_t wait = 0; // Frames before the next that is kept.
    };

    layout describe(layout in) const { return at_new_rate(std::move(in), 1, factor); }
    std::size_t output_length(std::size_t in) const { return (in + factor - 1) / factor; }

    state start(arena& memory) const {
        return {smooth.start(memory), memory.take_frames<T>(tile_frames, smooth.channels)};
    }

    static void restart(state& now) { iir_step<T>::restart(now.smooth); }

    std::size_t skip(std::size_t in, state& now) const {
        const auto count = in > now.wait ? output_length(in - now.wait) : 0;
        now.wait = now.wait + (count * factor) - in;
        return count;
    }

    std::size_t apply(frames<const T> in, frames<T> out, state& now) const {
        std::size_t written = 0;
        for (std::size_t first = 0; first < in.length(); first += tile_frames) {
            const auto length = (std::min)(tile_frames, in.length() - first);
            smooth.apply(in.slice(first, length), now.smoothed.slice(0, length), now.smooth);
            for (; now.wait < length; now.wait += factor) {
                copy_frames(now.smoothed.slice(now.wait, 1), out.slice(written++, 1));
            }
            now.wait -= length;
        }
        return written;
    }

    void fields(auto&& visit) {
        visit("smooth", smooth);
        visit("factor", factor);
    }
};

} // namespace detail

/// Made by `decimate` and `downsample`.
struct decimation : detail::same_channels {
    static constexpr std::string_view name = "filter::decimate";

    std::size_t factor = 1;
    iir smooth;

    void check() const { detail::require_factor(factor); }

    template <Sample T>
    detail::decimation_step<T> prepare(const layout& in) const {
        return {smooth.prepare<T>(in), factor};
    }
};

/// A stage that keeps every `factor`-th frame and filters nothing: for a signal that is low-passed
/// already.
inline decimation downsample(std::size_t factor) { return {{}, factor, unfiltered()}; }

/// A stage with the output of SciPy's decimate(zero_phase=False).
inline decimation decimate(std::size_t factor, const start_options& options = {}) {
    detail::require_factor(factor);
    const band_edges band{
        band_type::lowpass, detail::any_rate * 0.4 / static_cast<double>(factor), {}};
    return {{},
            factor,
            from_sections(design_iir(band, detail::any_rate, {8, iir_family::chebyshev1, 0.05}),
                          {options.start})};
}

/// All of `x`, without delay: SciPy's decimate.
template <SampleSource X>
frame_buffer<sample_of<X>> decimate(const X& x, std::size_t factor) {
    const auto smoothed = zero_phase(x, detail::any_rate, decimate(factor).smooth);
    return filter::apply(smoothed, detail::any_rate, downsample(factor));
}

} // namespace myelin::inline MYELIN_TARGET::filter
