// Rejection by confidence (Scheme, Hudgins and Englehart 2013): for a prosthesis, doing nothing is
// better than doing the wrong thing.
#pragma once

#include <myelin/core/steps.hpp>

namespace myelin::inline MYELIN_TARGET::decide {

/// Turns a decision whose confidence is below the threshold into "no decision".
struct reject_below {
    static constexpr std::string_view name = "decide::reject_below";
    static constexpr kind takes = kind::decision;
    static constexpr kind gives = kind::decision;

    double threshold = 0.9; ///< From 0 to 1.

    void check() const {
        require(threshold >= 0 && threshold <= 1, "the threshold of ", name, " is ", threshold,
                "; it must be from 0 to 1");
    }

    template <Sample T>
    void apply(decision<T>& current) const {
        if (current.confidence < static_cast<T>(threshold)) {
            current.label = no_label;
            current.strength = 0;
        }
    }

    void fields(auto&& visit) { visit("threshold", threshold); }
};

} // namespace myelin::inline MYELIN_TARGET::decide
