// k nearest neighbours. Scores are scikit-learn's; ties follow MATLAB's rule "nearest".
#pragma once

#include <myelin/classify/detail/neighbours.hpp>
#include <myelin/classify/detail/training.hpp>

namespace myelin::inline MYELIN_TARGET::classify {

/// The options of `knn`.
struct knn_options {
    std::size_t k = 5;                   ///< How many vote.
    metric distance = metric::euclidean; ///< How nearness is measured.
    double power = 3;                    ///< Of `metric::minkowski`.
    voting votes = voting::equal;        ///< What each vote counts.
    bool allow_fewer = false; ///< Whether fewer than k training rows all vote, or are an error.
    class_weights weights{};  ///< They multiply the votes.
};

/// Lets the nearest training rows vote. Scale the features first. Its step has
/// `apply_to_rows(rows, scores)`, which gives the verdicts of many rows faster, with the same bits.
struct knn {
    static constexpr std::string_view name = "classify::knn";
    static constexpr kind takes = kind::features;
    static constexpr kind gives = kind::decision;

    knn_options options;

    void check() const {
        detail::require_some(options.k, name, "k");
        detail::require_positive(options.power, name, "the power");
        options.weights.check(name);
    }

    template <Sample T>
    detail::neighbour_scores<T> fit(const examples<T>& data) const {
        require(options.k <= data.size() || options.allow_fewer, name, ": k is ", options.k,
                ", but there are only ", data.size(), " training examples");
        const bool cosine = options.distance == metric::cosine;
        std::vector<T> direction(data.width() + 1);
        std::vector<T> rows;
        std::vector<std::uint32_t> labels;
        rows.reserve(detail::whole_tiles(data.size()) * direction.size());
        for (std::size_t i = 0; i < data.size(); ++i) {
            if (cosine) {
                detail::to_direction<T>(data.row(i), direction);
            }
            detail::append_row<T>(rows, i, cosine ? std::span<const T>(direction) : data.row(i));
            labels.push_back(static_cast<std::uint32_t>(data.label(i)));
        }
        return {std::move(rows),
                std::move(labels),
                constants<T>::copy_of(options.weights.of(data, name)),
                (std::min)(options.k, data.size()),
                options.distance,
                static_cast<T>(options.power),
                options.votes};
    }
};

} // namespace myelin::inline MYELIN_TARGET::classify
