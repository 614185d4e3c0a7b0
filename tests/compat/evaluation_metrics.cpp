// The figures that follow from decisions, and their uncertainty.
#include "check.hpp"

#include <myelin/evaluate.hpp>

namespace compat::evaluation_metrics_program {

using namespace myelin;
using namespace myelin::evaluate;

void counts() {
    confusion_matrix table(2);
    table.add(0, 0, 6);
    table.add(0, 1, 2);
    table.add(1, 1, 3);
    table.add(1, no_label);
    check(table.size() == 2 && table(0, 1) == 2 && table != confusion_matrix(), "the cells");
    check(table.total() == 12 && table.correct() == 9 && table.undecided() == 1, "the totals");
    check(table.support(1) == 4 && table.chosen(1) == 5 && table.undecided(1) == 1, "of a class");
    check(close_to(table.accuracy(), 9.0 / 12, 1e-12), "no decision is wrong");
    check(close_to(table.decided_accuracy(), 9.0 / 11, 1e-12), "unless it is left out");
    check(close_to(table.recall(1), 0.75, 1e-12) && close_to(table.precision(1), 0.6, 1e-12) &&
              close_to(table.f1(1), 2.0 / 3, 1e-12),
          "recall, precision and F1");
    check(close_to(table.balanced_accuracy(), 0.75, 1e-12), "the mean recall");
    check(close_to(table.kappa(), 10.0 / 19, 1e-12), "Cohen's kappa");
    check(close_to(table.chance(), 8.0 / 12, 1e-12), "the commonest class's share");
}

// Two folds of ten trials of three windows. The last two trials are all wrong.
report assembled() {
    report result{.protocol = "by hand", .classes = {"a", "b"}};
    result.folds.resize(2);
    for (int window = 0; window < 60; ++window) {
        const int trial = window / 3;
        const int label = trial < 18 ? trial % 2 : 1 - (trial % 2);
        result.predictions.push_back({.truth = {.label = trial % 2, .trial = trial},
                                      .when = {.begin = window, .end = window + 1},
                                      .label = label,
                                      .scores = {1.0 - label, 1.0 * label},
                                      .fold = trial < 10 ? 0U : 1U});
    }
    result.recount();
    return result;
}

void of_a_report() {
    auto result = assembled();
    result.warn("made up");
    result.warn("made up");
    check(result.warnings.size() == 1 && result.correct() == 54, "a report of one's own");
    check(close_to(auc(result), 0.9, 1e-12) && close_to(auc(result, 1), 0.9, 1e-12), "its AUC");
    const spread folds = fold_spread(result);
    check(close_to(folds.mean, 0.9, 1e-12) && close_to(folds.deviation, std::sqrt(0.02), 1e-12) &&
              close_to(folds.worst, 0.8, 1e-12) && folds.best == 1,
          "how the folds vary");
    check(by_trial(result).correct() == 18 && trial_count(result) == 20, "by trial");
    check(close_to(effective_count(result), 20, 1e-9), "windows that agree count as one");
    check(close_to(accuracy_interval(result).low, wilson_interval(18, 20).low, 1e-9) &&
              accuracy_interval(result, 0.5).low > accuracy_interval(result).low,
          "and set the interval");
    check(close_to(chance_limit(result), 0.7, 1e-12) && chance_limit(result, 0.001) > 0.7,
          "what guessing reaches");
}

void of_numbers() {
    check(auc(std::vector{2.0, 3.0}, std::vector{1.0, 2.0}) == 0.875, "a tie counts as half");
    const interval wilson = wilson_interval(5, 10, 0.95);
    check(close_to(wilson.low, 0.2366, 1e-4) && close_to(wilson.high, 0.7634, 1e-4), "Wilson's");
    check(close_to(exact_interval(10, 10).low, std::pow(0.025, 0.1), 1e-9) &&
              close_to(exact_interval(0, 10, 0.9).high, 1 - std::pow(0.05, 0.1), 1e-9),
          "Clopper and Pearson's");
    check(close_to(chance_limit(20, 0.5, 0.05), 0.7, 1e-12), "20 tosses of a coin");
    check(close_to(bits_per_selection(8, 1), 3, 1e-12) && bits_per_selection(8, 0.1) == 0, "bits");
    check(close_to(itr(8, 1, seconds{6}), 30, 1e-12), "bits a minute");
    check(throws<error>([] { wilson_interval(3, 2); }), "more correct than tried");
}

void run() {
    counts();
    of_a_report();
    of_numbers();
}

const compat::program registered("evaluation_metrics", &run);

} // namespace compat::evaluation_metrics_program
