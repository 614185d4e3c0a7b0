// The validation error of k-NN on any subset of the features, made to be asked thousands of times.
// Each lane holds one test row, with its nearest training rows so far in a sorted list.
#pragma once

#include <myelin/evaluate/validation.hpp>
#include <myelin/select/picking.hpp>
#include <myelin/select/scale.hpp>

namespace myelin::inline MYELIN_TARGET::select::detail {

class neighbour_error {
public:
    template <Sample T>
    neighbour_error(const examples<T>& data, std::vector<evaluate::fold_positions> folds,
                    std::size_t k)
        : folds_(std::move(folds)), k_(k), width_(data.width()), labels_(data.size()),
          rows_(data.size() * width_), votes_(data.classes().size()), nearest_(2 * k * lanes) {
        require(k > 0, "the number of neighbours must be at least 1");
        for (const auto& each : folds_) {
            require(each.train.size() >= k, k, " neighbours are wanted, but a validation fold has ",
                    each.train.size(), " examples to train on");
        }
        // One shift for each feature and one scale for all change no neighbour, and keep squares
        // within `float` whatever the unit.
        const auto [mean, deviation] = moments_of(data.usable());
        const double widest = *std::max_element(deviation.begin(), deviation.end());
        const double scale = widest > 0 ? std::ldexp(1., -std::ilogb(widest)) : 1;
        const auto centre = data.row(folds_.at(0).train.at(0));
        for (std::size_t i = 0; i < data.size(); ++i) {
            labels_[i] = static_cast<float>(data.truth(i).label);
            for (std::size_t c = 0; const double value : data.row(i)) {
                rows_[(i * width_) + c] = static_cast<float>((value - centre[c]) * scale);
                ++c;
            }
        }
    }

    double operator()(const columns& chosen) {
        const auto size = chosen.size();
        packed_.resize(labels_.size() * size);
        queries_.resize(size * lanes);
        for (std::size_t i = 0; i < labels_.size(); ++i) {
            for (std::size_t c = 0; c < size; ++c) {
                packed_[(i * size) + c] = rows_[(i * width_) + chosen[c]];
            }
        }
        double wrong = 0;
        double total = 0;
        for (const auto& [train, test] : folds_) {
            for (const auto block : simd::blocks<float>(test.size())) {
                for (std::size_t lane = 0; lane < lanes; ++lane) {
                    const auto row = test[block.first + (std::min)(lane, block.count - 1)];
                    for (std::size_t c = 0; c < size; ++c) {
                        queries_[(c * lanes) + lane] = packed_[(row * size) + c];
                    }
                }
                search(train, size);
                for (std::size_t lane = 0; lane < block.count; ++lane) {
                    wrong += vote(lane) == labels_[test[block.first + lane]] ? 0 : 1;
                }
            }
            total += static_cast<double>(test.size());
        }
        return wrong / total;
    }

private:
    using V = simd::lanes<float>;
    static constexpr std::size_t lanes = simd::width<float>;
    static constexpr std::size_t together = 8; // Enough separate sums to hide the adder's delay.

    float* distances(std::size_t rank) { return nearest_.data() + (2 * rank * lanes); }
    float* classes(std::size_t rank) { return distances(rank) + lanes; }

    void search(const std::vector<std::size_t>& train, std::size_t size) {
        for (std::size_t rank = 0; rank < k_; ++rank) {
            simd::store(distances(rank), simd::splat<V>(std::numeric_limits<float>::infinity()));
        }
        for (std::size_t first = 0; first < train.size(); first += together) {
            const auto count = (std::min)(together, train.size() - first);
            std::array<const float*, together> rows{};
            std::array<V, together> sums;
            MYELIN_UNROLL
            for (std::size_t r = 0; r < together; ++r) {
                rows[r] = packed_.data() + (train[first + (std::min)(r, count - 1)] * size);
                sums[r] = simd::splat<V>(0);
            }
            for (std::size_t c = 0; c < size; ++c) {
                const auto query = simd::load<V>(queries_.data() + (c * lanes));
                MYELIN_UNROLL
                for (std::size_t r = 0; r < together; ++r) {
                    const V gap = query - simd::splat<V>(rows[r][c]);
                    sums[r] = simd::fma(gap, gap, sums[r]);
                }
            }
            MYELIN_UNROLL
            for (std::size_t r = 0; r < together; ++r) {
                if (r < count && simd::any<V>(sums[r] < simd::load<V>(distances(k_ - 1)))) {
                    insert(sums[r], simd::splat<V>(labels_[train[first + r]]));
                }
            }
        }
    }

    // From where the newcomer fits, each entry moves one down. Of equals, the earlier stays ahead.
    MYELIN_INLINE void insert(V distance, V label) {
        V moving = distance;
        for (float *at = distances(0), *const end = distances(k_); at != end; at += 2 * lanes) {
            const auto held = simd::load<V>(at);
            const auto held_label = simd::load<V>(at + lanes);
            const auto nearer = distance < held;
            simd::store(at, simd::select(nearer, moving, held));
            simd::store(at + lanes, simd::select(nearer, label, held_label));
            moving = simd::select(nearer, held, moving);
            label = simd::select(nearer, held_label, label);
        }
    }

    // The commonest class; of several, the one with the nearest neighbour.
    float vote(std::size_t lane) {
        std::fill(votes_.begin(), votes_.end(), 0);
        const auto votes_for = [&](float label) -> auto& {
            return votes_[static_cast<std::size_t>(label)];
        };
        for (std::size_t rank = 0; rank < k_; ++rank) {
            ++votes_for(classes(rank)[lane]);
        }
        float winner = classes(0)[lane];
        for (std::size_t rank = 1; rank < k_; ++rank) {
            const float label = classes(rank)[lane];
            winner = votes_for(label) > votes_for(winner) ? label : winner;
        }
        return winner;
    }

    std::vector<evaluate::fold_positions> folds_;
    std::size_t k_;
    std::size_t width_;
    std::vector<float> labels_;
    std::vector<float> rows_;
    std::vector<std::size_t> votes_;
    std::vector<float> nearest_; // For each rank, the lanes' distances and then their classes.
    std::vector<float> packed_;  // The chosen features of every row.
    std::vector<float> queries_; // Those of the rows in the lanes.
};

} // namespace myelin::inline MYELIN_TARGET::select::detail
