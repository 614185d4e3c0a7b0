// The windows that marks have asked for and that are not complete yet.
#pragma once

#include <myelin/core/steps.hpp>

namespace myelin::inline MYELIN_TARGET::segment::detail {

struct segmenter {
    static constexpr kind takes = kind::signal;
    static constexpr kind gives = kind::window;
};

// Cuts by their end, and in the order of arrival where ends are equal.
class cut_queue {
public:
    cut_queue() = default;
    cut_queue(std::size_t capacity, arena& memory) : slots_(memory.take<cut>(capacity)) {}

    bool empty() const { return count_ == 0; }
    const cut& front() const { return slots_.front(); }

    bool push(cut window) {
        if (count_ == slots_.size()) {
            return false;
        }
        auto place = count_++;
        for (; place > 0 && slots_[place - 1].end > window.end; --place) {
            slots_[place] = slots_[place - 1];
        }
        slots_[place] = window;
        return true;
    }

    cut pop() {
        const cut first = front();
        std::copy_n(slots_.data() + 1, --count_, slots_.data());
        return first;
    }

    void drain(cut_sink emit) {
        while (!empty()) {
            emit(pop());
        }
    }

private:
    std::span<cut> slots_;
    std::size_t count_ = 0;
};

// The answer to a mark that can have no window: it is empty, which the pipeline calls not valid.
inline cut no_window(std::int64_t at, int tag) { return {at, at, tag}; }

inline std::size_t checked_capacity(std::size_t most_open, std::string_view who) {
    require(most_open >= 1 && most_open <= 1000000, who, " may keep ", most_open,
            " windows open; it must be from 1 to 1000000");
    return most_open;
}

inline layout with_length(layout in, std::size_t length, bool fixed) {
    in.length = length;
    in.fixed_length = fixed;
    return in;
}

} // namespace myelin::inline MYELIN_TARGET::segment::detail
