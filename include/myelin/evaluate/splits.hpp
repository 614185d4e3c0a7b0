// The usual ways to split trials. A seed gives the same folds on every machine.
#pragma once

#include <myelin/core/random.hpp>
#include <myelin/evaluate/splitter.hpp>

#include <map>

namespace myelin::inline MYELIN_TARGET::evaluate {

namespace detail {

// The positions of the trials that share each label, or each group.
std::map<int, std::vector<std::size_t>> positions_by(const std::vector<origin>& trials,
                                                     int origin::* key);

} // namespace detail

/// Each group in turn is the test set.
struct leave_one_group_out {
    static std::string describe() { return "leave one group out"; }

    static std::vector<fold> split(const std::vector<origin>& trials);
};

/// Whole groups in `folds` folds: the largest group first, each into the emptiest fold.
struct group_k_fold {
    std::size_t folds = 5; ///< From 2 to the number of groups.

    std::string describe() const { return text(folds, " folds of whole groups"); }

    std::vector<fold> split(const std::vector<origin>& trials) const;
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

    std::vector<fold> split(const std::vector<origin>& trials) const;
};

/// Trials in `folds` folds, each with the classes in the same proportion to within one trial.
struct stratified_k_fold {
    std::size_t folds = 5;  ///< From 2 to the number of trials.
    std::uint64_t seed = 1; ///< Deals the trials.
    bool shuffle = true;    ///< Otherwise each fold tests a run of each class's consecutive trials.

    std::string describe() const {
        return text(folds, " stratified folds, ", shuffle ? "at random" : "in order");
    }

    std::vector<fold> split(const std::vector<origin>& trials) const;
};

/// Each trial in turn is the test set.
struct leave_one_trial_out {
    static std::string describe() { return "leave one trial out"; }

    static std::vector<fold> split(const std::vector<origin>& trials);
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

    std::vector<fold> split(const std::vector<origin>& trials) const;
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

#if MYELIN_HEADER_ONLY
#include <myelin/evaluate/detail/splits_definitions.hpp>
#endif
