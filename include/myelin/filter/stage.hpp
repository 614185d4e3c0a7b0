// What the filters share: how they start, and running any of them once over an array.
#pragma once

#include <myelin/core/detail/link.hpp>

#include <numeric>

namespace myelin::inline MYELIN_TARGET::filter {

/// What a filter assumes came before its first frame. After a gap it is always `steady`.
enum class initial_state : std::uint8_t {
    rest,  ///< Zeros, as in SciPy and MATLAB.
    steady ///< The first frame, for ever: an offset then causes no transient.
};

/// The options of the filters that have no other.
struct start_options {
    initial_state start = initial_state::rest;
};

namespace detail {

struct signal_stage {
    static constexpr kind takes = kind::signal;
    static constexpr kind gives = kind::signal;
};

struct same_channels : signal_stage {
    static constexpr shape output(shape in) { return in; }
};

struct window_stage {
    static constexpr kind takes = kind::window;
    static constexpr kind gives = kind::window;
    static constexpr shape output(shape in) { return in; }
};

struct framewise_stage : same_channels {
    static constexpr bool framewise = true;
};

template <Sample T>
layout layout_of(frames<const T> x, hertz rate, std::string_view who) {
    require_rate(rate);
    require(x.channels() > 0, who, " was given a signal without channels");
    return {rate, numbered("ch", x.channels())};
}

template <Sample T>
void require_whole(frames<const T> x, std::string_view who) {
    require(!x.empty() && x.channels() > 0, who, " was given no samples");
    require(simd::all_finite(x), who,
            " was given a NaN or an infinity; it needs an unbroken signal");
}

// out = change(in, block), for each block of channels of each frame.
template <Sample T, std::invocable<simd::lanes<T>, simd::block<T>> Change>
void map_samples(frames<const T> in, frames<T> out, const Change& change) {
    for (std::size_t t = 0; t < in.length(); ++t) {
        for (const auto block : simd::blocks<T>(in.channels())) {
            block.store(&out(t, 0), change(block.load(&in(t, 0)), block));
        }
    }
}

inline constexpr std::size_t most_factor = 10000;

inline void require_factor(std::size_t factor) {
    require(factor >= 1 && factor <= most_factor, "a rate's factor is ", factor,
            "; it must be from 1 to ", most_factor);
}

inline layout at_new_rate(layout in, std::size_t up, std::size_t down) {
    const auto common = std::gcd(in.up * up, in.down * down);
    in.rate = in.rate * static_cast<double>(up) / static_cast<double>(down);
    in.up = in.up * up / common;
    in.down = in.down * down / common;
    return in;
}

// The rate to give a stage that counts in frames alone.
inline constexpr hertz any_rate{1};

} // namespace detail

/// Runs a stage over all of `x`, exactly as a pipeline would. A frame that holds a NaN comes out
/// as NaN, and the filter starts again after it.
template <SampleSource X, SignalStage S>
    requires(!Learning<S, sample_of<X>>)
frame_buffer<sample_of<X>> apply(const X& x, hertz rate, const S& stage) {
    using T = sample_of<X>;
    const auto in = view(x);
    auto built = steps::build<T>(stage, detail::layout_of(in, rate, S::name));
    const myelin::detail::signal_link<T, S> link{{std::move(built.step), {}}};
    frame_buffer<T> out(link.output_length(in.length()), built.output.width());
    heap_arena memory;
    auto state = steps::start(link.step, memory);
    out.resize(in.empty() ? 0 : link.process(in, out.view(), state));
    return out;
}

/// Runs a stage from windows to windows over `x` as one window. A rejected one has no frames.
template <SampleSource X, StageBetween<kind::window, kind::window> S>
    requires(!Learning<S, sample_of<X>>)
frame_buffer<sample_of<X>> apply(const X& x, hertz rate, const S& stage) {
    using T = sample_of<X>;
    const auto in = view(x);
    detail::require_whole(in, S::name);
    auto form = detail::layout_of(in, rate, S::name);
    form.length = in.length();
    auto built = steps::build<T>(stage, form);
    const myelin::detail::packet_link<T, S, kind::window> link{
        {std::move(built.step), myelin::detail::extent::of(built.output)}};
    heap_arena memory;
    auto state = link.start(memory);
    return frame_buffer<T>::copy_of(link.process({in, {}, {}}, state).data);
}

} // namespace myelin::inline MYELIN_TARGET::filter
