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
        : folds_(std::move(folds)), width_(data.width()), labels_(data.size()),
          rows_(data.size() * width_), nearest_(k) {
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
        for (std::size_t i = 0; i < labels_.size(); ++i) {
            for (std::size_t c = 0; c < size; ++c) {
                packed_[(i * size) + c] = rows_[(i * width_) + chosen[c]];
            }
        }
        queries_.resize(size);
        double wrong = 0;
        double total = 0;
        for (const auto& [train, test] : folds_) {
            train_.resize((train.size() + together - 1) / together * together);
            for (std::size_t i = 0; i < train_.size(); ++i) {
                train_[i] = packed_.data() + (train[(std::min)(i, train.size() - 1)] * size);
            }
            for (const auto block : simd::blocks<float>(test.size())) {
                wrong += mistakes(train, std::span(test).subspan(block.first, block.count));
            }
            total += static_cast<double>(test.size());
        }
        return wrong / total;
    }

private:
    using V = simd::lanes<float>;
    static constexpr std::size_t lanes = simd::width<float>;
    static constexpr std::size_t together = 8; // Enough separate sums to hide the adder's delay.

    // In structs, lanes keep their alignment in a vector.
    struct neighbour {
        V distance = V(std::numeric_limits<float>::infinity());
        V label = V(0.0F);
    };
    struct alignas(V) lane_values {
        std::array<float, lanes> each{};
    };

    double mistakes(const std::vector<std::size_t>& train, std::span<const std::size_t> test) {
        const auto size = queries_.size();
        for (std::size_t lane = 0; lane < lanes; ++lane) {
            const float* row = packed_.data() + (test[(std::min)(lane, test.size() - 1)] * size);
            for (std::size_t c = 0; c < size; ++c) {
                queries_[c].each[lane] = row[c];
            }
        }
        search(train);
        lane_values winners;
        simd::store(winners.each.data(), vote());
        double wrong = 0;
        for (std::size_t lane = 0; lane < test.size(); ++lane) {
            wrong += winners.each[lane] == labels_[test[lane]] ? 0 : 1;
        }
        return wrong;
    }

    MYELIN_OUT_OF_LINE void search(const std::vector<std::size_t>& train) {
        const std::span nearest(nearest_);
        const std::span queries(queries_);
        std::fill(nearest.begin(), nearest.end(), neighbour{});
        for (std::size_t first = 0; first < train.size(); first += together) {
            const float* const* rows = train_.data() + first;
            std::array<V, together> sums;
            MYELIN_UNROLL
            for (std::size_t r = 0; r < together; ++r) {
                sums[r] = simd::splat<V>(0);
            }
            for (std::size_t c = 0; c < queries.size(); ++c) {
                const auto query = simd::load<V>(queries[c].each.data());
                MYELIN_UNROLL
                for (std::size_t r = 0; r < together; ++r) {
                    const V gap = query - V(rows[r][c]);
                    sums[r] = simd::fma(gap, gap, sums[r]);
                }
            }
            // Which rows enter a list is unpredictable, so they are gathered without a branch.
            std::array<V, together> entering;
            std::array<std::size_t, together> places{};
            std::size_t count = 0;
            MYELIN_UNROLL
            for (std::size_t r = 0; r < together; ++r) {
                entering[count] = sums[r];
                places[count] = first + r;
                count += simd::any<V>(sums[r] < nearest.back().distance) ? 1U : 0U;
            }
            for (std::size_t i = 0; i < count && places[i] < train.size(); ++i) {
                insert(nearest, {entering[i], V(labels_[train[places[i]]])});
            }
        }
    }

    // From where the newcomer fits, each entry moves one down. Of equals, the earlier stays ahead.
    MYELIN_INLINE static void insert(std::span<neighbour> nearest, const neighbour& newcomer) {
        const V distance = newcomer.distance;
        V moving = distance;
        V label = newcomer.label;
        for (auto& entry : nearest) {
            const V held = entry.distance;
            const V held_label = entry.label;
            const auto nearer = distance < held;
            entry.distance = simd::select(nearer, moving, held);
            entry.label = simd::select(nearer, label, held_label);
            moving = simd::select(nearer, held, moving);
            label = simd::select(nearer, held_label, label);
        }
    }

    // The commonest class; of several, the one with the nearest neighbour.
    V vote() const {
        auto most = simd::splat<V>(0);
        auto winner = most;
        for (const auto& candidate : nearest_) {
            auto votes = simd::splat<V>(0);
            for (const auto& other : nearest_) {
                simd::count_if(votes, other.label == candidate.label);
            }
            winner = simd::select(votes > most, candidate.label, winner);
            most = simd::larger(most, votes);
        }
        return winner;
    }

    std::vector<evaluate::fold_positions> folds_;
    std::size_t width_;
    std::vector<float> labels_;
    std::vector<float> rows_;
    std::vector<neighbour> nearest_;
    std::vector<float> packed_;        // The chosen features of every row.
    std::vector<const float*> train_;  // Those of a fold's training rows, padded with its last.
    std::vector<lane_values> queries_; // Those of the rows in the lanes.
};

} // namespace myelin::inline MYELIN_TARGET::select::detail
