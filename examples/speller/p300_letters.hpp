// From the scores of one selection's flashes, whose targets are known, to whether it came out
// right.
#pragma once

#include <speller/p300_decoder.hpp>

#include <myelin/speller/posterior.hpp>

namespace spell {

/// How often the line that flashed most did so.
std::size_t rounds_in(std::span<const p300_score> scores);

/// Whether the target row, and the target column if any flash, win outright when each line's first
/// `rounds` flashes are tallied.
bool right_after(const p300_decoder& decoder, std::span<const p300_score> scores,
                 std::size_t rounds);

struct early_stop {
    bool right = false;
    bool away = false; ///< Nothing was selected.
    std::size_t rounds = 0;
};

/// Asks a posterior over equally likely keys after each round, and at last when the rounds run out.
early_stop stop_early(std::span<const p300_score> scores,
                      const myelin::speller::stopping_rule& rule);

} // namespace spell
