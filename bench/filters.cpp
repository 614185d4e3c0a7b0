// The recursive and the FIR filter: at the usual size, at ten times that, and on a decaying tail.
#include "stage_work.hpp"

#include <myelin/filter/fir.hpp>
#include <myelin/filter/iir.hpp>

namespace bench::filters {

using namespace myelin;
using namespace myelin::literals;

work bandpass(const frame_buffer<float>& input) {
    return stage_work(filter::bandpass<8>(20_Hz, 450_Hz), input);
}

// Left alone, the response would be denormal for most of these frames.
frame_buffer<float> impulse(std::size_t channels) {
    frame_buffer<float> result(4096, channels);
    fill_frames(result.slice(0, 1), 1e-6F);
    return result;
}

const std::array rows{
    row("iir", [] { return bandpass(noise(4096, 16)); }),
    row("iir/usual", [] { return bandpass(noise(4096, 16)); }),
    row("iir/frames-x10", [] { return bandpass(noise(40960, 16)); }),
    row("iir/channels-x10", [] { return bandpass(noise(4096, 160)); }),
    row("iir/tail", [] { return bandpass(impulse(16)); }),
    row("iir-2ch", [] { return bandpass(noise(4096, 2)); }),
    row("iir-2ch/tail", [] { return bandpass(impulse(2)); }),
    row("fir", [] { return stage_work(filter::fir_lowpass(101, 100_Hz), noise(4096, 16)); }),
};

} // namespace bench::filters
