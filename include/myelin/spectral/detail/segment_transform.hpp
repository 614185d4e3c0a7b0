// The transforms of single segments, for the plain functions that keep each one.
#pragma once

#include <myelin/spectral/detail/segmenting.hpp>
#include <myelin/spectral/fft.hpp>

namespace myelin::inline MYELIN_TARGET::spectral::detail {

template <Sample T>
class segment_transform {
public:
    segment_transform(segmenting plan, std::size_t channels)
        : plan_(std::move(plan)), fft_(plan_.size, channels), scratch_(fft_.start(memory_)),
          tapered_(plan_.length, channels), bins_(complex_buffer<T>::zeros(fft_.bins(), channels)) {
    }

    const segmenting& plan() const { return plan_; }

    // Those of segment `index` under one taper, until the next call.
    const complex_buffer<T>& bins(frames<const T> in, std::size_t index, std::size_t taper = 0) {
        const auto part = in.slice(index * plan_.hop, plan_.length);
        const double* weights = plan_.tapers.data() + (taper * plan_.length);
        for (const auto block : simd::blocks<T>(in.channels())) {
            const detrended<T> x(column_of(part, block), plan_.detrend);
            for (std::size_t t = 0; t < plan_.length; ++t) {
                block.store(&tapered_(t, 0), x[t] * simd::splat<simd::lanes<T>>(weights[t]));
            }
        }
        fft_.forward(tapered_, bins_, scratch_);
        return bins_;
    }

    spectrum<T> power(frames<const T> in, std::size_t index, hertz rate) {
        frame_buffer<T> sums(fft_.bins(), in.channels());
        for (std::size_t taper = 0; taper < plan_.taper_count(); ++taper) {
            const auto& [re, im] = bins(in, index, taper);
            for (std::size_t k = 0; k < sums.length(); ++k) {
                const auto weight = sides<T>(k, plan_.size);
                for (auto i = k * in.channels(); i < (k + 1) * in.channels(); ++i) {
                    sums.data()[i] +=
                        weight * ((re.data()[i] * re.data()[i]) + (im.data()[i] * im.data()[i]));
                }
            }
        }
        return {std::move(sums), rate, plan_.size};
    }

private:
    heap_arena memory_;
    segmenting plan_;
    real_fft_plan<T> fft_;
    std::span<T> scratch_;
    frame_buffer<T> tapered_;
    complex_buffer<T> bins_;
};

template <Sample T, class Options>
segment_transform<T> transform_for(frames<const T> in, hertz rate, const Options& options) {
    return {segment(options, in.length(), rate), in.channels()};
}

} // namespace myelin::inline MYELIN_TARGET::spectral::detail
