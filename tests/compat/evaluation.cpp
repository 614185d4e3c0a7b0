// Cross-validation, reports, permutation tests and tuning.
#include "labelled.hpp"

#include <myelin/classify/knn.hpp>
#include <myelin/classify/lda.hpp>
#include <myelin/evaluate/summary.hpp>

namespace compat::evaluation_program {

using namespace myelin;
using namespace labelled;
using namespace myelin::evaluate;
using any = classify::any_classifier<float>;

auto plan_for(const any& classifier) {
    return feature_input<float>(clusters().form()) | classifier;
}

static_assert(Deciding<decltype(plan_for({}))> && !Deciding<decltype(feature_input<float>(4))>);

void reports() {
    const auto data = clusters();
    const auto plan = plan_for(classify::lda{});
    const report result = cross_validate(plan, data, leave_one_group_out{}, options{.jobs = 2});
    check(result.accuracy() > 0.95 && result.total() == 60, "every row is tested once");
    check(result.correct() == result.confusion.correct() && result.undecided() == 0, "the counts");
    check(result.classes == data.classes() && !result.protocol.empty(), "what was done");
    check(result.warnings.empty(), "nothing to be wary of");
    check(cross_validate(plan, data, leave_one_group_out{}).confusion == result.confusion,
          "the threads change nothing");

    const fold_result& last = result.folds.at(3);
    check(!last.name.empty() && last.confusion.total() == 15 && last.accuracy() > 0.9, "a fold");
    check(last.features == data.form().names, "the features that its classifier took");
    const prediction& one = result.predictions.back();
    check(one.correct() && one.label == 2 && one.truth.group == 3 && one.fold == 3, "a prediction");
    check(one.when.valid && one.confidence == one.scores[2] && one.strength == 0, "its grounds");

    check(summary(result).find(result.protocol) != std::string::npos, "a summary");
    check(confusion_table(result).find("close") != std::string::npos, "a table");

    const auto trained = test(fit(plan, data), data);
    check(trained.accuracy() > 0.95 && trained.folds.size() == 1, "a fitted model");
    const auto both = pool({result, trained});
    check(both.total() == 120 && both.predictions.back().source == 1, "pooled reports");
    check(pool(std::vector{result, result}).folds.size() == 8, "from a list too");
}

void permutations() {
    const auto data = clusters();
    const experiment setup(plan_for(classify::lda{}), data);
    check(setup.classes() == data.classes() && setup.trials().size() == 60, "an experiment");
    check(setup.run(group_k_fold{2}).accuracy() > 0.95, "runs any split");

    const auto labels = permuted_labels(setup.trials(), random_source(1));
    check(std::count(labels.begin(), labels.begin() + 15, 0) == 5, "a group keeps its labels");
    check(permuted_labels(setup.trials(), random_source(1), false) != labels, "unless told not to");
    check(setup.relabelled(labels).run(group_k_fold{2}, {.jobs = 1}).accuracy() < 0.6,
          "nothing is learned from them");

    const permutation_options nineteen{.rounds = 19, .seed = 2, .within_groups = false, .jobs = 1};
    const permutation_result found = permutation_test(setup, group_k_fold{2}, nineteen);
    check(found.observed.accuracy() > 0.95 && close_to(found.p_value, 0.05, 1e-12), "p = 1 / 20");
    check(found.accuracies.size() == 19 && close_to(found.chance, 1.0 / 3, 0.1), "chance");
    check(permutation_test(plan_for(classify::lda{}), data, group_k_fold{2}, nineteen).accuracies ==
              found.accuracies,
          "the same from a recipe");
}

void tuning() {
    const auto make = [](std::size_t k, classify::metric distance) {
        return classify::knn{{.k = k, .distance = distance, .allow_fewer = true}};
    };
    const auto candidates = grid(make, std::array<std::size_t, 2>{99, 3},
                                 std::array{classify::metric::euclidean, classify::metric::cosine});
    check(candidates.size() == 4 && candidates[1].options.k == 99, "the last list changes fastest");

    const grid_search_options options{.validation = leave_one_group_out{}, .jobs = 2};
    const grid_search search{candidates, options};
    const auto data = clusters();
    const tuned<float, steps::step_of<classify::knn, float>> step =
        steps::build<float>(search, data).step;
    check(step.accuracies.size() == search.candidates.size(), "each is validated");
    for (const double accuracy : step.accuracies) {
        check(accuracy <= step.accuracies[step.chosen], "and the best is chosen");
    }
    frame_buffer<float> scores(1, 3);
    check(step.best.apply_to_rows(data.window(1), scores.view())[0].label == 1, "its step");
    check(held_out_accuracy(grid_search{candidates}, data) > 0.9, "a search is a classifier");
}

void run() {
    reports();
    permutations();
    tuning();
}

const compat::program registered("evaluation", &run);

} // namespace compat::evaluation_program
