// One channel of interleaved frames, as a range.
#pragma once

#include <myelin/core/concepts.hpp>

#include <cstddef>
#include <iterator>

namespace myelin::inline MYELIN_TARGET {

/// Samples that lie `stride` elements apart. It owns nothing.
template <Number T>
class channel_view {
public:
    using value_type = std::remove_const_t<T>;

    /// Walks the samples in time order.
    class iterator {
    public:
        using iterator_category = std::forward_iterator_tag;
        using value_type = std::remove_const_t<T>;
        using difference_type = std::ptrdiff_t;
        using pointer = T*;
        using reference = T&;

        constexpr iterator() = default;
        constexpr iterator(T* data, std::size_t offset, std::size_t stride)
            : data_(data), offset_(offset), stride_(stride) {}

        constexpr T& operator*() const { return data_[offset_]; }
        constexpr iterator& operator++() {
            offset_ += stride_;
            return *this;
        }
        constexpr iterator operator++(int) {
            auto before = *this;
            ++*this;
            return before;
        }
        friend constexpr bool operator==(const iterator&, const iterator&) = default;

    private:
        T* data_ = nullptr;
        std::size_t offset_ = 0; // A pointer one stride past the end would be out of bounds.
        std::size_t stride_ = 1;
    };

    constexpr channel_view(T* data, std::size_t size, std::size_t stride)
        : data_(data), size_(size), stride_(stride) {}

    constexpr std::size_t size() const { return size_; }
    constexpr T& operator[](std::size_t frame) const { return data_[frame * stride_]; }
    constexpr iterator begin() const { return {data_, 0, stride_}; }
    constexpr iterator end() const { return {data_, size_ * stride_, stride_}; }

private:
    T* data_;
    std::size_t size_;
    std::size_t stride_;
};

} // namespace myelin::inline MYELIN_TARGET
