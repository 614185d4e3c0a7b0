// From a model's decisions to a report, with the warnings that the data calls for.
#pragma once

#include <myelin/core/dataset.hpp>
#include <myelin/evaluate/report.hpp>
#include <myelin/evaluate/splits.hpp>

namespace myelin::inline MYELIN_TARGET::evaluate::detail {

// The examples that are chosen, with the labels given for them. They are chosen by trial number,
// or else by position. With `context`, the rest of their recordings comes too, unlabelled.
template <Sample T>
examples<T> pick(const examples<T>& data, const std::vector<origin>& chosen, bool by_position,
                 bool context);

template <Sample T>
dataset<T> pick(const dataset<T>& data, const std::vector<origin>& chosen, bool /*by_position*/,
                bool /*context*/) {
    return data.only(chosen);
}

// The labelled windows, each numbered by its position as if it were a trial.
template <Sample T>
std::vector<origin> windows_of(const examples<T>& data) {
    std::vector<origin> windows;
    for (std::size_t i = 0; i < data.size(); ++i) {
        if (data.truth(i).label != no_label) {
            windows.emplace_back(data.truth(i)).trial = static_cast<int>(i);
        }
    }
    return windows;
}

template <Sample T>
std::vector<origin> windows_of(const dataset<T>& /*uncut*/) {
    return {};
}

// Whether any of that many trials has no valid window.
template <Sample T>
bool lacks_windows(const examples<T>& data, std::size_t trials) {
    return data.usable().trials().size() < trials;
}

template <Sample T>
bool lacks_windows(const dataset<T>& /*uncut*/, std::size_t /*trials*/) {
    return false;
}

// Why a fold has no trial of some class to train on, after a semicolon; or nothing.
std::string untrained_class(const fold& split, const std::vector<std::string>& classes);

// A report of one fold. The data's classes come first, then those that only the model has.
template <Sample T>
report scored(const examples<T>& decisions, std::vector<std::string> features);

// Classes that never meet in a group can be told apart by whatever differs between the groups.
std::vector<std::string> confounds(const std::vector<origin>& trials,
                                   const std::vector<std::string>& classes);

std::vector<origin> scored_trials(const report& result);

void warn_of_missed(report& result, const std::vector<origin>& wanted,
                    const std::vector<origin>& present);

// Refuses a report of nothing, with the cause, and warns of windows that could not be decided.
void review(report& result, const std::string& shortfall);

} // namespace myelin::inline MYELIN_TARGET::evaluate::detail

#if MYELIN_HEADER_ONLY
#include <myelin/evaluate/detail/scoring_definitions.hpp>
#endif
