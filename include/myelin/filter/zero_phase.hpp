// Zero-phase filtering: forwards and then backwards, each from a steady state, over a signal that
// is extended at both ends by its point reflection. It is SciPy's sosfiltfilt or filtfilt
// with the default padding. The gain is the square of the filter's.
#pragma once

#include <myelin/filter/bank.hpp>

namespace myelin::inline MYELIN_TARGET::filter {

/// A filter that `zero_phase` can run both ways: an `iir` or a `fir`.
template <class S>
concept Reversible = SignalStage<S> && requires(const S& stage, const layout& in) {
    { stage.template prepare<double>(in).order() } -> std::same_as<std::size_t>;
};

namespace detail {

// The step of `zero_phase`. Each call takes a whole signal.
template <Sample T, steps::Stateful Step = iir_step<T>>
struct zero_phase_step {
    Step pass;
    std::size_t padding = 0; // Frames added at each end; fewer if the signal is no longer.

    struct state {
        typename Step::state pass;
        frames<T> in;
        frames<T> out;
    };

    static zero_phase_step of(const Step& one_way) {
        return {one_way, one_way.order() == 0 ? 0 : 3 * (one_way.order() + 1)};
    }

    // The fewest frames that get the whole padding.
    std::size_t least_length() const { return padding + 1; }

    state start(arena& memory) const {
        const auto length = (std::max)(padding, tile_frames);
        return {pass.start(memory), memory.take_frames<T>(length, pass.channels),
                memory.take_frames<T>(length, pass.channels)};
    }

    static void restart(state& /*now*/) {}

    void apply(frames<const T> in, frames<T> out, state& now) const {
        if (in.empty()) {
            return;
        }
        const auto last = in.length() - 1;
        const auto extra = (std::min)(padding, last);
        const auto margin = now.out.slice(0, extra);
        const auto reflect = [&](std::size_t pivot, std::size_t from) {
            for (std::size_t t = 0; t < extra; ++t) {
                for (std::size_t c = 0; c < in.channels(); ++c) {
                    now.in(t, c) = (2 * in(pivot, c)) - in(from - t, c);
                }
            }
            pass.apply(now.in.slice(0, extra), margin, now.pass);
        };
        pass.restart(now.pass);
        reflect(0, extra);
        pass.apply(in, out, now.pass);
        reflect(last, last - 1);

        pass.restart(now.pass);
        backwards(margin, now);
        for (std::size_t end = in.length(); end > 0;) {
            const auto length = (std::min)(end, tile_frames);
            end -= length;
            reverse(backwards(out.slice(end, length), now), out.slice(end, length));
        }
    }

    void fields(auto&& visit) {
        visit("pass", pass);
        visit("padding", padding);
    }

private:
    static void reverse(frames<const T> from, frames<T> to) {
        for (const auto block : simd::blocks<T>(from.channels())) {
            for (std::size_t t = 0; t < from.length(); ++t) {
                block.store(&to(t, 0), block.load(&from(from.length() - 1 - t, 0)));
            }
        }
    }

    frames<T> backwards(frames<const T> part, state& now) const {
        const auto result = now.out.slice(0, part.length());
        reverse(part, now.in);
        pass.apply(now.in.slice(0, part.length()), result, now.pass);
        return result;
    }
};

} // namespace detail

/// Made by `zero_phase` from one filter.
template <Reversible S>
struct zero_phase_filter : detail::same_channels {
    static constexpr std::string_view name = "filter::zero_phase";
    static constexpr bool causal = false;

    S pass;

    template <Sample T>
    auto prepare(const layout& in) const {
        return detail::zero_phase_step<T, steps::step_of<S, T>>::of(pass.template prepare<T>(in));
    }
};

/// Made by `zero_phase` from a bank.
struct zero_phase_bank : detail::signal_stage {
    static constexpr std::string_view name = "filter::zero_phase_bank";
    static constexpr bool causal = false;

    filter_bank pass;

    void check() const { pass.check(); }

    template <Sample T>
    described<detail::bank_step<detail::zero_phase_step<T>>> prepare(const layout& in) const {
        auto one_way = pass.prepare<T>(in);
        detail::bank_step<detail::zero_phase_step<T>> step;
        for (const auto& band : one_way.step.bands) {
            step.bands.push_back(detail::zero_phase_step<T>::of(band));
        }
        return {std::move(step), std::move(one_way.output)};
    }
};

/// A stage that filters whole recordings without delay. It streams only inside `per_window`.
template <Reversible S>
zero_phase_filter<S> zero_phase(S pass) {
    return {{}, std::move(pass)};
}

/// The same for every band of a bank.
inline zero_phase_bank zero_phase(filter_bank pass) { return {{}, std::move(pass)}; }

/// Filters all of `x` without delay. As in SciPy, `x` must be longer than the padding.
template <SampleSource X, Reversible S>
frame_buffer<sample_of<X>> zero_phase(const X& x, hertz rate, const S& pass) {
    const auto stage = zero_phase(pass);
    const auto padding = stage.template prepare<sample_of<X>>({rate, {}}).padding;
    require(view(x).length() > padding, "this zero-phase filter needs more than ", padding,
            " frames, but was given ", view(x).length());
    return filter::apply(x, rate, stage);
}

} // namespace myelin::inline MYELIN_TARGET::filter
