// Threads that take the next task in turn.
#pragma once

#include <myelin/core/parallel.hpp>

#include <algorithm>
#include <atomic>
#include <exception>
#include <thread>
#include <vector>

namespace myelin::inline MYELIN_TARGET {

MYELIN_COMPILED void parallel_for(std::size_t count, std::size_t jobs,
                                  const std::function<void(std::size_t)>& task) {
    std::vector<std::exception_ptr> failures(count);
    std::atomic<std::size_t> next{0};
    const auto work = [&] {
        for (std::size_t index = next++; index < count; index = next++) {
            try {
                task(index);
            } catch (...) {
                failures[index] = std::current_exception();
                next = count; // Every lower index has been started already.
            }
        }
    };
    const std::size_t wanted = jobs == 0 ? std::thread::hardware_concurrency() : jobs;
    std::vector<std::thread> threads;
    try {
        while (threads.size() + 1 < (std::min)(wanted, count)) {
            threads.emplace_back(work);
        }
    } catch (const std::exception&) { // NOLINT(bugprone-empty-catch): fewer threads do the same.
    }
    work();
    for (auto& each : threads) {
        each.join();
    }
    for (const auto& failure : failures) {
        if (failure) {
            std::rethrow_exception(failure);
        }
    }
}

} // namespace myelin::inline MYELIN_TARGET
