// Sums over the frames of a window, a channel in each lane.
#pragma once

#include <myelin/core/frames.hpp>
#include <myelin/core/lanes.hpp>

namespace myelin::inline MYELIN_TARGET::filter::detail {

// Σ term(t) below `length`, in runs, so that `float` stays accurate over a whole recording.
template <Sample T, std::invocable<std::size_t> Term>
MYELIN_INLINE simd::lanes<T> sum_over(std::size_t length, const Term& term) {
    constexpr std::size_t run = 512;
    simd::lanes<T> total(0);
    for (std::size_t first = 0; first < length; first += run) {
        simd::lanes<T> part(0);
        for (std::size_t t = first; t < (std::min)(length, first + run); ++t) {
            part += term(t);
        }
        total += part;
    }
    return total;
}

// The mean less the first frame. Kept apart, the two lose nothing to a large offset.
template <Sample T>
simd::lanes<T> mean_above_first(frames<const T> x, simd::block<T> block) {
    const auto first = block.load(x.data());
    return sum_over<T>(x.length(), [&](std::size_t t) { return block.load(&x(t, 0)) - first; }) /
           static_cast<T>(x.length());
}

// out = in − the mean of `reference`.
template <Sample T>
void subtract_mean(frames<const T> in, frames<const T> reference, frames<T> out) {
    for (const auto block : simd::blocks<T>(in.channels())) {
        const auto first = block.load(reference.data());
        const auto rest = mean_above_first(reference, block);
        for (std::size_t t = 0; t < in.length(); ++t) {
            block.store(&out(t, 0), (block.load(&in(t, 0)) - first) - rest);
        }
    }
}

} // namespace myelin::inline MYELIN_TARGET::filter::detail
