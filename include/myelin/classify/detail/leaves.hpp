// The step of one decision tree or many: the sum of the leaves that the features reach.
#pragma once

#include <myelin/core/constants.hpp>
#include <myelin/core/steps.hpp>

namespace myelin::inline MYELIN_TARGET::classify::detail {

// Gives each class a probability. All trees' nodes lie in one list.
template <Sample T>
struct leaf_scores {
    constants<std::uint32_t> roots;
    constants<std::int32_t> features; // What each node tests; −1 in a leaf.
    constants<T> thresholds;
    // The node for values up to the threshold, with that for higher ones after it. In a leaf, its
    // row of `values`.
    constants<std::uint32_t> links;
    constants<T> values;   // Rows of a number for each class.
    bool log_odds = false; // Whether the sum goes through softmax; otherwise it becomes a mean.

    void apply(std::span<const T> in, std::span<T> scores) const {
        std::fill(scores.begin(), scores.end(), T{0});
        for (std::size_t node : roots) {
            while (features[node] >= 0) {
                const T value = in[static_cast<std::size_t>(features[node])];
                node = links[node] + (value > thresholds[node] ? 1U : 0U);
            }
            const T* leaf = values.data() + (links[node] * scores.size());
            for (std::size_t k = 0; k < scores.size(); ++k) {
                scores[k] += leaf[k];
            }
        }
        if (log_odds) {
            simd::softmax(scores);
            return;
        }
        for (T& score : scores) {
            score /= static_cast<T>(roots.size());
        }
    }

    void fields(auto&& visit) {
        visit("roots", roots);
        visit("features", features);
        visit("thresholds", thresholds);
        visit("links", links);
        visit("values", values);
        visit("log_odds", log_odds);
    }
};

} // namespace myelin::inline MYELIN_TARGET::classify::detail
