// Checking a splitter's folds.
#pragma once

#include <myelin/evaluate/splitter.hpp>

namespace myelin::inline MYELIN_TARGET::evaluate {

MYELIN_COMPILED std::vector<fold> folds_of(const any_splitter& splitter,
                                           const std::vector<origin>& trials) {
    require(!trials.empty(), "there is no labelled trial to split");
    auto folds = splitter.split(trials);
    require(!folds.empty(), "the splitter gave no fold");
    const auto numbers = [](const std::vector<origin>& list) {
        std::vector<int> result(list.size());
        std::transform(list.begin(), list.end(), result.begin(), [](auto t) { return t.trial; });
        std::sort(result.begin(), result.end());
        return result;
    };
    const auto known = numbers(trials);
    for (std::size_t number = 1; auto& each : folds) {
        each.name = each.name.empty() ? text("fold ", number) : each.name;
        ++number;
        require(!each.train.empty(), each.name, " has no trial to train on");
        require(!each.test.empty(), each.name, " has no trial to test on");
        auto both = each.train;
        both.insert(both.end(), each.test.begin(), each.test.end());
        for (int previous = -1; const int trial : numbers(both)) {
            require(std::binary_search(known.begin(), known.end(), trial), each.name,
                    " names trial ", trial, ", which the data lacks");
            require(trial != previous, each.name, " holds trial ", trial,
                    " twice; a trial is for training or for testing, and only once");
            previous = trial;
        }
    }
    return folds;
}

} // namespace myelin::inline MYELIN_TARGET::evaluate
