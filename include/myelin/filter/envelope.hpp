// The analytic signal by the FFT, as SciPy's hilbert computes it, and its magnitude. The signal is
// taken as periodic, so the ends are right only if they meet smoothly.
#pragma once

#include <myelin/filter/stage.hpp>
#include <myelin/spectral/fft.hpp>

namespace myelin::inline MYELIN_TARGET::filter {

namespace detail {

// The step of `envelope`.
template <Sample T>
struct envelope_step {
    spectral::real_fft_plan<T> plan;
    std::size_t channels = 0;

    struct state {
        spectral::complex_frames<T> bins;
        std::span<T> scratch;
    };

    state start(arena& memory) const {
        return {{memory.take_frames<T>(plan.bins(), channels),
                 memory.take_frames<T>(plan.bins(), channels)},
                plan.start(memory)};
    }

    // The Hilbert transform: every frequency a quarter of a period later.
    void quadrature(frames<const T> in, frames<T> out, state& now) const {
        plan.forward(in, now.bins, now.scratch);
        const auto real = now.bins.real;
        for (T& value : std::span(real.data(), real.length() * channels)) {
            value = -value;
        }
        fill_frames(now.bins.imag.slice(0, 1), 0);
        fill_frames(now.bins.imag.slice(plan.bins() - 1, 1 - (plan.size() % 2)), 0);
        plan.inverse({now.bins.imag, real}, out, now.scratch);
    }

    void apply(frames<const T> in, frames<T> out, state& now) const {
        quadrature(in, out, now);
        for (const auto block : simd::blocks<T>(channels)) {
            for (std::size_t t = 0; t < in.length(); ++t) {
                const auto x = block.load(&in(t, 0));
                const auto y = block.load(&out(t, 0));
                block.store(&out(t, 0), simd::sqrt(simd::fma(x, x, y * y)));
            }
        }
    }

    void fields(auto&& visit) {
        visit("plan", plan);
        visit("channels", channels);
    }
};

} // namespace detail

/// Made by `envelope`.
struct hilbert_envelope : detail::window_stage {
    static constexpr std::string_view name = "filter::envelope";

    template <Sample T>
    detail::envelope_step<T> prepare(const layout& in) const {
        require(in.fixed_length, name, " needs windows of one length; crop them first");
        return {{in.length, in.width()}, in.width()};
    }
};

/// A stage that gives the Hilbert envelope of each window.
inline hilbert_envelope envelope() { return {}; }

/// The Hilbert envelope of all of `x`.
template <SampleSource X>
frame_buffer<sample_of<X>> envelope(const X& x) {
    return filter::apply(x, detail::any_rate, envelope());
}

/// `x`, with its Hilbert transform as the imaginary part.
template <SampleSource X>
spectral::complex_buffer<sample_of<X>> analytic_signal(const X& x) {
    using T = sample_of<X>;
    const auto in = view(x);
    detail::require_whole(in, "filter::analytic_signal");
    const detail::envelope_step<T> step{{in.length(), in.channels()}, in.channels()};
    heap_arena memory;
    auto state = step.start(memory);
    spectral::complex_buffer<T> out{frame_buffer<T>::copy_of(in), {in.length(), in.channels()}};
    step.quadrature(in, out.imag, state);
    return out;
}

} // namespace myelin::inline MYELIN_TARGET::filter
