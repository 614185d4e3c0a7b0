// A model: what a recipe has learned. It never changes, so threads may share it.
#pragma once

#include <myelin/core/detail/shortfall.hpp>
#include <myelin/core/recipe.hpp>
#include <myelin/core/stream.hpp>

namespace myelin::inline MYELIN_TARGET {
namespace detail {

// The data as the first link takes it.
template <kind In, Sample T>
auto admit(const layout& wanted, const dataset<T>& data) {
    static_assert(In <= kind::window, "myelin: this pipeline takes features, not recordings");
    if constexpr (In == kind::signal) {
        require_match(wanted, data.form(), In);
        return data;
    } else {
        auto trials = data.whole_trials();
        require_match(wanted, trials.form(), In);
        return trials;
    }
}

template <kind In, Sample T>
examples<T> admit(const layout& wanted, const examples<T>& data) {
    static_assert(In != kind::signal,
                  "myelin: this pipeline takes a signal, so it needs a dataset; "
                  "for examples, start it with window_input or feature_input");
    return admit_examples(wanted, data, In);
}

} // namespace detail

/// Which windows of a dataset a model works on.
enum class coverage : std::uint8_t {
    trials,    ///< Those that lie in a trial.
    everything ///< All that a stream would see.
};

/// What a recipe has learned. It is made by `fit` or `prepare`, and never changes.
template <Sample T, shape In, DeclaredStage... Stages>
class model {
public:
    using value_type = T;
    using recipe_type = recipe<T, In, Stages...>;
    using links_type = detail::chain<T, In.data, Stages...>;
    static constexpr shape input_shape = In;
    static constexpr shape output_shape = recipe_type::output_shape;

    // This, `links` and `links_type` serve model files, and are not part of the public API.
    model(links_type links, std::vector<layout> layouts)
        : links_(std::move(links)), layouts_(std::move(layouts)) {}

    /// What it takes.
    const layout& input() const { return layouts_.front(); }
    /// What it gives: the names of the channels, features or classes, among the rest.
    const layout& output() const { return layouts_.back(); }
    /// The input's, then that of each stage's output.
    const std::vector<layout>& layouts() const { return layouts_; }

    const links_type& links() const { return links_; }

    /// The names that a decision's label indexes.
    const std::vector<std::string>& classes() const
        requires(output_shape.data == kind::decision)
    {
        return output().names;
    }

    /// The step of stage number `Index`, from 0: its coefficients, weights or chosen features.
    template <std::size_t Index>
        requires(Index < sizeof...(Stages))
    const auto& step() const {
        return step_in<Index>(links_);
    }

    /// A stream that owns its state.
    auto stream() const { return stream_in(std::vector<std::byte>(stream_bytes())); }

    /// A stream whose state lies in the caller's memory, of at least `stream_bytes()`.
    auto stream(std::span<std::byte> memory) const { return stream_in(memory); }

    /// The memory that a stream needs.
    std::size_t stream_bytes() const {
        return myelin::stream<std::span<std::byte>, T, In, Stages...>::bytes_for(
            links_, detail::extent::of(input()));
    }

    /// Runs over labelled data. Gives a dataset if the pipeline ends in a signal, else examples.
    template <Data D>
    auto transform(const D& data, coverage windows = default_coverage) const {
        static_assert(std::same_as<typename D::value_type, T>,
                      "myelin: the data and the pipeline's input have different sample types");
        return links_.transform(detail::admit<In.data>(input(), data), layouts_.data() + 1,
                                windows == coverage::everything);
    }

    /// Runs once over a recording, a window or rows of features, whichever the input is. Gives the
    /// signal, the windows end to end, or a row of features or scores for each window.
    template <FrameSource X>
    frame_buffer<T> apply(const X& x) const {
        const auto out = run_once(frame_buffer<T>::copy_of(x));
        if constexpr (output_shape.data == kind::signal) {
            return frame_buffer<T>::copy_of(out.recordings().front().samples);
        } else {
            frame_buffer<T> result(0, out.width());
            for (std::size_t i = 0; i < out.size(); ++i) {
                result.append(out.window(i));
            }
            return result;
        }
    }

