// The step of every linear classifier: softmax(W (x − centre) + b).
#pragma once

#include <myelin/core/constants.hpp>
#include <myelin/core/steps.hpp>
#include <myelin/core/vector_math.hpp>

namespace myelin::inline MYELIN_TARGET::classify {

/// Gives each class a probability. Centring first keeps `float` exact where features are large.
template <Sample T>
struct linear_scores {
    constants<T> centre;  ///< A value for each feature.
    constants<T> weights; ///< A row for each class.
    constants<T> bias;    ///< A value for each class.

    std::span<T> start(arena& memory) const { return memory.take<T>(centre.size()); }

    void apply(std::span<const T> in, std::span<T> scores, std::span<T> centred) const {
        for (const auto block : simd::blocks<T>(in.size())) {
            block.store(centred.data(), block.load(in.data()) - block.load(centre.data()));
        }
        simd::affine<T>(weights.data(), bias.data(), centred, scores);
        simd::softmax(scores);
    }

    void fields(auto&& visit) {
        visit("centre", centre);
        visit("weights", weights);
        visit("bias", bias);
    }
};

} // namespace myelin::inline MYELIN_TARGET::classify
