// The usual ways to split trials. A seed gives the same folds on every machine.
#pragma once

#include <myelin/core/random.hpp>
#include <myelin/evaluate/splitter.hpp>

#include <map>

namespace myelin::inline MYELIN_TARGET::evaluate {

namespace detail {

// The positions of the trials that share each label, or each group.
inline std::map<int, std::vector<std::size_t>> positions_by(const std::vector<origin>& trials,
                                                            int origin::* key) {
    std::map<int, std::vector<std::size_t>> positions;
    for (std::size_t i = 0; i < trials.size(); ++i) {
        positions[trials[i].*key].push_back(i);
    }
    return positions;
}

// Fold k tests the trials whose share is k, and trains on all others.
inline std::vector<fold> dealt(const std::vector<origin>& trials,
                               const std::vector<std::size_t>& shares, std::size_t count) {
    std::vector<fold> folds(count);
    for (std::size_t k = 0; k < count; ++k) {
        for (std::size_t i = 0; i < trials.size(); ++i) {
            (shares[i] == k ? folds[k].test : folds[k].train).push_back(trials[i]);
        }
    }
    return folds;
}

inline void require_folds(std::size_t folds, std::size_t available, std::string_view what) {
    require(folds >= 2, "the number of folds is ", folds, "; it must be at least 2");
    require(folds <= available, folds, " folds need as many ", what, ", but the data has ",
            available);
}

} // namespace detail

/// Each group in turn is the test set.
struct leave_one_group_out {
    static std::string describe() { return "leave one group out"; }

    static std::vector<fold> split(const std::vector<origin>& trials) {
        const auto groups = detail::positions_by(trials, &origin::group);
        require(groups.size() > 1, "leaving one group out needs two groups or more, but the data "
                                   "has one; give each repetition, run or person its own");
        std::vector<std::size_t> shares(trials.size());
        for (std::size_t k = 0; const auto& [group, positions] : groups) {
            for (const auto i : positions) {
                shares[i] = k;
            }
            ++k;
        }
        auto folds = detail::dealt(trials, shares, groups.size());
        for (auto& each : folds) {
            each.name = text("group ", each.test.front().group);
        }
        return folds;
    }
};

/// Whole groups in `folds` folds: the largest group first, each into the emptiest fold.
struct group_k_fold {
    std::size_t folds = 5; ///< From 2 to the number of groups.

    std::string describe() const { return text(folds, " folds of whole groups"); }

    std::vector<fold> split(const std::vector<origin>& trials) const {
        std::multimap<std::size_t, std::vector<std::size_t>, std::greater<>> by_size;
        for (const auto& [group, positions] : detail::positions_by(trials, &origin::group)) {
            by_size.emplace(positions.size(), positions);
        }
        detail::require_folds(folds, by_size.size(), "groups");
        std::vector<std::size_t> shares(trials.size());
        std::vector<std::size_t> sizes(folds);
        for (const auto& [size, positions] : by_size) {
            const auto emptiest = std::min_element(sizes.begin(), sizes.end());
            *emptiest += size;
            for (const auto i : positions) {
                shares[i] = static_cast<std::size_t>(emptiest - sizes.begin());
            }
        }
        return detail::dealt(trials, shares, folds);
    }
};

/// One fold, which tests these groups and trains on the others.
struct hold_out_groups {
    std::vector<int> groups; ///< Each must be in the data.

    std::string describe() const {
        std::string list;
        for (const int group : groups) {
            list += text(list.empty() ? "" : ", ", group);
        }
        return text(groups.size() == 1 ? "group " : "groups ", list, " held out");
    }

    std::vector<fold> split(const std::vector<origin>& trials) const {
        const auto positions = detail::positions_by(trials, &origin::group);
        std::vector<std::size_t> shares(trials.size(), 1);
        for (const int group : groups) {
            require(positions.contains(group), "there is no group ", group, " to hold out");
            for (const auto i : positions.at(group)) {
                shares[i] = 0;
            }
        }
        return detail::dealt(trials, shares, 1);
    }
};

/// Trials in `folds` folds, each with the classes in the same proportion to within one trial.
struct stratified_k_fold {
    std::size_t folds = 5;  ///< From 2 to the number of trials.
    std::uint64_t seed = 1; ///< Deals the trials.
    bool shuffle = true;    ///< Otherwise each fold tests a run of each class's consecutive trials.

    std::string describe() const {
        return text(folds, " stratified folds, ", shuffle ? "at random" : "in order");
    }

