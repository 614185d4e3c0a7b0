// Frames × channels that own their samples: what plain functions return.
#pragma once

#include <myelin/core/frames.hpp>

#include <initializer_list>
#include <utility>
#include <vector>

namespace myelin::inline MYELIN_TARGET {

/// Interleaved samples in one block of memory. It converts to `frames`.
template <Number T>
class frame_buffer {
public:
    using value_type = T;

    frame_buffer() = default;

    /// All zeros.
    frame_buffer(std::size_t length, std::size_t channels)
        : samples_(length * channels), length_(length), channels_(channels) {}

    /// Takes over interleaved samples.
    frame_buffer(std::vector<T> samples, std::size_t channels)
        : samples_(std::move(samples)), length_(frames<T>(samples_, channels).length()),
          channels_(channels) {}

    /// The same for a list of samples, so that `{7}` is one sample and not a length.
    frame_buffer(std::initializer_list<T> samples, std::size_t channels)
        : frame_buffer(std::vector<T>(samples), channels) {}

    /// Copies a source, converting its numbers.
    template <FrameSource X>
    static frame_buffer copy_of(const X& source) {
        const auto from = myelin::view(source);
        frame_buffer copy(from.length(), from.channels());
        copy_frames(from, copy.view());
        return copy;
    }

    T* data() { return samples_.data(); }
    const T* data() const { return samples_.data(); }
    std::size_t length() const { return length_; }
    std::size_t channels() const { return channels_; }
    std::size_t stride() const { return channels_; }
    bool empty() const { return length_ == 0; }

    /// Every sample, interleaved.
    std::span<T> samples() { return samples_; }
    std::span<const T> samples() const { return samples_; }

    frames<T> view() { return {data(), length_, channels_}; }
    frames<const T> view() const { return {data(), length_, channels_}; }
    operator frames<T>() & { return view(); }
    operator frames<const T>() const { return view(); }

    T& operator()(std::size_t frame, std::size_t channel) { return view()(frame, channel); }
    const T& operator()(std::size_t frame, std::size_t channel) const {
        return view()(frame, channel);
    }
    std::span<T> frame(std::size_t index) { return view().frame(index); }
    std::span<const T> frame(std::size_t index) const { return view().frame(index); }
    channel_view<T> channel(std::size_t index) { return view().channel(index); }
    channel_view<const T> channel(std::size_t index) const { return view().channel(index); }
    frames<T> slice(std::size_t first, std::size_t count) { return view().slice(first, count); }
    frames<const T> slice(std::size_t first, std::size_t count) const {
        return view().slice(first, count);
    }

    /// Drops frames from the end, or adds zeros there.
    void resize(std::size_t length) {
        samples_.resize(length * channels_);
        length_ = length;
    }

    /// Adds frames at the end. They must not lie in this buffer.
    void append(frames<const T> more) {
        require(more.channels() == channels_, "frames of ", more.channels(),
                " channels cannot follow frames of ", channels_);
        const auto before = length_;
        resize(before + more.length());
        copy_frames(more, slice(before, more.length()));
    }

    friend bool operator==(const frame_buffer&, const frame_buffer&) = default;

private:
    std::vector<T> samples_;
    std::size_t length_ = 0;
    std::size_t channels_ = 0;
};

} // namespace myelin::inline MYELIN_TARGET
