// The step of k nearest neighbours: an exact search through every training row.
#pragma once

#include <myelin/classify/detail/tiles.hpp>
#include <myelin/classify/metric.hpp>
#include <myelin/core/constants.hpp>
#include <myelin/core/steps.hpp>

namespace myelin::inline MYELIN_TARGET::classify::detail {

// Between unit vectors, the squared distance is twice the cosine distance. `out` has one more
// element, along which a vector of zeros points.
template <Sample T>
void to_direction(std::span<const T> in, std::span<T> out) {
    T largest = 0;
    for (const T value : in) {
        largest = (std::max)(largest, std::abs(value));
    }
    for (std::size_t c = 0; c < in.size(); ++c) {
        out[c] = largest > 0 ? in[c] / largest : 0;
    }
    out.back() = largest > 0 ? 0 : 1;
    const T length = std::sqrt(simd::dot(out.data(), out.data(), out.size()));
    for (T& value : out) {
        value /= length;
    }
}

// The nearest rows so far, nearest first. Of rows equally far, the earlier comes first.
template <Sample T>
struct shortlist {
    struct entry {
        T sum = 0;
        std::uint32_t row = 0;
    };

    std::span<entry> entries;
    std::span<T> direction;

    void clear() const {
        std::fill(entries.begin(), entries.end(), entry{std::numeric_limits<T>::infinity(), 0});
    }

    MYELIN_INLINE void offer(simd::lanes<T> sums, std::size_t first, std::size_t rows) const {
        if (simd::any<simd::lanes<T>>(sums < simd::lanes<T>(entries.back().sum))) {
            admit(sums, first, rows);
        }
    }

    MYELIN_OUT_OF_LINE void admit(simd::lanes<T> sums, std::size_t first, std::size_t rows) const {
        std::array<T, simd::width<T>> each{};
        simd::store(each.data(), sums);
        for (std::size_t i = 0; i < each.size() && first + i < rows; ++i) {
            if (each[i] < entries.back().sum) {
                auto place = entries.size() - 1;
                for (; place > 0 && each[i] < entries[place - 1].sum; --place) {
                    entries[place] = entries[place - 1];
                }
                entries[place] = {each[i], static_cast<std::uint32_t>(first + i)};
            }
        }
    }
};

// Gives each class its share of the votes. A tie goes to the class with the nearest neighbour.
template <Sample T>
struct neighbour_scores {
    constants<T> rows; // In tiles of 32 rows, feature by feature.
    constants<std::uint32_t> labels;
    constants<T> weights; // Of each class.
    std::size_t k = 1;
    metric distance = metric::euclidean;
    T power = 2;
    voting votes = voting::equal;

    using state = shortlist<T>;

    state start(arena& memory) const {
        return {memory.take<typename state::entry>(k),
                memory.take<T>(distance == metric::cosine ? width() : 0)};
    }

    verdict<T> apply(std::span<const T> in, std::span<T> scores, state& nearest) const {
        using V = simd::lanes<T>;
        const std::array query{prepared(in, nearest)};
        if (is_squared()) {
            search(query, &nearest, add_squared_difference{});
        } else if (distance == metric::manhattan) {
            search(query, &nearest, [](V sum, V a, V b) { return sum + simd::abs(a - b); });
        } else if (power == 3) {
            search(query, &nearest, [](V sum, V a, V b) {
                return simd::fma((a - b) * (a - b), simd::abs(a - b), sum);
            });
        } else {
            search(query, &nearest, [exponent = V(power)](V sum, V a, V b) {
                return sum + simd::exp(exponent * simd::log(simd::abs(a - b)));
            });
        }
        return count(nearest, scores);
    }

    // What `apply` gives for each row, bit for bit, but quicker for many. It allocates.
    std::vector<verdict<T>> apply_to_rows(frames<const T> in, frames<T> scores) const {
        const auto features = width() - (distance == metric::cosine ? 1 : 0);
        require(in.channels() == features, "classify::knn takes ", features,
                " features, but the rows have ", in.channels());
        require(scores.length() == in.length() && scores.channels() == weights.size(),
                "classify::knn needs room for ", in.length(), " x ", weights.size(), " scores");
        heap_arena memory;
        std::array<state, query_batch> lists;
        std::generate(lists.begin(), lists.end(), [&] { return start(memory); });
        std::vector<verdict<T>> result;
        while (is_squared() && result.size() + lists.size() <= in.length()) {
            std::array<const T*, query_batch> queries{};
            for (std::size_t q = 0; q < lists.size(); ++q) {
                queries[q] = prepared(in.frame(result.size() + q), lists[q]);
            }
            search(queries, lists.data(), add_squared_difference{});
            for (const auto& nearest : lists) {
                result.push_back(count(nearest, scores.frame(result.size())));
            }
        }
        while (result.size() < in.length()) {
            result.push_back(apply(in.frame(result.size()), scores.frame(result.size()), lists[0]));
        }
        return result;
    }

    void fields(auto&& visit) {
        visit("rows", rows);
        visit("labels", labels);
        visit("weights", weights);
        visit("k", k);
        visit("distance", distance);
        visit("power", power);
        visit("votes", votes);
    }

private:
    std::size_t width() const { return rows.size() / whole_tiles(labels.size()); }
    bool is_squared() const { return distance == metric::euclidean || distance == metric::cosine; }

    const T* prepared(std::span<const T> in, const state& nearest) const {
        nearest.clear();
        if (distance != metric::cosine) {
            return in.data();
        }
        to_direction(in, nearest.direction);
        return nearest.direction.data();
    }

    template <std::size_t Queries, class Add>
    void search(const std::array<const T*, Queries>& queries, const state* lists, Add add) const {
        compare_with_tiles<T>({rows.data(), rows.size()}, width(), queries, add,
                              [&](std::size_t q, std::size_t first, simd::lanes<T> sums) {
                                  lists[q].offer(sums, first, labels.size());
                              });
    }

    // Relative to the nearest neighbour's, so that it cannot overflow.
    T vote(T sum, T least) const {
        if (votes == voting::equal || sum == least) {
            return 1;
        }
        const T root = distance == metric::minkowski   ? power
                       : distance == metric::euclidean ? 2
                                                       : 1;
        return std::pow(least / sum, (votes == voting::inverse_square ? 2 : 1) / root);
    }

    MYELIN_OUT_OF_LINE verdict<T> count(const state& nearest, std::span<T> scores) const {
        const bool found = std::isfinite(nearest.entries.back().sum);
        std::fill(scores.begin(), scores.end(), found ? 0 : std::numeric_limits<T>::quiet_NaN());
        if (!found) {
            return {};
        }
        T total = 0;
        for (const auto& [sum, row] : nearest.entries) {
            const T share = vote(sum, nearest.entries.front().sum) * weights[labels[row]];
            scores[labels[row]] += share;
            total += share;
        }
        auto best = labels[nearest.entries.front().row];
        for (const auto& each : nearest.entries) {
            best = scores[labels[each.row]] > scores[best] ? labels[each.row] : best;
        }
        for (T& score : scores) {
            score /= total;
        }
        return {static_cast<int>(best), scores[best]};
    }
};

} // namespace myelin::inline MYELIN_TARGET::classify::detail
