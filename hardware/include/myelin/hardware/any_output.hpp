// A marker output or a stimulator chosen at run time. Copies share the device.
#pragma once

#include <myelin/hardware/concepts.hpp>

#include <functional>
#include <memory>

namespace myelin::inline MYELIN_TARGET::hardware {

/// Holds any `MarkerOutput`. By default it sends nowhere.
struct any_marker_output {
    any_marker_output() = default;

    template <MarkerOutput M>
    any_marker_output(const std::shared_ptr<M>& output)
        : send([output](const marker& what) { output->send(what); }) {}

    std::function<void(const marker&)> send = [](const marker&) {};
};

/// Holds any `Stimulator`. By default it has no lights.
struct any_stimulator {
    any_stimulator() = default;

    template <Stimulator S>
    any_stimulator(const std::shared_ptr<S>& lights)
        : start([lights](std::span<const flicker> waves) { lights->start(waves); }),
          keep_alive([lights] { lights->keep_alive(); }), stop([lights] { lights->stop(); }) {}

    std::function<void(std::span<const flicker>)> start = [](std::span<const flicker>) {};
    std::function<void()> keep_alive = [] {};
    std::function<void()> stop = [] {};
};

} // namespace myelin::inline MYELIN_TARGET::hardware
