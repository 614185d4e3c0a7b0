// Brain Products' TriggerBox, and any serial device on which one byte sets eight trigger lines.
#pragma once

#include <myelin/hardware/byte_channel.hpp>
#include <myelin/hardware/timebase.hpp>

#include <condition_variable>
#include <deque>
#include <mutex>
#include <thread>

namespace myelin::inline MYELIN_TARGET::hardware {

/// How a `trigger_box` shapes its triggers.
struct trigger_options {
    seconds pulse{0.01}; ///< How long a code is held; at most 1 s.
};

/// A `MarkerOutput`. A thread of its own holds each code for `pulse`, and then zero for as long.
class trigger_box {
public:
    /// More triggers than this would be sent too late to mean anything.
    static constexpr std::size_t longest_queue = 32;

    /// Opens the port, and sets the lines to zero.
    explicit trigger_box(port device, const trigger_options& options = {})
        : link_(std::move(device)), pulse_(options.pulse) {
        require(pulse_.value > 0 && pulse_.value <= 1, "a pulse of ", pulse_,
                " must be above 0 s and at most 1 s");
        set_lines(0);
        thread_ = std::thread([this] { run(); });
    }
    trigger_box(const trigger_box&) = delete;
    trigger_box& operator=(const trigger_box&) = delete;

    /// Sends what is queued, and leaves the lines at zero.
    ~trigger_box() {
        {
            const std::scoped_lock lock(mutex_);
            closing_ = true;
        }
        wake_.notify_one();
        thread_.join();
    }

    /// Returns at once. Throws `link_lost`, and sends nothing, if an earlier trigger failed; the
    /// next call opens the port again.
    void send(const marker& what) {
        require(what.code >= 1 && what.code <= 255, "the trigger code ", what.code,
                " must be from 1 to 255");
        const std::scoped_lock lock(mutex_);
        if (!fault_.empty()) {
            lose_link("a trigger was not sent: ", std::exchange(fault_, {}));
        }
        if (codes_.size() == longest_queue) {
            lose_link(link_.name(), " cannot keep up: leave ", pulse_ * 2,
                      " between triggers, and check its cable");
        }
        codes_.push_back(what.code);
        wake_.notify_one();
    }

private:
    void set_lines(int code) { link_.write(std::string(1, static_cast<char>(code))); }

    void run() {
        std::unique_lock lock(mutex_);
        for (;;) {
            wake_.wait(lock, [&] { return closing_ || !codes_.empty(); });
            if (codes_.empty()) {
                return;
            }
            const int code = codes_.front();
            codes_.pop_front();
            lock.unlock();
            try {
                for (const int lines : {code, 0}) {
                    set_lines(lines);
                    steady_sleep(pulse_);
                }
                lock.lock();
            } catch (const std::exception& lost) {
                lock.lock();
                fault_ = lost.what();
                codes_.clear();
            }
        }
    }

    detail::connection link_;
    seconds pulse_;
    std::mutex mutex_;
    std::condition_variable wake_;
    std::deque<int> codes_;
    std::string fault_;
    bool closing_ = false;
    std::thread thread_;
};

} // namespace myelin::inline MYELIN_TARGET::hardware
