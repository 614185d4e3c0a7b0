// Welch's power spectrum (1967): the mean periodogram of overlapping segments, as
// scipy.signal.welch.
#pragma once

#include <myelin/spectral/detail/estimator.hpp>
#include <myelin/spectral/spectrum.hpp>

namespace myelin::inline MYELIN_TARGET::spectral {
namespace detail {

// Sets `count` stretches of `length` frames, which begin `step` apart, side by side as channels.
template <Sample T>
frame_buffer<T> side_by_side(frames<const T> in, std::size_t count, std::size_t length,
                             std::size_t step) {
    frame_buffer<T> wide(length, count * in.channels());
    for (std::size_t t = 0; t < length; ++t) {
        T* to = wide.frame(t).data();
        for (std::size_t c = 0; c < in.channels(); ++c) {
            for (std::size_t i = 0; i < count; ++i) {
                to[(i * in.channels()) + c] = in(t + (i * step), c);
            }
        }
    }
    return wide;
}

template <Sample T>
spectrum<T> welch(frames<const T> in, hertz rate, const segmenting& plan) {
    const estimator<T> mean(plan);
    heap_arena memory;
    const auto state = mean.start(memory);
    const auto channels = in.channels();
    const auto total = plan.count(in.length());
    frame_buffer<double> sums((plan.size / 2) + 1, channels);
    const auto add = [&](frames<const T> part) {
        const auto share =
            static_cast<double>(plan.count(part.length())) / static_cast<double>(total);
        std::array<T, simd::width<T>> values{};
        const bool as_given = part.channels() == channels;
        for (const auto block : simd::blocks<T>(part.channels())) {
            const auto power = mean.power(column_of(part, block), state);
            for (std::size_t k = 0; k < power.size(); ++k) {
                simd::store(values.data(), power[k]);
                if (as_given && block.count == values.size()) {
                    double* to = &sums(k, block.first);
                    for (std::size_t i = 0; i < values.size(); ++i) {
                        to[i] += share * static_cast<double>(values[i]);
                    }
                    continue;
                }
                for (std::size_t i = 0, c = block.first; i < block.count; ++i) {
                    sums(k, c) += share * static_cast<double>(values[i]);
                    c = c + 1 < channels ? c + 1 : 0;
                }
            }
        }
    };
    // Runs of segments stay in the cache and are summed in double. Where the channels leave lanes
    // empty, several runs fill them.
    const auto abreast = simd::width<T> / std::clamp<std::size_t>(channels, 1, simd::width<T>);
    for (std::size_t done = 0; done < total;) {
        const auto count = abreast >= 4 && total - done >= abreast ? abreast : 1;
        const auto run = (std::min)((total - done) / count, std::size_t{count > 1 ? 32U : 128U});
        const auto length = plan.length + ((run - 1) * plan.hop);
        const auto rest = in.slice(done * plan.hop, in.length() - (done * plan.hop));
        if (count > 1) {
            add(side_by_side(rest, count, length, run * plan.hop));
        } else {
            add(rest.slice(0, length));
        }
        done += count * run;
    }
    return {frame_buffer<T>::copy_of(sums), rate, plan.size};
}

} // namespace detail

/// Welch's estimate for every channel.
template <SampleSource X>
spectrum<sample_of<X>> welch(const X& x, hertz rate, const welch_options& options = {}) {
    const auto in = view(x);
    return detail::welch(in, rate, detail::segment(options, in.length(), rate));
}

} // namespace myelin::inline MYELIN_TARGET::spectral
