// How far an accuracy can be trusted, and what guessing would reach.
//
// Windows of one trial are right or wrong together, so a report holds less evidence than its count
// of windows suggests. Its interval uses an effective count, from how its trials vary.
#pragma once

#include <myelin/evaluate/detail/distributions.hpp>
#include <myelin/evaluate/report.hpp>

#include <map>
#include <set>

namespace myelin::inline MYELIN_TARGET::evaluate {

/// A two-sided confidence interval of a share.
struct interval {
    double low = 0;  ///< From 0 to `high`.
    double high = 1; ///< Up to 1.
};

namespace detail {

inline void require_counts(std::size_t correct, std::size_t total) {
    require(total > 0 && correct <= total, correct, " correct of ", total, " is not an accuracy");
}

inline interval wilson(double p, double n, double level) {
    require_probability(level, "the confidence level");
    const double z = normal_quantile((1 + level) / 2);
    const double centre = (p * n) + (z * z / 2);
    const double half = z * std::sqrt((n * p * (1 - p)) + (z * z / 4));
    return {p > 0 ? (centre - half) / (n + (z * z)) : 0,
            p < 1 ? (centre + half) / (n + (z * z)) : 1};
}

struct tally {
    double correct = 0;
    double total = 0;
};

// A trial that several folds tested is still one trial.
inline std::map<std::pair<std::size_t, int>, tally> tallies_by_trial(const report& result) {
    require(!result.predictions.empty(), "the report is empty");
    std::map<std::pair<std::size_t, int>, tally> trials;
    for (const auto& each : result.predictions) {
        auto& [correct, total] = trials[{each.source, each.truth.trial}];
        correct += each.correct() ? 1 : 0;
        total += 1;
    }
    return trials;
}

} // namespace detail

/// Wilson's score interval, for independent tries.
inline interval wilson_interval(std::size_t correct, std::size_t total, double level = 0.95) {
    detail::require_counts(correct, total);
    return detail::wilson(detail::share(correct, total), static_cast<double>(total), level);
}

/// Clopper and Pearson's interval, for independent tries. It never covers less than `level`.
inline interval exact_interval(std::size_t correct, std::size_t total, double level = 0.95) {
    detail::require_counts(correct, total);
    detail::require_probability(level, "the confidence level");
    const auto where = [&](std::size_t hits, double tail) {
        return detail::where_reaches(
            [&](double p) { return detail::binomial_tail(hits, total, p); }, tail, 0, 1);
    };
    return {correct == 0 ? 0 : where(correct, (1 - level) / 2),
            correct == total ? 1 : where(correct + 1, (1 + level) / 2)};
}

/// How many different trials a report scored.
inline std::size_t trial_count(const report& result) {
    return detail::tallies_by_trial(result).size();
}

/// How many independent tries would give an accuracy as uncertain as this report's: from the number
/// of its trials, up to that of its different windows.
inline double effective_count(const report& result) {
    const auto trials = detail::tallies_by_trial(result);
    const auto count = static_cast<double>(trials.size());
    const double p = result.accuracy();
    double variance = 0;
    for (const auto& [key, each] : trials) {
        const double excess =
            (each.correct - (p * each.total)) / static_cast<double>(result.total());
        variance += excess * excess;
    }
    if (p == 0 || p == 1 || trials.size() == 1) {
        return count;
    }
    std::set<std::array<std::int64_t, 3>> windows;
    for (const auto& each : result.predictions) {
        windows.insert({static_cast<std::int64_t>(each.source), each.truth.trial, each.when.begin});
    }
    const auto most = static_cast<double>(windows.size());
    variance *= count / (count - 1);
    return variance > 0 ? std::clamp(p * (1 - p) / variance, count, most) : most;
}

/// Wilson's interval on the effective count. It speaks of new trials like these, not of new people.
inline interval accuracy_interval(const report& result, double level = 0.95) {
    return detail::wilson(result.accuracy(), effective_count(result), level);
}

/// The accuracy that guessing, right with probability `chance`, exceeds in `tries` tries no more
/// often than `alpha`. Only an accuracy above it is significant: 70 % for 20 tosses of a coin.
inline double chance_limit(std::size_t tries, double chance, double alpha = 0.05) {
    detail::require_counts(0, tries);
    detail::require_probability(alpha, "the significance level");
    std::size_t low = 0;
    std::size_t high = tries;
    while (low < high) {
        const auto middle = (low + high) / 2;
        if (detail::binomial_tail(middle + 1, tries, chance) <= alpha) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return detail::share(low, tries);
}

/// The same for a report, with one try for each trial and the commonest class's share as chance.
inline double chance_limit(const report& result, double alpha = 0.05) {
    return chance_limit(trial_count(result), result.confusion.chance(), alpha);
}

} // namespace myelin::inline MYELIN_TARGET::evaluate
