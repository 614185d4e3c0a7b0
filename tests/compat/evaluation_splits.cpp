// The ways to split trials into folds.
#include "labelled.hpp"

namespace compat::evaluation_splits_program {

using namespace myelin;
using namespace labelled;
using namespace myelin::evaluate;

// A splitter of one's own: it tests the last trial.
struct last_trial {
    static std::vector<fold> split(const std::vector<origin>& trials) {
        return {{.train = {trials.begin(), trials.end() - 1}, .test = {trials.back()}}};
    }
};

static_assert(Splitter<last_trial> && !Splitter<int>);
static_assert(SeededSplitter<hold_out> && !SeededSplitter<group_k_fold>);

std::vector<fold> split_by(const any_splitter& splitter) {
    return folds_of(splitter, clusters().trials());
}

bool has_folds(const any_splitter& splitter, std::size_t count, std::size_t tested) {
    const auto folds = split_by(splitter);
    return !splitter.describe().empty() && folds.size() == count &&
           std::all_of(folds.begin(), folds.end(), [&](const fold& each) {
               return each.test.size() == tested && each.train.size() == 60 - tested &&
                      !each.name.empty();
           });
}

void usual() {
    check(has_folds(leave_one_group_out{}, 4, 15), "each group in turn");
    check(has_folds(group_k_fold{.folds = 2}, 2, 30), "folds of whole groups");
    check(has_folds(hold_out_groups{.groups = {1, 3}}, 1, 30), "these groups");
    check(has_folds(leave_one_trial_out{}, 60, 1), "each trial in turn");
    check(has_folds(stratified_k_fold{.folds = 10, .seed = 2, .shuffle = true}, 10, 6), "k folds");
    check(split_by(stratified_k_fold{.shuffle = false})[0].test.back().trial == 11, "in order");
    check(has_folds(hold_out{.test_share = 0.25, .seed = 2, .stratified = true}, 1, 15), "a share");
    check(split_by(hold_out{.stratified = false, .shuffle = false})[0].test[0].trial == 42,
          "the last trials");
    check(has_folds(inner_folds{.folds = 10}, 4, 15), "as many folds as there are groups");
    check(has_folds(inner_folds{.folds = 10, .seed = 2, .by_group = false}, 10, 6), "or of trials");

    const repeated thrice{hold_out{0.5, 7}, 3};
    check(thrice.splitter.seed == 7 && has_folds(thrice, thrice.times, 30), "a split repeated");
    check(has_folds(repeated{hold_out{0.5}}, 10, 30), "ten times by default");
    check(throws<error>([] { split_by(group_k_fold{5}); }), "more folds than groups");
}

void others() {
    check(has_folds(last_trial{}, 1, 1), "a splitter of one's own");
    const auto trials = clusters().trials();
    const any_splitter given(last_trial::split(trials), "the last trial");
    check(given.describe() == "the last trial" && given.split(trials)[0].test[0].trial == 59,
          "folds given outright");
    check(throws<error>([&] { split_by(std::vector<fold>{{trials, trials, "both"}}); }),
          "a trial on both sides");

    const any_splitter leaky = shuffled_windows{.splitter = hold_out{0.5}};
    check(leaky.parts_trials() && !given.parts_trials(), "only one splitter parts trials");

    const std::vector<fold_positions> places = positions_of(given, clusters());
    check(places[0].train.size() == 59 && places[0].test == std::vector<std::size_t>{59},
          "a fold as positions");
}

void run() {
    usual();
    others();
}

const compat::program registered("evaluation_splits", &run);

} // namespace compat::evaluation_splits_program
