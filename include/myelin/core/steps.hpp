// Building and calling steps: for the pipeline, and for stages that hold other stages.
//
// A step has `apply`, whose form follows from the kinds:
//
//     signal or window → the same    apply(frames<const T> in, frames<T> out)
//     window → features or decision  apply(frames<const T> in, std::span<T> out)
//     features → the same, decision  apply(std::span<const T> in, std::span<T> out)
//     decision → decision            apply(decision<T>& in_place)
//
// It sees finite input only, except that a signal step without state sees gaps as NaN. It must
// not allocate or throw. It returns nothing, or `false` to reject the window, or the number of
// frames written if it changes the length. A classifier writes a score for each class and may
// return a `verdict<T>`; otherwise the highest score wins. A step may also have
//
//     layout describe(layout in) const;    // the names, rate or length of its output
//     State start(arena&) const;           // state or scratch; `apply` then takes State& last
//     void restart(State&) const;          // signal steps: forget the past, after a gap
//     void moved(size_t, State&) const;    // window steps: see `moved` below
//     void fields(auto&& visit);           // visit("name", member) for all that a model file keeps
//
// A signal step that changes the rate returns its count, updates `rate`, `up` and `down`, and has
//
//     std::size_t output_length(std::size_t in) const;    // the most frames that `in` frames give
//     std::size_t skip(std::size_t in, State&) const;     // how many frames a gap of `in` gives
//
// A segmenter only chooses windows; the pipeline keeps the samples. Instead of `apply` it has
//
//     std::size_t history() const;    // how far before a block the windows cut in it may begin
//     void scan(frames<const T> block, std::int64_t first, State&, cut_sink emit) const;
//     bool mark(cut event, State&) const;    // optional: an event or a trial; false if it is full
//     void finish(State&, cut_sink emit) const;    // optional: a recording ends; emit what is open
//
// Blocks may hold NaN, and a window may be emitted once its last frame has been scanned.
#pragma once

#include <myelin/core/arena.hpp>
#include <myelin/core/detail/training_checks.hpp>
#include <myelin/core/stage.hpp>

namespace myelin::inline MYELIN_TARGET {

/// Frames from `begin` up to `end`, counted at the segmenter's rate. A window that answers a mark
/// carries its tag.
struct cut {
    std::int64_t begin = 0;
    std::int64_t end = 0;
    int tag = -1;
};

/// Where a segmenter sends its cuts: `emit({begin, end})`.
class cut_sink {
public:
    template <std::invocable<cut> F>
    explicit cut_sink(const F* target)
        : target_(target), call_([](const void* f, cut c) { (*static_cast<const F*>(f))(c); }) {}

