// What the SSVEP classifiers have in common: they take windows, and a class is a flickering light.
#pragma once

#include <myelin/core/steps.hpp>

namespace myelin::inline MYELIN_TARGET::classify::detail {

inline void check_flicker(const std::vector<hertz>& frequencies, std::size_t harmonics,
                          std::string_view who) {
    require(!frequencies.empty(), who, " needs the frequency of each class, but was given none");
    for (const auto each : frequencies) {
        require(each.value > 0 && std::isfinite(each.value), who, " was given the frequency ", each,
                "; it must be above 0 Hz and finite");
    }
    require(harmonics >= 1 && harmonics <= 16, who, " has ", harmonics,
            " harmonics; it must have from 1, the frequency itself, to 16");
}

template <Sample T>
void require_equal_trials(const examples<T>& data, std::string_view who) {
    require(data.form().fixed_length, who, " needs training windows of one length");
    const auto counts = data.class_counts();
    for (std::size_t k = 0; k < counts.size(); ++k) {
        require(counts[k] >= 2, who, " cannot learn: the class \"", data.classes()[k],
                "\" has one training window, and it needs at least 2");
    }
}

// The scores of a stage that learns nothing.
template <Sample T, class S>
std::vector<T> scores_of(const S& stage, frames<const T> x, hertz rate) {
    require_rate(rate);
    require(x.channels() > 0 && simd::all_finite(x), S::name,
            " needs at least one channel, and samples that are all finite");
    const auto built =
        steps::build<T>(stage, layout{rate, numbered("ch", x.channels()), x.length()});
    heap_arena memory;
    auto state = steps::start(built.step, memory);
    std::vector<T> scores(built.output.width());
    steps::apply(built.step, x, std::span<T>(scores), state);
    return scores;
}

} // namespace myelin::inline MYELIN_TARGET::classify::detail
