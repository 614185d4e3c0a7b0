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
    std::vector<std::pair<std::string, double>> by_name; ///< Such as `{{"rest", 0.5}}`.

    void check(std::string_view who) const {
        for (const auto& [label, weight] : by_name) {
            require(weight > 0 && std::isfinite(weight), who, ": the class \"", label,
                    "\" has the weight ", weight, "; it must be finite and above 0");
        }
    }

    /// The weight of one example of each class. `who` names the classifier in messages.
    template <Sample T>
    std::vector<double> of(const examples<T>& data, std::string_view who) const {
        const auto counts = data.class_counts();
        const auto& classes = data.classes();
        std::vector<double> result(counts.size(), 1);
        for (std::size_t k = 0; balanced && k < counts.size(); ++k) {
            result[k] =
                static_cast<double>(data.size()) / static_cast<double>(counts.size() * counts[k]);
        }
        for (const auto& [label, weight] : by_name) {
            const auto found = std::find(classes.begin(), classes.end(), label);
            require(found != classes.end(), who, " has a weight for the class \"", label,
                    "\", which the training data lacks");
            result[static_cast<std::size_t>(found - classes.begin())] *= weight;
        }
        return result;
    }

    /// Each class's share of all the weight.
    template <Sample T>
    std::vector<double> priors(const examples<T>& data, std::string_view who) const {
        const auto counts = data.class_counts();
        auto result = of(data, who);
        double total = 0;
        for (std::size_t k = 0; k < counts.size(); ++k) {
            result[k] *= static_cast<double>(counts[k]);
            total += result[k];
        }
        for (double& share : result) {
            share /= total;
        }
        return result;
    }
};

} // namespace myelin::inline MYELIN_TARGET::classify
