// The memory that stages take their state from, once, when a stream is made.
#pragma once

#include <myelin/core/frames.hpp>

#include <cstddef>
#include <cstdint>
#include <forward_list>
#include <memory>
#include <span>
#include <vector>

namespace myelin::inline MYELIN_TARGET {

/// Hands out zeroed, aligned pieces of one block.
class arena {
public:
    /// Every piece starts on such a boundary.
    static constexpr std::size_t alignment = MYELIN_HAS_SIMD ? 64 : 8;

    explicit arena(std::span<std::byte> memory) : free_(memory) {}

    /// `count` zeroed objects.
    template <Plain T>
    MYELIN_OUT_OF_LINE std::span<T> take(std::size_t count) {
        static_assert(alignof(T) <= alignment);
        auto* start = static_cast<T*>(take_bytes(count * sizeof(T)));
        std::uninitialized_value_construct_n(start, count);
        return {start, count};
    }

    /// Zeroed frames.
    template <Number T>
    frames<T> take_frames(std::size_t length, std::size_t channels) {
        return {take<T>(length * channels).data(), length, channels};
    }

    /// The size of a block, at any address, that would hold all that was taken.
    std::size_t bytes_needed() const { return used_ + alignment; }

protected:
    // A pointer instead of a virtual function, so that firmware links no operator new or delete.
    using grow_function = std::span<std::byte> (*)(arena&, std::size_t);
    explicit arena(grow_function grow) : grow_(grow) {}

private:
    MYELIN_OUT_OF_LINE void* take_bytes(std::size_t wanted) {
        const auto bytes = (wanted + alignment - 1) / alignment * alignment;
        if (grow_ != nullptr) {
            free_ = grow_(*this, bytes + alignment);
        }
        void* start = free_.data();
        std::size_t space = free_.size();
        require(std::align(alignment, bytes, start, space) != nullptr, "the stream's memory has ",
                free_.size(), " bytes left, but a stage needs ", bytes, " more");
        free_ = free_.last(space - bytes);
        used_ += bytes;
        return start;
    }

    std::span<std::byte> free_;
    std::size_t used_ = 0;
    grow_function grow_ = nullptr;
};

/// An arena that takes from the heap as it goes, and frees all when it ends.
class heap_arena : public arena {
public:
    heap_arena()
        : arena([](arena& self, std::size_t bytes) {
              return std::span<std::byte>(
                  static_cast<heap_arena&>(self).blocks_.emplace_front(bytes));
          }) {}

private:
    std::forward_list<std::vector<std::byte>> blocks_;
};

} // namespace myelin::inline MYELIN_TARGET
