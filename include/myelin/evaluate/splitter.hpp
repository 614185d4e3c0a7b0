// What a splitter is: a small value that deals trials into folds. It never sees windows, so it
// cannot part those of one trial, which overlap or at least resemble each other.
#pragma once

#include <myelin/core/examples.hpp>

#include <functional>

namespace myelin::inline MYELIN_TARGET::evaluate {

/// Trials to learn from, and others to test on.
struct fold {
    std::vector<origin> train{}; ///< Entries of the data's `trials()`.
    std::vector<origin> test{};  ///< Others of them.
    std::string name{};          ///< For reports. If empty, the fold is called by its number.
};

/// Has `split(trials)`. It may have `describe()` too, which gives a report's `protocol`.
template <class S>
concept Splitter =
    std::copy_constructible<S> && requires(const S& splitter, const std::vector<origin>& trials) {
        { splitter.split(trials) } -> std::same_as<std::vector<fold>>;
    };

/// Any splitter, or folds given outright. Both convert to it.
class any_splitter {
public:
    /// Holds a copy of the splitter.
    template <class S>
        requires(!std::same_as<S, any_splitter>) && Splitter<S>
    any_splitter(const S& splitter)
        : split_([splitter](const std::vector<origin>& trials) { return splitter.split(trials); }) {
        if constexpr (requires { splitter.describe(); }) {
            description_ = splitter.describe();
        }
        if constexpr (requires { splitter.parts_trials(); }) {
            parts_trials_ = splitter.parts_trials();
        }
    }

    /// Always gives these folds. The description becomes a report's `protocol`.
    any_splitter(std::vector<fold> folds, std::string description = "given folds")
        : split_([given = std::move(folds)](const std::vector<origin>&) { return given; }),
          description_(std::move(description)) {}

    std::vector<fold> split(const std::vector<origin>& trials) const { return split_(trials); }
    const std::string& describe() const { return description_; }

    /// Whether it is to be given windows as if each were a trial.
    bool parts_trials() const { return parts_trials_; }

private:
    std::function<std::vector<fold>(const std::vector<origin>&)> split_;
    std::string description_ = "the user's split";
    bool parts_trials_ = false;
};

/// The splitter's folds, each with a name. Refuses one that is empty or tests what it trains on.
inline std::vector<fold> folds_of(const any_splitter& splitter, const std::vector<origin>& trials) {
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
