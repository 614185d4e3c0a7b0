#include <myelin/classify/lda.hpp>
#include <myelin/evaluate/cross_validate.hpp>
#include <myelin/evaluate/grid_search.hpp>
#include <myelin/select/picking.hpp>

#include <support/support.hpp>

namespace grid_search_test {
using namespace myelin;

// Only the feature `useful` tells the classes apart.
examples<double> rows(std::uint64_t seed, std::size_t useful, double effect) {
    auto x = test::noise(60, 30, seed);
    annotations truth;
    for (int i = 0; i < 60; ++i) {
        truth.labels.push_back(i % 2);
        truth.groups.push_back(i / 12);
        x(static_cast<std::size_t>(i), useful) += effect * (i % 2);
    }
    return examples<double>::of_rows(std::move(x), truth);
}

auto one_feature(std::size_t jobs = 1) {
    const auto make = [](const std::string& name) { return select::named{name} | classify::lda{}; };
    return evaluate::grid_search{evaluate::grid(make, numbered("f", 30)), {.jobs = jobs}};
}

TEST_CASE("a grid holds every combination, the last list fastest") {
    const auto all = evaluate::grid([](int a, char b) { return text(a, std::string(1, b)); },
                                    std::vector{1, 2}, std::array{'x', 'y'});
    CHECK(all == std::vector<std::string>{"1x", "1y", "2x", "2y"});
}

TEST_CASE("the search finds the best candidate, on any number of threads") {
    const auto data = rows(1, 7, 4);
    const auto step = one_feature().fit(data).step;
    CHECK(step.chosen == 7);
    CHECK(step.accuracies[7] == 1);
    CHECK(test::flat(one_feature(3).fit(data).step.accuracies) == test::flat(step.accuracies));
    auto none = one_feature();
    none.candidates.clear();
    CHECK_REFUSED("no candidate", none.check());
}

// A mean over 10 × 60 rows, so guessing has a standard deviation of about 0.025.
TEST_CASE("nested validation scores chance on noise, where the search's own figure does not") {
    const auto plan = feature_input<double>(30) | one_feature();
    double nested = 0;
    double own = 0;
    for (std::uint64_t seed = 1; seed <= 10; ++seed) {
        const auto data = rows(seed, 0, 0);
        nested +=
            evaluate::cross_validate(plan, data, evaluate::leave_one_group_out{}).accuracy() / 10;
        const auto step = one_feature().fit(data).step;
        own += step.accuracies[step.chosen] / 10;
    }
    CHECK(std::abs(nested - 0.5) < 0.07);
    CHECK(own > 0.6);
    CHECK(
        evaluate::cross_validate(plan, rows(1, 7, 4), evaluate::leave_one_group_out{}).accuracy() ==
        1);
}

} // namespace grid_search_test
