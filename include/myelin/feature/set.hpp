// Several features of one window, end to end in the order given. One-pass features share a pass,
// and over sliding windows they keep the sums of each whole hop.
#pragma once

#include <myelin/core/sequence.hpp>
#include <myelin/feature/detail/hop_sums.hpp>
#include <myelin/feature/per_channel.hpp>

#include <tuple>
#include <utility>

namespace myelin::inline MYELIN_TARGET::feature {
namespace detail {

template <class Step>
inline constexpr bool shares_pass = false;
template <OnePassFeature F>
inline constexpr bool shares_pass<per_channel<F>> = true;

// The positions of the steps that share the pass.
template <class... Steps>
constexpr auto sharing_positions() {
    std::array<std::size_t, (std::size_t{shares_pass<Steps>} + ...)> positions{};
    std::size_t found = 0;
    for (std::size_t i = 0; const bool shares : {shares_pass<Steps>...}) {
        if (shares) {
            positions[found++] = i;
        }
        ++i;
    }
    return positions;
}

// The step of `set`.
template <Sample T, std::copy_constructible... Steps>
struct set_step {
    std::tuple<Steps...> parts;
    std::array<std::size_t, sizeof...(Steps) + 1> offsets{}; // Where each part's values begin.
    std::size_t channels = 0;
    std::size_t length = 0;
    std::size_t hop = 0; // Of sliding windows; otherwise 0.

    struct state {
        std::tuple<steps::state_of<Steps>...> parts;
        hop_sums<T> kept;
        std::size_t shift = 0;
    };

    state start(arena& memory) const {
        return start_all(memory, std::index_sequence_for<Steps...>(), shared_positions());
    }

    static void moved(std::size_t shift, state& now) { now.shift = shift; }

    bool apply(frames<const T> in, std::span<T> out, state& now) const {
        const auto shift = std::exchange(now.shift, 0);
        return apply_shared(in, out, shift, now.kept, shared_positions()) &&
               apply_others(in, out, shift, now, std::index_sequence_for<Steps...>());
    }

    void fields(auto&& visit) {
        visit("offsets", offsets);
        visit("channels", channels);
        visit("length", length);
        visit("hop", hop);
        int position = 0;
        std::apply([&](auto&... each) { (visit(text("part", ++position), each), ...); }, parts);
    }

private:
    static constexpr auto sharing = sharing_positions<Steps...>();

    template <std::size_t I>
    using feature_at = decltype(std::tuple_element_t<I, std::tuple<Steps...>>::feature);

    using shared_positions = std::make_index_sequence<sharing.size()>;

    template <std::size_t... I, std::size_t... K>
    state start_all(arena& memory, std::index_sequence<I...> /*all*/,
                    std::index_sequence<K...> /*shared*/) const {
        return {
            {steps::start(std::get<I>(parts), memory)...},
            hop_sums<T>::template start<feature_at<sharing[K]>...>(memory, channels, length, hop)};
    }

    template <std::size_t... K>
    bool apply_shared(frames<const T> in, [[maybe_unused]] std::span<T> out, std::size_t shift,
                      hop_sums<T>& kept, std::index_sequence<K...> /*positions*/) const {
        if (((in.length() < least_length<feature_at<sharing[K]>>()) || ...)) {
            return false;
        }
        one_pass<T, feature_at<sharing[K]>...>(
            kept.template way_through<feature_at<sharing[K]>...>(in.length(), shift), in,
            {std::get<sharing[K]>(parts).feature, out.data() + offsets[sharing[K]]}...);
        return true;
    }

    template <std::size_t... I>
    bool apply_others(frames<const T> in, std::span<T> out, std::size_t shift, state& now,
                      std::index_sequence<I...> /*positions*/) const {
        const auto one = [&]<class Step>(const Step& step, auto& its_state, std::size_t i) {
            if constexpr (shares_pass<Step>) {
                return true;
            } else {
                steps::moved(step, shift, its_state);
                return steps::compute(
                    step, in, out.subspan(offsets[i], offsets[i + 1] - offsets[i]), its_state);
            }
        };
        return (one(std::get<I>(parts), std::get<I>(now.parts), I) && ...);
    }
};

} // namespace detail

/// Made by `set`.
template <DeclaredStage... Parts>
struct feature_set {
    static constexpr std::string_view name = "feature::set";
    static constexpr kind takes = kind::window;
    static constexpr kind gives = kind::features;

    static constexpr shape output(shape in) {
        const bool known = ((output_of<Parts>(in).width != dynamic) && ...);
        return {kind::features, known ? (output_of<Parts>(in).width + ...) : dynamic};
    }
    static constexpr std::string_view objection(shape in) {
        return (objection_of<Parts>(in).empty() && ...)
                   ? ""
                   : "holds a feature that does not fit the length or channels of its windows";
    }

    std::tuple<Parts...> parts;

    void check() const {
        std::apply([](const auto&... each) { (check_options(each), ...); }, parts);
    }

    template <Sample T>
        requires(!Learning<Parts, T> && ...)
    auto prepare(const layout& in) const {
        return build<T>(in, in);
    }

    template <Sample T>
        requires(Learning<Parts, T> || ...)
    auto fit(const examples<T>& data) const {
        return build<T>(data, data.form());
    }

private:
    template <Sample T, class Source>
    auto build(const Source& source, const layout& in) const {
        using step = detail::set_step<T, steps::step_of<Parts, T>...>;
        std::vector<std::string> names;
        decltype(step::offsets) offsets{};
        std::size_t done = 0;
        const auto add = [&](auto built) {
            for (const auto& each : built.output.names) {
                names.push_back(each);
            }
            offsets[++done] = names.size();
            return std::move(built.step);
        };
        auto built = std::apply(
            [&](const auto&... each) {
                return decltype(step::parts){add(steps::build<T>(each, source))...};
            },
            parts);
        return described<step>{{std::move(built), offsets, in.width(), in.length, in.hop},
                               in.renamed(std::move(names))};
    }
};

namespace detail {

template <Feature F>
std::tuple<stage_of<F>> as_parts(const F& one) {
    return std::tuple<stage_of<F>>(stage_of<F>{one});
}

// A set inside a set is unpacked, so that all share one pass.
template <class... Parts>
std::tuple<Parts...> as_parts(const feature_set<Parts...>& several) {
    return several.parts;
}

template <class... Parts>
feature_set<Parts...> as_set(std::tuple<Parts...> parts) {
    return {std::move(parts)};
}

template <class S>
struct not_a_feature {
    static constexpr std::array<std::string_view, 3> parts() {
        return {"myelin: ", S::name,
                " does not turn windows into features, so it cannot be part of feature::set"};
    }
};

template <Stage S>
constexpr auto require_feature() {
    if constexpr (!Feature<S>) {
        myelin::detail::refuse<not_a_feature<stage_of<S>>>();
    }
}

} // namespace detail

/// Features, sets, or sequences from windows to features: `set(mav{}, ar<4>{})`.
template <Stage... Features>
    requires(sizeof...(Features) > 0)
auto set(const Features&... features) {
    (detail::require_feature<Features>(), ...);
    return detail::as_set(std::tuple_cat(detail::as_parts(features)...));
}

} // namespace myelin::inline MYELIN_TARGET::feature
