// One stage as a piece of work, with its state and its output made beforehand.
#pragma once

#include "work.hpp"

#include <myelin/core/steps.hpp>

#include <memory>

namespace bench {

/// Applies a stage that learns nothing to `input`, a signal or a window, at 1 kHz.
template <myelin::Stage S>
work stage_work(const S& stage, const myelin::frame_buffer<float>& input) {
    using namespace myelin;
    const auto built = steps::build<float>(
        stage_of<S>{stage}, layout{hertz{1000}, numbered("ch", input.channels()), input.length()});
    const auto memory = std::make_shared<heap_arena>();
    const auto in = memory->take_frames<float>(input.length(), input.channels());
    copy_frames(input.view(), in);
    const auto out = memory->take_frames<float>(Feature<S> ? 1 : in.length(), built.output.width());
    return
        [step = built.step, state = steps::start(built.step, *memory), memory, in, out]() mutable {
            if constexpr (Feature<S>) {
                steps::apply(step, frames<const float>(in), out.frame(0), state);
            } else {
                steps::apply(step, frames<const float>(in), out, state);
            }
            return frames<const float>(out);
        };
}

} // namespace bench
