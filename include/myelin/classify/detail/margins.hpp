// The step of a support vector machine: a margin for each pair of classes, then a vote.
#pragma once

#include <myelin/classify/detail/tiles.hpp>
#include <myelin/classify/kernel.hpp>
#include <myelin/core/constants.hpp>
#include <myelin/core/steps.hpp>

namespace myelin::inline MYELIN_TARGET::classify::detail {

template <Sample T>
struct kernel_function {
    kernel form = kernel::rbf;
    T gamma = 1;
    T offset = 0;
    std::size_t degree = 1;

    // Of an inner product; not for the RBF.
    template <simd::Lanes V>
    V of_product(V product) const {
        const V base = simd::fma(V(gamma), product, V(offset));
        V result = base;
        for (std::size_t d = 1; d < degree; ++d) {
            result *= base;
        }
        return result;
    }

    // Writes each query's kernel with every row of the tiles.
    template <std::size_t Queries>
    void rows(std::span<const T> tiles, std::size_t width,
              const std::array<const T*, Queries>& queries,
              const std::array<T*, Queries>& out) const {
        using V = simd::lanes<T>;
        const auto keep = [&](std::size_t q, std::size_t row, V sums) {
            simd::store(out[q] + row, sums);
        };
        if (form == kernel::rbf) {
            compare_with_tiles(tiles, width, queries, add_squared_difference{}, keep);
        } else {
            compare_with_tiles(tiles, width, queries, add_product{}, keep);
        }
        for (T* sums : out) {
            finish({sums, tiles.size() / width});
        }
    }

    // The bound on the exponent keeps denormal numbers out.
    MYELIN_OUT_OF_LINE void finish(std::span<T> sums) const {
        using V = simd::lanes<T>;
        for (std::size_t i = 0; i < sums.size(); i += simd::width<T>) {
            const V sum = simd::load<V>(&sums[i]);
            simd::store(&sums[i], form == kernel::rbf
                                      ? simd::exp(-simd::smaller(sum * V(gamma), V(60)))
                                      : of_product(sum));
        }
    }

    void fields(auto&& visit) {
        visit("form", form);
        visit("gamma", gamma);
        visit("offset", offset);
        visit("degree", degree);
    }
};

// Scores that are not probabilities. Of two classes, each gets its signed margin. Of more, each
// gets the pairs that it wins, plus s / (3 (|s| + 1)) for the sum s of its margins, to settle
// ties.
template <Sample T>
struct margin_scores {
    kernel_function<T> likeness;
    constants<T> centre;  // Taken from the features first.
    constants<T> vectors; // In tiles of 32. A linear machine keeps just one for each pair.
    constants<std::uint32_t> firsts; // Each class's first vector, and the end. Empty if linear.
    constants<T> coefficients; // For each vector, in a row for each other class, as in libsvm.
    constants<T> bias;         // For each pair: (0, 1), (0, 2) … (1, 2) …
    bool converged = true;     // False if training stopped at its limit of iterations.

    struct state {
        std::span<T> centred;
        std::span<T> kernels;
        std::span<T> margins; // After `apply`: each pair's, positive for its first class.
    };

    state start(arena& memory) const {
        return {memory.take<T>(centre.size()), memory.take<T>(vectors.size() / centre.size()),
                memory.take<T>(bias.size())};
    }

    void apply(std::span<const T> in, std::span<T> scores, state& now) const {
        for (std::size_t c = 0; c < in.size(); ++c) {
            now.centred[c] = in[c] - centre[c];
        }
        likeness.template rows<1>({vectors.data(), vectors.size()}, in.size(), {now.centred.data()},
                                  {now.kernels.data()});
        std::fill(scores.begin(), scores.end(), T{0});
        each_pair(scores.size(), [&](std::size_t a, std::size_t b, std::size_t pair) {
            const T sum = firsts.empty() ? now.kernels[pair]
                                         : part(a, b - 1, now.kernels) + part(b, a, now.kernels);
            now.margins[pair] = sum + bias[pair];
            scores[a] += now.margins[pair];
            scores[b] -= now.margins[pair];
        });
        if (scores.size() > 2) {
            for (T& score : scores) {
                score /= 3 * (std::abs(score) + 1);
            }
            each_pair(scores.size(), [&](std::size_t a, std::size_t b, std::size_t pair) {
                scores[now.margins[pair] >= 0 ? a : b] += 1;
            });
        }
    }

    void fields(auto&& visit) {
        visit("kernel", likeness);
        visit("centre", centre);
        visit("vectors", vectors);
        visit("firsts", firsts);
        visit("coefficients", coefficients);
        visit("bias", bias);
        visit("converged", converged);
    }

private:
    static void each_pair(std::size_t classes, const auto& visit) {
        for (std::size_t a = 0, pair = 0; a < classes; ++a) {
            for (std::size_t b = a + 1; b < classes; ++b) {
                visit(a, b, pair++);
            }
        }
    }

    T part(std::size_t own, std::size_t row, std::span<const T> kernels) const {
        const auto first = firsts[own];
        return simd::dot(coefficients.data() + (row * firsts[firsts.size() - 1]) + first,
                         kernels.data() + first, firsts[own + 1] - first);
    }
};

} // namespace myelin::inline MYELIN_TARGET::classify::detail
