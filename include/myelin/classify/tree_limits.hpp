// What stops a decision tree from growing, alone or in an ensemble.
#pragma once

#include <myelin/classify/detail/training.hpp>

namespace myelin::inline MYELIN_TARGET::classify {

/// How far a tree may grow. By default, until every leaf is pure.
struct tree_limits {
    std::size_t splits = dynamic; ///< The most; one fewer than scikit-learn's max_leaf_nodes.
    std::size_t depth = dynamic;  ///< The most splits on the way to a leaf.
    std::size_t leaf = 1;         ///< The fewest examples in a leaf.

    void check(std::string_view who) const {
        detail::require_some(splits, who, "the number of splits");
        detail::require_some(depth, who, "the depth");
        detail::require_some(leaf, who, "the size of a leaf");
    }
};

} // namespace myelin::inline MYELIN_TARGET::classify
