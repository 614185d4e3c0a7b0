// The permutation test (Ojala and Garriga 2010): the whole cross-validation again with the labels
// shuffled between trials. It assumes nothing of the accuracy's distribution, and shows any leak.
#pragma once

#include <myelin/evaluate/cross_validate.hpp>

#include <map>

namespace myelin::inline MYELIN_TARGET::evaluate {

/// The options of `permutation_test`.
struct permutation_options {
    std::size_t rounds = 199;  ///< The smallest p-value is 1 / (rounds + 1).
    std::uint64_t seed = 1;    ///< Draws every round's labels.
    bool within_groups = true; ///< Each group keeps its own labels, as in scikit-learn.
    std::size_t jobs = 0;      ///< Threads; 0 means one for each core.
};

/// Made by `permutation_test`.
struct permutation_result {
    report observed;                ///< With the true labels.
    std::vector<double> accuracies; ///< Of each round.
    double chance = 0;              ///< Their mean.
    double p_value = 1; ///< The share of rounds, the true one among them, that did as well.
};

/// The trials' labels in a random order: all windows of a trial change together.
inline std::vector<int> permuted_labels(const std::vector<origin>& trials, random_source random,
                                        bool within_groups = true) {
    std::map<int, std::vector<std::size_t>> pools;
    for (std::size_t i = 0; i < trials.size(); ++i) {
        pools[within_groups ? trials[i].group : 0].push_back(i);
    }
    std::vector<int> labels(trials.size());
    for (const auto& [group, positions] : pools) {
        const auto order = random.permutation(positions.size());
        for (std::size_t i = 0; i < order.size(); ++i) {
            labels[positions[i]] = trials[positions[order[i]]].label;
        }
    }
    return labels;
}

/// The splitter is asked anew in each round, so that stratified folds stay stratified.
inline permutation_result permutation_test(const experiment& setup, const any_splitter& splitter,
                                           const permutation_options& how = {}) {
    require(how.rounds > 0, "a permutation test needs at least one round");
    const auto& trials = setup.trials();
    std::map<int, int> first_labels;
    const auto differs = [&](const origin& each) {
        const int pool = how.within_groups ? each.group : 0;
        return first_labels.emplace(pool, each.label).first->second != each.label;
    };
    require(std::any_of(trials.begin(), trials.end(), differs), "there is nothing to permute: ",
            how.within_groups ? "no group holds two classes; set within_groups to false"
                              : "there is one class");
    permutation_result result{setup.run(splitter, {how.jobs}), std::vector<double>(how.rounds)};
    parallel_for(how.rounds, how.jobs, [&](std::size_t round) {
        const auto labels =
            permuted_labels(trials, random_source(how.seed).fork(round), how.within_groups);
        result.accuracies[round] = setup.relabelled(labels).run(splitter, {.jobs = 1}).accuracy();
    });
    std::size_t as_good = 1;
    for (const double accuracy : result.accuracies) {
        as_good += accuracy >= result.observed.accuracy() ? 1 : 0;
        result.chance += accuracy / static_cast<double>(how.rounds);
    }
    result.p_value = detail::share(as_good, how.rounds + 1);
    return result;
}

/// The same from a recipe and its data.
template <Deciding R, Data D>
permutation_result permutation_test(const R& plan, const D& data, const any_splitter& splitter,
                                    const permutation_options& how = {}) {
    return permutation_test(experiment(plan, data), splitter, how);
}

} // namespace myelin::inline MYELIN_TARGET::evaluate
