// Wavelet denoising, with the choices of Güvenç (2014): each channel's details are shrunk, and its
// approximation is kept.
#pragma once

#include <myelin/core/steps.hpp>
#include <myelin/core/vector_math.hpp>
#include <myelin/wavelet/dwt.hpp>
#include <myelin/wavelet/shrinkage.hpp>

namespace myelin::inline MYELIN_TARGET::wavelet {

/// Which details the noise is estimated from.
enum class noise_from : std::uint8_t {
    each_level,  ///< Its own for each level, which suits coloured noise.
    first_level, ///< The finest, for all levels.
    all_levels,  ///< All together.
};

/// The settings of denoising.
struct denoise_options {
    options transform{};
    threshold_rule rule = threshold_rule::universal;
    shrinkage shrink = shrinkage::soft;
    noise_from noise = noise_from::each_level;
};

namespace detail {

// The step of `denoise`.
template <Sample T>
struct denoising_step {
    dwt_plan<T> plan;
    threshold_rule rule = threshold_rule::universal;
    shrinkage shrink = shrinkage::soft;
    noise_from noise = noise_from::each_level;
    std::size_t longest = 0;
    std::size_t channels = 0;

    struct state {
        frames<T> coefficients;
        frames<T> scratch;
        std::span<T> magnitudes;
    };

    state start(arena& memory) const {
        const auto length = plan.output_length(longest);
        return {memory.take_frames<T>(length, channels), plan.start(memory, longest, channels),
                memory.take<T>(length)};
    }

    // Rejects a window that is too short for the levels, or so large that they overflow.
    bool apply(frames<const T> in, frames<T> out, state& now) const {
        const auto n = in.length();
        if (n < plan.least_length() || n > longest) {
            return false;
        }
        const auto all = now.coefficients.slice(0, plan.output_length(n));
        plan.forward(in, all, now.scratch);
        if (!simd::all_finite(frames<const T>(all))) {
            return false;
        }
        const auto shared =
            plan.detail_offset(n, noise == noise_from::all_levels ? plan.levels() : 1);
        for (std::size_t c = 0; c < channels; ++c) {
            const auto magnitudes = [&](std::size_t first, std::size_t count) {
                for (std::size_t i = 0; i < count; ++i) {
                    now.magnitudes[i] = std::abs(all(first + i, c));
                }
                return now.magnitudes.first(count);
            };
            const bool own = noise == noise_from::each_level;
            const T common = own ? 0 : noise_of(magnitudes(shared, all.length() - shared));
            for (std::size_t level = 1; level <= plan.levels(); ++level) {
                const auto first = plan.detail_offset(n, level);
                const auto sizes = magnitudes(first, plan.band_length(n, level));
                const T limit = threshold_of(sizes, own ? noise_of(sizes) : common, rule, n);
                for (T& d : all.slice(first, sizes.size()).channel(c)) {
                    d = wavelet::shrink(d, limit, shrink);
                }
            }
        }
        plan.inverse(all, out.slice(0, n), now.scratch);
        return true;
    }

    void fields(auto&& visit) {
        visit("plan", plan);
        visit("rule", rule);
        visit("shrink", shrink);
        visit("noise", noise);
        visit("longest", longest);
        visit("channels", channels);
    }
};

} // namespace detail

/// Made by `denoise`.
struct denoising {
    static constexpr std::string_view name = "wavelet::denoise";
    static constexpr kind takes = kind::window;
    static constexpr kind gives = kind::window;
    static constexpr shape output(shape in) { return in; }

    denoise_options options;

    void check() const { options.transform.check(); }

    template <Sample T>
    detail::denoising_step<T> prepare(const layout& in) const {
        options.transform.require_length(in.length);
        return {dwt_plan<T>(options.transform),
                options.rule,
                options.shrink,
                options.noise,
                in.length,
                in.width()};
    }
};

/// A stage that denoises each window by its own thresholds.
inline denoising denoise(const denoise_options& how = {}) { return {how}; }

/// Denoises every channel.
template <SampleSource X>
frame_buffer<sample_of<X>> denoise(const X& x, const denoise_options& how = {}) {
    const auto in = view(x);
    const auto step =
        denoise(how).prepare<sample_of<X>>({{}, numbered("ch", in.channels()), in.length()});
    heap_arena memory;
    auto state = step.start(memory);
    frame_buffer<sample_of<X>> out(in.length(), in.channels());
    require(step.apply(in, out, state),
            "wavelet::denoise was given NaN or infinity, or overflowed");
    return out;
}

} // namespace myelin::inline MYELIN_TARGET::wavelet
