// Cueing a person through a list of steps, while recording. The source's own frames time the
// steps, so a simulator or a replay can run flat out.
#pragma once

#include <live/settings.hpp>

#include <myelin/hardware/any_source.hpp>

namespace app {

struct cue {
    std::string prompt; ///< What the person sees, in a word or two.
    std::string hint;   ///< Beside it, such as what comes next.
    myelin::seconds length;
    std::string label;  ///< Of the marker that spans the step. A pause has none.
    std::string action; ///< What a simulated person does, if anything: one of the source's `cues`.
};

/// Records the steps as BrainVision files, and gives the header's path. The files hold the steps'
/// markers, and not the source's own. A labelled step that loses over a tenth of its signal is
/// asked for again. Ctrl-C, or a source that ends or fails, is an error that leaves whole files.
/// If the model exists and may not be replaced, nothing is recorded.
std::string record_cues(myelin::hardware::any_source source, const std::vector<cue>& steps,
                        const source_settings& from, const recording_settings& to);

} // namespace app
