#include <myelin/classify/any_classifier.hpp>
#include <myelin/classify/calibrated.hpp>
#include <myelin/classify/harmonic_bayes.hpp>
#include <myelin/classify/knn.hpp>
#include <myelin/classify/msetcca.hpp>
#include <myelin/classify/not_looking.hpp>
#include <myelin/classify/soft_vote.hpp>
#include <myelin/classify/svm.hpp>
#include <myelin/classify/trca.hpp>
#include <myelin/core/archive.hpp>

#include <support/support.hpp>

#include <limits>
#include <memory>

namespace classify_bad_values_test {
using namespace myelin;
using namespace myelin::literals;

// Has three classes of its own, and never chooses one.
template <kind Takes>
struct undecided {
    static constexpr std::string_view name = "undecided";
    static constexpr kind takes = Takes;
    static constexpr kind gives = kind::decision;

    static layout describe(const layout& in) { return in.renamed({"a", "b", "c"}); }
    static bool apply(auto /*in*/, std::span<float> /*scores*/) { return false; }
};

struct namesake : undecided<kind::features> {};

examples<float> rows() {
    return examples<float>::of_rows(test::noise<float>(6, 2), {{0, 1, 0, 1, 0, 1}});
}

// Four windows of 100 frames and 2 channels, in two classes.
examples<float> trials() {
    return examples<float>::of_windows(test::noise<float>(400, 2), 100, 250_Hz, {{0, 1, 0, 1}});
}

// The same, under a layout that lets their lengths vary.
examples<float> uneven_trials() {
    const auto even = trials();
    auto form = even.form();
    form.fixed_length = false;
    auto result = even.emptied(form);
    for (std::size_t i = 0; i < even.size(); ++i) {
        result.add(even.at(i), even.truth(i));
    }
    return result;
}

TEST_CASE("classifiers refuse options outside their range") {
    CHECK_REFUSED("the tolerance is 0;", classify::svm{{.tolerance = 0}}.check());
    CHECK_REFUSED("the tolerance is 2;", classify::svm{{.tolerance = 2}}.check());
    CHECK_REFUSED("has 1 folds", classify::calibrated{classify::svm{}, {.folds = 1}}.check());
    CHECK_REFUSED("has 0 harmonics",
                  classify::harmonic_bayes{{.frequencies = {13_Hz}, .harmonics = 0}}.check());
    CHECK_REFUSED("has 17 harmonics",
                  classify::harmonic_bayes{{.frequencies = {13_Hz}, .harmonics = 17}}.check());
    CHECK_REFUSED("120 Hz; at 250 Hz it must be below 112.5 Hz",
                  classify::harmonic_bayes{{.frequencies = {13_Hz, 120_Hz}}}.fit(trials()));
    CHECK_REFUSED("has 33 bands", classify::trca{{.bank = {.count = 33}}}.fit(trials()));
}

TEST_CASE("k-NN refuses rows and scores of another shape") {
    const auto step = classify::knn{{.k = 1}}.fit(rows());
    const auto score = [&](std::size_t features, std::size_t length, std::size_t classes) {
        frame_buffer<float> scores(length, classes);
        return step.apply_to_rows(test::noise<float>(4, features), scores);
    };
    CHECK_REFUSED("takes 2 features, but the rows have 3", score(3, 4, 2));
    CHECK_REFUSED("needs room for 4 x 2 scores", score(2, 3, 2));
    CHECK_REFUSED("needs room for 4 x 2 scores", score(2, 4, 1));
}

TEST_CASE("a classifier inside another must decide among the data's classes") {
    const undecided<kind::features> inner;
    const auto three_classes =
        examples<float>::of_rows(test::noise<float>(6, 2), {{0, 1, 2, 0, 1, 2}});
    CHECK_REFUSED("its classifier rejects every window",
                  classify::calibrated{inner, {.folds = 2}}.fit(three_classes));
    CHECK_REFUSED("the classes of undecided are not those of the training data",
                  classify::soft_vote{inner, inner}.fit(rows()));
}

TEST_CASE("a classifier cannot be loaded by a name that two of them have") {
    const classify::any_classifier<float> first = undecided<kind::features>{};
    const classify::any_classifier<float> second = namesake{};
    auto step = first.fit(rows()).step;
    const auto saved = archive::save(second.fit(rows()).step);
    CHECK_REFUSED("two different classifiers of this program are called undecided",
                  archive::load(saved, step));
}

TEST_CASE("SSVEP classifiers learn from windows of one shape") {
    CHECK_REFUSED("trca needs training windows of one length",
                  classify::trca{}.fit(uneven_trials()));
    CHECK_REFUSED("not_looking needs training windows of one length",
                  classify::not_looking{undecided<kind::window>{}}.fit(uneven_trials()));
}

TEST_CASE("attention is learned from finite scores of trials that were held out") {
    const auto held_out = [](std::size_t length, std::size_t folds) {
        return classify::held_out_scores(undecided<kind::window>{}, trials(), std::array{length},
                                         {folds});
    };
    CHECK_REFUSED("cannot be held out in 1 folds", held_out(100, 1));
    CHECK_REFUSED("wanted for 101 frames, but the windows have 100", held_out(101, 2));
    CHECK_REFUSED("undecided has 3 classes, but the data has 2", held_out(100, 2));
    auto scores = test::noise(2, 2);
    scores(1, 0) = std::numeric_limits<double>::quiet_NaN();
    CHECK_REFUSED("scores that are not finite", classify::fit_attention(scores, std::array{0, 1}));
}

} // namespace classify_bad_values_test
