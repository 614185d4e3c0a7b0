// One SSVEP trial through filter-bank CCA: 8 channels, 7 frequencies, 2 s at 250 Hz.
#include "work.hpp"

#include <myelin/classify/fbcca.hpp>

#include <memory>

namespace bench::ssvep {

using namespace myelin;
using namespace myelin::literals;

const row fbcca("fbcca", []() -> work {
    const classify::fbcca stage{{{8_Hz, 9_Hz, 10_Hz, 11_Hz, 12_Hz, 13_Hz, 14_Hz}}};
    const auto step = steps::build<float>(stage, layout{250_Hz, numbered("ch", 8), 500}).step;
    const auto memory = std::make_shared<heap_arena>();
    return [step, state = step.start(*memory), memory, trial = noise(500, 8),
            scores = frame_buffer<float>(1, 7)]() mutable {
        step.apply(trial, scores.frame(0), state);
        return frames<const float>(scores.view());
    };
});

} // namespace bench::ssvep