    std::vector<fold> split(const std::vector<origin>& trials) const {
        detail::require_folds(folds, trials.size(), "trials");
        random_source random(seed);
        std::vector<std::size_t> shares(trials.size());
        std::size_t turn = 0;
        for (auto [label, positions] : detail::positions_by(trials, &origin::label)) {
            std::vector<std::size_t> turns(positions.size());
            std::generate(turns.begin(), turns.end(), [&] { return turn++ % folds; });
            std::sort(turns.begin(), turns.end());
            if (shuffle) {
                random.shuffle(turns);
            }
            for (std::size_t i = 0; i < turns.size(); ++i) {
                shares[positions[i]] = turns[i];
            }
        }
        return detail::dealt(trials, shares, folds);
    }
};

/// Each trial in turn is the test set.
struct leave_one_trial_out {
    static std::string describe() { return "leave one trial out"; }

    static std::vector<fold> split(const std::vector<origin>& trials) {
        std::vector<std::size_t> shares(trials.size());
        std::iota(shares.begin(), shares.end(), std::size_t{0});
        return detail::dealt(trials, shares, trials.size());
    }
};

/// One fold, which tests a share of the trials, rounded to the nearest.
struct hold_out {
    double test_share = 0.3; ///< Above 0 and below 1.
    std::uint64_t seed = 1;  ///< Draws the trials.
    bool stratified = true;  ///< That share of each class, which keeps a trial to train on.
    bool shuffle = true;     ///< Otherwise the last trials are tested.

    std::string describe() const {
        return text(100 * test_share, " % held out", stratified ? ", stratified" : "",
                    shuffle ? ", at random" : ", from the end");
    }

    std::vector<fold> split(const std::vector<origin>& trials) const {
        require(test_share > 0 && test_share < 1, "the share to hold out is ", test_share,
                "; it must be above 0 and below 1");
        std::map<int, std::vector<std::size_t>> strata;
        for (std::size_t i = 0; i < trials.size(); ++i) {
            strata[stratified ? trials[i].label : 0].push_back(i);
        }
        random_source random(seed);
        std::vector<std::size_t> shares(trials.size(), 1);
        double owed = 0; // What rounding leaves over goes to the next class.
        for (auto& [label, positions] : strata) {
            if (shuffle) {
                random.shuffle(positions);
            }
            const double wanted = owed + (test_share * static_cast<double>(positions.size()));
            const double rounded = std::floor(wanted + 0.5);
            owed = wanted - rounded;
            const auto count = (std::min)(static_cast<std::size_t>(rounded), positions.size() - 1);
            for (const auto i : std::span(positions).last(count)) {
                shares[i] = 0;
            }
        }
        return detail::dealt(trials, shares, 1);
    }
};

/// A splitter with a `seed`.
template <class S>
concept SeededSplitter = Splitter<S> && requires(S splitter) { splitter.seed = std::uint64_t{}; };

/// A random split several times over, each with a seed drawn from its own.
template <SeededSplitter S>
struct repeated {
    S splitter;             ///< What is repeated.
    std::size_t times = 10; ///< At least 1.

    std::string describe() const {
        return text(any_splitter(splitter).describe(), ", ", times, " times");
    }

    std::vector<fold> split(const std::vector<origin>& trials) const {
        require(times > 0, "a split cannot be repeated 0 times");
        std::vector<fold> all;
        for (std::size_t round = 0; round < times; ++round) {
            auto reseeded = splitter;
            reseeded.seed = random_source(splitter.seed).fork(round).bits();
            for (auto& each : reseeded.split(trials)) {
                all.push_back(std::move(each));
            }
        }
        return all;
    }
};

template <SeededSplitter S>
repeated(S) -> repeated<S>;
template <SeededSplitter S>
repeated(S, std::size_t) -> repeated<S>;

/// Splits windows as if each were a trial, as many papers do: `shuffled_windows{hold_out{0.3}}`.
/// Neighbours then lie on both sides, so the accuracy is too high, and the report says so.
struct shuffled_windows {
    any_splitter splitter = hold_out{}; ///< It deals the windows.

    /// Asks to be given windows in place of trials.
    static bool parts_trials() { return true; }
    std::string describe() const { return "shuffled windows: " + splitter.describe(); }

    std::vector<fold> split(const std::vector<origin>& windows) const {
        return splitter.split(windows);
    }
};

} // namespace myelin::inline MYELIN_TARGET::evaluate
