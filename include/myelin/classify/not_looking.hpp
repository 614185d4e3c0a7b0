// Tells whether a person looks at any flicker at all. A classifier's scores on held-out trials show
// how an attended light differs from an unattended one; a logistic curve through them turns any
// score into a log-likelihood ratio. Trials of rest help, but are not needed, since every trial
// leaves all lights but one unattended.
#pragma once

#include <myelin/classify/detail/flicker.hpp>
#include <myelin/classify/detail/lbfgs.hpp>
#include <myelin/classify/detail/training.hpp>
#include <myelin/core/constants.hpp>

namespace myelin::inline MYELIN_TARGET::classify {

/// A stage or sequence from windows straight to decisions.
template <class S>
concept WindowClassifier = StageBetween<S, kind::window, kind::decision>;

/// From a class's score to ln p(score | looking at it) / p(score | looking elsewhere).
struct attention_curve {
    constants<double> baselines; ///< Each class's score while it is unattended.
    double knee = 1;             ///< Beyond this far from the baseline, more counts for ever less.
    double slope = 0;  ///< Of the log-ratio against `distance`; 0 if the scores tell nothing.
    double offset = 0; ///< The log-ratio at the baseline.

    /// How far a score lies from its class's baseline: asinh of the difference over the knee.
    double distance(double score, std::size_t label) const {
        return std::asinh((score - baselines[label]) / knee);
    }

    /// The evidence that a class's score gives for looking at it.
    double log_ratio(double score, std::size_t label) const {
        return simd::fma(slope, distance(score, label), offset);
    }

