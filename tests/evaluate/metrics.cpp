#include <myelin/evaluate/summary.hpp>

#include <support/support.hpp>

namespace metrics_test {
using namespace myelin;
using namespace myelin::literals;
using namespace evaluate;

bool matches(const std::vector<double>& got, const std::string& name) {
    return test::error(got, test::reference("evaluation", name)) < 1e-9;
}

// The same decisions as in tests/reference/evaluation.py.
report noisy() {
    report result{.protocol = "by hand", .classes = {"rest", "open", "close"}, .folds = {{}, {}}};
    const auto x = test::noise(90, 3, 3);
    for (std::size_t i = 0; i < 90; ++i) {
        const int truth = std::array{0, 0, 0, 1, 1, 2}[i % 6];
        std::vector<double> scores(3);
        for (std::size_t k = 0; k < 3; ++k) {
            scores[k] = std::round(4 * (x(i, k) + (std::cmp_equal(k, truth) ? 0.7 : 0)));
        }
        const auto best = std::max_element(scores.begin(), scores.end()) - scores.begin();
        result.predictions.push_back({.truth = {truth, 0, static_cast<int>(i)},
                                      .label = i % 11 == 0 ? no_label : static_cast<int>(best),
                                      .scores = scores,
                                      .fold = i % 2});
    }
    result.recount();
    return result;
}

// Trials of class 0 with ten windows each, of which so many are right.
report of_trials(const std::vector<int>& right) {
    report result{.classes = {"a", "b"}, .folds = {{}}};
    for (int trial = 0; const int count : right) {
        for (int w = 0; w < 10; ++w) {
            result.predictions.push_back({{0, 0, trial}, {w, w + 1}, w < count ? 0 : 1});
        }
        ++trial;
    }
    result.recount();
    return result;
}

TEST_CASE("a confusion matrix refuses a class that it lacks") {
    const confusion_matrix counts(2);
    CHECK_REFUSED("no class number 3", counts(0, 3));
    CHECK_REFUSED("no class number 2", counts.recall(2));
}

TEST_CASE("metrics match scikit-learn, with undecided windows as wrong") {
    const auto result = noisy();
    const auto& c = result.confusion;
    CHECK(result.undecided() == 9);
    CHECK(matches({c.precision(0), c.precision(1), c.precision(2)}, "precision"));
    CHECK(matches({c.recall(0), c.recall(1), c.recall(2)}, "recall"));
    CHECK(matches({c.f1(0), c.f1(1), c.f1(2)}, "f1"));
    CHECK(matches({c.accuracy(), c.balanced_accuracy(), c.kappa()}, "overall"));
    CHECK(matches({auc(result, 0), auc(result, 1), auc(result, 2)}, "auc"));
    CHECK(auc(result) == doctest::Approx((auc(result, 0) + auc(result, 1) + auc(result, 2)) / 3));
    CHECK(c.decided_accuracy() == doctest::Approx(c.accuracy() * 90 / 81));
    CHECK(c.chance() == 0.5);
    CHECK(of_trials({10}).confusion.balanced_accuracy() == 1);
    CHECK(auc(std::vector{std::nan(""), 2.}, std::vector{1.}) == 0.5);
    CHECK_REFUSED("positive and negative", auc(std::vector{1.}, {}));
}

TEST_CASE("intervals, tails and chance limits match SciPy") {
    std::vector<double> wilson;
    std::vector<double> exact;
    using pair = std::pair<std::size_t, std::size_t>;
    for (const auto& [hits, tries] :
         {pair{0, 10}, {1, 10}, {226, 293}, {293, 293}, {9300, 10000}}) {
        const auto score = wilson_interval(hits, tries);
        const auto strict = exact_interval(hits, tries, 0.99);
        wilson.insert(wilson.end(), {score.low, score.high});
        exact.insert(exact.end(), {strict.low, strict.high});
    }
    CHECK(matches(wilson, "wilson"));
    CHECK(matches(exact, "exact"));
    auto expected = test::reference("evaluation", "f_tail").begin();
    for (const double f : {0.01, 1., 3.5, 80.}) {
        for (const auto& [between, within] : {std::pair{1., 1.}, {2, 57}, {5, 4794}, {10, 1e5}}) {
            CHECK(std::abs((evaluate::detail::f_tail(f, between, within) / *expected++) - 1) <
                  1e-9);
        }
    }
    std::vector<double> limits;
    for (const std::size_t tries : {20U, 293U, 5000U}) {
        limits.insert(limits.end(), {chance_limit(tries, 1. / 2), chance_limit(tries, 1. / 7)});
    }
    CHECK(matches(limits, "chance_limit"));
    CHECK_REFUSED("is 95", wilson_interval(1, 2, 95));
    CHECK_REFUSED("3 correct of 2", exact_interval(3, 2));
}

TEST_CASE("windows that fail together count as one trial") {
    CHECK(effective_count(of_trials({10, 10, 10, 0})) == 4);
    CHECK(effective_count(of_trials({10, 10, 10, 10})) == 4);
    CHECK(effective_count(of_trials({7, 7, 7, 7})) == 40);
    CHECK(effective_count(of_trials({7, 3, 7, 3})) == doctest::Approx(18.75));
    auto twice = noisy();
    const auto once = twice.predictions;
    twice.predictions.insert(twice.predictions.end(), once.begin(), once.end());
    twice.recount();
    CHECK(accuracy_interval(twice).low ==
          doctest::Approx(wilson_interval(twice.correct() / 2, 90).low));
    CHECK(trial_count(pool({noisy(), noisy()})) == 180);
}

TEST_CASE("trials are decided by their windows' vote, and folds have a spread") {
    CHECK(by_trial(of_trials({10, 6, 5, 4})).correct() == 3);
    const auto folds = fold_spread(pool({of_trials({2}), of_trials({4}), of_trials({9})}));
    CHECK(test::error(std::vector{folds.mean, folds.deviation, folds.worst, folds.best},
                      std::vector{0.5, std::sqrt(0.13), 0.2, 0.9}) < 1e-12);
}

TEST_CASE("pooling matches classes by name") {
    auto other = noisy();
    other.classes = {"pinch", "close", "open"};
    const auto both = pool({noisy(), other});
    const auto one = noisy().confusion;
    CHECK(both.classes == std::vector<std::string>{"rest", "open", "close", "pinch"});
    CHECK(both.confusion(1, 2) == one(1, 2) + one(2, 1));
    CHECK(both.correct() == 2 * one.correct());
    CHECK(both.folds.at(3).confusion(3, 3) == noisy().folds[1].confusion(0, 0));
    CHECK(auc(both, 0) > auc(noisy(), 0));
    CHECK(both.predictions.back().scores[3] == other.predictions.back().scores[0]);
}

TEST_CASE("the information transfer rate gives Aygün's figures") {
    CHECK(std::abs(itr(49, 0.8, 39.25_s) - 5.77) < 0.005);
    CHECK(std::abs(itr(49, 0.9, 39.25_s) - 7.01) < 0.005);
    CHECK(std::abs(itr(49, 1, 39.25_s) - 8.58) < 0.005);
    CHECK(std::abs(itr(36, 0.96, 34_s) - 8.33) < 0.005);
    CHECK(itr(2, 0.1, 1_s) == 0);
    CHECK_REFUSED("is 80", itr(49, 80, 1_s));
}

TEST_CASE("the summary gives the accuracy, the table and the warnings") {
    auto result = noisy();
    result.warn("beware");
    const doctest::String words(summary(result).c_str());
    CHECK(words == doctest::Contains(text(result.correct(), " of 90 windows").c_str()));
    CHECK(words == doctest::Contains("undecided   recall  precision\n 1 rest "));
    CHECK(words == doctest::Contains("Warning: beware"));
}

} // namespace metrics_test
