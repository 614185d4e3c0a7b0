// How a search judges a subset of the features: by a classifier's error on trials that it was not
// fitted to, all within the training data.
#pragma once

#include <myelin/select/detail/neighbour_error.hpp>

namespace myelin::inline MYELIN_TARGET::select {

/// Euclidean k-NN on the features as they are, so scale them first. A tied vote goes to the nearest
/// neighbour. It judges many times faster than a classifier that is fitted for each subset.
struct neighbours {
    std::size_t k = 3; ///< How many vote.
};

/// `neighbours`, a classifier, or a sequence that ends in one.
template <class J>
concept Judge = std::same_as<J, neighbours> || Classifier<J>;

/// The error, from 0 to 1, with only these features. One serves one thread at a time.
using subset_error = std::function<double(const columns&)>;

namespace detail {

template <Judge J>
void check_judge(const J& judge) {
    if constexpr (std::same_as<J, neighbours>) {
        require(judge.k > 0, "the number of neighbours must be at least 1");
    } else {
        check_options(judge);
    }
}

template <Sample T>
examples<T> with_columns(const examples<T>& data, const columns& chosen) {
    const auto step = picking::of(chosen);
    const auto copy = [&, row = std::vector<T>(chosen.size())](const packet<T>& in,
                                                               bool /*fresh*/) mutable {
        step.apply<T>(in.data.frame(0), row);
        return packet<T>{{row.data(), 1, row.size()}, in.when, {}};
    };
    return myelin::detail::map_examples<T>(data, step.describe(data.form()), copy);
}

} // namespace detail

/// The judge's error for any subset of the features.
/// Every subset is judged on the same folds. Rows that the data only views must outlive the result.
template <Sample T, Judge J = neighbours>
subset_error error_of(const examples<T>& all, const J& judge = {},
                      const evaluate::any_splitter& validation = evaluate::inner_folds{}) {
    const auto data =
        myelin::detail::checked_for_training(all, "selection", kind::features, kind::decision);
    auto folds = evaluate::positions_of(validation, data);
    if constexpr (std::same_as<J, neighbours>) {
        return [width = data.width(),
                error = detail::neighbour_error(data, std::move(folds), judge.k)](
                   const columns& chosen) mutable {
            for (const auto column : chosen) {
                require(column < width, "there is no feature number ", column, " among ", width);
            }
            return error(chosen);
        };
    } else {
        return [judge, data, folds](const columns& chosen) {
            return 1 -
                   evaluate::validated_accuracy(judge, detail::with_columns(data, chosen), folds);
        };
    }
}

} // namespace myelin::inline MYELIN_TARGET::select
