// Choosing among a classifier's settings by validation within the training data. It is a stage, so
// cross-validating a recipe that holds it is nested: the choice never sees the outer test trials.
#pragma once

#include <myelin/core/constants.hpp>
#include <myelin/core/sequence.hpp>
#include <myelin/evaluate/validation.hpp>

#if MYELIN_HAS_EXCEPTIONS // Firmware names this stage too, and has no threads.
#include <myelin/core/parallel.hpp>
#endif

namespace myelin::inline MYELIN_TARGET::evaluate {

using myelin::operator|;

/// The options of `grid_search`.
struct grid_search_options {
    any_splitter validation = inner_folds{}; ///< The folds within the training data.
    std::size_t jobs = 1; ///< Threads; 0 means one for each core. It never changes the result.
};

/// The step of `grid_search`: that of the best candidate, fitted on all the training data.
template <Sample T, std::copy_constructible Step>
struct tuned {
    Step best;                    ///< The chosen candidate's step.
    std::size_t chosen = 0;       ///< Its position among the candidates.
    constants<double> accuracies; ///< Of each candidate, in validation; empty if there was one.

    auto start(arena& memory) const { return steps::start(best, memory); }

    template <std::movable In>
    verdict<T> apply(In in, std::span<T> scores, steps::state_of<Step>& state) const {
        return steps::choose(best, in, scores, state);
    }

    void fields(auto&& visit) {
        visit("chosen", chosen);
        visit("accuracies", accuracies);
        visit("best", best);
    }
};

/// The most accurate of several classifiers, or sequences that end in one. A tie goes to the first.
template <Decider S>
struct grid_search {
    static constexpr std::string_view name = "evaluate::grid_search";
    static constexpr kind takes = S::takes;
    static constexpr kind gives = kind::decision;

    std::vector<S> candidates{}; ///< At least one; `grid` makes a list.
    grid_search_options options{};

    void check() const {
        require(!candidates.empty(), name, " has no candidate to choose from");
        for (const auto& each : candidates) {
            check_options(each);
        }
    }

    template <Sample T>
    auto fit(const examples<T>& data) const {
        std::vector<double> accuracies;
        if (candidates.size() > 1) {
            accuracies.resize(candidates.size());
            const auto folds = positions_of(options.validation, data);
            const auto judge = [&](std::size_t i) {
                accuracies[i] = validated_accuracy(candidates[i], data, folds);
            };
#if MYELIN_HAS_EXCEPTIONS
            parallel_for(candidates.size(), options.jobs, judge);
#else
            for (std::size_t i = 0; i < candidates.size(); ++i) {
                judge(i);
            }
#endif
        }
        const auto chosen = static_cast<std::size_t>(
            std::max_element(accuracies.begin(), accuracies.end()) - accuracies.begin());
        auto built = steps::build<T>(candidates[chosen], data);
        return described<tuned<T, steps::step_of<S, T>>>{
            {std::move(built.step), chosen, std::move(accuracies)}, std::move(built.output)};
    }
};

template <Decider S>
grid_search(std::vector<S>) -> grid_search<S>;
template <Decider S>
grid_search(std::vector<S>, grid_search_options) -> grid_search<S>;

/// `make` of every combination of the values, with the last list changing fastest.
template <std::copy_constructible Make, Indexable First, Indexable... Rest>
auto grid(const Make& make, const First& first, const Rest&... rest) {
    std::vector<decltype(make(first[0], rest[0]...))> all;
    for (const auto& value : first) {
        if constexpr (sizeof...(Rest) == 0) {
            all.push_back(make(value));
        } else {
            const auto bound = [&](const auto&... others) { return make(value, others...); };
            for (auto& each : evaluate::grid(bound, rest...)) {
                all.push_back(std::move(each));
            }
        }
    }
    return all;
}

} // namespace myelin::inline MYELIN_TARGET::evaluate
