// Simulated feature rows, and the ways to try a stage on them, for the programs about learning.
#pragma once

#include "check.hpp"

#include <myelin/classify/any_classifier.hpp>
#include <myelin/core.hpp>
#include <myelin/evaluate.hpp>

#include <string>
#include <vector>

namespace compat::labelled {

using names = std::vector<std::string>;

/// 60 rows in 4 groups. "open" raises C3/mav from 10 to 18, and "close" raises C4/mav likewise.
/// The other two features are noise, and every deviation is 1.
inline myelin::examples<float> clusters() {
    myelin::random_source random(1);
    myelin::frame_buffer<float> rows(60, 4);
    myelin::annotations truth{.classes = {"rest", "open", "close"},
                              .names = {"C3/mav", "Cz/zc", "C4/mav", "C4/zc"}};
    for (int i = 0; i < 60; ++i) {
        truth.labels.push_back(i % 3);
        truth.groups.push_back(i / 15);
        const auto row = rows.frame(static_cast<std::size_t>(i));
        for (float& value : row) {
            value = static_cast<float>(random.normal());
        }
        row[0] += i % 3 == 1 ? 18.0F : 10.0F;
        row[2] += i % 3 == 2 ? 18.0F : 10.0F;
    }
    return myelin::examples<float>::of_rows(std::move(rows), truth);
}

/// The accuracy on half of the trials, after fitting to the other half.
template <myelin::evaluate::Decider S>
double held_out_accuracy(const S& stage, const myelin::examples<float>& data) {
    const auto folds = myelin::evaluate::positions_of(myelin::evaluate::hold_out{0.5}, data);
    return myelin::evaluate::validated_accuracy(stage, data, folds);
}

/// Whether a classifier tells the clusters apart.
inline bool learns(const myelin::classify::any_classifier<float>& classifier) {
    return held_out_accuracy(classifier, clusters()) >= 0.85;
}

/// What a stage gives for one row or window, once it has been fitted to the data.
template <class S, class In>
std::vector<float> output_for(const S& stage, const myelin::examples<float>& data, In in) {
    const auto built = myelin::steps::build<float>(stage, data);
    myelin::heap_arena memory;
    auto state = myelin::steps::start(built.step, memory);
    std::vector<float> out(built.output.width());
    myelin::steps::apply(built.step, in, std::span<float>(out), state);
    return out;
}

/// The names of what a stage gives for the clusters.
template <class S>
names kept_by(const S& stage) {
    return myelin::steps::build<float>(stage, clusters()).output.names;
}

} // namespace compat::labelled
