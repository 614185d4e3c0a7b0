// One stage as a piece of work, with its state and its output made beforehand.
#pragma once

#include "work.hpp"

#include <myelin/core/steps.hpp>

#include <memory>

namespace bench {

/// Windows of noise of this shape at 1 kHz, in two classes.
myelin::examples<float> examples_like(const myelin::frame_buffer<float>& window);

/// Applies a stage to `input`, a signal or a window. One that learns is fitted to `examples_like`.
template <myelin::Stage S>
work stage_work(const S& stage, const myelin::frame_buffer<float>& input) {
    using namespace myelin;
    const auto built = steps::build<float>(stage_of<S>{stage}, examples_like(input));
    const auto memory = std::make_shared<heap_arena>();
    const frames<const float> in = aligned(input, *memory);
    auto length = Feature<S> ? 1 : in.length();
    if constexpr (requires { built.step.output_length(length); }) {
        length = built.step.output_length(length);
    }
    const auto out = memory->take_frames<float>(length, built.output.width());
    return
        [step = built.step, state = steps::start(built.step, *memory), memory, in, out]() mutable {
            if constexpr (Feature<S>) {
                steps::apply(step, in, out.frame(0), state);
            } else {
                steps::apply(step, in, out, state);
            }
            return frames<const float>(out);
        };
}

} // namespace bench