    void operator()(cut window) const { call_(target_, window); }

private:
    const void* target_;
    void (*call_)(const void*, cut);
};

/// A step with the layout of its output. `fit` and `prepare` may return this instead of a step
/// that has `describe`.
template <std::copy_constructible Step>
struct described {
    Step step;
    layout output;
};

template <std::copy_constructible Step>
described(Step, layout) -> described<Step>;

namespace steps {

/// A step that keeps state or needs scratch memory.
template <class Step>
concept Stateful = requires(const Step& step, arena& memory) { step.start(memory); };

/// The state of a step that has none.
struct no_state {};

namespace detail {

// Clears what does not carry over to a stage's output.
MYELIN_OUT_OF_LINE inline void settle(layout& out, std::string_view who, kind gives, bool cuts) {
    if (gives == kind::features || gives == kind::decision) {
        out.length = 1;
        out.fixed_length = true;
        out.bands = 1;
    }
    out.hop = cuts ? out.hop : 0;
    require(out.width() > 0, who, " gives nothing: its output has no names");
}

template <class S, class Step>
described<Step> finish(described<Step> built, const layout& /*in*/,
                       const std::vector<std::string>& /*classes*/) {
    settle(built.output, S::name, S::gives, Segmenter<S>);
    return built;
}

template <class S, class Step>
layout output_after(const Step& step, const layout& in, const std::vector<std::string>& classes) {
    if constexpr (requires { step.describe(in); }) {
        return step.describe(in);
    } else if constexpr (S::gives == kind::decision && S::takes != kind::decision) {
        return in.renamed(classes);
    } else {
        static_assert(S::takes == S::gives, "myelin: a step that gives windows or features needs "
                                            "describe(layout), to say how long or which they are");
        return in;
    }
}

template <class S, class Step>
described<Step> finish(Step step, const layout& in, const std::vector<std::string>& classes) {
    auto out = output_after<S>(step, in, classes);
    settle(out, S::name, S::gives, Segmenter<S>);
    return {std::move(step), std::move(out)};
}

} // namespace detail

/// The step of a stage that learns nothing.
template <Sample T, DeclaredStage S>
    requires(!Learning<S, T>)
auto build(const S& stage, const layout& in) {
    check_options(stage);
    if constexpr (requires { stage.template prepare<T>(in); }) {
        return detail::finish<S>(stage.template prepare<T>(in), in, {});
    } else {
        return detail::finish<S>(stage, in, {});
    }
}

/// The step of any stage, fitted to the usable examples if it learns.
template <Sample T, DeclaredStage S>
auto build(const S& stage, const examples<T>& data) {
    if constexpr (Learning<S, T>) {
        check_options(stage);
        const auto usable = myelin::detail::checked_for_training(data, S::name, S::takes, S::gives);
        return detail::finish<S>(stage.fit(usable), data.form(), data.classes());
    } else {
        return build<T>(stage, data.form());
    }
}

/// The type of a stage's step.
template <Stage S, Sample T>
using step_of =
    decltype(build<T>(std::declval<const stage_of<S>&>(), std::declval<const examples<T>&>()).step);

/// A step's state, fresh.
template <std::copy_constructible Step>
auto start([[maybe_unused]] const Step& step, [[maybe_unused]] arena& memory) {
    if constexpr (Stateful<Step>) {
        return step.start(memory);
    } else {
        return no_state{};
    }
}

/// The type of a step's state.
template <std::copy_constructible Step>
using state_of = decltype(start(std::declval<const Step&>(), std::declval<arena&>()));

/// Tells a step that cares that its next window is its last one, moved on by `shift` frames, so
/// that it may keep what it computed of their overlap. With 0, nothing is known.
template <std::copy_constructible Step>
void moved([[maybe_unused]] const Step& step, [[maybe_unused]] std::size_t shift,
           [[maybe_unused]] state_of<Step>& state) {
    if constexpr (requires { step.moved(shift, state); }) {
        step.moved(shift, state);
    }
}

/// Calls `apply`, with the state if there is one, and returns what it returns.
template <std::copy_constructible Step, std::movable In, std::movable Out>
MYELIN_OUT_OF_LINE auto apply(const Step& step, In in, Out out,
                              [[maybe_unused]] state_of<Step>& state) {
    if constexpr (Stateful<Step>) {
        return step.apply(in, out, state);
    } else {
        return step.apply(in, out);
    }
}

/// Applies a step whose output has a known size. False if it rejects the input.
template <std::copy_constructible Step, std::movable In, std::movable Out>
bool compute(const Step& step, In in, Out out, state_of<Step>& state) {
    if constexpr (std::same_as<decltype(steps::apply(step, in, out, state)), bool>) {
        return steps::apply(step, in, out, state);
    } else {
        steps::apply(step, in, out, state);
        return true;
    }
}

/// The first class with the highest score.
template <Sample T>
verdict<T> best_of(std::span<const T> scores) {
    const auto best = std::max_element(scores.begin(), scores.end());
    return {static_cast<int>(best - scores.begin()), *best};
}

/// Applies a classifier's step.
template <std::copy_constructible Step, std::movable In, Sample T>
verdict<T> choose(const Step& step, In in, std::span<T> scores, state_of<Step>& state) {
    if constexpr (std::same_as<decltype(steps::apply(step, in, scores, state)), verdict<T>>) {
        return steps::apply(step, in, scores, state);
    } else {
        return steps::compute(step, in, scores, state) ? best_of<T>(scores) : verdict<T>{};
    }
}

} // namespace steps
} // namespace myelin::inline MYELIN_TARGET
