// A decision tree, as scikit-learn's with the Gini criterion. Of equally good splits, the one on
// the earliest feature is taken.
#pragma once

#include <myelin/classify/detail/grower.hpp>
#include <myelin/classify/detail/leaves.hpp>

#include <map>

namespace myelin::inline MYELIN_TARGET::classify {
namespace detail {

// Lays trees end to end. Leaves with the same values, as most pure ones have, share a row.
template <Sample T>
class tree_list {
public:
    void add(const grown_tree<T>& tree, double weight = 1) {
        const auto root = static_cast<std::uint32_t>(links_.size());
        roots_.push_back(root);
        for (std::size_t i = 0; i < tree.nodes.size(); ++i) {
            const auto& [feature, threshold, link] = tree.nodes[i];
            features_.push_back(feature);
            thresholds_.push_back(threshold);
            links_.push_back(feature >= 0 ? root + link : row_for(tree.shares.row(i), weight));
        }
    }

    leaf_scores<T> scores(bool log_odds = false) const {
        return {roots_, features_, thresholds_, links_, values_, log_odds};
    }

private:
    std::uint32_t row_for(std::span<const double> shares, double weight) {
        leaf_.clear();
        for (const double share : shares) {
            leaf_.push_back(static_cast<T>(share * weight));
        }
        const auto [found, added] =
            known_.try_emplace(leaf_, static_cast<std::uint32_t>(known_.size()));
        if (added) {
            values_.insert(values_.end(), leaf_.begin(), leaf_.end());
        }
        return found->second;
    }

    std::vector<std::uint32_t> roots_;
    std::vector<std::int32_t> features_;
    std::vector<T> thresholds_;
    std::vector<std::uint32_t> links_;
    std::vector<T> values_;
    std::vector<T> leaf_;
    std::map<std::vector<T>, std::uint32_t> known_;
};

template <Sample T>
std::vector<double> example_weights(const examples<T>& data, const class_weights& weights,
                                    std::string_view who) {
    const auto by_class = weights.of(data, who);
    std::vector<double> result(data.size());
    for (std::size_t i = 0; i < data.size(); ++i) {
        result[i] = by_class[data.label(i)];
    }
    return result;
}

} // namespace detail

/// The options of `tree`.
struct tree_options {
    tree_limits limits{};    ///< How far it may grow.
    class_weights weights{}; ///< They multiply the examples' counts.
};

/// Splits on one feature at a time. The scores are the classes' shares of the leaf.
struct tree {
    static constexpr std::string_view name = "classify::tree";
    static constexpr kind takes = kind::features;
    static constexpr kind gives = kind::decision;

    tree_options options;

    void check() const {
        options.limits.check(name);
        options.weights.check(name);
    }

    template <Sample T>
    detail::leaf_scores<T> fit(const examples<T>& data) const {
        detail::tree_list<T> result;
        result.add(detail::grower<T>(data, options.limits, data.width())
                       .grow(detail::example_weights(data, options.weights, name)));
        return result.scores();
    }
};

} // namespace myelin::inline MYELIN_TARGET::classify
