// Views of frames × channels, stored channel-fastest, and the ways to get one without a copy.
#pragma once

#include <myelin/core/channel_view.hpp>
#include <myelin/core/error.hpp>

#include <algorithm>
#include <span>

namespace myelin::inline MYELIN_TARGET {

/// A view of `length()` frames of `channels()` samples each, `stride()` elements apart.
/// Either extent may be fixed at compile time, as with `std::span`.
template <Number T, std::size_t Channels = dynamic, std::size_t Length = dynamic>
class frames {
public:
    using value_type = std::remove_const_t<T>;
    static constexpr std::size_t static_channels = Channels;
    static constexpr std::size_t static_length = Length;

    constexpr frames() = default;

    constexpr frames(T* data, std::size_t length, std::size_t channels, std::size_t stride)
        : data_(data), length_(length), channels_(channels), stride_(stride) {
        require(Channels == dynamic || channels == Channels, "a view of ", Channels,
                " channels was given ", channels);
        require(Length == dynamic || length == Length, "a view of ", Length, " frames was given ",
                length);
    }

    constexpr frames(T* data, std::size_t length, std::size_t channels)
        : frames(data, length, channels, channels) {}

    constexpr frames(T* data, std::size_t length)
        requires(Channels != dynamic)
        : frames(data, length, Channels) {}

    /// Interleaved samples: the first frame's channels, then the second's.
    constexpr frames(std::span<T> samples, std::size_t channels)
        : frames(samples.data(), channels == 0 ? 0 : samples.size() / channels, channels) {
        require(length_ * channels == samples.size(), samples.size(),
                " samples are not a whole number of frames of ", channels, " channels");
    }

    /// Adds const or forgets an extent implicitly; fixes an extent explicitly, with a check.
    template <Number U, std::size_t C, std::size_t L>
        requires(std::same_as<U, T> || std::same_as<const U, T>) &&
                (C == Channels || C == dynamic || Channels == dynamic) &&
                (L == Length || L == dynamic || Length == dynamic)
    constexpr explicit((C == dynamic && Channels != dynamic) || (L == dynamic && Length != dynamic))
        frames(const frames<U, C, L>& other)
        : frames(other.data(), other.length(), other.channels(), other.stride()) {}

    constexpr T* data() const { return data_; }
    constexpr std::size_t length() const { return length_; }
    constexpr std::size_t channels() const { return Channels == dynamic ? channels_ : Channels; }
    constexpr std::size_t stride() const { return stride_; }
    constexpr bool empty() const { return length_ == 0; }

    constexpr T& operator()(std::size_t frame, std::size_t channel) const {
        return data_[(frame * stride_) + channel];
    }
    constexpr std::span<T> frame(std::size_t index) const {
        return {data_ + (index * stride_), channels()};
    }
    constexpr channel_view<T> channel(std::size_t index) const {
        return {data_ + index, length_, stride_};
    }

    /// `count` frames from `first` on.
    constexpr frames<T, Channels> slice(std::size_t first, std::size_t count) const {
        require(first <= length_ && count <= length_ - first, count, " frames from frame ", first,
                " on were asked of ", length_);
        return {count == 0 ? data_ : data_ + (first * stride_), count, channels(), stride_};
    }

    /// `count` neighbouring channels from `first` on.
    constexpr frames<T, dynamic, Length> columns(std::size_t first, std::size_t count) const {
        require(first <= channels() && count <= channels() - first, count,
                " channels from channel ", first, " on were asked of ", channels());
        return {empty() ? data_ : data_ + first, length_, count, stride_};
    }

private:
    T* data_ = nullptr;
    std::size_t length_ = 0;
    std::size_t channels_ = 0;
    std::size_t stride_ = 0;
};

/// `frames`, or a container that hands them out, such as `frame_buffer`.
template <class X>
concept Framed = requires(const X& x) {
    x.data();
    x.length();
    x.channels();
    x.stride();
};

/// An array of one or two dimensions with xtensor's interface: a container, adaptor or plain view.
template <class X>
concept StridedArray = requires(const X& x) {
    x.data() + x.data_offset();
    x.dimension();
    x.shape()[0];
    x.strides()[0];
};

/// Numbers in one run of memory, such as a `std::vector` or a `std::span`.
template <class X>
concept FlatArray = !Framed<X> && !StridedArray<X> && requires(const X& x) {
    requires Number<std::remove_pointer_t<decltype(std::data(x))>>;
    std::size(x);
};

/// Anything that `view` accepts.
template <class X>
concept FrameSource = Framed<X> || StridedArray<X> || FlatArray<X>;

/// The type of the numbers in a source.
template <FrameSource X>
using sample_of = std::remove_cvref_t<decltype(*std::data(std::declval<const X&>()))>;

/// A source of `float` or `double`.
template <class X>
concept SampleSource = FrameSource<X> && Sample<sample_of<X>>;

namespace detail {

template <FrameSource X>
constexpr frames<const sample_of<X>> frames_of(const X& x) {
    if constexpr (Framed<X>) {
        return {x.data(), x.length(), x.channels(), x.stride()};
    } else if constexpr (StridedArray<X>) {
        require(x.dimension() == 1 || x.dimension() == 2, "an array of ", x.dimension(),
                " dimensions is not frames x channels");
        const auto length = static_cast<std::size_t>(x.shape()[0]);
        const bool flat = x.dimension() == 1;
        const auto channels = flat ? 1 : static_cast<std::size_t>(*(x.shape().end() - 1));
        // xtensor gives an axis of one element the stride 0.
        require((channels <= 1 || *(x.strides().end() - 1) == 1) &&
                    (length <= 1 || x.strides()[0] > 0),
                "the array's channels do not lie side by side in memory; copy it into a row-major "
                "array of frames x channels");
        const auto stride = length <= 1 ? channels : static_cast<std::size_t>(x.strides()[0]);
        return {x.data() + x.data_offset(), length, channels, stride};
    } else {
        return {std::data(x), std::size(x), 1};
    }
}

struct viewer {
    template <FrameSource X>
    constexpr frames<const sample_of<X>> operator()(const X& x) const {
        return detail::frames_of(x);
    }
};

} // namespace detail

/// `view(x)` looks at a source as frames, without a copy. One dimension is one channel. It is an
/// object, so that a call on an xtensor array does not find xtensor's own `view`.
inline constexpr detail::viewer view;

/// Copies `from` into the start of `to`, converting each number.
template <Number From, Number To>
constexpr void copy_frames(frames<From> from, frames<To> to) {
    const auto convert = [](const From* in, To* out, std::size_t count) {
        if constexpr (std::same_as<std::remove_const_t<From>, To>) {
            std::copy_n(in, count, out);
        } else {
            for (std::size_t i = 0; i < count; ++i) {
                out[i] = static_cast<To>(in[i]);
            }
        }
    };
    if (from.stride() == from.channels() && to.stride() == from.channels()) {
        convert(from.data(), to.data(), from.length() * from.channels());
        return;
    }
    for (std::size_t t = 0; t < from.length(); ++t) {
        convert(from.frame(t).data(), to.frame(t).data(), from.channels());
    }
}

/// Sets every sample.
template <Number T>
constexpr void fill_frames(frames<T> to, std::type_identity_t<T> value) {
    for (std::size_t t = 0; t < to.length(); ++t) {
        std::fill_n(to.frame(t).data(), to.channels(), value);
    }
}

} // namespace myelin::inline MYELIN_TARGET
