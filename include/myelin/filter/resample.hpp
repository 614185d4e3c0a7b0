// Changing the rate by up / down with a polyphase FIR filter: that of SciPy's resample_poly, a sinc
// under a Kaiser window (β = 5) that reaches ten frames of the lower rate to each side.
#pragma once

#include <myelin/filter/fir.hpp>

namespace myelin::inline MYELIN_TARGET::filter {

namespace detail {

// The step of `resample`.
template <Sample T>
struct resampling_step {
    constants<T> phases; // `up` runs of taps, that of the oldest frame first.
    std::size_t up = 1;
    std::size_t down = 1;
    std::size_t channels = 0;
    bool steady = false;

    struct state {
        delay_line<T> line;
        std::uint64_t next = 0; // The next output's time after the next input's, in 1 / up.
    };

    // How far the output lags, in steps of 1 / `up` input frames.
    std::size_t lag() const { return up == down ? 0 : 10 * (std::max)(up, down); }

    layout describe(layout in) const { return at_new_rate(std::move(in), up, down); }

    std::size_t output_length(std::size_t in) const { return outputs(std::uint64_t{in} * up); }

    state start(arena& memory) const { return {{taps() - 1, channels, steady, memory}}; }

    static void restart(state& now) { now.line.restart(); }

    std::size_t skip(std::size_t in, state& now) const {
        const auto end = std::uint64_t{in} * up;
        const auto count = end > now.next ? outputs(end - now.next) : 0;
        now.next = now.next + (std::uint64_t{count} * down) - end;
        return count;
    }

    std::size_t apply(frames<const T> in, frames<T> out, state& now) const {
        constexpr auto tile = delay_line<T>::most_frames;
        const auto count = taps();
        std::size_t written = 0;
        for (std::size_t first = 0; first < in.length(); first += tile) {
            const auto length = (std::min)(tile, in.length() - first);
            const T* x = now.line.append(in.slice(first, length)) - ((count - 1) * channels);
            for (; now.next < length * up; now.next += down) {
                const auto time = static_cast<std::size_t>(now.next);
                weigh({&phases[time % up * count], count}, x + (time / up * channels),
                      &out(written++, 0));
            }
            now.next -= length * up;
        }
        return written;
    }

    void fields(auto&& visit) {
        visit("phases", phases);
        visit("up", up);
        visit("down", down);
        visit("channels", channels);
        visit("steady", steady);
    }

private:
    std::size_t taps() const { return phases.size() / up; }
    std::size_t outputs(std::uint64_t time) const {
        return static_cast<std::size_t>((time + down - 1) / down);
    }

    // A run is a multiple of four taps long; four sums keep the multipliers busy.
    void weigh(std::span<const T> run, const T* x, T* out) const {
        using V = simd::lanes<T>;
        if (channels == 1) {
            *out = simd::dot(run.data(), x, run.size());
            return;
        }
        for (const auto block : simd::blocks<T>(channels)) {
            std::array<V, 4> sums{V(0), V(0), V(0), V(0)};
            for (std::size_t k = 0; k < run.size(); k += 4) {
                MYELIN_UNROLL
                for (std::size_t j = 0; j < 4; ++j) {
                    sums[j] =
                        simd::fma(V(run[k + j]),
                                  simd::load<V>(x + ((k + j) * channels) + block.first), sums[j]);
                }
            }
            block.store(out, (sums[0] + sums[1]) + (sums[2] + sums[3]));
        }
    }
};

} // namespace detail

/// Made by `resample`.
struct resampling : detail::same_channels {
    static constexpr std::string_view name = "filter::resample";

    /// The new rate over the old, given the old.
    std::function<double(hertz)> ratio = [](hertz) { return 1.0; };
    initial_state start = initial_state::rest;

    template <Sample T>
    detail::resampling_step<T> prepare(const layout& in) const {
        const auto [up, down] = fraction(in.rate);
        detail::resampling_step<T> step{{}, up, down, in.width(), start == initial_state::steady};
        std::vector taps{1.0};
        if (up != down) {
            const hertz edge = detail::any_rate / static_cast<double>(2 * (std::max)(up, down));
            taps = design_fir({band_type::lowpass, edge, {}}, detail::any_rate,
                              (2 * step.lag()) + 1, spectral::windows::kaiser(5));
        }
        const auto run = (taps.size() + (4 * up) - 1) / (4 * up) * 4;
        std::vector<T> phases(up * run);
        for (std::size_t k = 0; k < taps.size(); ++k) {
            phases[(k % up * run) + run - 1 - (k / up)] =
                static_cast<T>(taps[k] * static_cast<double>(up));
        }
        step.phases = std::move(phases);
        return step;
    }

private:
    std::pair<std::size_t, std::size_t> fraction(hertz rate) const {
        const double wanted = ratio(rate);
        for (std::size_t down = 1; down <= detail::most_factor; ++down) {
            const double up = wanted * static_cast<double>(down);
            if (up > 0.5 && up < detail::most_factor + 0.5 &&
                std::abs(up - std::round(up)) < 1e-12 * up) {
                return {static_cast<std::size_t>(std::round(up)), down};
            }
        }
        fail(name, " cannot go from ", rate, " to ", rate * wanted,
             ": that is no ratio of whole numbers from 1 to ", detail::most_factor);
    }
};

/// A stage that multiplies the rate by up / down. It delays the signal by ten frames of the lower
/// rate; the output is that of SciPy's upfirdn.
inline resampling resample(std::size_t up, std::size_t down, const start_options& options = {}) {
    detail::require_factor(up);
    detail::require_factor(down);
    return {{},
            [=](hertz) { return static_cast<double>(up) / static_cast<double>(down); },
            options.start};
}

/// The same, to a given rate.
inline resampling resample(hertz to, const start_options& options = {}) {
    require_rate(to);
    return {{}, [=](hertz from) { return to / from; }, options.start};
}

/// All of `x` at another rate, without delay: SciPy's resample_poly. Beyond its ends `x` is taken
/// as zero, or with a steady start as its first and last frames.
template <SampleSource X>
frame_buffer<sample_of<X>> resample(const X& x, hertz from, hertz to,
                                    const start_options& options = {}) {
    using T = sample_of<X>;
    const auto in = view(x);
    detail::require_whole(in, resampling::name);
    const auto step =
        resample(to, options).prepare<T>(detail::layout_of(in, from, resampling::name));
    frame_buffer<T> after((step.lag() / step.up) + 1, in.channels());
    for (std::size_t t = 0; t < after.length() && options.start == initial_state::steady; ++t) {
        copy_frames(in.slice(in.length() - 1, 1), after.slice(t, 1));
    }
    heap_arena memory;
    auto state = step.start(memory);
    state.next = step.lag();
    frame_buffer<T> out(step.output_length(in.length() + after.length()), in.channels());
    const auto written = step.apply(in, out, state);
    step.apply(after, out.slice(written, out.length() - written), state);
    out.resize(step.output_length(in.length()));
    return out;
}

} // namespace myelin::inline MYELIN_TARGET::filter
