// The confusion matrix and the figures that follow from it, as scikit-learn defines them.
// A window that got no decision counts as wrong, and a ratio of nothing to nothing is 0.
#pragma once

#include <myelin/core/results.hpp>

#include <numeric>
#include <vector>

namespace myelin::inline MYELIN_TARGET::evaluate {

namespace detail {

inline double share(std::size_t part, std::size_t whole) {
    return whole == 0 ? 0 : static_cast<double>(part) / static_cast<double>(whole);
}

} // namespace detail

/// Counts of windows: a row for each true class, and a column for each decided one.
class confusion_matrix {
public:
    confusion_matrix() = default;

    /// No counts yet.
    explicit confusion_matrix(std::size_t classes)
        : classes_(classes), counts_(classes * (classes + 1)) {}

    /// Counts windows of the class `truth`; `decided` may be `no_label`.
    void add(int truth, int decided, std::size_t count = 1) {
        const auto size = static_cast<int>(classes_);
        require(truth >= 0 && truth < size && decided >= no_label && decided < size,
                "a confusion matrix of ", size, " classes has no cell (", truth, ", ", decided,
                ")");
        counts_[(static_cast<std::size_t>(truth) * (classes_ + 1)) +
                static_cast<std::size_t>(decided == no_label ? size : decided)] += count;
    }

    /// The number of classes.
    std::size_t size() const { return classes_; }

    /// Windows of the class `truth` that were given the class `decided`.
    std::size_t operator()(std::size_t truth, std::size_t decided) const {
        require(decided < classes_, "there is no class number ", decided, " among ", classes_);
        return cell(truth, decided);
    }

    /// Windows of one class that got no decision.
    std::size_t undecided(std::size_t truth) const { return cell(truth, classes_); }

    /// Windows of one class, decided or not.
    std::size_t support(std::size_t truth) const {
        return undecided(truth) + count([&](std::size_t k) { return (*this)(truth, k); });
    }

    /// Windows that were given one class, rightly or not.
    std::size_t chosen(std::size_t decided) const {
        return count([&](std::size_t k) { return (*this)(k, decided); });
    }

    /// All windows, decided or not.
    std::size_t total() const {
        return std::accumulate(counts_.begin(), counts_.end(), std::size_t{0});
    }

    /// Windows that were given their own class.
    std::size_t correct() const {
        return count([&](std::size_t k) { return (*this)(k, k); });
    }

    /// Windows of any class that got no decision.
    std::size_t undecided() const {
        return count([&](std::size_t k) { return undecided(k); });
    }

    /// The share of all windows that are correct.
    double accuracy() const { return detail::share(correct(), total()); }

    /// The accuracy among the windows that got a decision: what rejection buys.
    double decided_accuracy() const { return detail::share(correct(), total() - undecided()); }

    /// The share of a class's windows that were given it.
    double recall(std::size_t k) const { return detail::share((*this)(k, k), support(k)); }

    /// The share of the windows given a class that are of it.
    double precision(std::size_t k) const { return detail::share((*this)(k, k), chosen(k)); }

    /// The harmonic mean of a class's recall and precision.
    double f1(std::size_t k) const {
        return detail::share(2 * (*this)(k, k), support(k) + chosen(k));
    }

    /// The mean recall of the classes that occur.
    double balanced_accuracy() const {
        double sum = 0;
        for (std::size_t k = 0; k < classes_; ++k) {
            sum += recall(k);
        }
        return sum * detail::share(1, count([&](std::size_t k) { return support(k) > 0; }));
    }

    /// Cohen's kappa: 0 for guessing, 1 for no mistake.
    double kappa() const {
        double expected = 0;
        for (std::size_t k = 0; k < classes_; ++k) {
            expected += detail::share(support(k), total()) * detail::share(chosen(k), total());
        }
        return expected < 1 ? (accuracy() - expected) / (1 - expected) : 0;
    }

    /// The accuracy of always naming the commonest class.
    double chance() const {
        std::size_t most = 0;
        for (std::size_t k = 0; k < classes_; ++k) {
            most = (std::max)(most, support(k));
        }
        return detail::share(most, total());
    }

    /// Whether every count is the same.
    friend bool operator==(const confusion_matrix&, const confusion_matrix&) = default;

private:
    std::size_t cell(std::size_t truth, std::size_t column) const {
        require(truth < classes_, "there is no class number ", truth, " among ", classes_);
        return counts_[(truth * (classes_ + 1)) + column];
    }

    template <class Term>
    std::size_t count(const Term& term) const {
        std::size_t sum = 0;
        for (std::size_t k = 0; k < classes_; ++k) {
            sum += static_cast<std::size_t>(term(k));
        }
        return sum;
    }

    std::size_t classes_ = 0;
    std::vector<std::size_t> counts_; // The last column holds the undecided.
};

} // namespace myelin::inline MYELIN_TARGET::evaluate
