// Keeping some features, with their names: the step of every selector, and selection by name.
#pragma once

#include <myelin/core/constants.hpp>
#include <myelin/core/sequence.hpp>

namespace myelin::inline MYELIN_TARGET::select {

/// Positions of features.
using columns = std::vector<std::size_t>;

/// Copies the chosen features.
struct picking {
    constants<std::uint32_t> kept; ///< Their positions in the input.

    /// The step that keeps these, in this order.
    static picking of(const columns& chosen) { return {constants<std::uint32_t>::copy_of(chosen)}; }

    layout describe(const layout& in) const {
        std::vector<std::string> names;
        names.reserve(kept.size());
        for (const auto column : kept) {
            require(column < in.width(), "there is no feature number ", column, " among ",
                    in.width());
            names.push_back(in.names[column]);
        }
        return in.renamed(std::move(names));
    }

    template <Sample T>
    void apply(std::span<const T> in, std::span<T> out) const {
        for (std::size_t i = 0; i < kept.size(); ++i) {
            out[i] = in[kept[i]];
        }
    }

    void fields(auto&& visit) { visit("kept", kept); }
};

/// A stage that keeps some features and changes none.
template <class S, class T>
concept Selector = Transform<S> && Sample<T> && std::same_as<steps::step_of<S, T>, picking>;

namespace detail {

inline columns all_columns(std::size_t count) {
    columns all(count);
    for (std::size_t c = 0; c < count; ++c) {
        all[c] = c;
    }
    return all;
}

// From the highest score down; ties keep their order.
inline columns by_falling(const std::vector<double>& scores) {
    auto order = all_columns(scores.size());
    std::sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
        return scores[a] != scores[b] ? scores[a] > scores[b] : a < b;
    });
    return order;
}

inline bool matches(std::string_view pattern, std::string_view name) {
    const auto star = pattern.find('*');
    if (star == std::string_view::npos || !name.starts_with(pattern.substr(0, star))) {
        return pattern == name;
    }
    for (auto rest = star; rest <= name.size(); ++rest) {
        if (matches(pattern.substr(star + 1), name.substr(rest))) {
            return true;
        }
    }
    return false;
}

} // namespace detail

/// The features that match any of the patterns, in the patterns' order and each once. `*` stands
/// for any text. A pattern that matches nothing is refused.
inline columns columns_named(const layout& in, const std::vector<std::string>& patterns) {
    columns found;
    std::vector<bool> taken(in.width());
    for (const auto& pattern : patterns) {
        bool any = false;
        for (std::size_t c = 0; c < in.width(); ++c) {
            if (detail::matches(pattern, in.names[c])) {
                any = true;
                if (!taken[c]) {
                    taken[c] = true;
                    found.push_back(c);
                }
            }
        }
        if (!any) {
            fail("no feature is called \"", pattern, "\"; the ", in.width(), " names run from \"",
                 in.names.front(), "\" to \"", in.names.back(), "\"");
        }
    }
    return found;
}

/// Keeps features by name: `select::named{"C3/*", "*/mav"}`.
struct named {
    static constexpr std::string_view name = "select::named";
    static constexpr kind takes = kind::features;
    static constexpr kind gives = kind::features;

    std::vector<std::string> patterns; ///< As `columns_named` takes them.

    /// From patterns in braces.
    named(std::initializer_list<std::string> list) : patterns(list) {}

    /// From patterns that are known only at run time.
    explicit named(std::vector<std::string> list) : patterns(std::move(list)) {}

    template <Sample T>
    picking prepare(const layout& in) const {
        return picking::of(columns_named(in, patterns));
    }
};

} // namespace myelin::inline MYELIN_TARGET::select
