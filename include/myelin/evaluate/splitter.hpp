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
std::vector<fold> folds_of(const any_splitter& splitter, const std::vector<origin>& trials);

} // namespace myelin::inline MYELIN_TARGET::evaluate

#if MYELIN_HEADER_ONLY
#include <myelin/evaluate/detail/splitter_definitions.hpp>
#endif
