// The stages that combine the channels of each frame, as a plain function.
#pragma once

#include <myelin/core/steps.hpp>

namespace myelin::inline MYELIN_TARGET::spatial {

/// Runs a stage that treats each frame alone over `x`, whose channels have these names:
/// `spatial::apply(x, names, large_laplacian({"C3"}))`.
template <SampleSource X, Framewise S>
    requires(!Learning<S, sample_of<X>>)
frame_buffer<sample_of<X>> apply(const X& x, const std::vector<std::string>& names,
                                 const S& stage) {
    const auto in = view(x);
    require(names.size() == in.channels(), names.size(), " names were given for ", in.channels(),
            " channels");
    const auto built = steps::build<sample_of<X>>(stage, layout{hertz{1}, names});
    heap_arena memory;
    auto state = steps::start(built.step, memory);
    frame_buffer<sample_of<X>> out(in.length(), built.output.width());
    steps::apply(built.step, in, out.view(), state);
    return out;
}

/// The same for channels called ch1, ch2 and so on: `spatial::apply(x, common_average{})`.
template <SampleSource X, Framewise S>
    requires(!Learning<S, sample_of<X>>)
frame_buffer<sample_of<X>> apply(const X& x, const S& stage) {
    return spatial::apply(x, numbered("ch", view(x).channels()), stage);
}

} // namespace myelin::inline MYELIN_TARGET::spatial
