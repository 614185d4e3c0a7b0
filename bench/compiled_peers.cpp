// The peers that are C libraries. They are timed here, since a call from Python would slow them.
#include "work.hpp"

#include <myelin/filter/design.hpp>

#include <complex> // Before liquid.h, which then uses std::complex.
#include <fftw3.h>
#include <liquid/liquid.h>

namespace bench::compiled_peers {

using namespace myelin;

// How FFTW finds its channels: one after another, the same with each spectrum starting on a cache
// line, or interleaved as ours are.
enum class layout_kind : std::uint8_t { runs, padded, frames };

work fftw(int size, int channels, layout_kind kind) {
    const bool interleaved = kind == layout_kind::frames;
    const int bins = (size / 2) + (kind == layout_kind::padded ? 8 : 1);
    const auto samples = noise(static_cast<std::size_t>(size), static_cast<std::size_t>(channels));
    const auto memory = std::make_shared<heap_arena>();
    const auto in = memory->take<float>(samples.samples().size());
    const auto out =
        memory->take_frames<float>(2 * static_cast<std::size_t>(bins), samples.channels());
    const int stride = interleaved ? channels : 1;
    const std::shared_ptr<fftwf_plan_s> plan(
        fftwf_plan_many_dft_r2c(1, &size, channels, in.data(), nullptr, stride,
                                interleaved ? 1 : size,
                                reinterpret_cast<fftwf_complex*>(out.data()), nullptr, stride,
                                interleaved ? 1 : bins, FFTW_PATIENT),
        fftwf_destroy_plan);
    require(plan != nullptr, "FFTW found no plan");
    // Planning has overwritten both arrays.
    fill_frames(out, 0);
    for (std::size_t t = 0; t < samples.length(); ++t) {
        for (std::size_t c = 0; c < samples.channels(); ++c) {
            in[interleaved ? (t * samples.channels()) + c : (c * samples.length()) + t] =
                samples(t, c);
        }
    }
    return [plan, memory, out] {
        fftwf_execute(plan.get());
        return frames<const float>(out);
    };
}

// The result has a channel in each row.
work liquid() {
    constexpr unsigned length = 4096;
    constexpr unsigned order = 8;
    std::vector<float> b;
    std::vector<float> a;
    for (const auto& section : filter::design_iir(
             {filter::band_type::bandpass, hertz{20}, hertz{450}}, hertz{1000}, {order})) {
        for (std::size_t i = 0; i < section.size(); ++i) {
            (i < 3 ? b : a).push_back(static_cast<float>(section[i]));
        }
    }
    const auto samples = noise(length, 16);
    frame_buffer<float> in(samples.channels(), length);
    std::vector<std::shared_ptr<iirfilt_rrrf_s>> filters;
    for (std::size_t c = 0; c < samples.channels(); ++c) {
        std::copy_n(samples.channel(c).begin(), length, in.frame(c).begin());
        filters.emplace_back(iirfilt_rrrf_create_sos(b.data(), a.data(), order),
                             iirfilt_rrrf_destroy);
    }
    return [filters, in, out = in]() mutable {
        for (std::size_t c = 0; c < filters.size(); ++c) {
            iirfilt_rrrf_execute_block(filters[c].get(), in.frame(c).data(), length,
                                       out.frame(c).data());
        }
        return frames<const float>(out);
    };
}

const std::array rows{
    row("fft/fftw-runs", [] { return fftw(256, 16, layout_kind::runs); }),
    row("fft/fftw-padded", [] { return fftw(256, 16, layout_kind::padded); }),
    row("fft/fftw-frames", [] { return fftw(256, 16, layout_kind::frames); }),
    row("fft-1ch/fftw-runs", [] { return fftw(1024, 1, layout_kind::runs); }),
    row("iir/liquid", liquid),
};

} // namespace bench::compiled_peers
