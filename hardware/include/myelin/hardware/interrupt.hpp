// Turns Ctrl-C into a request, so that a program can close its files and devices.
#pragma once

#include <myelin/core/config.hpp>

#include <atomic>
#include <csignal>

namespace myelin::inline MYELIN_TARGET::hardware {

/// While one exists, SIGINT and SIGTERM set `requested()`. A second one ends the program at once.
class interrupt {
public:
    interrupt() {
        flag = false;
        before_int_ = std::signal(SIGINT, on_signal);
        before_term_ = std::signal(SIGTERM, on_signal);
    }
    interrupt(const interrupt&) = delete;
    interrupt& operator=(const interrupt&) = delete;

    ~interrupt() {
        std::signal(SIGINT, before_int_);
        std::signal(SIGTERM, before_term_);
    }

    /// Whether a signal has come since this was made.
    bool requested() const { return flag; }

private:
    static void on_signal(int number) {
        flag = true;
        std::signal(number, SIG_DFL);
    }

    static inline std::atomic<bool> flag{false};
    void (*before_int_)(int) = nullptr;
    void (*before_term_)(int) = nullptr;
};

} // namespace myelin::inline MYELIN_TARGET::hardware
