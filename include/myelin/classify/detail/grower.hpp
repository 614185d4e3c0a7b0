// Growing classification trees (Breiman et al. 1984): exact splits by Gini impurity, halfway
// between two values, and always the split that gains most next.
#pragma once

#include <myelin/classify/detail/ranks.hpp>
#include <myelin/classify/tree_limits.hpp>

#include <optional>

namespace myelin::inline MYELIN_TARGET::classify::detail {

template <Sample T>
struct grown_tree {
    struct node {
        std::int32_t feature = -1;
        T threshold = 0;
        std::uint32_t link = 0;
    };

    std::vector<node> nodes;
    linalg::matrix shares; // Of each class, in a row for each node.

    std::span<const double> reached_by(std::span<const T> x) const {
        std::size_t at = 0;
        while (nodes[at].feature >= 0) {
            const auto& [feature, threshold, link] = nodes[at];
            at = link + (x[static_cast<std::size_t>(feature)] > threshold ? 1U : 0U);
        }
        return shares.row(at);
    }
};

// Ranks the features once, for all the trees that it grows.
template <Sample T>
class grower {
public:
    // Each split is the best among `tried` features, drawn at random from those that vary there.
    grower(const examples<T>& data, const tree_limits& limits, std::size_t tried)
        : data_(&data), limits_(limits), tried_(tried), ranks_(ranks_of(data)),
          bits_(static_cast<unsigned>(std::bit_width(data.size()))), features_(data.width()),
          items_(data.size()), spare_(data.size()), points_(data.size()),
          totals_(data.classes().size()), left_(totals_.size()) {
        std::iota(features_.begin(), features_.end(), std::size_t{0});
    }

    // Examples of weight zero take no part. Without a source, the features are tried in order. An
    // ensemble needs one even if it tries them all, or every tree would settle ties the same way.
    grown_tree<T> grow(std::span<const double> weights, std::optional<random_source> random = {}) {
        random_ = random;
        rows_.clear();
        for (std::uint32_t i = 0; i < weights.size(); ++i) {
            points_[i] = {weights[i], data_->label(i)};
            if (weights[i] > 0) {
                rows_.push_back(i);
            }
        }
        tree_ = {{}, linalg::matrix(0, totals_.size())};
        open_.clear();
        add_node(rows_, 0);
        for (std::size_t made = 0; made < limits_.splits && !open_.empty(); ++made) {
            if (limits_.splits != dynamic) { // Without a limit the order does not matter.
                std::iter_swap(std::max_element(open_.begin(), open_.end()), open_.end() - 1);
            }
            const auto best = open_.back();
            open_.pop_back();
            const auto lower = divide(best);
            add_node(best.rows.first(lower), best.depth + 1);
            add_node(best.rows.subspan(lower), best.depth + 1);
        }
        return std::move(tree_);
    }

private:
    using item = keyed<std::uint32_t>;

    struct point {
        double weight = 0;
        std::size_t label = 0;
    };

    // The impurity of a side is W − Σw² / W over its classes, so the best split has the most
    // purity: Σw² / W, summed over both sides.
    struct split {
        std::span<std::uint32_t> rows;
        std::size_t node = 0;
        std::size_t depth = 0;
        double weight = 0;
        double squares = 0;
        double purity = 0;
        std::size_t feature = 0;
        std::uint32_t below = 0; // The examples on either side of the threshold.
        std::uint32_t above = 0;

        double gain() const { return purity - (squares / weight); }
        bool operator<(const split& other) const { return gain() < other.gain(); }
    };

    void add_node(std::span<std::uint32_t> rows, std::size_t depth) {
        std::fill(totals_.begin(), totals_.end(), 0);
        for (const auto row : rows) {
            totals_[points_[row].label] += points_[row].weight;
        }
        split best{rows, tree_.nodes.size(), depth};
        best.weight = std::accumulate(totals_.begin(), totals_.end(), 0.0);
        std::size_t present = 0;
        for (const double total : totals_) {
            tree_.shares.values.push_back(total / best.weight);
            best.squares += total * total;
            present += total > 0 ? 1U : 0U;
        }
        ++tree_.shares.rows;
        tree_.nodes.emplace_back();
        if (present < 2 || depth >= limits_.depth || rows.size() / 2 < limits_.leaf) {
            return;
        }
        for (std::size_t f = 0, varied = 0; f < features_.size() && varied < tried_; ++f) {
            if (random_) {
                std::swap(features_[f], features_[f + random_->below(features_.size() - f)]);
            }
            varied += improve(best, features_[f]) ? 1U : 0U;
        }
        if (best.purity > 0) {
            open_.push_back(best);
        }
    }

    // False if the feature is constant here.
    bool improve(split& best, std::size_t feature) {
        const auto count = best.rows.size();
        const auto* ranks = &ranks_[feature * points_.size()];
        for (std::size_t i = 0; i < count; ++i) {
            items_[i] = {ranks[best.rows[i]], best.rows[i]};
        }
        const auto sorted = sort_by_key<std::uint32_t>({items_.data(), count}, spare_, bits_);
        std::fill(left_.begin(), left_.end(), 0);
        const double whole = best.weight;
        double purity = best.purity;
        double weight = 0;
        double left_squares = 0;
        double right_squares = best.squares;
        std::size_t found = 0;
        for (std::size_t i = 1, end = count - limits_.leaf; i <= end; ++i) {
            const auto [w, label] = points_[sorted[i - 1].row];
            const double both = (2 * left_[label]) + w;
            left_[label] += w;
            left_squares += w * both;
            right_squares -= w * ((2 * totals_[label]) - both);
            weight += w;
            const double rest = whole - weight;
            const double sum = (left_squares * rest) + (right_squares * weight);
            // A rest that is lost in rounding would give any purity at all.
            if (sum > purity * weight * rest && sorted[i - 1].key != sorted[i].key &&
                i >= limits_.leaf && rest > whole * 1e-9) {
                purity = sum / (weight * rest);
                found = i;
            }
        }
        if (found > 0) {
            best.purity = purity;
            best.feature = feature;
            best.below = sorted[found - 1].row;
            best.above = sorted[found].row;
        }
        return sorted.front().key != sorted.back().key;
    }

    // Makes the split, and returns how many examples go to the lower side.
    std::size_t divide(const split& best) {
        const T low = data_->row(best.below)[best.feature];
        const T high = data_->row(best.above)[best.feature];
        const T middle = (low / 2) + (high / 2);
        tree_.nodes[best.node] = {static_cast<std::int32_t>(best.feature),
                                  middle >= low && middle < high ? middle : low,
                                  static_cast<std::uint32_t>(tree_.nodes.size())};
        const auto* ranks = &ranks_[best.feature * points_.size()];
        const auto limit = ranks[best.below];
        std::size_t lower = 0;
        for (auto& row : best.rows) {
            const bool goes = ranks[row] <= limit;
            std::swap(row, best.rows[lower]);
            lower += goes ? 1U : 0U;
        }
        return lower;
    }

    const examples<T>* data_;
    tree_limits limits_;
    std::size_t tried_;
    std::vector<std::uint32_t> ranks_;
    unsigned bits_;
    std::vector<std::size_t> features_;
    std::vector<item> items_;
    std::vector<item> spare_;
    std::vector<point> points_;
    std::vector<double> totals_;
    std::vector<double> left_;
    std::vector<std::uint32_t> rows_;
    std::vector<split> open_;
    std::optional<random_source> random_;
    grown_tree<T> tree_;
};

} // namespace myelin::inline MYELIN_TARGET::classify::detail
