// What every classifier must do.
#include "trained.hpp"

#include <myelin/classify.hpp>

namespace conformance_test {

using namespace classify_test;

template <Sample T>
struct entrant {
    std::string name;
    any_classifier<T> stage;
    bool probabilities = true;
};

template <Sample T>
std::vector<entrant<T>> entrants(const class_weights& weights = {}, std::uint64_t seed = 1) {
    using any = any_classifier<T>;
    const discriminant_options shrunk{.shrink = shrinkage::ledoit_wolf, .weights = weights};
    const discriminant_options fixed{.shrink = shrinkage::fixed, .weights = weights};
    auto guvenc = guvenc_network(seed);
    guvenc.options.weights = weights;
    const any machine = svm{{.weights = weights}};
    const any bayes = naive_bayes{{.weights = weights}};
    const any woods =
        forest{{.trees = 20, .limits = {.leaf = 3}, .seed = seed, .weights = weights}};
    std::vector<entrant<T>> all{
        {"shrunk lda", lda{shrunk}},
        {"fixed lda", lda{fixed}},
        {"adaptive lda", adaptive_lda{{.start = shrunk}}},
        {"shrunk qda", qda{shrunk}},
        {"fixed qda", qda{fixed}},
        {"logistic", logistic{{.weights = weights}}},
        {"gaussian bayes", bayes},
        {"manhattan knn", knn{{.distance = metric::manhattan, .weights = weights}}},
        {"linear kernel svm", svm{{.form = kernel::linear, .weights = weights}}, false},
        {"samme", boosted_trees{{.seed = seed, .weights = weights}}},
        {"forest", woods},
        {"adam",
         mlp{{.hidden = {12}, .rate = 0.02, .epochs = 60, .seed = seed, .weights = weights}}},
        {"guvenc", select::standardize{} | any(guvenc)},
        {"calibrated svm", calibrated{machine, {.seed = seed, .weights = weights}}},
        {"bagged bayes", bagging{bayes, {.learners = 5, .seed = seed}}},
        {"soft vote", soft_vote(bayes, woods)},
    };
    for (const auto& name : preset_names()) {
        all.push_back({name, preset<T>(name, {seed, weights}), !name.ends_with("svm")});
    }
    return all;
}

// With k = 100 every row of these small sets votes, and a kernel a quarter of the usual width sees
// no neighbour among many features.
bool is_blunt(const std::string& name) {
    return name == "coarse-knn" || name == "fine-gaussian-svm";
}

template <Sample T>
void check_scores(const frame_buffer<T>& scores, bool probabilities) {
    CHECK(simd::all_finite(scores.view()));
    double worst = 0;
    for (std::size_t i = 0; probabilities && i < scores.length(); ++i) {
        const auto row = scores.frame(i);
        worst = (std::max)(worst, std::abs(std::accumulate(row.begin(), row.end(), -1.0)));
        worst = (std::max)(worst, -double{*std::min_element(row.begin(), row.end())});
    }
    CHECK(worst < 1e-5);
}

TEST_CASE_TEMPLATE("a classifier separates what is separable, and keeps the labels", T, float,
                   double) {
    for (const std::size_t classes : {2U, 3U}) {
        auto training = blobs<T>(240, 6, classes, 1, 4);
        training.truth.classes = {"rest", "öffnen", "fist"};
        training.truth.classes.resize(classes);
        const auto unseen = blobs<T>(60, 6, classes, 2, 4);
        for (const auto& each : entrants<T>()) {
            INFO(each.name);
            const auto built = steps::build<T>(each.stage, training.data());
            CHECK(built.output.names == training.truth.classes);
            trained<T> model(built.step, classes);
            check_scores(model.scores(unseen.rows), each.probabilities);
            double accuracy = 0;
            CHECK(test::allocations([&] { accuracy = model.accuracy(unseen); }) == 0);
            CHECK(accuracy >= 0.95);
        }
    }
}

TEST_CASE_TEMPLATE("a classifier repeats itself, and loads to the same bits", T, float, double) {
    const auto training = blobs<T>(60, 5, 3);
    const auto unseen = blobs<T>(20, 5, 3, 2).rows;
    for (const auto& each : entrants<T>()) {
        INFO(each.name);
        trained<T> model(each.stage, training);
        const auto scores = model.scores(unseen);
        CHECK(trained<T>(each.stage, training).scores(unseen) == scores);
        any_scores<T> loaded;
        archive::load(archive::save(model.step), loaded);
        CHECK(trained<T>(loaded, 3).scores(unseen) == scores);
    }
}

TEST_CASE("the seed matters to the classifiers that draw, and to no others") {
    const auto training = blobs<float>(60, 5, 3);
    const auto unseen = blobs<float>(20, 5, 3, 2).rows;
    const auto first = entrants<float>({}, 1);
    const auto second = entrants<float>({}, 2);
    for (std::size_t e = 0; e < first.size(); ++e) {
        const auto& name = first[e].name;
        INFO(name);
        if (name == "samme" || name == "boosted-trees") {
            continue; // They draw only among equally good splits.
        }
        bool draws = false;
        for (const auto* word : {"forest", "adam", "guvenc", "calibrated", "bagged", "vote",
                                 "rusboost", "subspace", "network"}) {
            draws = draws || name.find(word) != std::string::npos;
        }
        CHECK(draws == (trained<float>(first[e].stage, training).scores(unseen) !=
                        trained<float>(second[e].stage, training).scores(unseen)));
    }
}

TEST_CASE_TEMPLATE("constant and duplicate features do a classifier no harm", T, float, double) {
    const auto spoiled = [](table<T> data) {
        for (std::size_t i = 0; i < data.rows.length(); ++i) {
            data.rows(i, 6) = T{0.1F};
            data.rows(i, 7) = 0;
            data.rows(i, 8) = data.rows(i, 0);
        }
        return data;
    };
    const auto training = spoiled(blobs<T>(240, 9, 3, 1, 4));
    const auto unseen = spoiled(blobs<T>(60, 9, 3, 2, 4));
    for (const auto& each : entrants<T>()) {
        INFO(each.name);
        trained<T> model(each.stage, training);
        check_scores(model.scores(unseen.rows), each.probabilities);
        CHECK(model.accuracy(unseen) >= 0.95);
    }
}

TEST_CASE_TEMPLATE("a classifier stays finite with nothing to learn from", T, float, double) {
    auto flat = blobs<T>(12, 3, 2);
    fill_frames(flat.rows.view(), 7);
    const table<T> single{test::noise<T>(6, 1), {{0, 0, 0, 0, 0, 1}}};
    for (const auto& each : entrants<T>()) {
        INFO(each.name);
        check_scores(trained<T>(each.stage, flat).scores(test::noise<T>(4, 3)), each.probabilities);
        if (each.name == "calibrated svm") {
            CHECK_REFUSED("\"1\" has one training window", trained<T>(each.stage, single));
        } else {
            check_scores(trained<T>(each.stage, single).scores(single.rows), each.probabilities);
        }
    }
}

TEST_CASE_TEMPLATE("a classifier learns from more features than rows", T, float, double) {
    const auto training = blobs<T>(32, 90, 3, 1, 4);
    const auto unseen = blobs<T>(60, 90, 3, 2, 4);
    for (const auto& each : entrants<T>()) {
        INFO(each.name);
        trained<T> model(each.stage, training);
        check_scores(model.scores(unseen.rows), each.probabilities);
        CHECK(model.accuracy(unseen) >= (is_blunt(each.name) ? 0.5 : 0.75));
    }
}

TEST_CASE("a classifier names what is wrong with its training data") {
    auto with_nan = blobs<float>(20, 3, 2);
    with_nan.rows(4, 1) = std::numeric_limits<float>::quiet_NaN();
    auto lacking = blobs<float>(20, 3, 2);
    lacking.truth.classes = {"open", "close", "pinch"};
    const auto alone = blobs<float>(20, 3, 1);
    for (const auto& each : entrants<float>()) {
        INFO(each.name);
        CHECK_REFUSED("\"f2\" is NaN in training example 5", trained<float>(each.stage, with_nan));
        CHECK_REFUSED("\"pinch\" has no training windows", trained<float>(each.stage, lacking));
        CHECK_REFUSED("the only class is \"0\"", trained<float>(each.stage, alone));
    }
    for (const auto& each : entrants<float>({.by_name = {{"wave", 2}}})) {
        INFO(each.name);
        CHECK_REFUSED("a weight for the class \"wave\"",
                      trained<float>(each.stage, blobs<float>(20, 3, 2)));
    }
    CHECK_REFUSED("\"rest\" has the weight 0", entrants<float>({.by_name = {{"rest", 0}}}));
}

TEST_CASE("with permuted labels a classifier scores chance") {
    const auto shuffled = [](std::size_t count, std::uint64_t seed) {
        auto data = blobs<float>(count, 4, 2, seed, 4);
        for (std::size_t i = 0; i < count; ++i) {
            data.truth.labels[i] = static_cast<int>(i % 2);
        }
        random_source(seed).shuffle(data.truth.labels);
        return data;
    };
    const auto training = shuffled(100, 1);
    const auto unseen = shuffled(1600, 2);
    for (const auto& each : entrants<float>()) {
        INFO(each.name);
        // Four standard errors.
        CHECK(std::abs(trained<float>(each.stage, training).accuracy(unseen) - 0.5) < 0.05);
    }
}

TEST_CASE("a class with more weight is chosen more often") {
    const auto training = blobs<float>(450, 2, 2);
    const auto unseen = blobs<float>(300, 2, 2, 2);
    const auto plain = entrants<float>();
    const auto weighted = entrants<float>({.by_name = {{"1", 8}}});
    for (std::size_t e = 0; e < plain.size(); ++e) {
        const auto& name = plain[e].name;
        // One neighbour, or a pure leaf, gives the same vote whatever it weighs.
        if (name != "fine-knn" && name != "subspace-knn" && name != "bagged-trees" &&
            name != "fine-tree" && !name.ends_with("network")) {
            INFO(name);
            CHECK(trained<float>(weighted[e].stage, training).accuracy(unseen, 1) >
                  trained<float>(plain[e].stage, training).accuracy(unseen, 1) + 0.05);
        }
    }
}

} // namespace conformance_test
