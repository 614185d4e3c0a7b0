// A marker output or a stimulator chosen at run time. Copies share the device.
#pragma once

#include <myelin/hardware/concepts.hpp>

#include <functional>
#include <memory>

namespace myelin::inline MYELIN_TARGET::hardware {

/// Holds any `MarkerOutput`.
class any_marker_output {
public:
    /// One that sends nowhere.
    any_marker_output() = default;

    /// Shares the output.
    template <MarkerOutput M>
    any_marker_output(const std::shared_ptr<M>& output)
        : send_([output](const marker& what) { output->send(what); }) {}

    /// Passes the marker on.
    void send(const marker& what) const { send_(what); }

private:
    std::function<void(const marker&)> send_ = [](const marker&) {};
};

/// Holds any `Stimulator`.
class any_stimulator {
public:
    /// One without lights.
    any_stimulator() = default;

    /// Shares the lights.
    template <Stimulator S>
    any_stimulator(const std::shared_ptr<S>& lights)
        : start_([lights](std::span<const flicker> waves) { lights->start(waves); }),
          keep_alive_([lights] { lights->keep_alive(); }), stop_([lights] { lights->stop(); }) {}

    /// Restarts all the lights together.
    void start(std::span<const flicker> waves) const { start_(waves); }
    /// Call it often while they run.
    void keep_alive() const { keep_alive_(); }
    /// Turns them off.
    void stop() const { stop_(); }

private:
    std::function<void(std::span<const flicker>)> start_ = [](std::span<const flicker>) {};
    std::function<void()> keep_alive_ = [] {};
    std::function<void()> stop_ = [] {};
};

} // namespace myelin::inline MYELIN_TARGET::hardware
