// Downsampling a window by the means of adjacent blocks of frames, as P300 decoders do. Frames
// that do not fill a last block are dropped.
#pragma once

#include <myelin/filter/detail/sums.hpp>
#include <myelin/segment/detail/part.hpp>

namespace myelin::inline MYELIN_TARGET::segment {

namespace detail {

// The step of `block_means`. It rejects a window that is shorter than one block.
struct block_means_step {
    std::size_t size = 1;

    layout describe(layout in) const {
        in.length /= size;
        return filter::detail::at_new_rate(std::move(in), 1, size);
    }

    template <Sample T>
    std::size_t apply(frames<const T> in, frames<T> out) const {
        const auto count = in.length() / size;
        for (const auto block : simd::blocks<T>(in.channels())) {
            for (std::size_t i = 0; i < count; ++i) {
                const auto sample = [&](std::size_t t) {
                    return block.load(&in((i * size) + t, 0));
                };
                block.store(&out(i, 0),
                            filter::detail::sum_over<T>(size, sample) / static_cast<T>(size));
            }
        }
        return count;
    }

    void fields(auto&& visit) { visit("size", size); }
};

} // namespace detail

/// Made by `block_means`.
struct block_averaging : detail::resizing_stage {
    static constexpr std::string_view name = "segment::block_means";

    duration block;

    template <Sample T>
    detail::block_means_step prepare(const layout& in) const {
        const auto size = block.length_at(in.rate, "a block");
        require_length(in, size, name);
        return {size};
    }
};

/// A stage that gives one frame for each block: `block_means(12_frames)` or `block_means(50_ms)`.
inline block_averaging block_means(duration block) { return {{}, block}; }

} // namespace myelin::inline MYELIN_TARGET::segment
