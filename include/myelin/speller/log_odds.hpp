// The log-odds of a classifier of two classes, in place of its probabilities, which round to 0 and
// 1 just where a speller would still tell flashes apart.
#pragma once

#include <myelin/classify/linear.hpp>
#include <myelin/evaluate/decider.hpp>

#include <limits>

namespace myelin::inline MYELIN_TARGET::speller {

namespace detail {

// The step of `log_odds`.
template <Sample T, kind In, std::copy_constructible Step>
struct log_odds_step {
    using input = std::conditional_t<In == kind::window, frames<const T>, std::span<const T>>;

    Step inner;

    steps::state_of<Step> start(arena& memory) const { return steps::start(inner, memory); }

    bool apply(input in, std::span<T> scores, steps::state_of<Step>& now) const {
        bool decided = true;
        if constexpr (std::same_as<Step, classify::linear_scores<T>>) {
            std::transform(in.begin(), in.end(), inner.centre.data(), now.begin(), std::minus());
            simd::affine<T>(inner.weights.data(), inner.bias.data(), now, scores);
        } else {
            decided = steps::choose(inner, in, scores, now).label != no_label;
            for (T& each : scores) {
                each = std::log((std::max)(each, (std::numeric_limits<T>::min)()));
            }
        }
        scores[1] -= scores[0];
        scores[0] = -scores[1];
        return decided;
    }

    void fields(auto&& visit) { visit("inner", inner); }
};

} // namespace detail

/// `log_odds{lda{}}` scores the second class with ln(p₁ / p₀), and the first with its negative, as
/// an SVM does with its margin. Those of a linear classifier are exact however large they are.
template <evaluate::Decider Learner>
struct log_odds {
    static constexpr std::string_view name = "speller::log_odds";
    static constexpr kind takes = Learner::takes;
    static constexpr kind gives = kind::decision;

    Learner learner;

    void check() const { check_options(learner); }

    template <Sample T>
    detail::log_odds_step<T, takes, steps::step_of<Learner, T>> fit(const examples<T>& data) const {
        require(data.classes().size() == 2, name, " needs 2 classes, but there are ",
                data.classes().size());
        return {steps::build<T>(learner, data).step};
    }
};

template <evaluate::Decider Learner>
log_odds(Learner) -> log_odds<Learner>;

} // namespace myelin::inline MYELIN_TARGET::speller
