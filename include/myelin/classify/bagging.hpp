// Ensembles of any classifier: bagging (Breiman 1996) and random subspaces (Ho 1998).
#pragma once

#include <myelin/classify/detail/training.hpp>

namespace myelin::inline MYELIN_TARGET::classify {

/// The options of `bagging`.
struct bagging_options {
    std::size_t learners = 30; ///< How many copies are trained.
    bool bootstrap = true;     ///< Each learner's examples are drawn anew, within each class.
    double feature_share = 1;  ///< Each learner sees this share of the features, rounded up.
    std::uint64_t seed = 1;    ///< Draws the examples and the features.
};

namespace detail {

// The mean of the members' scores.
template <Sample T, std::copy_constructible Step>
struct bagged_scores {
    std::vector<Step> members;
    constants<std::uint32_t> features; // A row for each member.
    std::size_t classes = 0;

    struct state {
        std::span<steps::state_of<Step>> members;
        std::span<T> chosen;
        std::span<T> scores;
    };

    state start(arena& memory) const {
        const state fresh{memory.take<steps::state_of<Step>>(members.size()),
                          memory.take<T>(features.size() / members.size()),
                          memory.take<T>(classes)};
        for (std::size_t m = 0; m < members.size(); ++m) {
            fresh.members[m] = steps::start(members[m], memory);
        }
        return fresh;
    }

    // It rejects the window if a member does.
    bool apply(std::span<const T> in, std::span<T> scores, state& now) const {
        std::fill(scores.begin(), scores.end(), T{0});
        const auto* feature = features.data();
        bool decided = true;
        for (std::size_t m = 0; m < members.size(); ++m) {
            for (T& value : now.chosen) {
                value = in[*feature++];
            }
            const auto choice = steps::choose(members[m], std::span<const T>(now.chosen),
                                              now.scores, now.members[m]);
            decided = decided && choice.label != no_label;
            simd::add_scaled(scores.data(), 1 / static_cast<T>(members.size()), now.scores.data(),
                             classes);
        }
        return decided;
    }

    void fields(auto&& visit) {
        visit("members", members);
        visit("features", features);
        visit("classes", classes);
    }
};

template <Sample T>
examples<T> bootstrap_of(const examples<T>& data, random_source& random) {
    std::vector<std::size_t> drawn;
    for (const auto& members : members_of(data)) {
        for (std::size_t m = 0; m < members.size(); ++m) {
            drawn.push_back(members[random.below(members.size())]);
        }
    }
    return data.subset(drawn);
}

template <Sample T>
examples<T> columns_of(const examples<T>& data, const std::vector<std::size_t>& columns) {
    std::vector<std::string> names(columns.size());
    std::transform(columns.begin(), columns.end(), names.begin(),
                   [&](std::size_t c) { return data.form().names[c]; });
    const auto rows = std::make_shared<frame_buffer<T>>(data.size(), columns.size());
    auto result = data.emptied(data.form().renamed(std::move(names)));
    for (std::size_t i = 0; i < data.size(); ++i) {
        for (std::size_t c = 0; c < columns.size(); ++c) {
            (*rows)(i, c) = data.row(i)[columns[c]];
        }
        result.add({rows->slice(i, 1), data.at(i).when, {}}, data.truth(i));
    }
    result.keep(rows);
    return result;
}

} // namespace detail

/// Copies of one classifier, each trained on its own sample: `bagging{lda{}, {.learners = 10}}`.
template <Classifier Learner>
struct bagging {
    static constexpr std::string_view name = "classify::bagging";
    static constexpr kind takes = kind::features;
    static constexpr kind gives = kind::decision;

    Learner learner;
    bagging_options options{};

    void check() const {
        detail::require_some(options.learners, name, "the number of learners");
        require(options.feature_share > 0 && options.feature_share <= 1, name,
                ": the share of the features is ", options.feature_share,
                "; it must be above 0 and at most 1");
        check_options(learner);
    }

    template <Sample T>
    detail::bagged_scores<T, steps::step_of<Learner, T>> fit(const examples<T>& data) const {
        // A product such as 0.1 × 30 comes out a rounding above the whole number.
        const auto count = static_cast<std::size_t>(
            std::ceil(options.feature_share * static_cast<double>(data.width()) * (1 - 1e-12)));
        std::vector<steps::step_of<Learner, T>> members;
        std::vector<std::size_t> features;
        for (std::size_t m = 0; m < options.learners; ++m) {
            auto random = random_source(options.seed).fork(m);
            auto columns = random.permutation(data.width());
            columns.resize(count);
            std::sort(columns.begin(), columns.end());
            features.insert(features.end(), columns.begin(), columns.end());
            const auto rows = options.bootstrap ? detail::bootstrap_of(data, random) : data;
            members.push_back(steps::build<T>(learner, detail::columns_of(rows, columns)).step);
        }
        return {std::move(members), constants<std::uint32_t>::copy_of(features),
                data.classes().size()};
    }
};

template <Classifier Learner>
bagging(Learner, bagging_options = {}) -> bagging<Learner>;

/// The options of `subspaces`.
struct subspaces_options {
    std::size_t learners = 30;  ///< How many copies are trained.
    double feature_share = 0.5; ///< Each sees this share of the features, rounded up.
    std::uint64_t seed = 1;     ///< Draws the features.
};

/// Random subspaces: every learner sees all the examples, and some of the features.
template <Classifier Learner>
bagging<Learner> subspaces(Learner learner, const subspaces_options& options = {}) {
    return {std::move(learner), {options.learners, false, options.feature_share, options.seed}};
}

} // namespace myelin::inline MYELIN_TARGET::classify
