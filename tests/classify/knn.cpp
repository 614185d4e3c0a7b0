#include "trained.hpp"

#include <myelin/classify/knn.hpp>

namespace knn_test {

using namespace classify_test;

TEST_CASE_TEMPLATE("k-NN gives scikit-learn's probabilities", T, float, double) {
    const auto limit = test::tolerance<T>;
    const auto inverse = voting::inverse_distance;
    CHECK(departure<T>("knn", knn{}) < limit);
    CHECK(departure<T>("knn.square", knn{{.votes = voting::inverse_square}}) < limit);
    CHECK(departure<T>("knn.manhattan", knn{{.distance = metric::manhattan, .votes = inverse}}) <
          limit);
    CHECK(departure<T>("knn.cosine", knn{{.distance = metric::cosine, .votes = inverse}}) < limit);
    for (const double power : {1.5, 3.0}) {
        const knn stage{{.distance = metric::minkowski, .power = power, .votes = inverse}};
        CHECK(departure<T>(text("knn.power", power), stage) < limit);
    }
}

int label_at(double x, const knn_options& options, const table<double>& training) {
    return trained<double>(knn{options}, training).choose({&x, 1}).label;
}

TEST_CASE("a tied vote goes to the nearest of the tied classes") {
    const table<double> line{{{1, 2, 3, 4, 5}, 1}, {{0, 2, 1, 1, 2}}};
    CHECK(label_at(0, {.k = 5}, line) == 2);
    CHECK(label_at(3.1, {.k = 5}, line) == 1);
    CHECK(label_at(5, {.k = 2}, line) == 2);
}

TEST_CASE("of rows that are equally far, the earlier is nearer") {
    table<double> same{frame_buffer<double>(100, 1), {std::vector<int>(100, 0)}};
    same.truth.labels[0] = same.truth.labels[1] = 1;
    CHECK(label_at(1, {.k = 1}, same) == 1);
    CHECK(label_at(1, {.k = 4}, same) == 1);
    CHECK(label_at(1, {.k = 5}, same) == 0);
}

TEST_CASE("an exact match takes all of a weighted vote") {
    const table<double> line{{{1, 1.001, 1.002}, 1}, {{1, 0, 0}}};
    const double x = 1;
    const auto choice =
        trained<double>(knn{{.k = 3, .votes = voting::inverse_square}}, line).choose({&x, 1});
    CHECK(choice.label == 1);
    CHECK(choice.confidence == 1);
}

TEST_CASE("by the cosine, a row of zeros is no nearer than a right angle") {
    const table<double> rows{{{0, 0, 1, 0}, 2}, {{0, 1}}};
    trained<double> model(knn{{.k = 1, .distance = metric::cosine}}, rows);
    CHECK(model.choose(std::array{0.1, 1.0}).label == 1);
    CHECK(model.choose(std::array{-0.1, 1.0}).label == 0);
    CHECK(model.choose(std::array{0.0, 0.0}).label == 0);
}

TEST_CASE("many queries at once give the bits of one at a time") {
    const auto training = blobs<float>(101, 7, 3);
    const auto unseen = blobs<float>(11, 7, 3, 2).rows;
    for (const auto distance : {metric::euclidean, metric::cosine, metric::manhattan}) {
        trained<float> model(knn{{.distance = distance, .votes = voting::inverse_square}},
                             training);
        frame_buffer<float> scores(11, 3);
        const auto* step = model.step.as<steps::step_of<knn, float>>();
        const auto choices = step->apply_to_rows(unseen, scores.view());
        CHECK(scores == model.scores(unseen));
        CHECK(choices.at(6).label == model.choose(unseen.frame(6)).label);
    }
}

TEST_CASE("k-NN refuses a k that it cannot serve") {
    CHECK_REFUSED("k is 0", knn{{.k = 0}}.check());
    CHECK_REFUSED("k is 9, but there are only 8", knn{{.k = 9}}.fit(blobs(8, 2, 2).data()));
}

} // namespace knn_test
