// Figures beyond the confusion matrix: the area under the ROC curve, the spread between folds, the
// accuracy by trial, and the information transfer rate.
#pragma once

#include <myelin/evaluate/report.hpp>

#include <map>

namespace myelin::inline MYELIN_TARGET::evaluate {

/// The chance that a positive scores above a negative, with ties as half. NaN scores lowest.
inline double auc(std::span<const double> positives, std::span<const double> negatives) {
    require(!positives.empty() && !negatives.empty(),
            "the area under the ROC curve needs both positive and negative examples");
    const auto ordered = [](double score) {
        return std::isnan(score) ? -std::numeric_limits<double>::infinity() : score;
    };
    std::vector<double> sorted(negatives.size());
    std::transform(negatives.begin(), negatives.end(), sorted.begin(), ordered);
    std::sort(sorted.begin(), sorted.end());
    double wins = 0;
    for (const double score : positives) {
        const auto [low, high] = std::equal_range(sorted.begin(), sorted.end(), ordered(score));
        wins += static_cast<double>(low - sorted.begin()) + (static_cast<double>(high - low) / 2);
    }
    return wins / static_cast<double>(positives.size()) / static_cast<double>(negatives.size());
}

/// Of one class against the rest, over all folds' scores together.
inline double auc(const report& result, std::size_t label) {
    require(label < result.classes.size(), "there is no class number ", label);
    std::vector<double> positives;
    std::vector<double> negatives;
    for (const auto& each : result.predictions) {
        (each.truth.label == static_cast<int>(label) ? positives : negatives)
            .push_back(each.scores.at(label));
    }
    return auc(positives, negatives);
}

/// The mean over the classes that occur, as scikit-learn's multi_class="ovr".
inline double auc(const report& result) {
    require(result.total() > 0, "the report is empty");
    double sum = 0;
    double classes = 0;
    for (std::size_t k = 0; k < result.classes.size(); ++k) {
        if (result.confusion.support(k) > 0) {
            sum += auc(result, k);
            ++classes;
        }
    }
    return sum / classes;
}

/// How the folds' accuracies vary.
struct spread {
    double mean = 0;      ///< Each fold counts the same.
    double deviation = 0; ///< Over N − 1; 0 for one fold.
    double worst = 1;     ///< The lowest accuracy of a fold.
    double best = 0;      ///< The highest.
};

/// Folds in which no window was scored are left out.
inline spread fold_spread(const report& result) {
    require(result.total() > 0, "the report is empty");
    spread found;
    double count = 0;
    double squares = 0;
    for (const auto& each : result.folds) {
        if (each.confusion.total() > 0) {
            const double step = each.accuracy() - found.mean;
            found.mean += step / ++count;
            squares += step * (each.accuracy() - found.mean);
            found.worst = (std::min)(found.worst, each.accuracy());
            found.best = (std::max)(found.best, each.accuracy());
        }
    }
    found.deviation = count > 1 ? std::sqrt(squares / (count - 1)) : 0;
    return found;
}

/// One count for each trial of each fold: the class that most of its windows were given. A tie goes
/// to the class that reached that count first, and undecided windows do not vote.
inline confusion_matrix by_trial(const report& result) {
    struct ballot {
        int truth = no_label;
        int leader = no_label;
        std::map<int, std::size_t> votes;
    };
    std::map<std::pair<std::size_t, int>, ballot> trials;
    for (const auto& each : result.predictions) {
        auto& [truth, leader, votes] = trials[{each.fold, each.truth.trial}];
        truth = each.truth.label;
        if (each.label != no_label && ++votes[each.label] > votes[leader]) {
            leader = each.label;
        }
    }
    confusion_matrix counts(result.classes.size());
    for (const auto& [key, each] : trials) {
        counts.add(each.truth, each.leader);
    }
    return counts;
}

/// Wolpaw's bits in one selection among `choices`. It is 0 at and below chance, where the bare
/// formula would rise again.
inline double bits_per_selection(std::size_t choices, double accuracy) {
    require(choices >= 2, "a selection needs at least 2 choices, not ", choices);
    require(accuracy >= 0 && accuracy <= 1, "the accuracy is ", accuracy,
            "; it must be from 0 to 1");
    const auto n = static_cast<double>(choices);
    if (accuracy <= 1 / n) {
        return 0;
    }
    const double miss = 1 - accuracy;
    return std::log2(n) + (accuracy * std::log2(accuracy)) +
           (miss > 0 ? miss * std::log2(miss / (n - 1)) : 0);
}

/// The information transfer rate in bits a minute. `selection` includes the pause after it.
inline double itr(std::size_t choices, double accuracy, seconds selection) {
    require(selection.value > 0, "a selection takes ", selection, "; it must take above 0 s");
    return 60 * bits_per_selection(choices, accuracy) / selection.value;
}

} // namespace myelin::inline MYELIN_TARGET::evaluate
