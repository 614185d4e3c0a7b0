// The step of a multilayer perceptron: fully connected layers, then softmax.
#pragma once

#include <myelin/classify/activation.hpp>
#include <myelin/core/constants.hpp>
#include <myelin/core/steps.hpp>
#include <myelin/core/vector_math.hpp>

namespace myelin::inline MYELIN_TARGET::classify::detail {

template <Sample T>
struct response {
    simd::lanes<T> value;
    simd::lanes<T> slope;
};

// Exponents are bounded, so that training meets no denormal numbers.
template <Sample T>
MYELIN_INLINE response<T> respond(activation units, simd::lanes<T> z) {
    using V = simd::lanes<T>;
    const V zero(0);
    const V one(1);
    const V limit(30);
    if (units == activation::relu) {
        return {simd::select(z < zero, zero, z), simd::select(z > zero, one, zero)};
    }
    if (units == activation::linear) {
        return {z, one};
    }
    if (units == activation::step || units == activation::sign) {
        return {simd::select(z < zero, units == activation::step ? zero : -one, one),
                simd::select(simd::abs(z) < one, one, zero)};
    }
    if (units == activation::gaussian) {
        const V bell = simd::exp(-simd::smaller(z * z, limit));
        return {bell, -(z + z) * bell};
    }
    const V sum = units == activation::tanh ? z + z : z;
    const V rise = one / (one + simd::exp(-simd::larger(simd::smaller(sum, limit), -limit)));
    if (units == activation::sigmoid) {
        return {rise, rise * (one - rise)};
    }
    const V value = rise + rise - one;
    return {value, simd::fnma(value, value, one)};
}

// Gives each class a probability.
template <Sample T>
struct network_scores {
    activation units = activation::relu;
    constants<std::uint32_t> hidden; // The units in each hidden layer.
    constants<T> weights;            // Layer after layer, a row for each unit, then each class.
    constants<T> bias;

    std::span<T> start(arena& memory) const { return memory.take<T>(bias.size()); }

    void apply(std::span<const T> in, std::span<T> scores, std::span<T> sums) const {
        const T* rows = weights.data();
        std::size_t done = 0;
        for (const std::size_t size : hidden) {
            const auto layer = sums.subspan(done, size);
            simd::affine<T>(rows, bias.data() + done, in, layer);
            for (const auto part : simd::blocks<T>(size)) {
                part.store(layer.data(), respond<T>(units, part.load(layer.data())).value);
            }
            rows += size * in.size();
            done += size;
            in = layer;
        }
        simd::affine<T>(rows, bias.data() + done, in, scores);
        simd::softmax(scores);
    }

    void fields(auto&& visit) {
        visit("units", units);
        visit("hidden", hidden);
        visit("weights", weights);
        visit("bias", bias);
    }
};

} // namespace myelin::inline MYELIN_TARGET::classify::detail
