// A block of channels in memory, from frame to frame.
#pragma once

#include <myelin/core/lanes.hpp>

#include <utility>

namespace myelin::inline MYELIN_TARGET::filter::detail {

template <Number P>
struct track {
    using V = simd::lanes<std::remove_const_t<P>>;

    P* data;
    std::size_t stride;
    simd::block<std::remove_const_t<P>> channels;

    track(P* first, std::size_t step, simd::block<std::remove_const_t<P>> block)
        : data(first + block.first), stride(step), channels{0, block.count} {}

    // Each moves on to the next frame.
    MYELIN_INLINE V read() { return channels.load(std::exchange(data, data + stride)); }
    MYELIN_INLINE void write(V x) { channels.store(std::exchange(data, data + stride), x); }

    // Asks for a frame to be brought into the cache; one beyond the end does no harm. The processor
    // foresees only those frames that follow each other without a gap.
    MYELIN_INLINE void expect([[maybe_unused]] std::size_t ahead) const {
#if MYELIN_HAS_SIMD && defined(__GNUC__)
        __builtin_prefetch(data + (ahead * stride));
#endif
    }
};

} // namespace myelin::inline MYELIN_TARGET::filter::detail
