// A soft vote: the weighted mean of several classifiers' scores, as scikit-learn's VotingClassifier
// with voting="soft". The scores should be probabilities: calibrate an SVM first.
#pragma once

#include <myelin/classify/detail/training.hpp>
#include <myelin/evaluate/decider.hpp>

#include <tuple>

namespace myelin::inline MYELIN_TARGET::classify {

/// How probabilities are averaged.
enum class pooling : std::uint8_t {
    arithmetic, ///< Their weighted mean.
    geometric,  ///< Then scaled to sum to one: the mean of the log-odds.
};

/// The options of `soft_vote`.
struct soft_vote_options {
    std::vector<double> shares{};       ///< One for each member; by default they are equal.
    pooling mean = pooling::arithmetic; ///< How the members' scores are averaged.
};

namespace detail {

// The mean of the members' scores.
template <Sample T, kind In, std::copy_constructible... Steps>
struct pooled_scores {
    using input = std::conditional_t<In == kind::window, frames<const T>, std::span<const T>>;

    std::tuple<Steps...> members;
    constants<T> shares; // They sum to one.
    pooling mean = pooling::arithmetic;
    std::size_t classes = 0;

    struct state {
        std::tuple<steps::state_of<Steps>...> members;
        std::span<T> scores;
    };

    state start(arena& memory) const {
        const auto each = [&](const Steps&... step) {
            return std::tuple<steps::state_of<Steps>...>{steps::start(step, memory)...};
        };
        return {std::apply(each, members), memory.take<T>(classes)};
    }

    // It rejects the window if a member does.
    bool apply(input in, std::span<T> scores, state& now) const {
        std::fill(scores.begin(), scores.end(), T{0});
        bool decided = true;
        [&]<std::size_t... M>(std::index_sequence<M...>) {
            ((decided &=
              add(steps::choose(std::get<M>(members), in, now.scores, std::get<M>(now.members)),
                  shares[M], now.scores, scores)),
             ...);
        }(std::index_sequence_for<Steps...>());
        if (mean == pooling::geometric) {
            simd::softmax(scores);
        }
        return decided;
    }

    void fields(auto&& visit) {
        int position = 0;
        std::apply([&](Steps&... step) { (visit(text("member.", ++position), step), ...); },
                   members);
        visit("shares", shares);
        visit("mean", mean);
        visit("classes", classes);
    }

private:
    // A probability of zero counts as the least that `float` holds, so that no member has a veto.
    bool add(verdict<T> choice, T share, std::span<const T> own, std::span<T> total) const {
        constexpr T least = (std::numeric_limits<float>::min)();
        for (std::size_t k = 0; k < total.size(); ++k) {
            const T term =
                mean == pooling::geometric ? std::log((std::max)(own[k], least)) : own[k];
            total[k] = simd::fma(share, term, total[k]);
        }
        return choice.label != no_label;
    }
};

} // namespace detail

/// `soft_vote(lda{}, forest{})`, or with options first: `soft_vote({.shares = {2, 1}}, a, b)`.
/// The members all take features, or all take windows.
template <evaluate::Decider First, evaluate::Decider... Others>
struct soft_vote {
    static_assert(sizeof...(Others) > 0, "myelin: a soft vote needs at least two members");
    static_assert(((Others::takes == First::takes) && ...),
                  "myelin: the members of a soft vote must all take features, or all take windows");

    static constexpr std::string_view name = "classify::soft_vote";
    static constexpr kind takes = First::takes;
    static constexpr kind gives = kind::decision;

    soft_vote_options options;
    std::tuple<First, Others...> members; ///< In the order of the shares.

    /// With equal shares.
    explicit soft_vote(First first, Others... others)
        : members(std::move(first), std::move(others)...) {}

    /// The options come first, since any number of members may follow.
    soft_vote(soft_vote_options settings, First first, Others... others)
        : options(std::move(settings)), members(std::move(first), std::move(others)...) {}

    void check() const {
        require(options.shares.empty() || options.shares.size() == count, name, " has ", count,
                " members, but ", options.shares.size(), " shares");
        for (const double share : options.shares) {
            detail::require_positive(share, name, "a share");
        }
        std::apply([](const auto&... each) { (check_options(each), ...); }, members);
    }

    template <Sample T>
    auto fit(const examples<T>& data) const {
        auto shares = options.shares;
        shares.resize(count, 1);
        const double total = std::accumulate(shares.begin(), shares.end(), 0.0);
        for (double& share : shares) {
            share /= total;
        }
        const auto build = [&]<class Member>(const Member& member) {
            auto built = steps::build<T>(member, data);
            require(built.output.names == data.classes(), name, ": the classes of ", Member::name,
                    " are not those of the training data, in their order");
            return std::move(built.step);
        };
        using result =
            detail::pooled_scores<T, takes, steps::step_of<First, T>, steps::step_of<Others, T>...>;
        return std::apply(
            [&](const auto&... each) {
                return result{{build(each)...},
                              constants<T>::copy_of(shares),
                              options.mean,
                              data.classes().size()};
            },
            members);
    }

private:
    static constexpr std::size_t count = 1 + sizeof...(Others);
};

} // namespace myelin::inline MYELIN_TARGET::classify
