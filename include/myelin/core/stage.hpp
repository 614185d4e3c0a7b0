// What makes a type a stage. docs/stages.md shows how to write one.
//
// A *stage* is a small value that describes one operation. It declares
//
//     static constexpr std::string_view name;    // for messages and model files
//     static constexpr kind takes, gives;
//
// and turns into a *step*, which does the work and never changes, in one of three ways:
//
//     template <Sample T> Step fit(const examples<T>&) const;  // if it learns
//     template <Sample T> Step prepare(const layout&) const;   // if it needs the rate or sizes
//     // With neither, the stage is its own step.
//
// A stage may also declare
//
//     void check() const;                             // refuses bad options when it is composed
//     static constexpr shape output(shape in);        // widths and lengths known at compile time
//     static constexpr std::string_view objection(shape in);    // not empty: does not compile
//     static constexpr bool framewise = true;         // a signal stage that takes windows too
//     static constexpr bool causal = false;           // sees whole recordings, and cannot stream
//
// steps.hpp says what a step has.
#pragma once

#include <myelin/core/examples.hpp>

#include <string_view>

namespace myelin::inline MYELIN_TARGET {

/// A type that says what it takes and gives.
template <class S>
concept DeclaredStage = std::copy_constructible<S> && requires {
    { S::name } -> std::convertible_to<std::string_view>;
    { S::takes } -> std::convertible_to<kind>;
    { S::gives } -> std::convertible_to<kind>;
};

/// Names the stage that stands for an `X`. Specialised for types that are simpler than a stage,
/// such as a feature of one channel; `type` is constructed from the `X`.
///
/// Specialise it through `std::enable_if_t`. Where specialisations differed from this template only
/// in their constraints, g++ 12 now and then found none of them.
template <std::copy_constructible X, class Enabled = void>
struct stage_for {};

/// A stage stands for itself.
template <std::copy_constructible S>
struct stage_for<S, std::enable_if_t<DeclaredStage<S>>> {
    using type = S;
};

/// Anything that may follow `|`.
template <class X>
concept Stage = std::copy_constructible<X> && DeclaredStage<typename stage_for<X>::type>;

/// The stage that stands for an `X`.
template <Stage X>
using stage_of = typename stage_for<X>::type;

/// A stage that is fitted to training data.
template <class S, class T>
concept Learning = Stage<S> && Sample<T> &&
                   requires(const stage_of<S>& stage, const examples<T>& data) { stage.fit(data); };

/// A signal stage that treats each frame alone, so that it works on windows as well.
template <class S>
concept Framewise = Stage<S> && requires { requires stage_of<S>::framewise; };

/// A stage that never looks ahead, so that it can run live.
template <class S>
concept Causal = Stage<S> && !requires { requires !stage_of<S>::causal; };

/// A stage from `From` to `To`.
template <class S, kind From, kind To>
concept StageBetween = Stage<S> && stage_of<S>::takes == From && stage_of<S>::gives == To;

/// From a signal to a signal.
template <class S>
concept SignalStage = StageBetween<S, kind::signal, kind::signal>;

/// From a signal to windows.
template <class S>
concept Segmenter = StageBetween<S, kind::signal, kind::window>;

/// From a window to features.
template <class S>
concept Feature = StageBetween<S, kind::window, kind::features>;

/// From features to features.
template <class S>
concept Transform = StageBetween<S, kind::features, kind::features>;

/// From features to a decision.
template <class S>
concept Classifier = StageBetween<S, kind::features, kind::decision>;

/// From a decision to a decision.
template <class S>
concept DecisionRule = StageBetween<S, kind::decision, kind::decision>;

/// Whether a stage takes this kind of data.
template <Stage S>
constexpr bool takes_kind(kind data) {
    return stage_of<S>::takes == data || (Framewise<S> && data == kind::window);
}

/// Why a stage cannot take this shape although it takes the kind; empty if it can.
template <Stage S>
constexpr std::string_view objection_of([[maybe_unused]] shape in) {
    if constexpr (requires { stage_of<S>::objection(in); }) {
        return stage_of<S>::objection(in);
    } else {
        return {};
    }
}

/// A stage that can come after data of the shape `In`.
template <class S, shape In>
concept Follows = Stage<S> && takes_kind<S>(In.data) && objection_of<S>(In).empty();

/// What a stage gives for an input of this shape.
template <Stage S>
constexpr shape output_of(shape in) {
    if constexpr (requires { stage_of<S>::output(in); }) {
        return stage_of<S>::output(in);
    } else if constexpr (Framewise<S>) {
        return {in.data, dynamic, in.length};
    } else {
        return {stage_of<S>::gives, Segmenter<S> ? in.width : dynamic};
    }
}

/// Refuses a stage's bad options, if it can tell them without data.
template <DeclaredStage S>
void check_options([[maybe_unused]] const S& stage) {
    if constexpr (requires { stage.check(); }) {
        stage.check();
    }
}

} // namespace myelin::inline MYELIN_TARGET
