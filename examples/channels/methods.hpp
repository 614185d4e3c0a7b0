// The two ways to decode epochs. Each is one pipeline, in a file of its own.
#pragma once

#include <channels/verbs.hpp>

#include <myelin/evaluate/cross_validate.hpp>

namespace channels {

using epochs = myelin::examples<double>;

myelin::evaluate::experiment best(const epochs& data, const method_settings& settings);
std::string describe_best(const myelin::layout& epoch, const method_settings& settings);

/// A single feature, and the number of neighbours that classify it.
struct cell {
    std::size_t feature = 0;
    std::size_t k = 1;
};

/// Chooses its cell by validation within the training data, unless it is given one.
myelin::evaluate::experiment ozerdem(const epochs& data, const method_settings& settings,
                                     const app::run_settings& run, std::optional<cell> given);
std::string describe_ozerdem(const myelin::layout& epoch, const method_settings& settings);

/// Each statistic of each band of each channel, called as in A1/cA3/sum.
myelin::examples<double> band_statistics(const epochs& data, const method_settings& settings);

/// How many trials each cell gets right.
struct cell_counts {
    std::vector<std::vector<std::size_t>> correct; ///< By k − 1, then by feature.
    std::size_t total = 0;
};

/// Tries every feature alone, with k from 1 to 10, or to the size of the smallest training fold.
cell_counts try_cells(const myelin::examples<double>& features,
                      const myelin::evaluate::any_splitter& splitter, std::size_t jobs);

} // namespace channels
