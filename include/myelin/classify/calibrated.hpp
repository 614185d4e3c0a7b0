// Probabilities from any classifier's scores, by Platt's sigmoid (1999): one for each class, fitted
// to the scores of trials that were held out, as in scikit-learn's CalibratedClassifierCV with
// ensemble=False. The classifier itself is then trained on everything.
#pragma once

#include <myelin/classify/detail/lbfgs.hpp>
#include <myelin/classify/detail/training.hpp>

namespace myelin::inline MYELIN_TARGET::classify {

/// The options of `calibrated`.
struct calibrated_options {
    std::size_t folds = 5;   ///< In which trials are held out.
    std::uint64_t seed = 1;  ///< Deals the trials into those folds.
    class_weights weights{}; ///< Without them, the probabilities follow the training frequencies.
};

namespace detail {

template <Sample T>
struct sigmoids {
    // Above zero, the scores are probabilities, and the sigmoid takes their log-odds after this is
    // added to either side.
    T padding = 0;
    constants<T> slopes{};
    constants<T> offsets{};

    T evidence(std::span<const T> scores, std::size_t k) const {
        if (padding == 0) {
            return scores[k];
        }
        T others = 0;
        for (std::size_t j = 0; j < scores.size(); ++j) {
            others += j == k ? 0 : scores[j];
        }
        return std::log(scores[k] + padding) - std::log(others + padding);
    }

    void apply(std::span<const T> scores, std::span<T> out) const {
        for (std::size_t k = 0; k < out.size(); ++k) {
            const T z = simd::fma(slopes[k], evidence(scores, k), offsets[k]);
            out[k] = (std::min)(z, T{0}) - std::log1p(std::exp(-std::abs(z)));
        }
        simd::softmax(out);
    }

    void fields(auto&& visit) {
        visit("padding", padding);
        visit("slopes", slopes);
        visit("offsets", offsets);
    }
};

struct sigmoid_fit {
    double slope = 0;
    double offset = 0;
    double loss = 0;
};

// Platt's targets stop short of 0 and 1, so that separable scores still give a finite slope.
inline sigmoid_fit fit_sigmoid(const std::vector<double>& x, const std::vector<std::size_t>& labels,
                               std::size_t label, const std::vector<double>& weights) {
    const auto n = static_cast<double>(x.size());
    const double mean = std::accumulate(x.begin(), x.end(), 0.0) / n;
    double variance = 0;
    std::array<double, 2> totals{};
    for (std::size_t i = 0; i < x.size(); ++i) {
        variance += (x[i] - mean) * (x[i] - mean) / n;
        totals[labels[i] == label ? 1 : 0] += weights[labels[i]];
    }
    const double gain = variance > 1e-20 * mean * mean ? 1 / std::sqrt(variance) : 0;
    const auto objective = [&](std::span<double> line, std::span<double> gradient) {
        double loss = 0;
        gradient[0] = gradient[1] = 0;
        for (std::size_t i = 0; i < x.size(); ++i) {
            const double target =
                labels[i] == label ? (totals[1] + 1) / (totals[1] + 2) : 1 / (totals[0] + 2);
            const double weight = weights[labels[i]] / (totals[0] + totals[1]);
            const double z = (line[0] * (x[i] - mean) * gain) + line[1];
            const double odds = std::exp(-std::abs(z));
            const double error = weight * (((z > 0 ? 1 : odds) / (1 + odds)) - target);
            loss += weight * ((std::max)(z, 0.0) + std::log1p(odds) - (target * z));
            gradient[0] += error * (x[i] - mean) * gain;
            gradient[1] += error;
        }
        return loss;
    };
    std::array<double, 2> line{};
    minimize(line, objective, 100, 1e-8);
    std::array<double, 2> gradient{};
    return {line[0] * gain, line[1] - (line[0] * gain * mean), objective(line, gradient)};
}

// Scores from 0 to 1 may be vote shares or saturated posteriors, so each reading is tried.
template <Sample T>
sigmoids<T> fit_sigmoids(frames<const T> scores, const std::vector<std::size_t>& labels,
                         const std::vector<double>& weights) {
    const bool shares = std::all_of(scores.data(), scores.data() + (labels.size() * weights.size()),
                                    [](T score) { return score >= 0 && score <= T{1.001F}; });
    sigmoids<T> best;
    double lowest = std::numeric_limits<double>::infinity();
    for (const double padding : {0.0, 1e-2, 1e-6, 1e-30}) {
        const sigmoids<T> reading{static_cast<T>(padding)};
        std::vector<double> slopes;
        std::vector<double> offsets;
        std::vector<double> x(labels.size());
        double loss = 0;
        for (std::size_t k = 0; k < weights.size(); ++k) {
            for (std::size_t i = 0; i < x.size(); ++i) {
                x[i] = reading.evidence(scores.frame(i), k);
            }
            const auto found = fit_sigmoid(x, labels, k, weights);
            slopes.push_back(found.slope);
            offsets.push_back(found.offset);
            loss += found.loss;
        }
        if (loss < lowest) {
            best = {reading.padding, constants<T>::copy_of(slopes), constants<T>::copy_of(offsets)};
            lowest = loss;
        }
        if (!shares) {
            break;
        }
    }
    return best;
}

// Gives each class a probability. The likeliest wins, which may not be the inner step's choice.
template <Sample T, std::copy_constructible Step>
struct calibrated_scores {
    Step inner;
    sigmoids<T> curves;

