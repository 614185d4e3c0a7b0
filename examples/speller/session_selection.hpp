// Deciding one step of a selection. The answer depends only on the decoders, the question, the
// frames of the flashes and the samples, not on when any of them arrived; so a replay repeats it.
#pragma once

#include <speller/p300_decoder.hpp>
#include <speller/ssvep_decoder.hpp>

#include <myelin/speller/posterior.hpp>

#include <optional>

namespace spell {

struct decoders {
    std::optional<p300_decoder> p300;
    std::optional<ssvep_decoder> ssvep;
};

enum class step_kind : std::uint8_t {
    p300,   ///< Rows and columns flash. The choice is a key.
    hybrid, ///< Rows flash while the strips flicker. The choice is a key.
    column, ///< The strips flicker. The choice is a column,
    row,    ///< and then one of its keys, which are spread under the strips.
};

/// What stays the same through a run.
struct selection_rules {
    std::size_t rows = 0;
    std::size_t columns = 0;
    std::size_t flashes = 0; ///< The most in one step.
    bool fixed = false;
    double confidence = 0.99;
};

struct question {
    step_kind kind = step_kind::p300;
    std::vector<double> prior;         ///< For each choice; whole numbers, so that text holds them.
    std::optional<std::size_t> target; ///< The right choice, where it is known. No answer reads it.
};

struct answer {
    std::optional<std::size_t> choice;
    bool away = false; ///< There is no choice because the person attended to no key.
};

/// The filters start this many frames before a step, unless a gap is nearer.
std::int64_t lead_in(myelin::hertz rate);

class selection {
public:
    /// Frames are counted from the start of the lead-in, and the stimuli began at `start`.
    selection(decoders models, const selection_rules& rules, question asked, std::size_t start);

    /// A line flashed: a row or, from `rules.rows` on, a column.
    void flash(std::int64_t frame, std::size_t line);

    /// `eeg` is all that has come so far. Nothing, while more is needed.
    std::optional<answer> decide(myelin::frames<const float> eeg);

private:
    std::optional<answer> decide_by_flashes(myelin::frames<const float> eeg);
    std::optional<answer> weigh_flicker(myelin::frames<const float> eeg, std::size_t until);
    std::optional<answer> sure() const;
    answer at_last() const;
    answer by_fixed_rounds() const;
    std::vector<std::size_t> choices_in(std::size_t line) const;

    decoders models_;
    selection_rules rules_;
    question asked_;
    std::size_t start_;
    myelin::speller::posterior belief_;
    std::optional<p300_stream> stream_;
    std::size_t pushed_ = 0;
    std::vector<p300_score> scores_;
    std::size_t weighed_ = 0; // Of the scores.
    std::size_t looks_ = 0;   // Of the SSVEP decoder's.
    ssvep_evidence flicker_;
};

} // namespace spell