    void fields(auto&& visit) {
        visit("baselines", baselines);
        visit("knee", knee);
        visit("slope", slope);
        visit("offset", offset);
    }
};

/// A classifier whose scores are meant as log-likelihood ratios, so that zero is their baseline.
template <class S>
concept GivesLogRatios = WindowClassifier<S> && requires { requires S::log_ratios; };

/// The options of `fit_attention`.
struct attention_options {
    bool log_ratios = false; ///< Whether the scores are such ratios, so that the baselines are 0.
};

/// `scores` has a row for each trial, from a model that was not trained on it; `labels` has each
/// trial's class, or `no_label` for rest.
inline attention_curve fit_attention(frames<const double> scores, std::span<const int> labels,
                                     const attention_options& options = {}) {
    const bool log_ratios = options.log_ratios;
    require(labels.size() == scores.length(), labels.size(), " labels were given for ",
            scores.length(), " rows of scores");
    require(simd::all_finite(scores),
            "attention cannot be learned from scores that are not finite");
    const auto classes = scores.channels();
    const auto each_score = [&](const auto& use) {
        for (std::size_t i = 0; i < labels.size() * classes; ++i) {
            use(scores(i / classes, i % classes), i % classes,
                labels[i / classes] == static_cast<int>(i % classes));
        }
    };
    std::vector<double> baselines(classes);
    std::vector<double> counts(classes);
    std::array<double, 2> totals{};
    each_score([&](double, std::size_t k, bool attended) {
        counts[k] += attended ? 0 : 1;
        totals[attended ? 1 : 0] += 1;
    });
    require(totals[1] > 0 && std::count(counts.begin(), counts.end(), 0.0) == 0,
            "attention is learned from trials with a target, and from trials without each target");
    each_score([&](double score, std::size_t k, bool attended) {
        baselines[k] += attended || log_ratios ? 0 : score / counts[k];
    });
    double variance = 0;
    each_score([&](double score, std::size_t k, bool attended) {
        variance += attended ? 0 : std::pow(score - baselines[k], 2) / totals[0];
    });
    attention_curve curve{std::move(baselines),
                          log_ratios || variance == 0 ? 6 : 3 * std::sqrt(variance)};

    // Both kinds weigh as much as the attended scores, so the log-odds are the ratio. The prior on
    // the slope keeps it finite where the two never overlap.
    constexpr double slope_variance = 81;
    const auto objective = [&](std::span<double> line, std::span<double> gradient) {
        double loss = line[0] * line[0] / (2 * slope_variance);
        gradient[0] = line[0] / slope_variance;
        gradient[1] = 0;
        each_score([&](double score, std::size_t k, bool attended) {
            const double x = curve.distance(score, k);
            const double sign = attended ? -1 : 1;
            const double weight = attended ? 1 : totals[1] / totals[0];
            const double wrong = sign * ((line[0] * x) + line[1]);
            loss += weight * ((std::max)(wrong, 0.0) + std::log1p(std::exp(-std::abs(wrong))));
            const double pull = weight * sign / (1 + std::exp(-wrong));
            gradient[0] += pull * x;
            gradient[1] += pull;
        });
        return loss;
    };
    std::array<double, 2> line{};
    detail::minimize(line, objective, 100, 1e-6);
    if (line[0] > 0) {
        curve.slope = line[0];
        curve.offset = line[1];
    }
    return curve;
}

/// The options of `held_out_scores`.
struct held_out_options {
    std::size_t folds = 5; ///< Each class's trials are dealt round them.
};

/// For each of `lengths`, a row of scores for that many first frames of each window, from a model
/// that never saw its trial. Windows without a label are scored too. All must be finite.
template <WindowClassifier S, Sample T>
std::vector<frame_buffer<double>> held_out_scores(const S& stage, const examples<T>& data,
                                                  std::span<const std::size_t> lengths,
                                                  const held_out_options& options = {}) {
    require(options.folds >= 2, "trials cannot be held out in ", options.folds,
            " folds; it takes at least 2");
    for (const auto length : lengths) {
        require(length <= data.form().length, "scores are wanted for ", length,
                " frames, but the windows have ", data.form().length);
    }
    const std::size_t folds = Learning<S, T> ? options.folds : 1;
    // The trials of each class, and those of none, are dealt round.
    std::vector<std::size_t> dealt(data.classes().size() + 1);
    std::vector<std::size_t> fold_of(data.size());
    for (std::size_t i = 0; i < data.size(); ++i) {
        const auto& truth = data.truth(i);
        const bool same = i > 0 && truth.trial >= 0 && truth.trial == data.truth(i - 1).trial;
        auto& count = truth.label == no_label ? dealt.back() : dealt[data.label(i)];
        fold_of[i] = same ? fold_of[i - 1] : count++ % folds;
    }
    std::vector result(lengths.size(), frame_buffer<double>(data.size(), data.classes().size()));
    std::vector<T> scores(data.classes().size());
    for (std::size_t fold = 0; fold < folds; ++fold) {
        std::array<std::vector<std::size_t>, 2> kept_and_held;
        for (std::size_t i = 0; i < data.size(); ++i) {
            kept_and_held[fold_of[i] == fold ? 1 : 0].push_back(i);
        }
        if (kept_and_held[1].empty()) {
            continue;
        }
        const auto built = steps::build<T>(stage, data.subset(kept_and_held[0]));
        require(built.output.width() == scores.size(), S::name, " has ", built.output.width(),
                " classes, but the data has ", scores.size());
        heap_arena memory;
        auto state = steps::start(built.step, memory);
        for (std::size_t look = 0; look < lengths.size(); ++look) {
            for (const auto i : kept_and_held[1]) {
                steps::choose(built.step, data.window(i).slice(0, lengths[look]),
                              std::span<T>(scores), state);
                std::copy(scores.begin(), scores.end(), result[look].frame(i).begin());
            }
        }
    }
    return result;
}

/// The options of `not_looking`.
struct not_looking_options {
    std::string rest = "rest"; ///< The class of trials without a target, if the data has one.
    double prior = 0.25;       ///< That the person looks at no flicker.
    std::size_t folds = 5;     ///< In which trials are held out for the curve.
};

namespace detail {

// The step of `not_looking`.
template <Sample T, std::copy_constructible Step>
struct not_looking_step {
    Step inner;
    attention_curve curve;
    double log_odds = 0; // Of rest against one flicker, beforehand.
    int rest = no_label;

