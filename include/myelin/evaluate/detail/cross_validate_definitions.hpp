// Running an experiment's folds.
#pragma once

#include <myelin/evaluate/cross_validate.hpp>

namespace myelin::inline MYELIN_TARGET::evaluate {

MYELIN_COMPILED experiment experiment::relabelled(std::span<const int> labels) const {
    require(labels.size() == trials_.size(), labels.size(), " labels were given for ",
            trials_.size(), " trials");
    auto result = *this;
    for (std::size_t i = 0; i < labels.size(); ++i) {
        require(labels[i] >= 0 && labels[i] < std::ssize(classes_), "there is no class number ",
                labels[i]);
        result.trials_[i].label = labels[i];
    }
    result.relabelled_ = true;
    return result;
}

MYELIN_COMPILED report experiment::run(const any_splitter& splitter, const options& how) const {
    const bool by_window = splitter.parts_trials();
    require(!by_window || !windows_.empty(),
            "windows cannot be shuffled: there are none before the first stage that learns");
    require(!by_window || !relabelled_, "labels belong to trials, so they cannot be permuted "
                                        "under a splitter that shuffles windows");
    const auto folds = folds_for(splitter);
    const auto confounds = detail::confounds(trials_, classes_);
    std::vector<report> parts(folds.size());
    parallel_for(folds.size(), how.jobs, [&](std::size_t k) {
        const auto refuse = [&](const error& problem, const std::string& cause) {
            fail("when testing on ", folds[k].name, ": ", problem.what(), cause,
                 confounds.empty() ? "" : "; " + confounds.front());
        };
        try {
            parts[k] = run_(folds[k], by_window);
        } catch (const myelin::detail::no_windows& problem) {
            refuse(problem, detail::untrained_class(folds[k], classes_) + shortfall_);
        } catch (const error& problem) {
            refuse(problem, "");
        }
        parts[k].folds.front().name = folds[k].name;
    });
    auto result = detail::joined(parts, true);
    result.protocol = splitter.describe();
    result.warnings.insert(result.warnings.end(), confounds.begin(), confounds.end());
    std::vector<origin> tested;
    for (const auto& each : folds) {
        tested.insert(tested.end(), each.test.begin(), each.test.end());
    }
    if (by_window && windows_.size() > windowed_.size()) {
        result.warn("windows of one trial lie on both sides of the split, so the accuracy is "
                    "higher than new recordings would give");
    }
    detail::warn_of_missed(result, by_window ? trials_ : tested,
                           by_window ? windowed_ : detail::scored_trials(result));
    detail::review(result, shortfall_);
    return result;
}

MYELIN_COMPILED std::vector<fold> experiment::folds_for(const any_splitter& splitter) const {
    const auto& units = splitter.parts_trials() ? windows_ : trials_;
    auto folds = folds_of(splitter, units);
    // Folds that were given outright say which trials; the experiment says what they are.
    for (auto& each : folds) {
        for (auto* side : {&each.train, &each.test}) {
            for (auto& unit : *side) {
                const auto before = [&](origin other) { return other.trial < unit.trial; };
                unit = *std::partition_point(units.begin(), units.end(), before);
            }
        }
    }
    return folds;
}

} // namespace myelin::inline MYELIN_TARGET::evaluate
