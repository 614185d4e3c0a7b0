// Sequential forward selection (Whitney 1971): add the feature that helps most, and repeat.
#pragma once

#include <myelin/select/judge.hpp>

namespace myelin::inline MYELIN_TARGET::select {

/// The options of `forward` and `forward_search`.
struct forward_options {
    std::size_t count = 0; ///< Exactly this many features; with 0, until none gains enough.
    double least_gain = 0; ///< A feature must lower the error by more than this.
    /// The folds that the stage judges on; `forward_search` has no use for it.
    evaluate::any_splitter validation = evaluate::inner_folds{};

    void check() const {
        require(least_gain >= 0, "the least gain of forward selection is ", least_gain,
                "; it must be at least 0");
    }
};

/// Made by `forward_search`.
struct forward_result {
    columns chosen;             ///< In the order in which they were added.
    std::vector<double> errors; ///< After each addition.
};

/// Searches `width` features for the least of any error. A tie goes to the first feature.
inline forward_result forward_search(std::size_t width, const subset_error& error_with,
                                     const forward_options& options = {}) {
    options.check();
    require(options.count <= width, "forward selection is to keep ", options.count,
            " features, but there are ", width);
    forward_result result;
    auto left = detail::all_columns(width);
    while (result.chosen.size() < (options.count == 0 ? width : options.count)) {
        auto trial = result.chosen;
        trial.emplace_back();
        std::vector<double> errors;
        for (const auto column : left) {
            trial.back() = column;
            errors.push_back(error_with(trial));
            require(!std::isnan(errors.back()), "the error of a subset of features is NaN");
        }
        const auto best = std::min_element(errors.begin(), errors.end());
        if (options.count == 0 && !result.errors.empty() &&
            result.errors.back() - *best <= options.least_gain) {
            break;
        }
        const auto added = left.begin() + (best - errors.begin());
        result.chosen.push_back(*added);
        result.errors.push_back(*best);
        left.erase(added);
    }
    return result;
}

/// Keeps those features, the best first: `select::forward{classify::lda{}, {.count = 8}}`.
template <Judge J = neighbours>
struct forward {
    static constexpr std::string_view name = "select::forward";
    static constexpr kind takes = kind::features;
    static constexpr kind gives = kind::features;

    J judge{};
    forward_options options{};

    void check() const {
        detail::check_judge(judge);
        options.check();
    }

    template <Sample T>
    picking fit(const examples<T>& data) const {
        const auto error = error_of(data, judge, options.validation);
        return picking::of(forward_search(data.width(), error, options).chosen);
    }
};

template <Judge J>
forward(J) -> forward<J>;
template <Judge J>
forward(J, forward_options) -> forward<J>;

} // namespace myelin::inline MYELIN_TARGET::select
