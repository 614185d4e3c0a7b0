// LDA whose means follow the signal while it runs, since electrodes drift. Each window moves a mean
// by `rate` of the way toward it. The covariance stays as it was trained.
#pragma once

#include <myelin/classify/lda.hpp>

namespace myelin::inline MYELIN_TARGET::classify {

/// Which means move.
enum class adaptation : std::uint8_t {
    /// The winner's, if it won with enough confidence. Suits gestures that are held for long.
    class_means,
    /// All together, with the mean of all windows (Vidaurre et al. 2011). Suits classes that keep
    /// coming in their training proportions.
    common_mean,
    /// Only those that the step's `learn` is told of.
    supervised,
};

/// The options of `adaptive_lda`.
struct adaptive_lda_options {
    adaptation follow = adaptation::class_means; ///< Which means move.
    double rate = 0.005;     ///< From 0 to 1: about one over the windows that are remembered.
    double confidence = 0.9; ///< The least probability at which `class_means` trusts a decision.
    discriminant_options start{}; ///< Those of the `lda` that it starts as.
};

namespace detail {

// Gives each class a probability, then adapts. What it learns lies in the state: each stream
// starts from the trained model.
template <Sample T>
struct adaptive_scores {
    linear_scores<T> trained;
    constants<T> means;     // A row for each class, less the centre.
    constants<T> precision; // The inverse covariance; empty for `common_mean`.
    adaptation follow = adaptation::class_means;
    T rate = 0;
    T confidence = 0;

    struct state {
        std::span<T> drift;
        std::span<T> means;
        std::span<T> weights;
        std::span<T> bias;
        std::span<T> centred;
    };

    state start(arena& memory) const {
        const auto copy = [&](const constants<T>& values) {
            const auto own = memory.take<T>(values.size());
            std::copy(values.begin(), values.end(), own.begin());
            return own;
        };
        return {trained.start(memory), copy(means), copy(trained.weights), copy(trained.bias),
                trained.start(memory)};
    }

    void apply(std::span<const T> in, std::span<T> scores, state& now) const {
        centre(in, now);
        simd::affine<T>(now.weights.data(), now.bias.data(), now.centred, scores);
        simd::softmax(scores);
        const auto best = steps::best_of<T>(scores);
        if (follow != adaptation::supervised && simd::all_finite<T>(scores) &&
            (follow == adaptation::common_mean || best.confidence >= confidence)) {
            move(static_cast<std::size_t>(best.label), now);
        }
    }

    // Adapts to features whose class is known, such as during a cue. False, with nothing changed,
    // if there is no such class, or the features are not finite or of another count.
    bool learn(std::span<const T> in, std::size_t label, state& now) const {
        if (label >= now.bias.size() || in.size() != now.centred.size() || !simd::all_finite(in)) {
            return false;
        }
        centre(in, now);
        move(label, now);
        return true;
    }

    void fields(auto&& visit) {
        visit("trained", trained);
        visit("means", means);
        visit("precision", precision);
        visit("follow", follow);
        visit("rate", rate);
        visit("confidence", confidence);
    }

private:
    void centre(std::span<const T> in, state& now) const {
        for (std::size_t c = 0; c < in.size(); ++c) {
            now.centred[c] = in[c] - trained.centre[c] - now.drift[c];
        }
    }

    void move(std::size_t label, state& now) const {
        const auto p = now.centred.size();
        if (follow == adaptation::common_mean) {
            simd::add_scaled(now.drift.data(), rate, now.centred.data(), p);
            return;
        }
        T* mean = &now.means[label * p];
        T* weights = &now.weights[label * p];
        simd::add_scaled(now.centred.data(), T{-1}, mean, p);
        simd::add_scaled(mean, rate, now.centred.data(), p);
        // From the trained values each time, so that rounding does not build up over hours.
        const T* first_mean = means.data() + (label * p);
        const T* first_weights = trained.weights.data() + (label * p);
        std::copy_n(mean, p, now.centred.data());
        simd::add_scaled(now.centred.data(), T{-1}, first_mean, p);
        simd::affine<T>(precision.data(), first_weights, now.centred, {weights, p});
        now.bias[label] = trained.bias[label] - ((simd::dot(weights, now.centred.data(), p) +
                                                  simd::dot(first_weights, now.centred.data(), p)) /
                                                 2);
    }
};

} // namespace detail

/// Starts as `lda` would, and adapts without allocating. Its step has `learn(features, label,
/// state)`, which adapts to features whose class is known, and is false if it cannot.
struct adaptive_lda {
    static constexpr std::string_view name = "classify::adaptive_lda";
    static constexpr kind takes = kind::features;
    static constexpr kind gives = kind::decision;

    adaptive_lda_options options;

    void check() const {
        detail::require_share(options.rate, name, "the rate");
        detail::require_share(options.confidence, name, "the confidence");
        options.start.check(name);
    }

    template <Sample T>
    detail::adaptive_scores<T> fit(const examples<T>& data) const {
        const auto model = detail::discriminant<T>::of(data, options.start);
        const auto precision = options.follow == adaptation::common_mean
                                   ? linalg::matrix()
                                   : model.covariance.solve(linalg::matrix::identity(data.width()));
        return {model.scores(options.start.weights.priors(data, name)),
                constants<T>::copy_of(model.means.values),
                constants<T>::copy_of(precision.values),
                options.follow,
                static_cast<T>(options.rate),
                static_cast<T>(options.confidence)};
    }
};

} // namespace myelin::inline MYELIN_TARGET::classify
