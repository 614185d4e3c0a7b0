// A report as plain text, for a terminal or a log.
#pragma once

#include <myelin/evaluate/intervals.hpp>
#include <myelin/evaluate/metrics.hpp>

#include <fmt/format.h>

namespace myelin::inline MYELIN_TARGET::evaluate {

/// What heads each class's column in a table. It is the class's number from 1, unless a name starts
/// with a digit and could be taken for such a number: then it is the name.
inline std::vector<std::string> column_headings(const std::vector<std::string>& classes) {
    const auto numeric = [](const std::string& name) {
        return name.find_first_of("0123456789") == 0;
    };
    return std::ranges::any_of(classes, numeric) ? classes : numbered("", classes.size());
}

/// The confusion matrix, a row for each true class, with its recall and precision.
inline std::string confusion_table(const report& result) {
    const auto& counts = result.confusion;
    std::size_t side = 0;
    for (const auto& name : result.classes) {
        side = (std::max)(side, name.size());
    }
    const auto headings = column_headings(result.classes);
    const bool named = headings == result.classes;
    const auto cell =
        (std::max)(fmt::formatted_size("{}", (std::max)(counts.total(), counts.size())),
                   named ? side : 0) +
        2;
    const bool undecided = counts.undecided() > 0;
    auto out = fmt::format("{:{}}", "", side + 3);
    for (std::size_t k = 0; k < counts.size(); ++k) {
        out += fmt::format("{:>{}}", headings[k], cell);
    }
    out += fmt::format("{}   recall  precision\n", undecided ? "  undecided" : "");
    for (std::size_t truth = 0; truth < counts.size(); ++truth) {
        out +=
            fmt::format("{:>2} {:{}}", named ? "" : headings[truth], result.classes[truth], side);
        for (std::size_t k = 0; k < counts.size(); ++k) {
            out += fmt::format("{:>{}}", counts(truth, k), cell);
        }
        out += undecided ? fmt::format("{:>11}", counts.undecided(truth)) : "";
        out += fmt::format("{:>7.1f} %{:>9.1f} %\n", 100 * counts.recall(truth),
                           100 * counts.precision(truth));
    }
    return out;
}

/// The protocol, the accuracy with its interval beside chance, the confusion matrix and warnings.
inline std::string summary(const report& result) {
    const auto [low, high] = accuracy_interval(result);
    auto out = fmt::format("Protocol  {}\n", result.protocol);
    out +=
        fmt::format("Accuracy  {:.1f} % (95 % interval {:.1f} to {:.1f}): {} of {} windows, from "
                    "{} trials\n",
                    100 * result.accuracy(), 100 * low, 100 * high, result.correct(),
                    result.total(), trial_count(result));
    out += fmt::format("Chance    {:.1f} %; guessing stays within {:.1f} % 19 times in 20\n",
                       100 * result.confusion.chance(), 100 * chance_limit(result));
    out += fmt::format("Balanced  {:.1f} %; kappa {:.3f}\n",
                       100 * result.confusion.balanced_accuracy(), result.confusion.kappa());
    if (result.folds.size() > 1) {
        const auto folds = fold_spread(result);
        out += fmt::format("Folds     {}: mean {:.1f} %, deviation {:.1f}, from {:.1f} to {:.1f}\n",
                           result.folds.size(), 100 * folds.mean, 100 * folds.deviation,
                           100 * folds.worst, 100 * folds.best);
    }
    out += "\n" + confusion_table(result);
    for (const auto& warning : result.warnings) {
        out += fmt::format("Warning: {}\n", warning);
    }
    return out;
}

} // namespace myelin::inline MYELIN_TARGET::evaluate
