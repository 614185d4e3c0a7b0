// Classifiers that are made of others, chosen at run time, or adapt as they run.
#include "labelled.hpp"

#include <myelin/classify.hpp>

namespace compat::classifiers_combined_program {

using namespace myelin;
using namespace labelled;
using namespace myelin::classify;
using any = any_classifier<float>;

static_assert(evaluate::Decider<lda> && evaluate::Decider<mdm> && !evaluate::Decider<int>);

void ensembles() {
    const auto data = clusters();
    const calibrated_options three{.folds = 3, .seed = 2, .weights = {.balanced = true}};
    const calibrated probable{any(svm{}), three};
    const auto p = output_for(probable, data, data.row(1));
    check(p[1] > 0.6F && close_to(p[0] + p[1] + p[2], 1, 1e-5), "an SVM's probabilities");
    check(calibrated{any(svm{})}.learner.holds() == "classify::svm", "the classifier inside");

    const bagging_options few{.learners = 5, .bootstrap = true, .feature_share = 1, .seed = 2};
    check(learns(bagging{any(lda{}), few}) && learns(bagging{any(tree{})}), "bagging");
    const subspaces_options some{.learners = 15, .feature_share = 0.75, .seed = 2};
    check(learns(subspaces(any(lda{}), some)), "random subspaces");
    check(subspaces(any(lda{})).options.feature_share == 0.5, "of half the features by default");
}

void votes() {
    const auto data = clusters();
    const std::vector<float> between{14, 0, 10, 0};
    const std::span<const float> row(between);
    const any first = lda{};
    const any second = naive_bayes{};
    const double a = output_for(first, data, row)[1];
    const double b = output_for(second, data, row)[1];
    check(close_to(output_for(soft_vote(first, second), data, row)[1], (a + b) / 2, 1e-5),
          "the mean of probabilities");
    const soft_vote_options uneven{.shares = {3, 1}, .mean = pooling::arithmetic};
    const soft_vote weighted(uneven, first, second);
    check(close_to(output_for(weighted, data, row)[1], ((3 * a) + b) / 4, 1e-5), "with shares");
    check(std::get<1>(weighted.members).holds() == second.holds(), "its members");
    const soft_vote twice({.mean = pooling::geometric}, first, first);
    check(close_to(output_for(twice, data, row)[1], a, 1e-5), "the mean of log-odds");
}

void at_run_time() {
    check(any{}.holds().empty() && throws<error>([] { learns(any{}); }), "an empty one");
    const any_scores<float> step = steps::build<float>(any(lda{}), clusters()).step;
    check(step.holds() == "classify::lda", "a step says what it holds");
    check(step.as<linear_scores<float>>()->bias.size() == 3, "and gives it");
    check(step.as<steps::step_of<knn, float>>() == nullptr, "unless it is of another type");

    const auto known = preset_names();
    const preset_options options{.seed = 2, .weights = {.balanced = true}};
    for (const std::string name : {"fine-tree",
                                   "medium-tree",
                                   "coarse-tree",
                                   "linear-discriminant",
                                   "quadratic-discriminant",
                                   "kernel-naive-bayes",
                                   "linear-svm",
                                   "quadratic-svm",
                                   "cubic-svm",
                                   "fine-gaussian-svm",
                                   "medium-gaussian-svm",
                                   "coarse-gaussian-svm",
                                   "fine-knn",
                                   "medium-knn",
                                   "coarse-knn",
                                   "cubic-knn",
                                   "cosine-knn",
                                   "weighted-knn",
                                   "boosted-trees",
                                   "bagged-trees",
                                   "rusboosted-trees",
                                   "subspace-discriminant",
                                   "subspace-knn",
                                   "narrow-network",
                                   "medium-network",
                                   "wide-network",
                                   "bilayered-network",
                                   "trilayered-network"}) {
        check(std::count(known.begin(), known.end(), name) == 1, "a preset is listed");
        check(held_out_accuracy(preset<float>(name, options), clusters()) > 0.5, name.c_str());
    }
    check(throws<error>([] { preset<float>("no such preset"); }), "an unknown preset");
}

void adapting() {
    for (const auto follow : {adaptation::class_means, adaptation::common_mean}) {
        const adaptive_lda_options options{
            .follow = follow, .rate = 0.001, .confidence = 0.8, .start = {}};
        check(held_out_accuracy(adaptive_lda{options}, clusters()) > 0.9, "it starts as LDA");
    }
    const auto step = adaptive_lda{{.follow = adaptation::supervised, .rate = 0.5}}.fit(clusters());
    heap_arena memory;
    auto state = steps::start(step, memory);
    const std::vector<float> drifted{15, 0, 10, 0};
    const std::span<const float> row(drifted);
    const auto scores = memory.take<float>(3);
    check(steps::choose(step, row, scores, state).label == 1, "rest has drifted toward open");
    for (int i = 0; i < 10; ++i) {
        check(step.learn(row, 0, state), "it is told so");
    }
    check(steps::choose(step, row, scores, state).label == 0, "and follows");
    check(!step.learn(row, 3, state), "there is no fourth class");
}

void covariances() {
    random_source random(1);
    frame_buffer<float> samples(600, 2);
    annotations truth;
    for (std::size_t t = 0; t < samples.length(); ++t) {
        samples(t, 0) = static_cast<float>(random.normal() * (t / 50 % 2 == 0 ? 1 : 4));
        samples(t, 1) = static_cast<float>(random.normal());
    }
    for (int trial = 0; trial < 12; ++trial) {
        truth.labels.push_back(trial % 2);
    }
    const auto data = examples<float>::of_windows(samples.view(), 50, hertz{100}, truth);
    const mdm_options options{.covariance = {.amount = 0.01},
                              .mean = spatial::metric::log_euclidean};
    check(held_out_accuracy(mdm{options}, data) == 1, "the nearest mean covariance");
}

void run() {
    ensembles();
    votes();
    at_run_time();
    adapting();
    covariances();
}

const compat::program registered("classifiers_combined", &run);

} // namespace compat::classifiers_combined_program