    /// The same, giving the label of each window.
    template <FrameSource X>
        requires(output_shape.data == kind::decision)
    std::vector<int> predict(const X& x) const {
        const auto out = run_once(frame_buffer<T>::copy_of(x));
        std::vector<int> labels(out.size());
        for (std::size_t i = 0; i < out.size(); ++i) {
            labels[i] = out.at(i).choice.label;
        }
        return labels;
    }

private:
    static constexpr coverage default_coverage =
        recipe_type::has_decision_rules ? coverage::everything : coverage::trials;

    template <std::size_t Index, class Links>
    static const auto& step_in(const Links& links) {
        if constexpr (Index == 0) {
            return links.head.step;
        } else {
            return step_in<Index - 1>(links.tail);
        }
    }

    template <StreamMemory Memory>
    auto stream_in(Memory memory) const {
        (detail::require_causal<Stages>(), ...);
        return myelin::stream<Memory, T, In, Stages...>(links_, detail::extent::of(input()),
                                                        std::move(memory));
    }

    auto run_once(frame_buffer<T> samples) const {
        if constexpr (In.data == kind::features) {
            if (samples.channels() == 1 && samples.length() == input().width()) {
                samples = {{samples.samples().begin(), samples.samples().end()}, input().width()};
            }
            const annotations unknown{std::vector<int>(samples.length(), no_label)};
            return transform(examples<T>::of_rows(std::move(samples), unknown));
        } else {
            dataset<T> one(input().rate, samples.channels());
            one.add(std::move(samples), "", 0, "the signal");
            return transform(one, coverage::everything);
        }
    }

    links_type links_;
    std::vector<layout> layouts_;
};

namespace detail {
template <Sample T, shape In, class... Stages>
model<T, In, Stages...> model_for(const recipe<T, In, Stages...>& plan);
} // namespace detail

/// The type of the model that a recipe gives.
template <Recipe R>
using model_of = decltype(detail::model_for(std::declval<R>()));

/// Any `model`.
template <class M>
concept Model = std::same_as<M, model_of<typename M::recipe_type>>;

/// The model of a recipe in which no stage learns.
template <Sample T, shape In, DeclaredStage... Stages>
auto prepare(const recipe<T, In, Stages...>& plan) {
    static_assert(!(Learning<Stages, T> || ...),
                  "myelin: a stage of this recipe learns, so call fit(recipe, data)");
    using result = model<T, In, Stages...>;
    std::vector<layout> layouts{plan.input};
    auto links = std::apply(
        [&](const auto&... each) { return result::links_type::prepare(layouts, each...); },
        plan.stages);
    return result(std::move(links), std::move(layouts));
}

/// Fits each stage in turn, on the output of those before it.
template <Sample T, shape In, DeclaredStage... Stages, Data D>
auto fit(const recipe<T, In, Stages...>& plan, const D& data) {
    static_assert(std::same_as<typename D::value_type, T>,
                  "myelin: the data and the pipeline's input have different sample types");
    auto admitted = detail::admit<In.data>(plan.input, data);
    if constexpr ((Learning<Stages, T> || ...)) {
        using result = model<T, In, Stages...>;
        std::vector<layout> layouts{plan.input};
        const auto fit_all = [&](const auto&... each) {
            return result::links_type::fit(layouts, std::move(admitted), each...);
        };
        auto links = detail::explaining_shortfall(data, layouts,
                                                  [&] { return std::apply(fit_all, plan.stages); });
        return result(std::move(links), std::move(layouts));
    } else {
        return prepare(plan);
    }
}

/// A recipe of one stage or sequence, with the input that these examples call for.
template <Stage S, Sample T>
auto recipe_for(const S& stage, const examples<T>& data) {
    constexpr kind takes = (std::max)(stage_of<S>::takes, kind::window);
    return detail::begin_recipe<T, shape{takes}>(data.form()) | stage;
}

/// Fits a stage alone: `fit(classify::lda{}, rows)`.
template <Stage S, Sample T>
auto fit(const S& stage, const examples<T>& data) {
    return fit(recipe_for(stage, data), data);
}

} // namespace myelin::inline MYELIN_TARGET
