// A bounded lock-free queue of blocks, from one thread to one other. Samples lie in one ring, and
// what describes them in a second, so that memory does not depend on how the device cuts blocks.
#pragma once

#include <myelin/hardware/any_source.hpp>

#include <atomic>

namespace myelin::inline MYELIN_TARGET::hardware::detail {

class block_queue {
public:
    block_queue(std::size_t capacity, std::size_t channels)
        : samples_(capacity, channels), heads_((std::min)(capacity, std::size_t{16384})) {}

    // Queues the gap, the markers and as many frames as fit, and leaves the rest in `in`.
    void push(block& in) {
        while (!in.empty()) {
            const auto head = heads_pushed_.load(std::memory_order_relaxed);
            const auto used = frames_pushed_ - frames_popped_.load(std::memory_order_acquire);
            const auto at = static_cast<std::size_t>(frames_pushed_ % samples_.length());
            const auto count = (std::min)({in.samples.length(), samples_.length() - at,
                                           samples_.length() - static_cast<std::size_t>(used)});
            if (head - heads_popped_.load(std::memory_order_acquire) == heads_.size() ||
                (count == 0 && !in.samples.empty())) {
                return;
            }
            auto& slot = heads_[static_cast<std::size_t>(head % heads_.size())];
            slot = {in.first, std::exchange(in.lost, 0),     at,
                    count,    std::exchange(in.markers, {}), in.clock};
            copy_frames(in.samples.slice(0, count), samples_.slice(at, count));
            frames_pushed_ += count;
            heads_pushed_.store(head + 1, std::memory_order_release);

            const auto rest = in.samples.samples().subspan(count * samples_.channels());
            std::copy(rest.begin(), rest.end(), in.samples.data());
            in.samples.resize(in.samples.length() - count);
            in.first += static_cast<std::int64_t>(count);
        }
    }

    // `out` must have the queue's channels.
    bool pop(block& out) {
        const auto head = heads_popped_.load(std::memory_order_relaxed);
        if (head == heads_pushed_.load(std::memory_order_acquire)) {
            return false;
        }
        auto& slot = heads_[static_cast<std::size_t>(head % heads_.size())];
        out.first = slot.first;
        out.lost = slot.lost;
        out.markers = std::exchange(slot.markers, {});
        out.clock = slot.clock;
        out.samples.resize(slot.count);
        copy_frames(samples_.slice(slot.at, slot.count), out.samples.view());
        frames_popped_.fetch_add(slot.count, std::memory_order_release);
        heads_popped_.store(head + 1, std::memory_order_release);
        return true;
    }

private:
    struct entry {
        std::int64_t first = 0;
        std::int64_t lost = 0;
        std::size_t at = 0;
        std::size_t count = 0;
        std::vector<io::event> markers;
        clock_line clock;
    };

    frame_buffer<double> samples_;
    std::vector<entry> heads_;
    std::uint64_t frames_pushed_ = 0;
    std::atomic<std::uint64_t> heads_pushed_{0};
    std::atomic<std::uint64_t> frames_popped_{0};
    std::atomic<std::uint64_t> heads_popped_{0};
};

} // namespace myelin::inline MYELIN_TARGET::hardware::detail
