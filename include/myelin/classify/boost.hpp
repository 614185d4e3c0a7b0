// Boosted trees: each is grown with more weight on the examples that those before it got wrong.
// The scores are the softmax of the trees' weighted votes.
#pragma once

#include <myelin/classify/tree.hpp>

namespace myelin::inline MYELIN_TARGET::classify {

/// The rule that weighs trees and examples.
enum class boosting : std::uint8_t {
    samme, ///< Zhu et al. 2009, as scikit-learn's AdaBoostClassifier. For two classes it is M1.
    /// Freund and Schapire 1997: M1 for two classes and M2 for more, as MATLAB chooses. At a low
    /// rate M2 moves the weights little, and so learns more slowly.
    m1_or_m2,
};

/// The options of `boosted_trees`.
struct boosted_trees_options {
    boosting method = boosting::samme; ///< The rule that weighs trees and examples.
    /// RUSBoost (Seiffert et al. 2010): each tree sees every class cut down at random to the
    /// smallest. With `m1_or_m2` it always uses M2, as published, which finds a rare class more
    /// often.
    bool undersample = false;
    std::size_t trees = 30; ///< The most: it stops at a tree that is perfect, or only guesses.
    double rate = 0.1;      ///< Multiplies each tree's weight.
    tree_limits limits{.splits = 20}; ///< Of each tree.
    std::uint64_t seed = 1;           ///< For undersampling, and among equally good splits.
    class_weights weights{};          ///< The examples' weights at the start.
};

namespace detail {

// A weight for each example and each wrong class. Under SAMME an example's are all the same.
template <Sample T>
class boost_weights {
public:
    boost_weights(const examples<T>& data, const std::vector<double>& start, bool whole_votes)
        : data_(&data), pairs_(data.size(), data.classes().size()), whole_votes_(whole_votes) {
        for (std::size_t i = 0; i < data.size(); ++i) {
            std::fill_n(pairs_.row(i).data(), pairs_.columns, start[i]);
            pairs_(i, data.label(i)) = 0;
        }
        normalize();
    }

    std::vector<double> of_examples() const {
        std::vector<double> result(pairs_.rows);
        for (std::size_t i = 0; i < result.size(); ++i) {
            result[i] = std::accumulate(pairs_.row(i).begin(), pairs_.row(i).end(), 0.0);
        }
        return result;
    }

    // Under SAMME, gives all of each leaf to its largest class. Returns the (pseudo-)loss.
    double judge(grown_tree<T>& tree) {
        for (std::size_t node = 0; whole_votes_ && node < tree.shares.rows; ++node) {
            const auto shares = tree.shares.row(node);
            const auto best = std::max_element(shares.begin(), shares.end());
            std::fill(shares.begin(), shares.end(), 0);
            *best = 1;
        }
        losses_ = linalg::matrix(pairs_.rows, pairs_.columns);
        for (std::size_t i = 0; i < pairs_.rows; ++i) {
            const auto votes = tree.reached_by(data_->row(i));
            const double missed = 1 - votes[data_->label(i)];
            for (std::size_t k = 0; k < votes.size(); ++k) {
                losses_(i, k) = whole_votes_ ? missed : (missed + votes[k]) / 2;
            }
        }
        return simd::dot(pairs_.values.data(), losses_.values.data(), pairs_.values.size());
    }

    // After `judge`, for a tree of this weight.
    void update(double weight) {
        for (std::size_t i = 0; i < pairs_.values.size(); ++i) {
            pairs_.values[i] *= std::exp((std::max)(weight * (losses_.values[i] - 1), -200.0));
        }
        normalize();
    }

private:
    void normalize() {
        pairs_ *= 1 / std::accumulate(pairs_.values.begin(), pairs_.values.end(), 0.0);
    }

    const examples<T>* data_;
    linalg::matrix pairs_;
    linalg::matrix losses_;
    bool whole_votes_;
};

// Sets the weights to zero for all but as many of each class as the smallest has.
inline void undersample(std::vector<double>& weights, std::vector<std::vector<std::size_t>> classes,
                        random_source random) {
    auto fewest = weights.size();
    for (const auto& members : classes) {
        fewest = (std::min)(fewest, members.size());
    }
    for (auto& members : classes) {
        random.shuffle(members);
        for (std::size_t m = 0; m < members.size(); ++m) {
            double& weight = weights[members[m]];
            weight = m < fewest ? (std::max)(weight, 1e-100) : 0;
        }
    }
}

} // namespace detail

/// AdaBoost and RUSBoost.
struct boosted_trees {
    static constexpr std::string_view name = "classify::boosted_trees";
    static constexpr kind takes = kind::features;
    static constexpr kind gives = kind::decision;

    boosted_trees_options options;

    void check() const {
        detail::require_some(options.trees, name, "the number of trees");
        detail::require_positive(options.rate, name, "the rate");
        options.limits.check(name);
        options.weights.check(name);
    }

    template <Sample T>
    detail::leaf_scores<T> fit(const examples<T>& data) const {
        constexpr double perfect = 1e-10;
        const auto classes = detail::members_of(data);
        const bool sampled = options.undersample;
        const bool whole = options.method == boosting::samme || (!sampled && classes.size() == 2);
        const double guess_odds = whole ? static_cast<double>(classes.size() - 1) : 1;
        detail::boost_weights<T> weights(data, detail::example_weights(data, options.weights, name),
                                         whole);
        detail::grower<T> grower(data, options.limits, data.width());
        detail::tree_list<T> result;
        for (std::size_t t = 0; t < options.trees; ++t) {
            const auto random = random_source(options.seed).fork(t);
            auto shares = weights.of_examples();
            if (sampled) {
                detail::undersample(shares, classes, random.fork(0));
            }
            auto grown = grower.grow(shares, random);
            const double loss = std::clamp(weights.judge(grown), perfect, 1 - perfect);
            const double weight = options.rate * std::log(guess_odds * (1 - loss) / loss);
            if (weight > 0) {
                result.add(grown, weight);
                weights.update(weight);
            }
            if (!sampled && (weight <= 0 || loss == perfect)) { // So would the next be.
                break;
            }
        }
        return result.scores(true);
    }
};

} // namespace myelin::inline MYELIN_TARGET::classify
