// How each splitter deals the trials.
#pragma once

#include <myelin/evaluate/splits.hpp>

#include <map>
#include <numeric>

namespace myelin::inline MYELIN_TARGET::evaluate {
namespace detail {

MYELIN_COMPILED std::map<int, std::vector<std::size_t>>
positions_by(const std::vector<origin>& trials, int origin::* key) {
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

MYELIN_COMPILED std::vector<fold> leave_one_group_out::split(const std::vector<origin>& trials) {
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

MYELIN_COMPILED std::vector<fold> group_k_fold::split(const std::vector<origin>& trials) const {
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

MYELIN_COMPILED std::vector<fold> hold_out_groups::split(const std::vector<origin>& trials) const {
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

MYELIN_COMPILED std::vector<fold>
stratified_k_fold::split(const std::vector<origin>& trials) const {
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

MYELIN_COMPILED std::vector<fold> leave_one_trial_out::split(const std::vector<origin>& trials) {
    std::vector<std::size_t> shares(trials.size());
    std::iota(shares.begin(), shares.end(), std::size_t{0});
    return detail::dealt(trials, shares, trials.size());
}

MYELIN_COMPILED std::vector<fold> hold_out::split(const std::vector<origin>& trials) const {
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

} // namespace myelin::inline MYELIN_TARGET::evaluate
