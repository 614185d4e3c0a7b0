// Scoring a recipe on data that it has not learned from. Every stage that learns is fitted inside
// each fold; those before the first of them run once. The decisions are those that a stream gives.
#pragma once

#include <myelin/core/model.hpp>
#include <myelin/core/parallel.hpp>
#include <myelin/evaluate/detail/scoring.hpp>

namespace myelin::inline MYELIN_TARGET::evaluate {

/// A recipe that ends in decisions.
template <class R>
concept Deciding = Recipe<R> && R::output_shape.data == kind::decision;

/// How folds are run.
struct options {
    std::size_t jobs = 0; ///< Threads; 0 means one for each core. It never changes the result.
};

namespace detail {

template <Model M, Data D>
report decide_on(const M& fitted, const D& data) {
    std::size_t position = 0;
    fitted.links().each_link(
        [&]<class Link>(const Link&) { position += Link::gives == kind::decision ? 0 : 1; });
    return scored(fitted.transform(data), fitted.layouts()[position].names);
}

} // namespace detail

/// A recipe with its data, past the stages that learn nothing. Keep one to try several splits for
/// the cost of one pass through those stages. Samples that the data only views must outlive it.
class experiment {
public:
    /// Runs the stages before the first that learns.
    template <Deciding R, Data D>
    experiment(const R& plan, const D& data) : classes_(data.classes()), trials_(data.trials()) {
        constexpr bool context = R::has_decision_rules;
        const auto part = prepare(plan.template first<R::fixed_stages>())
                              .transform(data, context ? coverage::everything : coverage::trials);
        windows_ = detail::windows_of(part);
        windowed_ = part.trials();
        run_ = [part, rest = plan.template after<R::fixed_stages>(part.form())](const fold& split,
                                                                                bool by_window) {
            const auto unseen = detail::pick(part, split.test, by_window, context);
            if constexpr (R::learns) {
                return detail::decide_on(
                    fit(rest, detail::pick(part, split.train, by_window, false)), unseen);
            } else {
                static_cast<void>(rest);
                return detail::scored(unseen, {});
            }
        };
    }

    /// The data's, which labels index.
    const std::vector<std::string>& classes() const { return classes_; }

    /// What a splitter is given.
    const std::vector<origin>& trials() const { return trials_; }

    /// The same with other labels, one for each of `trials()`.
    experiment relabelled(std::span<const int> labels) const {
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

    /// Fits and tests each fold.
    report run(const any_splitter& splitter, const options& how = {}) const {
        const bool by_window = splitter.parts_trials();
        require(!by_window || !windows_.empty(),
                "windows cannot be shuffled: there are none before the first stage that learns");
        require(!by_window || !relabelled_, "labels belong to trials, so they cannot be permuted "
                                            "under a splitter that shuffles windows");
        const auto folds = folds_for(splitter);
        const auto confounds = detail::confounds(trials_, classes_);
        std::vector<report> parts(folds.size());
        parallel_for(folds.size(), how.jobs, [&](std::size_t k) {
            try {
                parts[k] = run_(folds[k], by_window);
            } catch (const error& problem) {
                fail("when testing on ", folds[k].name, ": ", problem.what(),
                     confounds.empty() ? "" : "; " + confounds.front());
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
        detail::review(result);
        return result;
    }

private:
    std::vector<fold> folds_for(const any_splitter& splitter) const {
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

    std::vector<std::string> classes_;
    std::vector<origin> trials_;
    std::vector<origin> windows_;  // Numbered by position; none if they are cut inside the folds.
    std::vector<origin> windowed_; // The trials that those belong to.
    bool relabelled_ = false;
    std::function<report(const fold&, bool)> run_;
};

/// Fits the recipe on each fold's training trials, and scores it on the others.
template <Deciding R, Data D>
report cross_validate(const R& plan, const D& data, const any_splitter& splitter,
                      const options& how = {}) {
    return experiment(plan, data).run(splitter, how);
}

/// Scores a model on data. Classes are matched by name, so their order may differ.
template <Model M, Data D>
    requires Deciding<typename M::recipe_type>
report test(const M& fitted, const D& data) {
    auto result = detail::decide_on(fitted, data);
    result.protocol = "a separate test set";
    result.folds.front().name = "test set";
    for (const auto& warning : detail::confounds(data.trials(), data.classes())) {
        result.warn(warning);
    }
    detail::warn_of_missed(result, data.trials(), detail::scored_trials(result));
    detail::review(result);
    return result;
}

} // namespace myelin::inline MYELIN_TARGET::evaluate
