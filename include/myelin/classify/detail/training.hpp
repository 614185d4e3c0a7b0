// What the classifiers' `fit` functions share: option checks, class moments and inner folds.
#pragma once

#include <myelin/classify/weights.hpp>
#include <myelin/core/constants.hpp>
#include <myelin/core/random.hpp>
#include <myelin/core/vector_math.hpp>

namespace myelin::inline MYELIN_TARGET::classify::detail {

inline void require_positive(double value, std::string_view who, std::string_view option) {
    require(value > 0 && std::isfinite(value), who, ": ", option, " is ", value,
            "; it must be finite and above 0");
}

inline void require_not_negative(double value, std::string_view who, std::string_view option) {
    require(value >= 0 && std::isfinite(value), who, ": ", option, " is ", value,
            "; it must be finite and at least 0");
}

inline void require_share(double value, std::string_view who, std::string_view option) {
    require(value >= 0 && value <= 1, who, ": ", option, " is ", value, "; it must be from 0 to 1");
}

inline void require_some(std::size_t count, std::string_view who, std::string_view option) {
    require(count > 0, who, ": ", option, " is 0; it must be at least 1");
}

// The positions of each class's examples.
template <Sample T>
std::vector<std::vector<std::size_t>> members_of(const examples<T>& data) {
    std::vector<std::vector<std::size_t>> members(data.classes().size());
    for (std::size_t i = 0; i < data.size(); ++i) {
        members[data.label(i)].push_back(i);
    }
    return members;
}

// Summing differences from the first row makes the mean of a constant feature exact.
template <Sample T>
std::vector<double> mean_of(const examples<T>& data) {
    const auto first = data.row(0);
    std::vector<double> mean(data.width());
    for (std::size_t i = 1; i < data.size(); ++i) {
        const T* row = data.row(i).data();
        for (std::size_t c = 0; c < mean.size(); ++c) {
            mean[c] += static_cast<double>(row[c]) - static_cast<double>(first[c]);
        }
    }
    for (std::size_t c = 0; c < mean.size(); ++c) {
        mean[c] = first[c] + (mean[c] / static_cast<double>(data.size()));
    }
    return mean;
}

// Rows less their mean.
struct deviations {
    std::vector<double> mean;
    linalg::matrix rows;

    template <Sample T>
    explicit deviations(const examples<T>& data) : mean(mean_of(data)), rows(data.to_matrix()) {
        for (std::size_t r = 0; r < rows.rows; ++r) {
            simd::add_scaled(rows.row(r).data(), -1.0, mean.data(), mean.size());
        }
    }

    // Of each feature, over N.
    std::vector<double> variances() const {
        std::vector<double> result(mean.size());
        const simd::lanes<double> share(1 / static_cast<double>(rows.rows));
        for (std::size_t r = 0; r < rows.rows; ++r) {
            for (const auto part : simd::blocks<double>(mean.size())) {
                const auto x = part.load(rows.row(r).data());
                part.store(result.data(), simd::fma(x * share, x, part.load(result.data())));
            }
        }
        return result;
    }
};

template <Sample T>
std::vector<deviations> deviations_by_class(const examples<T>& data) {
    std::vector<deviations> result;
    for (const auto& members : members_of(data)) {
        result.emplace_back(data.subset(members));
    }
    return result;
}

// Examples to learn from, and others to check on.
struct holdout {
    std::vector<std::size_t> kept;
    std::vector<std::size_t> held;
};

// Gives each example a place in [0, 1), evenly within each class. The windows of a trial overlap,
// so they share a place; a class of one trial can only be spread along that trial.
template <Sample T>
std::vector<double> places_of(const examples<T>& data, random_source random) {
    std::vector<double> places(data.size());
    for (auto& members : members_of(data)) {
        const auto trial = [&](std::size_t m) { return data.truth(members[m]).trial; };
        std::sort(members.begin(), members.end(), [&](std::size_t a, std::size_t b) {
            return std::pair(data.truth(a).trial, a) < std::pair(data.truth(b).trial, b);
        });
        const bool single = trial(0) == trial(members.size() - 1);
        std::vector<std::size_t> units(members.size());
        for (std::size_t m = 1; m < members.size(); ++m) {
            units[m] = units[m - 1] + (single || trial(m) < 0 || trial(m) != trial(m - 1) ? 1 : 0);
        }
        const auto order = random.permutation(units.back() + 1);
        for (std::size_t m = 0; m < members.size(); ++m) {
            places[members[m]] = static_cast<double>(single ? m : order[units[m]]) /
                                 static_cast<double>(order.size());
        }
    }
    return places;
}

// Holds out the places from `from` up to `to`, but never the whole of a class.
template <Sample T>
holdout hold_out(const examples<T>& data, const std::vector<double>& places, double from,
                 double to) {
    const auto inside = [&](std::size_t i) { return places[i] >= from && places[i] < to; };
    std::vector<std::size_t> left(data.classes().size());
    for (std::size_t i = 0; i < data.size(); ++i) {
        left[data.label(i)] += inside(i) ? 0U : 1U;
    }
    holdout result;
    for (std::size_t i = 0; i < data.size(); ++i) {
        (inside(i) && left[data.label(i)] > 0 ? result.held : result.kept).push_back(i);
    }
    return result;
}

} // namespace myelin::inline MYELIN_TARGET::classify::detail
