// Runs a stage that takes windows as a stored model would.
#pragma once

#include <myelin/core/archive.hpp>
#include <myelin/core/steps.hpp>

#include <support/support.hpp>

namespace window_step {

/// The layout of windows of up to `longest` frames.
inline myelin::layout unequal(std::size_t longest, std::size_t channels, double rate = 250) {
    return {{rate}, myelin::numbered("ch", channels), longest, false};
}

/// A step rebuilt from its fields alone.
template <class Step>
Step reloaded(const Step& step) {
    Step copy;
    myelin::archive::load(myelin::archive::save(step), copy);
    return copy;
}

/// The features of a window, or none if it is rejected. The step is reloaded and has seen another
/// window first, and must not allocate.
template <class Built, myelin::SampleSource X>
std::vector<myelin::sample_of<X>> features(const Built& built, const X& window) {
    using T = myelin::sample_of<X>;
    const auto step = reloaded(built.step);
    myelin::heap_arena memory;
    auto state = myelin::steps::start(step, memory);
    const auto in = myelin::view(window);
    const auto other = test::noise<T>(in.length(), in.channels(), 99);
    std::vector<T> out(built.output.width());
    bool valid = false;
    CHECK(test::allocations([&] {
              myelin::steps::compute(step, other.view(), std::span<T>(out), state);
              valid = myelin::steps::compute(step, in, std::span<T>(out), state);
          }) == 0);
    return valid ? out : std::vector<T>{};
}

/// One channel's values out of all channels', which are given value by value.
template <myelin::Sample T>
std::vector<double> of_channel(const std::vector<T>& values, std::size_t channel,
                               std::size_t channels) {
    return test::flat(myelin::frames<const T>(std::span(values), channels).columns(channel, 1));
}

} // namespace window_step
