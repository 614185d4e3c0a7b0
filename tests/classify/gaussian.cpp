#include "trained.hpp"

#include <myelin/classify/adaptive_lda.hpp>
#include <myelin/classify/naive_bayes.hpp>
#include <myelin/classify/qda.hpp>

namespace gaussian_test {

using namespace classify_test;

const discriminant_options automatic{.shrink = shrinkage::ledoit_wolf};
const discriminant_options fixed{.shrink = shrinkage::fixed, .amount = 0.3};

TEST_CASE_TEMPLATE("LDA gives scikit-learn's probabilities", T, float, double) {
    const auto limit = test::tolerance<T>;
    CHECK(departure<T>("lda", lda{}) < limit);
    CHECK(departure<T>("lda.balanced", lda{{.weights = {.balanced = true}}}) < limit);
    CHECK(departure<T>("lda.auto", lda{automatic}) < limit);
    CHECK(departure<T>("lda.fixed", lda{fixed}) < limit);
    CHECK(departure<T>("lda.wide", lda{}, wide) < limit);
    CHECK(departure<T>("lda.auto.wide", lda{automatic}, wide) < limit);
    CHECK(departure<T>("lda.fixed.wide", lda{fixed}, wide) < limit);
    CHECK_REFUSED("shrinkage is 1.5; it must be from 0 to 1", lda{{.amount = 1.5}}.check());
}

TEST_CASE_TEMPLATE("QDA gives scikit-learn's probabilities", T, float, double) {
    const auto limit = test::tolerance<T>;
    CHECK(departure<T>("qda", qda{}) < limit);
    CHECK(departure<T>("qda.auto", qda{automatic}) < limit);
    CHECK(departure<T>("qda.fixed", qda{fixed}) < limit);
    CHECK(departure<T>("qda.auto.wide", qda{automatic}, wide) < limit);
}

TEST_CASE_TEMPLATE("naive Bayes gives scikit-learn's probabilities", T, float, double) {
    // scikit-learn smooths by the largest variance instead of each feature's own.
    const auto limit = (std::max)(test::tolerance<T>, 1e-7);
    CHECK(departure<T>("bayes", naive_bayes{}) < limit);
    CHECK(departure<T>("bayes.kernel", naive_bayes{{.form = density::kernel}}) < limit);
}

TEST_CASE("the features' units and origin do not matter") {
    const auto converted = [](table<double> data) {
        for (std::size_t i = 0; i < data.rows.length(); ++i) {
            data.rows(i, 0) *= 1e-9;
            data.rows(i, 1) = (data.rows(i, 1) * 1e4) + 1e7;
        }
        return data;
    };
    const auto training = blobs(120, 7, 3);
    const auto unseen = blobs(20, 7, 3, 2);
    for (const auto& stage : std::vector<any_classifier<double>>{lda{}, lda{automatic}, qda{},
                                                                 qda{automatic}, naive_bayes{}}) {
        CHECK(
            test::error(trained<double>(stage, converted(training)).scores(converted(unseen).rows),
                        trained<double>(stage, training).scores(unseen.rows)) < 1e-9);
    }
}

TEST_CASE("shrunk LDA learns from 100 rows of 2240 features") {
    trained<float> model(lda{automatic}, blobs<float>(100, 2240, 2, 1, 0.25F));
    CHECK(model.accuracy(blobs<float>(100, 2240, 2, 2, 0.25F)) >= 0.98);
}

TEST_CASE("with one row in each class, LDA takes the nearest") {
    const table<double> pair{{{0, 0, 1, 2}, 2}, {{0, 1}}};
    CHECK(trained<double>(lda{}, pair).accuracy(pair) == 1);
}

table<float> drifting() {
    auto data = blobs<float>(6000, 4, 2, 2, 2);
    for (std::size_t i = 0; i < data.rows.length(); ++i) {
        data.rows(i, 0) += static_cast<float>(i) / 500;
    }
    return data;
}

TEST_CASE("adaptive LDA follows a drift that defeats LDA") {
    const auto training = blobs<float>(300, 4, 2, 1, 2);
    CHECK(trained<float>(lda{}, training).accuracy(drifting()) < 0.9);
    for (const auto follow : {adaptation::class_means, adaptation::common_mean}) {
        trained<float> model(adaptive_lda{{.follow = follow, .rate = 0.02}}, training);
        CHECK(model.accuracy(drifting()) > 0.99);
    }
}

TEST_CASE("adaptive LDA that is told a class's new mean equals LDA trained there") {
    auto training = blobs(120, 7, 3);
    const auto step =
        adaptive_lda{{.follow = adaptation::supervised, .rate = 1}}.fit(training.data());
    heap_arena memory;
    auto state = step.start(memory);
    std::vector<double> mean(7);
    for (std::size_t i = 1; i < 120; i += 4) {
        training.rows(i, 2) += 1;
        simd::add_scaled(mean.data(), 1.0 / 30, &training.rows(i, 0), 7);
    }
    CHECK(test::allocations([&] { step.learn(mean, 1, state); }) == 0);
    CHECK(!step.learn(mean, 3, state));
    CHECK(!step.learn(std::vector<double>(7, std::nan("")), 1, state));
    const auto unseen = blobs(20, 7, 3, 2).rows;
    frame_buffer<double> scores(20, 3);
    for (std::size_t i = 0; i < 20; ++i) {
        step.apply(unseen.frame(i), scores.frame(i), state);
    }
    CHECK(test::error(scores, trained<double>(lda{}, training).scores(unseen)) < 1e-9);
}

} // namespace gaussian_test
