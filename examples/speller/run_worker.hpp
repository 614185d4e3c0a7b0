// Takes slow work, such as writing to a disk, out of the frame loop.
#pragma once

#include <condition_variable>
#include <deque>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <utility>

namespace spell {

/// Does tasks in order, on its own thread or else at once. It finishes them before it is destroyed.
class worker {
public:
    explicit worker(bool threaded) {
        if (threaded) {
            thread_ = std::thread([this] { serve(); });
        }
    }
    worker(const worker&) = delete;
    worker& operator=(const worker&) = delete;
    ~worker() { join(); }

    /// Throws what an earlier task threw. The tasks that waited behind that one were dropped.
    void add(std::function<void()> task) {
        if (!thread_.joinable()) {
            task();
            return;
        }
        const std::scoped_lock lock(mutex_);
        rethrow();
        tasks_.push_back(std::move(task));
        wake_.notify_one();
    }

    /// Waits for all the tasks, and throws likewise.
    void finish() {
        join();
        rethrow();
    }

private:
    void rethrow() {
        if (failure_) {
            std::rethrow_exception(std::exchange(failure_, nullptr));
        }
    }

    void join() {
        if (thread_.joinable()) {
            {
                const std::scoped_lock lock(mutex_);
                closing_ = true;
            }
            wake_.notify_one();
            thread_.join();
        }
    }

    std::function<void()> take() {
        std::unique_lock lock(mutex_);
        wake_.wait(lock, [&] { return closing_ || !tasks_.empty(); });
        if (tasks_.empty()) {
            return {};
        }
        auto task = std::move(tasks_.front());
        tasks_.pop_front();
        return task;
    }

    void serve() {
        while (const auto task = take()) {
            try {
                task();
            } catch (...) {
                const std::scoped_lock lock(mutex_);
                failure_ = std::current_exception();
                tasks_.clear();
            }
        }
    }

    std::mutex mutex_;
    std::condition_variable wake_;
    std::deque<std::function<void()>> tasks_;
    std::exception_ptr failure_;
    bool closing_ = false;
    std::thread thread_;
};

} // namespace spell
