// What the filters share: how they start, and running any of them once over an array.
#pragma once

#include <myelin/core/detail/link.hpp>

namespace myelin::inline MYELIN_TARGET::filter {

/// What a filter assumes came before its first frame. After a gap it is always `steady`.
enum class initial_state : std::uint8_t {
    rest,  ///< Zeros, as in SciPy and MATLAB.
    steady ///< The first frame, for ever: an offset then causes no transient.
};

namespace detail {

struct signal_stage {
    static constexpr kind takes = kind::signal;
    static constexpr kind gives = kind::signal;
};

struct same_channels : signal_stage {
    static constexpr shape output(shape in) { return in; }
};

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
    require_rate(rate);
    require(in.channels() > 0, S::name, " was given a signal without channels");
    auto built = steps::build<T>(stage, layout{rate, numbered("ch", in.channels())});
    const myelin::detail::signal_link<T, S> link{{std::move(built.step), {}}};
    frame_buffer<T> out(link.output_length(in.length()), built.output.width());
    heap_arena memory;
    auto state = steps::start(link.step, memory);
    out.resize(in.empty() ? 0 : link.process(in, out.view(), state));
    return out;
}

} // namespace myelin::inline MYELIN_TARGET::filter
