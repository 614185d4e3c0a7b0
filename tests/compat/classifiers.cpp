// Each family of classifiers, with all of its options.
#include "labelled.hpp"

#include <myelin/classify.hpp>
#include <myelin/select/scale.hpp>

namespace compat::classifiers_program {

using namespace myelin;
using namespace labelled;
using namespace myelin::classify;

class_weights weighted() { return {.balanced = true, .by_name = {{"rest", 2}}}; }

void discriminants() {
    for (const auto rule : {shrinkage::none, shrinkage::ledoit_wolf, shrinkage::fixed}) {
        const discriminant_options options{.shrink = rule, .amount = 0.2, .weights = weighted()};
        check(learns(lda{options}) && learns(qda{options}), "the discriminants");
    }
    const logistic_options gentle{
        .cost = 10, .tolerance = 1e-4, .iterations = 200, .weights = weighted()};
    check(learns(logistic{gentle}), "logistic regression");
    for (const auto form : {density::gaussian, density::kernel}) {
        const naive_bayes_options options{.form = form, .smoothing = 1e-6, .weights = weighted()};
        check(learns(naive_bayes{options}), "naive Bayes");
    }

    const auto data = clusters();
    const linear_scores<float> line = lda{}.fit(data);
    check(line.centre.size() == 4 && line.bias.size() == 3, "a linear classifier's fields");
    check(line.weights[4] > line.weights[0], "C3/mav speaks for open against rest");
    check(weighted().of(data, "mine") == std::vector<double>{2, 1, 1}, "each class's weight");
    check(close_to(weighted().priors(data, "mine")[0], 0.5, 1e-12), "and its share of them");
    check(throws<error>([] { learns(lda{{.weights = {.by_name = {{"wave", 1}}}}}); }),
          "a weight for a class that is not there");
}

void nearest_neighbours() {
    for (const auto distance : {metric::euclidean, metric::manhattan, metric::minkowski}) {
        check(learns(knn{{.k = 3, .distance = distance, .power = 4}}), "each distance");
    }
    for (const auto votes : {voting::equal, voting::inverse_distance, voting::inverse_square}) {
        const knn_options options{.distance = metric::cosine, .votes = votes, .weights = {}};
        check(learns(knn{options}), "each vote");
    }
    check(learns(knn{{.k = 99, .votes = voting::inverse_square, .allow_fewer = true}}), "all rows");
    check(throws<error>([] { learns(knn{{.k = 99}}); }), "more neighbours than rows");

    const std::vector<float> rows{18, 0, 10, 0, 10, 0, 18, 0};
    frame_buffer<float> scores(2, 3);
    const auto verdicts = knn{}.fit(clusters()).apply_to_rows({rows.data(), 2, 4}, scores.view());
    check(verdicts[0].label == 1 && verdicts[1].label == 2 && scores(1, 2) == 1, "many at once");
}

void support_vectors() {
    for (const auto form : {kernel::rbf, kernel::linear, kernel::polynomial}) {
        const svm_options options{.form = form,
                                  .cost = 2,
                                  .gamma = 0.5,
                                  .scale = 2,
                                  .degree = 2,
                                  .offset = 1,
                                  .tolerance = 1e-4,
                                  .iterations = 100'000,
                                  .cache_bytes = 1'000'000,
                                  .weights = weighted()};
        check(learns(select::standardize{} | any_classifier<float>(svm{options})), "each kernel");
    }
    check(svm{}.fit(clusters()).converged, "it says that it converged");
    check(!svm{{.iterations = 1}}.fit(clusters()).converged, "or that it did not");
}

void trees() {
    const tree_limits limits{.splits = 8, .depth = 4, .leaf = 2};
    check(learns(tree{tree_options{.limits = limits, .weights = weighted()}}), "a tree");
    check(!learns(tree{{.limits = {.splits = 1}}}), "one split cannot part three classes");
    const forest_options wood{
        .trees = 10, .features = 3, .limits = limits, .seed = 2, .weights = weighted()};
    check(learns(forest{wood}), "a forest");
    for (const auto method : {boosting::samme, boosting::m1_or_m2}) {
        const boosted_trees_options options{.method = method,
                                            .undersample = method == boosting::m1_or_m2,
                                            .trees = 5,
                                            .rate = 0.5,
                                            .limits = limits,
                                            .seed = 2,
                                            .weights = weighted()};
        check(learns(boosted_trees{options}), "boosting");
    }
}

void networks() {
    const auto scaled = [](const mlp& network) {
        return learns(select::standardize{} | any_classifier<float>(network));
    };
    mlp_options options{.hidden = {12},
                        .units = activation::tanh,
                        .outputs = output_code::softmax,
                        .method = optimizer::adam,
                        .rate = 0.03,
                        .momentum = 0.8,
                        .penalty = 1e-3,
                        .batch = 10,
                        .epochs = 60,
                        .tolerance = 1e-5,
                        .patience = 20,
                        .validation_share = 0.2,
                        .starts = 2,
                        .seed = 3,
                        .weights = {.balanced = true}};
    for (const auto method : {optimizer::adam, optimizer::momentum, optimizer::lbfgs}) {
        options.method = method;
        check(scaled(mlp{options}), "each optimizer");
    }
    options.method = optimizer::adam;
    for (const auto units :
         {activation::relu, activation::sigmoid, activation::gaussian, activation::linear,
          activation::step, activation::sign, activation::tanh}) {
        options.units = units;
        check(scaled(mlp{options}), "each activation");
    }
    for (const auto outputs : {output_code::one_hot, output_code::binary}) {
        options.outputs = outputs;
        check(scaled(mlp{options}), "each output code");
    }
    check(guvenc_network(5).options.seed == 5 && scaled(guvenc_network()), "Güvenç's network");
}

void run() {
    discriminants();
    nearest_neighbours();
    support_vectors();
    trees();
    networks();
}

const compat::program registered("classifiers", &run);

} // namespace compat::classifiers_program
