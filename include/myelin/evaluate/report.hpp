// What an evaluation found: every prediction, the counts, and what should make a reader wary.
#pragma once

#include <myelin/core/examples.hpp>
#include <myelin/evaluate/confusion.hpp>

#include <limits>

namespace myelin::inline MYELIN_TARGET::evaluate {

/// The decision on one labelled window. Both labels index the report's `classes`.
struct prediction {
    origin truth{};        ///< Its class, group and trial.
    stamp when{};          ///< Its frames, and whether it is valid.
    int label = no_label;  ///< What was decided.
    double confidence = 0; ///< As in `verdict`.
    double strength = 0;   ///< As in `verdict`.

    /// One for each class: −∞ for a class that the model lacks, and NaN if the window is not valid.
    std::vector<double> scores{};

    std::size_t fold = 0;   ///< An index into the report's `folds`.
    std::size_t source = 0; ///< Which of several pooled reports it comes from.

    /// Whether the decision is the truth.
    bool correct() const { return label == truth.label; }
};

/// The outcome of one fold.
struct fold_result {
    std::string name{};
    confusion_matrix confusion{};        ///< Of its test windows.
    std::vector<std::string> features{}; ///< What its classifier took, after any selection.

    /// That of `confusion`.
    double accuracy() const { return confusion.accuracy(); }
};

/// Made by `cross_validate`, `test` and `pool`. Windows without a decision count as wrong.
struct report {
    std::string protocol{};                ///< How the data was split, in words.
    std::vector<std::string> classes{};    ///< The data's, then any that only the model has.
    confusion_matrix confusion{};          ///< Of all folds together.
    std::vector<fold_result> folds{};      ///< In the splitter's order.
    std::vector<prediction> predictions{}; ///< Fold by fold, in the order of the data.
    std::vector<std::string> warnings{};   ///< What should make a reader wary.

    /// Windows that were given their own class.
    std::size_t correct() const { return confusion.correct(); }

    /// All windows that were scored.
    std::size_t total() const { return confusion.total(); }

    /// Windows that got no decision.
    std::size_t undecided() const { return confusion.undecided(); }

    /// The share of all windows that are correct.
    double accuracy() const { return confusion.accuracy(); }

    /// Adds a warning, unless it is there already.
    void warn(const std::string& warning) {
        if (std::find(warnings.begin(), warnings.end(), warning) == warnings.end()) {
            warnings.push_back(warning);
        }
    }

    /// Counts the predictions into `confusion` and into each fold's.
    void recount();
};

namespace detail {

// Where each name stands in `all`, which gains those that it lacks.
std::vector<int> places_in(std::vector<std::string>& all, const std::vector<std::string>& names);

inline int placed(int label, const std::vector<int>& places) {
    return label == no_label ? no_label : places.at(static_cast<std::size_t>(label));
}

template <Sample T>
std::vector<double> placed(std::span<const T> scores, const std::vector<int>& places,
                           std::size_t classes) {
    std::vector<double> result(classes, -std::numeric_limits<double>::infinity());
    for (std::size_t k = 0; k < scores.size(); ++k) {
        result[static_cast<std::size_t>(places.at(k))] = scores[k];
    }
    return result;
}

// Folds of one dataset share its trials; pooled reports do not.
report joined(std::span<const report> parts, bool same_data);

} // namespace detail

/// One report of several on different data, such as one for each person. Classes match by name.
inline report pool(std::span<const report> parts) { return detail::joined(parts, false); }

/// The same for a list in braces.
inline report pool(std::initializer_list<report> parts) {
    return pool(std::span(parts.begin(), parts.size()));
}

} // namespace myelin::inline MYELIN_TARGET::evaluate

#if MYELIN_HEADER_ONLY
#include <myelin/evaluate/detail/report_definitions.hpp>
#endif
