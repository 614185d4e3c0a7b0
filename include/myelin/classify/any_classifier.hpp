// A classifier that is chosen at run time, so that a program compiles one pipeline for them all.
#pragma once

#include <myelin/classify/detail/erased_step.hpp>

#include <functional>

namespace myelin::inline MYELIN_TARGET::classify {

/// The step of an `any_classifier`. It saves the kind of its classifier beside that one's fields. A
/// program can load every kind that it anywhere puts into an `any_classifier<T>`.
template <Sample T>
class any_scores {
public:
    any_scores() = default;

    /// For `any_classifier`, which makes it.
    any_scores(std::string held, std::shared_ptr<detail::erased_step<T>> step)
        : held_(std::move(held)), step_(std::move(step)) {}

    /// Such as "classify::svm" or "classify::bagging(classify::lda)".
    const std::string& holds() const { return held_; }

    /// The step inside, or null if it is of another type.
    template <std::copy_constructible Step>
    const Step* as() const {
        return step_ != nullptr && step_->type() == &detail::held_step<T, Step>::tag
                   ? static_cast<const Step*>(step_->address())
                   : nullptr;
    }

    void* start(arena& memory) const { return step_->start(memory); }

    verdict<T> apply(std::span<const T> in, std::span<T> scores, void* state) const {
        return step_->apply(in, scores, state);
    }

    void fields(archive& visit) {
        visit("kind", held_);
        if (visit.loading()) {
            step_ = detail::known_kind<T>::blank_for(held_);
        }
        require(
            step_ != nullptr && step_->fields(visit), "the classifier ", held_,
            " cannot be saved: each of its steps needs fields(visit) and a default constructor");
    }

private:
    std::string held_;
    std::shared_ptr<detail::erased_step<T>> step_; // Never changed once it is fitted or loaded.
};

/// Holds any stage or sequence from features to a decision, at the cost of one indirect call.
template <Sample T>
class any_classifier {
public:
    static constexpr std::string_view name = "classify::any_classifier";
    static constexpr kind takes = kind::features;
    static constexpr kind gives = kind::decision;

    /// Holds nothing. It cannot be fitted, but it serves in the recipe for loading a model.
    any_classifier() = default;

    /// Holds a copy of the stage, whose options are checked here.
    template <detail::OtherThan<any_classifier> S>
        requires Classifier<S>
    any_classifier(S stage) : held_(detail::kind_name<S>()) {
        static_cast<void>(&detail::registered<T, S>);
        check_options(stage);
        fit_ = [own = std::move(stage)](const examples<T>& data) {
            auto built = steps::build<T>(own, data);
            return fitted{{detail::kind_name<S>(),
                           detail::hold<T, detail::savable<T, S>>(std::move(built.step))},
                          std::move(built.output)};
        };
    }

    /// As `any_scores::holds`; empty if it holds nothing.
    const std::string& holds() const { return held_; }

    template <Sample U>
    described<any_scores<T>> fit(const examples<U>& data) const {
        static_assert(std::same_as<U, T>,
                      "myelin: the any_classifier and the pipeline have different sample types");
        require(fit_ != nullptr, name, " cannot learn: it holds no classifier");
        return fit_(data);
    }

private:
    using fitted = described<any_scores<T>>;

    std::string held_;
    std::function<fitted(const examples<T>&)> fit_;
};

} // namespace myelin::inline MYELIN_TARGET::classify
