// The weights and priors of the classes in some examples.
#pragma once

#include <myelin/classify/weights.hpp>

namespace myelin::inline MYELIN_TARGET::classify {

template <Sample T>
std::vector<double> class_weights::of(const examples<T>& data, std::string_view who) const {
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

template <Sample T>
std::vector<double> class_weights::priors(const examples<T>& data, std::string_view who) const {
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

} // namespace myelin::inline MYELIN_TARGET::classify
