// What cross-validating a P300 method found, and the ways to show it.
#pragma once

#include <speller/p300_corpus.hpp>
#include <speller/p300_evaluate.hpp>

namespace spell {

/// Counts over held-out selections: one person's, or everyone's together.
struct p300_counts {
    std::string name;
    double auc = 0;        ///< Of single flashes: the mean over folds, and then over people.
    std::size_t total = 0; ///< Selections; 0 if the events tell of no lines.
    std::vector<std::size_t> correct; ///< After 1, 2, 3... repetitions.
    std::size_t early_correct = 0;    ///< With early stopping.
    std::size_t early_away = 0;       ///< Those taken for looking away, which count as wrong.
    std::size_t early_rounds = 0;     ///< The sum of their repetitions.
    std::size_t keys = 0;             ///< The most that a selection chose among.
    double round = 0;                 ///< The mean seconds of one repetition.

    /// The thesis's pause between selections, in seconds.
    static constexpr double pause = 2.5;

    /// Selections that are right after so many repetitions, or after all that they have.
    std::size_t correct_after(std::size_t rounds) const {
        return correct.empty() ? 0 : correct[std::min(rounds, correct.size()) - 1];
    }
    std::size_t final_correct() const { return correct_after(correct.size()); }
    double share(std::size_t count) const {
        return static_cast<double>(count) / static_cast<double>(total);
    }
    double seconds(double rounds) const { return (rounds * round) + pause; }

    /// Bits a minute, if `right` of the selections are right and each takes so many repetitions.
    double itr(std::size_t right, double rounds) const;
};

struct p300_outcome {
    std::string data;
    p300_settings method;
    myelin::speller::stopping_rule stopping;
    std::string protocol;
    bool simulated = false;
    std::vector<p300_counts> people;
    p300_counts pooled;
    p300_flash_pool flashes;
    std::vector<std::string> warnings;

    /// Of letters at the most repetitions: the mean over people.
    double accuracy() const;
};

p300_outcome cross_validate_flashes(const p300_corpus& all, const p300_request& asked);

/// As tables, or as one JSON object.
void print_p300(const p300_outcome& result, bool json);

/// The tables of people and of repetitions, with their headers.
std::vector<std::vector<std::string>> p300_people_table(const p300_outcome& result);
std::vector<std::vector<std::string>> p300_rounds_table(const p300_outcome& result);

void write_p300_report(const std::string& path, const p300_outcome& result, const p300_corpus& all);

} // namespace spell
