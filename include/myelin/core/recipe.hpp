// A recipe: an input and the stages after it. It is a small value that has learned nothing.
#pragma once

#include <myelin/core/sequence.hpp>

#include <optional>
#include <utility>

namespace myelin::inline MYELIN_TARGET {

/// Made by `input` and `|`; turned into a model by `fit` or `prepare`.
template <Sample T, shape In, DeclaredStage... Stages>
struct recipe {
    using value_type = T;
    static constexpr shape input_shape = In;
    static constexpr shape output_shape = detail::shape_after<In, Stages...>();
    static constexpr bool learns = (Learning<Stages, T> || ...);

    /// Whether a decision depends on those before it.
    static constexpr bool has_decision_rules = (DecisionRule<Stages> || ...);

    /// How many stages come before the first that learns.
    static constexpr std::size_t fixed_stages = [] {
        std::size_t count = 0;
        static_cast<void>(((!Learning<Stages, T> && ++count > 0) && ...));
        return count;
    }();

    layout input;
    std::tuple<Stages...> stages;
    std::optional<layout> output; ///< Unknown from the first stage that learns.

    /// The first `Count` stages.
    template <std::size_t Count>
    auto first() const {
        return part<In, 0>(input, std::make_index_sequence<Count>());
    }

    /// The stages after the first `Count`, which gave data of the layout `in`.
    template <std::size_t Count>
    auto after(const layout& in) const {
        return part<decltype(first<Count>())::output_shape, Count>(
            in, std::make_index_sequence<sizeof...(Stages) - Count>());
    }

private:
    template <shape From, std::size_t Offset, std::size_t... I>
    auto part(const layout& in, std::index_sequence<I...> /*positions*/) const {
        return recipe<T, From, std::tuple_element_t<Offset + I, std::tuple<Stages...>>...>{
            in, {std::get<Offset + I>(stages)...}, std::nullopt};
    }
};

namespace detail {

template <class R>
inline constexpr bool is_recipe = false;
template <Sample T, shape In, class... Stages>
inline constexpr bool is_recipe<recipe<T, In, Stages...>> = true;

template <class S>
inline constexpr bool is_sequence = false;
template <class... Stages>
inline constexpr bool is_sequence<sequence<Stages...>> = true;

} // namespace detail

/// Any `recipe`.
template <class R>
concept Recipe = detail::is_recipe<R>;

/// Adds a stage. Bad values are refused here, as far as they can be told before fitting.
template <Sample T, shape In, DeclaredStage... Stages, Stage Next>
auto operator|(const recipe<T, In, Stages...>& before, const Next& next) {
    using S = stage_of<Next>;
    constexpr shape given = recipe<T, In, Stages...>::output_shape;
    if constexpr (detail::is_sequence<S>) {
        return std::apply([&](const auto&... each) { return (before | ... | each); }, next.stages);
    } else if constexpr (!Follows<S, given>) {
        detail::refuse<detail::misplaced<S, given>>();
        return before;
    } else {
        const S& stage = S{next};
        check_options(stage);
        std::optional<layout> output;
        if constexpr (!Learning<S, T>) {
            if (before.output) {
                output = steps::build<T>(stage, *before.output).output;
            }
        }
        const auto join = [&](const Stages&... each) {
            return std::tuple<Stages..., S>(each..., stage);
        };
        return recipe<T, In, Stages..., S>{before.input, std::apply(join, before.stages), output};
    }
}

namespace detail {

template <Sample T, shape In>
recipe<T, In> begin_recipe(const layout& form) {
    require(form.width() > 0, "an input needs at least one channel or feature");
    require(In.width == dynamic || form.width() == In.width, "an input of ", In.width,
            " channels or features was given ", form.width(), " names");
    if (In.data != kind::features) {
        require_rate(form.rate);
    }
    return {form, {}, form};
}

} // namespace detail

/// A signal of named channels.
template <Sample T, std::size_t Channels = dynamic>
auto input(hertz rate, std::vector<std::string> names) {
    return detail::begin_recipe<T, shape{kind::signal, Channels}>({rate, std::move(names)});
}

/// A signal whose channels are called ch1, ch2 and so on: `input<float>(1000_Hz, 8)`.
template <Sample T>
auto input(hertz rate, std::size_t channels) {
    return input<T>(rate, numbered("ch", channels));
}

/// The same, with the count checked at compile time: `input<float, 8>(1000_Hz)`.
template <Sample T, std::size_t Channels>
    requires(Channels != dynamic)
auto input(hertz rate) {
    return input<T, Channels>(rate, numbered("ch", Channels));
}

/// A signal with a dataset's rate and channels.
template <Sample T>
auto input(const dataset<T>& data) {
    return detail::begin_recipe<T, shape{}>(data.form());
}

/// Windows that are cut already, such as those of `examples::of_windows`.
template <Sample T>
auto window_input(const layout& form) {
    return detail::begin_recipe<T, shape{kind::window}>(form);
}

/// Windows of one length, whose channels are called ch1, ch2 and so on.
template <Sample T>
auto window_input(hertz rate, std::size_t channels, duration length) {
    return window_input<T>({rate, numbered("ch", channels), length.length_at(rate, "a window")});
}

/// The same, with both sizes checked at compile time.
template <Sample T, std::size_t Channels, std::size_t Length>
    requires(Channels != dynamic && Length != dynamic && Length > 0)
auto window_input(hertz rate) {
    return detail::begin_recipe<T, shape{kind::window, Channels, Length}>(
        {rate, numbered("ch", Channels), Length});
}

/// Feature vectors, such as those of `examples::of_rows`.
template <Sample T>
auto feature_input(const layout& form) {
    return detail::begin_recipe<T, shape{kind::features}>(form);
}

/// Feature vectors whose values are called f1, f2 and so on.
template <Sample T>
auto feature_input(std::size_t count) {
    return feature_input<T>({hertz{}, numbered("f", count)});
}

} // namespace myelin::inline MYELIN_TARGET
