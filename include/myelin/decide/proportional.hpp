// Proportional control: how hard the person contracts, as well as which gesture they make.
//
// Training gives each class its mean amplitudes s, one for each channel. The effort of amplitudes x
// is s·x / s·s, so it is 1 at the training contraction of any gesture, strong or weak, and channels
// count as much as the gesture uses them. With a rest class, its mean is first taken from s and x.
#pragma once

#include <myelin/select/picking.hpp>

namespace myelin::inline MYELIN_TARGET::decide {

/// The options of `proportional`.
struct proportional_options {
    std::string amplitude = "*/mav"; ///< The features that measure it; `*` stands for any text.
    bool logarithmic = false;        ///< Whether they hold its natural logarithm.
    std::string rest{};              ///< The class that means no movement, if there is one.
    double from = 0;                 ///< The effort up to which the strength is 0.
    double to = 1;                   ///< The effort from which it is 1.
    double exponent = 1;             ///< Above 1, gentle contractions get finer control.
};

namespace detail {

// The step of `proportional`.
template <Sample T, std::copy_constructible Step>
struct proportional_step {
    Step classifier;
    constants<std::uint32_t> amplitudes; // Positions of the features.
    constants<T> resting;                // Their mean at rest.
    constants<T> weights;                // s / s·s for each class; zeros for rest.
    bool logarithmic = false;
    T from = 0;
    T to = 1;
    T exponent = 1;

    auto start(arena& memory) const { return steps::start(classifier, memory); }

    verdict<T> apply(std::span<const T> in, std::span<T> scores,
                     steps::state_of<Step>& state) const {
        auto choice = steps::choose(classifier, in, scores, state);
        if (choice.label != no_label) {
            const T* row =
                weights.data() + (static_cast<std::size_t>(choice.label) * resting.size());
            T effort = 0;
            for (std::size_t c = 0; c < resting.size(); ++c) {
                const T value = in[amplitudes[c]];
                effort =
                    simd::fma(row[c], (logarithmic ? std::exp(value) : value) - resting[c], effort);
            }
            const T level = effort > from ? (std::min)((effort - from) / (to - from), T{1}) : 0;
            choice.strength = std::pow(level, exponent);
        }
        return choice;
    }

    void fields(auto&& visit) {
        visit("classifier", classifier);
        visit("amplitudes", amplitudes);
        visit("resting", resting);
        visit("weights", weights);
        visit("logarithmic", logarithmic);
        visit("from", from);
        visit("to", to);
        visit("exponent", exponent);
    }
};

template <Sample T>
linalg::matrix mean_amplitudes(const examples<T>& data, const select::columns& chosen,
                               bool logarithmic) {
    const auto counts = data.class_counts();
    linalg::matrix means(counts.size(), chosen.size());
    for (std::size_t i = 0; i < data.size(); ++i) {
        for (std::size_t c = 0; c < chosen.size(); ++c) {
            const double value = data.row(i)[chosen[c]];
            require(logarithmic || value >= 0, "decide::proportional needs amplitudes, but \"",
                    data.form().names[chosen[c]], "\" is ", value,
                    "; scale inside the classifier that it wraps, or set logarithmic");
            means(data.label(i), c) += (logarithmic ? std::exp(value) : value) /
                                       static_cast<double>(counts[data.label(i)]);
        }
    }
    return means;
}

// Turns each class's means into its weights, and gives the means at rest.
inline std::vector<double> normalise_efforts(linalg::matrix& means,
                                             const std::vector<std::string>& classes,
                                             const std::string& rest) {
    std::vector<double> resting(means.columns);
    const auto at = static_cast<std::size_t>(
        (rest.empty() ? classes.end() : std::find(classes.begin(), classes.end(), rest)) -
        classes.begin());
    if (!rest.empty()) {
        require(at < classes.size(), "decide::proportional finds no class \"", rest, "\" for rest");
        resting.assign(means.row(at).begin(), means.row(at).end());
    }
    for (std::size_t k = 0; k < classes.size(); ++k) {
        const auto row = means.row(k);
        for (std::size_t c = 0; c < row.size(); ++c) {
            row[c] = (std::max)(row[c] - resting[c], 0.); // Relaxing a muscle is no effort.
        }
        const double squares = simd::dot(row.data(), row.data(), row.size());
        require(k == at || (squares > 0 && std::isfinite(squares)),
                "decide::proportional cannot learn: the class \"", classes[k],
                "\" has no finite amplitude above rest");
        for (double& weight : row) {
            weight = k == at ? 0 : weight / squares;
        }
    }
    return resting;
}

} // namespace detail

/// Wraps a classifier, and gives each of its decisions a strength from 0 to 1:
/// `decide::proportional{select::standardize{} | classify::lda{}, {.rest = "rest"}}`.
template <Classifier S>
struct proportional {
    static constexpr std::string_view name = "decide::proportional";
    static constexpr kind takes = kind::features;
    static constexpr kind gives = kind::decision;

    S classifier; ///< It chooses the class.
    proportional_options options{};

    void check() const {
        check_options(classifier);
        require(options.from >= 0 && options.from < options.to && std::isfinite(options.to),
                "the efforts of ", name, " run from ", options.from, " to ", options.to,
                "; they must be finite, and rise from 0 or more");
        require(options.exponent > 0, "the exponent of ", name, " is ", options.exponent,
                "; it must be above 0");
    }

    template <Sample T>
    detail::proportional_step<T, steps::step_of<S, T>> fit(const examples<T>& data) const {
        const auto chosen = select::columns_named(data.form(), {options.amplitude});
        auto weights = detail::mean_amplitudes(data, chosen, options.logarithmic);
        const auto resting = detail::normalise_efforts(weights, data.classes(), options.rest);
        auto built = steps::build<T>(classifier, data);
        require(built.output.names == data.classes(), name,
                " needs a classifier whose classes are those of the training data");
        return {std::move(built.step),
                constants<std::uint32_t>::copy_of(chosen),
                constants<T>::copy_of(resting),
                constants<T>::copy_of(weights.values),
                options.logarithmic,
                static_cast<T>(options.from),
                static_cast<T>(options.to),
                static_cast<T>(options.exponent)};
    }
};

template <Classifier S>
proportional(S) -> proportional<S>;
template <Classifier S>
proportional(S, proportional_options) -> proportional<S>;

} // namespace myelin::inline MYELIN_TARGET::decide
