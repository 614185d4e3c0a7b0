// The wavelet and Fourier transforms, planned beforehand, and Welch's spectrum with its planning.
#include "work.hpp"

#include <myelin/spectral/fft.hpp>
#include <myelin/spectral/welch.hpp>
#include <myelin/wavelet/dwt.hpp>

namespace bench::transforms {

using namespace myelin;

work dwt(std::size_t length, std::size_t channels) {
    const wavelet::dwt_plan<float> plan({.wavelet = "db4", .levels = 4});
    const auto memory = std::make_shared<heap_arena>();
    return [plan, memory, in = aligned(noise(length, channels), *memory),
            out = memory->take_frames<float>(plan.output_length(length), channels),
            scratch = plan.start(*memory, length, channels)] {
        plan.forward(in, out, scratch);
        return frames<const float>(out);
    };
}

// The result is the real parts, then the imaginary.
work fft(std::size_t size, std::size_t channels) {
    const spectral::real_fft_plan<float> plan(size, channels);
    const auto memory = std::make_shared<heap_arena>();
    const auto out = memory->take_frames<float>(2 * plan.bins(), channels);
    const spectral::complex_frames<float> bins{out.slice(0, plan.bins()),
                                               out.slice(plan.bins(), plan.bins())};
    return [plan, memory, in = aligned(noise(size, channels), *memory), out, bins,
            scratch = plan.start(*memory)] {
        plan.forward(in, bins, scratch);
        return frames<const float>(out);
    };
}

work welch() {
    return [in = noise(4096, 16), out = frame_buffer<float>()]() mutable {
        out = spectral::welch(in, hertz{1000}).power;
        return frames<const float>(out);
    };
}

const std::array rows{
    row("dwt", [] { return dwt(250, 16); }),
    row("dwt/usual", [] { return dwt(250, 16); }),
    row("dwt/frames-x10", [] { return dwt(2500, 16); }),
    row("dwt/channels-x10", [] { return dwt(250, 160); }),
    row("fft", [] { return fft(256, 16); }),
    row("fft-1ch", [] { return fft(1024, 1); }),
    row("welch", welch),
};

} // namespace bench::transforms
