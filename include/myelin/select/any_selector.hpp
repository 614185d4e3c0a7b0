// Selection chosen at run time, so that a program compiles one pipeline for all of its choices.
#pragma once

#include <myelin/select/anova.hpp>
#include <myelin/select/judge.hpp>
#include <myelin/select/pca.hpp>

#include <optional>

namespace myelin::inline MYELIN_TARGET::select {

namespace detail {

// The step of `any_selector`.
template <Sample T>
struct reduction {
    picking picked;
    projection<T> projected{}; // Empty without PCA.

    layout describe(const layout& in) const {
        const auto kept = picked.describe(in);
        return projected.centre.empty() ? kept : projected.describe(kept);
    }

    std::span<T> start(arena& memory) const { return projected.start(memory); }

    void apply(std::span<const T> in, std::span<T> out, std::span<T> scratch) const {
        if (projected.centre.empty()) {
            picked.apply(in, out);
        } else {
            picked.apply(in, scratch);
            projected.apply(scratch, out, scratch);
        }
    }

    void fields(auto&& visit) {
        visit("picked", picked);
        visit("projected", projected);
    }
};

} // namespace detail

/// Any selector, or PCA, or one and then the other. By default it keeps every feature.
template <Sample T>
class any_selector {
public:
    static constexpr std::string_view name = "select::any_selector";
    static constexpr kind takes = kind::features;
    static constexpr kind gives = kind::features;

    /// Keeps every feature.
    any_selector() = default;

    /// PCA alone.
    any_selector(const pca& components) : pca_(components) { components.check(); }

    /// A selector, and then PCA if it is given.
    template <class S>
        requires(!std::same_as<S, any_selector>) && requires { S::gives; } && Selector<S, T>
    any_selector(const S& selector, std::optional<pca> components = {})
        : pick_(
              [selector](const examples<T>& data) { return steps::build<T>(selector, data).step; }),
          pca_(components) {
        check_options(selector);
        pca_.value_or(pca{}).check();
    }

    detail::reduction<T> fit(const examples<T>& data) const {
        detail::reduction<T> step{pick_ ? pick_(data)
                                        : picking::of(detail::all_columns(data.width()))};
        if (pca_) {
            const columns kept(step.picked.kept.begin(), step.picked.kept.end());
            step.projected = pca_->fit(detail::with_columns(data, kept));
        }
        return step;
    }

private:
    std::function<picking(const examples<T>&)> pick_;
    std::optional<pca> pca_;
};

/// The names that `preset` takes: the four feature sets of Değirmenci, Yüce and İşler.
inline std::vector<std::string> preset_names() { return {"all", "anova", "pca", "anova-pca"}; }

/// One of those by name. ANOVA keeps p < 0.05; PCA standardises, and adds components until one
/// explains under 5 % of the variance.
template <Sample T>
any_selector<T> preset(std::string_view name) {
    const pca components{{.least_share = 0.05, .standardize = true}};
    if (name == "anova" || name == "anova-pca") {
        return {anova{}, name == "anova" ? std::nullopt : std::optional(components)};
    }
    require(name == "all" || name == "pca", "there is no feature set \"", name,
            "\"; there are all, anova, pca and anova-pca");
    return name == "pca" ? any_selector<T>(components) : any_selector<T>();
}

} // namespace myelin::inline MYELIN_TARGET::select
