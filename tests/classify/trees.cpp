#include "trained.hpp"

#include <myelin/classify/boost.hpp>
#include <myelin/classify/forest.hpp>

namespace trees_test {

using namespace classify_test;

constexpr problem large{.count = 600};

TEST_CASE_TEMPLATE("a tree gives scikit-learn's probabilities", T, float, double) {
    const auto limit = test::tolerance<T>;
    CHECK(departure<T>("tree.splits", tree{{.limits = {.splits = 12}}}, large) < limit);
    CHECK(departure<T>("tree.depth", tree{{.limits = {.depth = 4, .leaf = 20}}}, large) < limit);
    CHECK(departure<T>("tree.balanced", tree{{{.splits = 12}, {.balanced = true}}}, large) < limit);
}

TEST_CASE_TEMPLATE("boosting gives the reference's weighted votes", T, float, double) {
    const auto stage = [](boosting method) {
        return boosted_trees{{.method = method, .trees = 10, .rate = 0.5, .limits = {.splits = 3}}};
    };
    CHECK(departure<T>("samme", stage(boosting::samme), large) < test::tolerance<T>);
    CHECK(departure<T>("m1", stage(boosting::m1_or_m2), {500, 7, 2}) < test::tolerance<T>);
    CHECK(departure<T>("m2", stage(boosting::m1_or_m2), large) < test::tolerance<T>);
}

TEST_CASE("a tree takes a split that gains nothing, to learn exclusive or") {
    const table<float> corners{{{0, 0, 0, 1, 1, 0, 1, 1}, 2}, {{0, 1, 1, 0}}};
    CHECK(trained<float>(tree{}, corners).accuracy(corners) == 1);
}

TEST_CASE("a tree parts neighbouring numbers, but not zero from minus zero") {
    const float next = std::nextafter(1.0F, 2.0F);
    const table<float> close{{{1, next, std::nextafter(next, 2.0F), -3e38F, 3e38F}, 1},
                             {{0, 1, 0, 1, 1}}};
    CHECK(trained<float>(tree{}, close).accuracy(close) == 1);
    const table<float> zeros{{{0.0F, -0.0F}, 1}, {{0, 1}}};
    CHECK(tree{}.fit(zeros.data()).features.size() == 1);
}

TEST_CASE("RUSBoost finds a rare class that AdaBoost passes over") {
    const auto rare = [](std::uint64_t seed, std::size_t every) {
        table<float> data{test::noise<float>(1000, 2, seed), {}};
        for (std::size_t i = 0; i < 1000; ++i) {
            data.truth.labels.push_back(i % every == 0 ? 1 : 0);
            data.rows(i, 0) += i % every == 0 ? 0.5F : 0;
        }
        return data;
    };
    const auto recall = [&](bool undersample) {
        const boosted_trees stage{
            {.method = boosting::m1_or_m2, .undersample = undersample, .limits = {.splits = 4}}};
        return trained<float>(stage, rare(1, 20)).accuracy(rare(2, 1));
    };
    CHECK(recall(true) > recall(false) + 0.15);
}

TEST_CASE("bagged trees do not all prefer the first of two equal features") {
    auto data = blobs<float>(40, 2, 2, 1, 4);
    for (std::size_t i = 0; i < 40; ++i) {
        data.rows(i, 1) = data.rows(i, 0);
    }
    const auto features = forest{{.features = dynamic}}.fit(data.data()).features;
    CHECK(std::count(features.begin(), features.end(), 0) > 30);
    CHECK(std::count(features.begin(), features.end(), 1) > 30);
}

TEST_CASE("trees refuse impossible options") {
    CHECK_REFUSED("the size of a leaf is 0", tree{{.limits = {.leaf = 0}}}.check());
    CHECK_REFUSED("try 5 features for each split, but there are only 2",
                  forest{{.features = 5}}.fit(blobs(8, 2, 2).data()));
}

} // namespace trees_test
