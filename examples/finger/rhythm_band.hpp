// The band of the μ and β rhythms, as csp, tangent and best take it.
#pragma once

#include <finger/settings.hpp>

#include <myelin/core/recipe.hpp>
#include <myelin/filter/per_window.hpp>
#include <myelin/filter/zero_phase.hpp>
#include <myelin/segment/crop.hpp>
#include <myelin/segment/epochs.hpp>

namespace finger {

/// Zero-phase within each window, so that a model can stream.
inline auto rhythm_band() {
    using namespace myelin;
    using namespace myelin::literals;
    return filter::per_window(filter::zero_phase(filter::bandpass<4>(8_Hz, 30_Hz)));
}

/// That band of the window after each cue. The margins take up the filter's transients.
inline auto rhythm_epochs(const myelin::layout& in, const method_settings& settings) {
    using namespace myelin;
    const auto from = duration(settings.from).offset_at(in.rate);
    const auto to = duration(settings.to).offset_at(in.rate);
    const auto margin = duration(settings.margin).offset_at(in.rate);
    // clang-format off
    return input<float>(in.rate, in.names)
         | segment::epochs(frame_count{from - margin}, frame_count{to + margin})
         | rhythm_band()
         | segment::crop(frame_count{margin}, frame_count{margin + to - from});
    // clang-format on
}

} // namespace finger
