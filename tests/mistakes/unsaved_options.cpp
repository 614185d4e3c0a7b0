// a feature with options needs fields(visit) to be saved
#include "stages.hpp"

#include <myelin/core/archive.hpp>

struct scaled_start {
    static constexpr std::string_view name = "scaled_start";
    float gain = 1;
    float operator()(channel_view<const float> x) const { return gain * x[0]; }
};

auto wrong = archive::save(prepare(emg | windows | scaled_start{2}).step<1>());
