// Random forests (Breiman 2001) and bagged trees, as scikit-learn's RandomForestClassifier.
#pragma once

#include <myelin/classify/tree.hpp>

namespace myelin::inline MYELIN_TARGET::classify {

/// The options of `forest`.
struct forest_options {
    std::size_t trees = 100; ///< How many are grown.
    /// How many are tried for each split. 0 is the root of their number, rounded down; `dynamic` is
    /// all of them, which makes it plain bagging.
    std::size_t features = 0;
    tree_limits limits{};    ///< Of each tree.
    std::uint64_t seed = 1;  ///< Draws the examples and the features.
    class_weights weights{}; ///< They multiply the examples' counts.
};

/// The mean of trees that are each grown on a bootstrap sample.
struct forest {
    static constexpr std::string_view name = "classify::forest";
    static constexpr kind takes = kind::features;
    static constexpr kind gives = kind::decision;

    forest_options options;

    void check() const {
        detail::require_some(options.trees, name, "the number of trees");
        options.limits.check(name);
        options.weights.check(name);
    }

    template <Sample T>
    detail::leaf_scores<T> fit(const examples<T>& data) const {
        require(options.features <= data.width() || options.features == dynamic, name,
                " is to try ", options.features, " features for each split, but there are only ",
                data.width());
        const auto root = static_cast<std::size_t>(std::sqrt(static_cast<double>(data.width())));
        detail::grower<T> grower(data, options.limits,
                                 options.features == 0 ? root : options.features);
        const auto weights = detail::example_weights(data, options.weights, name);
        detail::tree_list<T> result;
        for (std::size_t t = 0; t < options.trees; ++t) {
            auto random = random_source(options.seed).fork(t);
            std::vector<double> drawn(data.size());
            for (std::size_t draw = 0; draw < drawn.size(); ++draw) {
                const auto i = random.below(drawn.size());
                drawn[i] += weights[i];
            }
            result.add(grower.grow(drawn, random));
        }
        return result.scores();
    }
};

} // namespace myelin::inline MYELIN_TARGET::classify
