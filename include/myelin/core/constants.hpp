// The numbers that a fitted stage keeps: immutable, so copies and threads share them.
#pragma once

#include <myelin/core/concepts.hpp>

#include <memory>
#include <span>
#include <utility>
#include <vector>

namespace myelin::inline MYELIN_TARGET {

/// An immutable array that either shares a block on the heap or points into flash.
template <Number T>
class constants {
public:
    using value_type = T;

    constexpr constants() = default;

    /// Takes over the values.
    constants(std::vector<T> values) {
        auto owned = std::make_shared<const std::vector<T>>(std::move(values));
        values_ = *owned;
        owner_ = std::move(owned);
    }

    /// Copies the values, converting each.
    template <Number U>
    static constants copy_of(std::span<const U> values) {
        std::vector<T> converted(values.size());
        for (std::size_t i = 0; i < values.size(); ++i) {
            converted[i] = static_cast<T>(values[i]);
        }
        return converted;
    }

    template <Number U>
    static constants copy_of(const std::vector<U>& values) {
        return copy_of(std::span<const U>(values));
    }

    /// Points at values that outlive it. No heap is involved.
    static constants borrow(std::span<const T> values) {
        constants result;
        result.values_ = values;
        return result;
    }

    const T* data() const { return values_.data(); }
    std::size_t size() const { return values_.size(); }
    bool empty() const { return values_.empty(); }
    const T& operator[](std::size_t index) const { return values_[index]; }
    const T* begin() const { return data(); }
    const T* end() const { return data() + size(); }

private:
    std::span<const T> values_;
    std::shared_ptr<const void> owner_;
};

} // namespace myelin::inline MYELIN_TARGET
