// Steady-state trimming: keeping the part of each trial in which the contraction is held, without
// the movement into it and out of it.
#pragma once

#include <myelin/core/dataset.hpp>

namespace myelin::inline MYELIN_TARGET::segment {

/// The options of `steady_state`. The default is Güvenç's (2014).
struct steady_state_options {
    duration trim_start = seconds{1};
    duration trim_end{};
    double share = 1; ///< Of what then remains, the share to keep, from its middle.
};

/// The dataset with shorter trials. The recordings are shared and stay whole, so filters have
/// settled by the time that a trial begins.
template <Sample T>
dataset<T> steady_state(const dataset<T>& data, const steady_state_options& options = {}) {
    const auto& form = data.form();
    require(form.up == form.down, "trim a dataset's trials before changing its rate");
    require(options.share > 0 && options.share <= 1, "the share of a trial to keep is ",
            options.share, "; it must be above 0 and at most 1");
    const auto head =
        static_cast<std::int64_t>(options.trim_start.length_at(form.rate, "a trim", 0));
    const auto tail = static_cast<std::int64_t>(options.trim_end.length_at(form.rate, "a trim", 0));
    dataset<T> result(form.rate, form.names, data.classes());
    for (const auto& recording : data.recordings()) {
        result.share_recording(recording);
    }
    for (const auto& [begin, end, truth] : data.stretches()) {
        const auto left = end - begin - head - tail;
        const auto margin = std::llround(static_cast<double>(left) * (1 - options.share) / 2);
        require(left > 0 && left > 2 * margin, "trimming leaves nothing of the trial from frame ",
                begin, " to ", end, " of ",
                data.recordings()[static_cast<std::size_t>(truth.recording)].name);
        result.add_trial(truth.recording, begin + head + margin, end - tail - margin,
                         data.classes().at(static_cast<std::size_t>(truth.label)), truth.group);
    }
    return result;
}

} // namespace myelin::inline MYELIN_TARGET::segment
