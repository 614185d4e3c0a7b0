// Stages joined by `|` before they have an input. A sequence can be kept and added to a recipe
// later, and is itself a stage: a branch of a feature set, or a classifier with its scaling.
#pragma once

#include <myelin/core/detail/chain.hpp>

namespace myelin::inline MYELIN_TARGET {
namespace detail {

template <class... Stages>
constexpr kind first_kind() {
    kind result = kind::signal;
    static_cast<void>(((result = Stages::takes, Framewise<Stages>) && ...));
    return result;
}

template <Sample T, kind In, kind Out, class... Stages>
struct sequence_step {
    static_assert(In != kind::signal && ((Stages::takes != kind::decision) && ...),
                  "myelin: stages inside another stage must take windows or features");
    using links_type = chain<T, In, Stages...>;
    using input = std::conditional_t<In == kind::window, frames<const T>, std::span<const T>>;
    using output = std::conditional_t<Out == kind::window, frames<T>, std::span<T>>;

    links_type links;

    struct state {
        typename links_type::state links;
        std::size_t shift = 0;
    };

    state start(arena& memory) const { return {links.start(memory)}; }
    static void moved(std::size_t shift, state& now) { now.shift = shift; }

    auto apply(input in, output out, state& now) const {
        packet<T> last;
        last.shift = now.shift;
        now.shift = 0;
        if constexpr (In == kind::window) {
            last.data = in;
        } else {
            last.data = {in.data(), 1, in.size()};
        }
        links.push(packet<T>(last), now.links, [&](const packet<T>& result) { last = result; });
        if constexpr (Out == kind::window) {
            copy_frames(last.data, out);
            return last.data.length();
        } else {
            std::copy_n(last.data.data(), out.size(), out.data());
            if constexpr (Out == kind::decision) {
                return last.choice;
            } else {
                return last.when.valid;
            }
        }
    }

    void fields(auto&& visit) {
        int position = 0;
        links.each_link([&](auto& each) {
            visit(text(++position, ".", std::remove_cvref_t<decltype(each)>::stage_type::name),
                  each);
        });
    }
};

} // namespace detail

/// Stages in order.
template <DeclaredStage... Stages>
struct sequence {
    static constexpr std::string_view name = "sequence";
    static constexpr kind takes = detail::first_kind<Stages...>();
    static constexpr kind gives = detail::shape_after<shape{takes}, Stages...>().data;

    std::tuple<Stages...> stages;

    void check() const {
        std::apply([](const auto&... each) { (check_options(each), ...); }, stages);
    }

    template <Sample T>
        requires(!Learning<Stages, T> && ...)
    auto prepare(const layout& in) const {
        std::vector<layout> layouts{in};
        const auto make = [&](auto&... each) {
            return step<T>::links_type::prepare(layouts, each...);
        };
        return described<step<T>>{{std::apply(make, stages)}, layouts.back()};
    }

    template <Sample T>
        requires(Learning<Stages, T> || ...)
    auto fit(const examples<T>& data) const {
        std::vector<layout> layouts{data.form()};
        const auto make = [&](auto&... each) {
            return step<T>::links_type::fit(layouts, data, each...);
        };
        return described<step<T>>{{std::apply(make, stages)}, layouts.back()};
    }

private:
    template <Sample T>
    using step = detail::sequence_step<T, takes, gives, Stages...>;
};

namespace detail {

template <Stage S>
std::tuple<stage_of<S>> as_stages(const S& stage) {
    return std::tuple<stage_of<S>>(stage_of<S>{stage});
}

template <class... Stages>
std::tuple<Stages...> as_stages(const sequence<Stages...>& several) {
    return several.stages;
}

template <class... Stages>
sequence<Stages...> as_sequence(std::tuple<Stages...> stages) {
    return {std::move(stages)};
}

} // namespace detail

/// Joins two stages or sequences.
template <Stage First, Stage Second>
auto operator|(const First& first, const Second& second) {
    return detail::as_sequence(std::tuple_cat(detail::as_stages(first), detail::as_stages(second)));
}

// Argument-dependent lookup searches only a stage's own namespace.
// clang-format off
namespace filter { using myelin::operator|; }
namespace spatial { using myelin::operator|; }
namespace segment { using myelin::operator|; }
namespace spectral { using myelin::operator|; }
namespace wavelet { using myelin::operator|; }
namespace feature { using myelin::operator|; }
namespace feature::detail { using myelin::operator|; }
namespace select { using myelin::operator|; }
namespace classify { using myelin::operator|; }
namespace decide { using myelin::operator|; }
// clang-format on

} // namespace myelin::inline MYELIN_TARGET