    struct state {
        steps::state_of<Step> inner;
        std::span<T> odds; // Each flicker's, then that of rest.
    };

    state start(arena& memory) const {
        return {steps::start(inner, memory), memory.take<T>(curve.baselines.size() + 1)};
    }

    verdict<T> apply(frames<const T> in, std::span<T> scores, state& now) const {
        const auto lights = now.odds.size() - 1;
        std::fill(scores.begin(), scores.end(), T{0});
        if (steps::choose(inner, in, now.odds.first(lights), now.inner).label == no_label) {
            return {};
        }
        for (std::size_t k = 0; k < lights; ++k) {
            now.odds[k] = static_cast<T>(curve.log_ratio(static_cast<double>(now.odds[k]), k));
        }
        now.odds.back() = static_cast<T>(log_odds);
        simd::softmax(now.odds);
        for (std::size_t k = 0, light = 0; k < scores.size(); ++k) {
            scores[k] = static_cast<int>(k) == rest ? now.odds.back() : now.odds[light++];
        }
        const auto best = steps::best_of<T>(scores);
        return now.odds.back() > best.confidence ? verdict<T>{no_label, now.odds.back()} : best;
    }

    void fields(auto&& visit) {
        visit("inner", inner);
        visit("curve", curve);
        visit("log_odds", log_odds);
        visit("rest", rest);
    }
};

} // namespace detail

/// An SSVEP classifier that may choose no flicker: `not_looking{fbcca{{frequencies}}}`. It then
/// decides the class of rest, or `no_label` if the data has none. The scores are probabilities. The
/// inner classifier sees the other classes, in their order.
template <WindowClassifier Learner>
struct not_looking {
    static constexpr std::string_view name = "classify::not_looking";
    static constexpr kind takes = kind::window;
    static constexpr kind gives = kind::decision;

    Learner learner;
    not_looking_options options{};

    void check() const {
        require(options.prior > 0 && options.prior < 1, name, " has the prior ", options.prior,
                "; it must be above 0 and below 1");
        check_options(learner);
    }

    template <Sample T>
    detail::not_looking_step<T, steps::step_of<Learner, T>> fit(const examples<T>& data) const {
        require(data.form().fixed_length, name, " needs training windows of one length");
        auto lights = data.classes();
        const auto found = std::find(lights.begin(), lights.end(), options.rest);
        const int rest =
            found == lights.end() ? no_label : static_cast<int>(found - lights.begin());
        std::erase(lights, options.rest);
        examples<T> looking(data.form(), lights);
        std::vector<int> labels;
        for (std::size_t i = 0; i < data.size(); ++i) {
            auto truth = data.truth(i);
            const int after_rest = rest != no_label && truth.label > rest ? 1 : 0;
            truth.label = truth.label == rest ? no_label : truth.label - after_rest;
            looking.add(data.at(i), truth);
            labels.push_back(truth.label);
        }
        const auto inner = steps::build<T>(learner, looking);
        for (std::size_t k = 0; k < lights.size(); ++k) {
            const auto& own = inner.output.names;
            require(k >= own.size() || own[k] == lights[k] ||
                        std::count(own.begin(), own.end(), lights[k]) == 0,
                    name, ": the frequencies must be in the order of the data's classes, where \"",
                    lights[k], "\" is number ", k + 1);
        }
        const auto scores =
            held_out_scores(learner, looking, {&data.form().length, 1}, {options.folds});
        const auto count = static_cast<double>(lights.size());
        return {inner.step, fit_attention(scores.front(), labels, {GivesLogRatios<Learner>}),
                std::log(count * options.prior / (1 - options.prior)), rest};
    }
};

template <WindowClassifier Learner>
not_looking(Learner) -> not_looking<Learner>;
template <WindowClassifier Learner>
not_looking(Learner, not_looking_options) -> not_looking<Learner>;

} // namespace myelin::inline MYELIN_TARGET::classify
