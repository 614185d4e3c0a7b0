// Telling whether a file holds the pipeline that a recipe describes.
#pragma once

#include <myelin/core/archive.hpp>
#include <myelin/core/detail/channel_names.hpp>
#include <myelin/core/stage.hpp>

namespace myelin::inline MYELIN_TARGET::io::detail {

template <class S>
std::string signature();

template <class S>
struct inner_stages {
    static std::string list() { return {}; }
};

template <template <class...> class Outer, class... Inner>
struct inner_stages<Outer<Inner...>> {
    static std::string list() {
        std::string all;
        for (const auto& each : std::initializer_list<std::string>{signature<Inner>()...}) {
            all += all.empty() || each.empty() ? each : ", " + each;
        }
        return all.empty() ? all : "(" + all + ")";
    }
};

// A stage's name with what its type fixes: the stages inside it, or else its values for each
// channel. Steps trust those sizes, so a file must never be loaded into a type with others.
template <class S>
std::string signature() {
    if constexpr (DeclaredStage<S>) {
        const auto inner = inner_stages<S>::list();
        const auto count = Feature<S> ? output_of<S>({kind::window, 1}).width : 1;
        const bool counted = inner.empty() && count != 1 && count != dynamic;
        return text(S::name, counted ? text("[", count, "]") : inner);
    } else {
        return {};
    }
}

// Maths libraries and fused multiply-adds move the last bits of a designed coefficient.
inline bool alike(double ours, double theirs, field::precision digits, double largest) {
    if (ours == theirs || digits == field::precision::whole || !std::isfinite(ours - theirs)) {
        return ours == theirs || (std::isnan(ours) && std::isnan(theirs));
    }
    const double relative = digits == field::precision::single ? 5e-7 : 1e-10;
    return std::abs(ours - theirs) <= (relative * std::abs(ours)) + (1e-13 * largest);
}

// Refuses the first difference between the recipe's fields and the file's.
inline void require_alike(const field& ours, const field& theirs, const std::string& path) {
    const auto differ = [&](const auto& in_file, const auto& in_recipe, std::string_view unit) {
        fail(path, " has ", in_file, unit, " in the file, but ", in_recipe, " in the recipe");
    };
    const auto size = [](const field& tree) { return tree.numbers.size() + tree.items.size(); };
    if (size(ours) != size(theirs)) {
        differ(size(theirs), size(ours), ours.holds == field::form::record ? " fields" : " values");
    }
    require(ours.holds == theirs.holds || (size(ours) == 0 && ours.holds == field::form::numbers),
            path, " is of another type in the file");
    if (ours.words != theirs.words) {
        differ('"' + theirs.words + '"', '"' + ours.words + '"', "");
    }
    double largest = 0;
    for (const double value : ours.numbers) {
        largest = std::isfinite(value) ? (std::max)(largest, std::abs(value)) : largest;
    }
    for (std::size_t i = 0; i < ours.numbers.size(); ++i) {
        if (!alike(ours.numbers[i], theirs.numbers[i], ours.digits, largest)) {
            differ(theirs.numbers[i], ours.numbers[i], "");
        }
    }
    for (std::size_t i = 0; i < ours.items.size(); ++i) {
        const auto& item = ours.items[i];
        if (ours.holds == field::form::list) {
            require_alike(item, theirs.items[i], text(path, "[", i, "]"));
        } else {
            const auto* other = theirs.find(item.name);
            require(other != nullptr, path, " has no field ", item.name, " in the file");
            require_alike(item, *other, text(path, ".", item.name));
        }
    }
}

inline void require_same_input(const layout& ours, const layout& theirs, kind data) {
    const bool features = data == kind::features;
    const std::string_view what = features ? "feature" : "channel";
    require(features || std::abs(theirs.rate / ours.rate - 1) < 1e-9, "it was made for ",
            theirs.rate, ", but the recipe takes ", ours.rate);
    require(ours.width() == theirs.width(), "it was made for ", theirs.width(), " ", what,
            "s, but the recipe takes ", ours.width());
    if (const auto c = myelin::detail::first_mismatch(ours.names, theirs.names, data)) {
        fail("its ", what, " ", *c + 1, " is \"", theirs.names[*c], "\", but the recipe's is \"",
             ours.names[*c], "\"");
    }
    require(ours.length == theirs.length && ours.fixed_length == theirs.fixed_length,
            "it was made for windows of ", theirs.fixed_length ? "" : "up to ", theirs.length,
            " frames, but the recipe takes ", ours.fixed_length ? "" : "up to ", ours.length);
}

} // namespace myelin::inline MYELIN_TARGET::io::detail
