// How much each class counts in training, as scikit-learn's `class_weight`.
#pragma once

#include <myelin/core/steps.hpp>

#include <cmath>
#include <utility>

namespace myelin::inline MYELIN_TARGET::classify {

/// A weight for the examples of each class; by default all are 1. The two parts multiply.
struct class_weights {
    /// Gives every class the same total: examples / (classes × examples of the class).
    bool balanced = false;
    std::vector<std::pair<std::string, double>> by_name{}; ///< Such as `{{"rest", 0.5}}`.

    void check(std::string_view who) const {
        for (const auto& [label, weight] : by_name) {
            require(weight > 0 && std::isfinite(weight), who, ": the class \"", label,
                    "\" has the weight ", weight, "; it must be finite and above 0");
        }
    }

    /// The weight of one example of each class. `who` names the classifier in messages.
    template <Sample T>
    std::vector<double> of(const examples<T>& data, std::string_view who) const;

    /// Each class's share of all the weight.
    template <Sample T>
    std::vector<double> priors(const examples<T>& data, std::string_view who) const;
};

} // namespace myelin::inline MYELIN_TARGET::classify

#if MYELIN_HEADER_ONLY
#include <myelin/classify/detail/weights_definitions.hpp>
#endif
