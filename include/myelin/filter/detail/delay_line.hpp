// The recent past of a signal, in one run of memory with the frames that have just arrived.
#pragma once

#include <myelin/core/arena.hpp>
#include <myelin/core/lanes.hpp>

namespace myelin::inline MYELIN_TARGET::filter::detail {

template <Sample T>
class delay_line {
public:
    // The most frames that one `append` takes.
    static constexpr std::size_t most_frames = MYELIN_HAS_SIMD ? 144 : 16;

    delay_line() = default;

    // It holds zeros, or when `steady` whatever frame comes first. A kernel may read one vector
    // beyond the newest frame.
    delay_line(std::size_t past, std::size_t channels, bool steady, arena& memory)
        : past_(past), filled_(past), unsettled_(steady) {
        const auto length = (MYELIN_HAS_SIMD ? 2 * past : past) + most_frames;
        frames_ = {memory.take<T>((length * channels) + simd::width<T>).data(), length, channels};
    }

    void restart() { unsettled_ = true; }

    // Where the first of the new frames now lies, with `past` frames before it.
    const T* append(frames<const T> in) {
        if (unsettled_) {
            for (filled_ = 0; filled_ < past_; ++filled_) {
                copy_frames(in.slice(0, 1), frames_.slice(filled_, 1));
            }
            unsettled_ = false;
        } else if (filled_ + in.length() > frames_.length()) {
            const T* kept = frames_.frame(filled_ - past_).data();
            std::copy(kept, kept + (past_ * frames_.channels()), frames_.data());
            filled_ = past_;
        }
        const auto added = frames_.slice(filled_, in.length());
        copy_frames(in, added);
        filled_ += in.length();
        return added.data();
    }

private:
    frames<T> frames_;
    std::size_t past_ = 0;
    std::size_t filled_ = 0;
    bool unsettled_ = false;
};

} // namespace myelin::inline MYELIN_TARGET::filter::detail
