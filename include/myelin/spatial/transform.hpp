// The stages that combine the channels of each frame, as a plain function.
#pragma once

#include <myelin/core/steps.hpp>

namespace myelin::inline MYELIN_TARGET::spatial {

/// Runs such a stage once over frames × channels, which are called ch1, ch2 and so on unless they
/// are named here: `transform(common_average{}, x)`.
template <Framewise S, SampleSource X>
    requires(!Learning<S, sample_of<X>>)
frame_buffer<sample_of<X>> transform(const S& stage, const X& x,
                                     const std::vector<std::string>& names = {}) {
    const auto in = view(x);
    require(names.empty() || names.size() == in.channels(), names.size(), " names were given for ",
            in.channels(), " channels");
    const auto built = steps::build<sample_of<X>>(
        stage, layout{hertz{1}, names.empty() ? numbered("ch", in.channels()) : names});
    heap_arena memory;
    auto state = steps::start(built.step, memory);
    frame_buffer<sample_of<X>> out(in.length(), built.output.width());
    steps::apply(built.step, in, out.view(), state);
    return out;
}

} // namespace myelin::inline MYELIN_TARGET::spatial