    struct state {
        steps::state_of<Step> inner;
        std::span<T> scores;
    };

    state start(arena& memory) const {
        return {steps::start(inner, memory), memory.take<T>(curves.slopes.size())};
    }

    bool apply(std::span<const T> in, std::span<T> scores, state& now) const {
        const auto choice = steps::choose(inner, in, now.scores, now.inner);
        curves.apply(now.scores, scores);
        return choice.label != no_label;
    }

    void fields(auto&& visit) {
        visit("inner", inner);
        visit("curves", curves);
    }
};

} // namespace detail

/// A classifier whose scores are probabilities: `calibrated{svm{}}`. It is trained folds + 1 times.
template <Classifier Learner>
struct calibrated {
    static constexpr std::string_view name = "classify::calibrated";
    static constexpr kind takes = kind::features;
    static constexpr kind gives = kind::decision;

    Learner learner;
    calibrated_options options{};

    void check() const {
        require(options.folds >= 2, name, " has ", options.folds, " folds; it needs at least 2");
        options.weights.check(name);
        check_options(learner);
    }

    template <Sample T>
    detail::calibrated_scores<T, steps::step_of<Learner, T>> fit(const examples<T>& data) const {
        const auto counts = data.class_counts();
        for (std::size_t k = 0; k < counts.size(); ++k) {
            require(counts[k] > 1, name, " cannot learn: the class \"", data.classes()[k],
                    "\" has one training window, and it needs another to hold out");
        }
        const auto places = detail::places_of(data, random_source(options.seed));
        const auto folds = static_cast<double>(options.folds);
        frame_buffer<T> scores(data.size(), counts.size());
        std::vector<std::size_t> labels;
        for (std::size_t fold = 0; fold < options.folds; ++fold) {
            const auto from = static_cast<double>(fold);
            const auto rows = detail::hold_out(data, places, from / folds, (from + 1) / folds);
            const auto step = steps::build<T>(learner, data.subset(rows.kept)).step;
            heap_arena memory;
            auto state = steps::start(step, memory);
            for (const auto i : rows.held) {
                const auto out = scores.frame(labels.size());
                if (steps::choose(step, data.row(i), out, state).label != no_label &&
                    simd::all_finite<T>(out)) {
                    labels.push_back(data.label(i));
                }
            }
        }
        require(!labels.empty(), name, " cannot learn: its classifier rejects every window");
        return {steps::build<T>(learner, data).step,
                detail::fit_sigmoids<T>(scores, labels, options.weights.of(data, name))};
    }
};

template <Classifier Learner>
calibrated(Learner, calibrated_options = {}) -> calibrated<Learner>;

} // namespace myelin::inline MYELIN_TARGET::classify
