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
        const auto front = prepare(plan.template first<R::fixed_stages>());
        const auto part = front.transform(data, context ? coverage::everything : coverage::trials);
        if (detail::lacks_windows(part, trials_.size())) {
            shortfall_ = myelin::detail::shortfall(data, front.layouts());
        }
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
    experiment relabelled(std::span<const int> labels) const;

    /// Fits and tests each fold.
    report run(const any_splitter& splitter, const options& how = {}) const;

private:
    std::vector<fold> folds_for(const any_splitter& splitter) const;

    std::vector<std::string> classes_;
    std::vector<origin> trials_;
    std::vector<origin> windows_;  // Numbered by position; none if they are cut inside the folds.
    std::vector<origin> windowed_; // The trials that those belong to.
    std::string shortfall_;        // Why some trials gave no sound window.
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
    detail::review(result,
                   result.total() > 0 ? "" : myelin::detail::shortfall(data, fitted.layouts()));
    return result;
}

} // namespace myelin::inline MYELIN_TARGET::evaluate

#if MYELIN_HEADER_ONLY
#include <myelin/evaluate/detail/cross_validate_definitions.hpp>
#endif
