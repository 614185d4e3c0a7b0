// The thread that reads a source into a queue, and retries a link that is lost.
#pragma once

#include <myelin/hardware/detail/block_queue.hpp>

#include <atomic>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <thread>

namespace myelin::inline MYELIN_TARGET::hardware::detail {

class reader_thread {
public:
    reader_thread(any_source& source, std::size_t capacity, seconds retry)
        : source_(source), retry_(retry), queue_(capacity, source.info().channels.size()),
          thread_([this] { run(); }) {}
    reader_thread(const reader_thread&) = delete;
    reader_thread& operator=(const reader_thread&) = delete;

    ~reader_thread() {
        abandoned_ = true;
        stop();
        thread_.join();
    }

    void stop() { stopping_ = true; }

    // True once all that it will ever give is in the queue.
    bool finished() const { return finished_; }

    void rethrow_failure() {
        if (failure_) {
            std::rethrow_exception(std::exchange(failure_, nullptr));
        }
    }

    // The reader signals without the lock, so a signal can be missed: hence the short naps.
    bool pop(block& out, seconds wait) {
        const auto deadline = steady_time() + wait;
        while (!queue_.pop(out)) {
            const auto left = (deadline - steady_time()).value;
            if (finished_ || left <= 0) {
                return false;
            }
            std::unique_lock lock(nap_mutex_);
            arrived_.wait_for(lock, std::chrono::duration<double>((std::min)(left, 0.005)));
        }
        return true;
    }

    std::int64_t overrun() const { return overrun_; }

    // Why the link is down; empty while it is up.
    std::string fault() const {
        const std::scoped_lock lock(text_mutex_);
        return fault_;
    }

    std::vector<std::string> take_notices() {
        if (!has_notices_.exchange(false)) {
            return {};
        }
        const std::scoped_lock lock(text_mutex_);
        return std::exchange(notices_, {});
    }

private:
    void run() {
        try {
            while (!stopping_ && step()) {
            }
        } catch (...) {
            failure_ = std::current_exception();
        }
        for (queue_.push(dropped_); !dropped_.empty() && !abandoned_; queue_.push(dropped_)) {
            steady_sleep({0.001});
        }
        finished_ = true;
        arrived_.notify_one();
    }

    bool step() {
        try {
            if (!source_.read(fresh_, {0.05})) {
                return false;
            }
        } catch (const link_lost& lost) {
            set_fault(lost.what());
            const auto until = steady_time() + retry_;
            while (!stopping_ && steady_time() < until) {
                steady_sleep({0.005});
            }
            return true;
        }
        notify(source_.take_warning());
        if (!fresh_.samples.empty()) {
            set_fault({});
        }
        hand_over();
        return true;
    }

    // A device cannot wait, so what does not fit becomes a gap. Its markers are kept.
    void hand_over() {
        fresh_.lost += std::exchange(dropped_.lost, 0);
        fresh_.markers.insert(fresh_.markers.begin(), dropped_.markers.begin(),
                              dropped_.markers.end());
        dropped_.markers.clear();
        queue_.push(fresh_);
        arrived_.notify_one();
        while (source_.info().speed == 0 && !fresh_.empty() && !abandoned_) {
            steady_sleep({0.001});
            queue_.push(fresh_);
        }
        if (!fresh_.empty()) {
            const auto count = static_cast<std::int64_t>(fresh_.samples.length());
            overrun_ += count;
            dropped_.first = fresh_.end();
            dropped_.lost = fresh_.lost + count;
            dropped_.clock = fresh_.clock;
            std::swap(dropped_.markers, fresh_.markers);
        }
    }

    // Only this thread writes `fault_`, so it may read it without the lock.
    void set_fault(const std::string& fault) {
        if (fault != fault_) {
            notify(fault);
            const std::scoped_lock lock(text_mutex_);
            fault_ = fault;
        }
    }

    void notify(const std::string& notice) {
        if (!notice.empty()) {
            const std::scoped_lock lock(text_mutex_);
            if (notices_.size() < io::limits::warnings) {
                notices_.push_back(notice);
            }
            has_notices_ = true;
        }
    }

    any_source& source_;
    seconds retry_;
    block_queue queue_;
    block fresh_;
    block dropped_{.samples = {0, source_.info().channels.size()}};
    std::atomic<bool> stopping_{false};
    std::atomic<bool> abandoned_{false};
    std::atomic<bool> finished_{false};
    std::atomic<bool> has_notices_{false};
    std::atomic<std::int64_t> overrun_{0};
    std::exception_ptr failure_;
    mutable std::mutex text_mutex_;
    std::string fault_;
    std::vector<std::string> notices_;
    std::mutex nap_mutex_;
    std::condition_variable arrived_;
    std::thread thread_;
};

} // namespace myelin::inline MYELIN_TARGET::hardware::detail
