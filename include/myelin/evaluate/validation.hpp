// Validation inside the training data, for stages that choose something while they are fitted.
#pragma once

#include <myelin/core/steps.hpp>
#include <myelin/evaluate/decider.hpp>
#include <myelin/evaluate/splits.hpp>

#include <map>

namespace myelin::inline MYELIN_TARGET::evaluate {

/// Up to `folds` folds, as the data allows. They are of whole groups where that leaves every class
/// to train on, and otherwise of trials, stratified.
struct inner_folds {
    std::size_t folds = 5;  ///< The most.
    std::uint64_t seed = 1; ///< Deals the trials, where groups are not used.
    bool by_group = true;   ///< Otherwise groups are ignored.

    std::string describe() const { return text("up to ", folds, " folds of groups or trials"); }

    std::vector<fold> split(const std::vector<origin>& trials) const {
        const auto classes = detail::positions_by(trials, &origin::label).size();
        const auto groups = detail::positions_by(trials, &origin::group).size();
        const auto complete = [&](const fold& each) {
            return detail::positions_by(each.train, &origin::label).size() == classes;
        };
        if (by_group && groups > 1) {
            auto grouped = group_k_fold{(std::min)(folds, groups)}.split(trials);
            if (std::all_of(grouped.begin(), grouped.end(), complete)) {
                return grouped;
            }
        }
        auto stratified = stratified_k_fold{(std::min)(folds, trials.size()), seed}.split(trials);
        require(std::all_of(stratified.begin(), stratified.end(), complete),
                "validating within the training data needs two trials of each class, but one "
                "class has a single trial");
        return stratified;
    }
};

/// A fold as positions in a list of examples.
struct fold_positions {
    std::vector<std::size_t> train; ///< Of the examples to learn from.
    std::vector<std::size_t> test;  ///< Of those to test on.
};

/// Splits the usable examples.
template <Sample T>
std::vector<fold_positions> positions_of(const any_splitter& splitter, const examples<T>& data) {
    std::map<int, std::vector<std::size_t>> members;
    std::map<int, origin> known;
    for (std::size_t i = 0; i < data.size(); ++i) {
        if (auto unit = data.truth(i); unit.label != no_label && data.at(i).when.valid) {
            unit.trial = splitter.parts_trials() ? static_cast<int>(i) : unit.trial;
            members[unit.trial].push_back(i);
            known.emplace(unit.trial, unit);
        }
    }
    std::vector<origin> units;
    units.reserve(known.size());
    for (const auto& [number, unit] : known) {
        units.push_back(unit);
    }
    const auto gather = [&](const std::vector<origin>& side) {
        std::vector<std::size_t> all;
        for (const auto& unit : side) {
            all.insert(all.end(), members[unit.trial].begin(), members[unit.trial].end());
        }
        return all;
    };
    std::vector<fold_positions> folds;
    for (const auto& each : folds_of(splitter, units)) {
        folds.push_back({gather(each.train), gather(each.test)});
    }
    return folds;
}

/// The share of the folds' test examples that the stage gets right, when fitted on the others.
template <Decider S, Sample T>
double validated_accuracy(const S& stage, const examples<T>& data,
                          const std::vector<fold_positions>& folds) {
    double correct = 0;
    double total = 0;
    for (const auto& [train, test] : folds) {
        const auto built = steps::build<T>(stage, data.subset(train));
        heap_arena memory;
        auto state = steps::start(built.step, memory);
        const auto scores = memory.take<T>(built.output.width());
        for (const auto i : test) {
            int label = no_label;
            if constexpr (Classifier<S>) {
                label = steps::choose(built.step, data.row(i), scores, state).label;
            } else {
                label = steps::choose(built.step, data.window(i), scores, state).label;
            }
            const bool right =
                label != no_label && built.output.names[static_cast<std::size_t>(label)] ==
                                         data.classes()[data.label(i)];
            correct += right ? 1 : 0;
            total += 1;
        }
    }
    require(total > 0, "the folds hold nothing to test on");
    return correct / total;
}

} // namespace myelin::inline MYELIN_TARGET::evaluate
