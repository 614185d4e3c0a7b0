// Classifiers that are made of others.
#include "trained.hpp"

#include <myelin/classify/calibrated.hpp>
#include <myelin/classify/presets.hpp>
#include <myelin/classify/soft_vote.hpp>

namespace combined_test {

using namespace classify_test;
using any = any_classifier<double>;
namespace inner = myelin::classify::detail;

TEST_CASE("Platt's sigmoid is scikit-learn's") {
    const auto data = blobs(120, 1, 2);
    const std::vector<std::size_t> labels(data.truth.labels.begin(), data.truth.labels.end());
    const auto found = inner::fit_sigmoid(test::flat(data.rows), labels, 1, {1, 1});
    CHECK(test::error(std::array{-found.slope, -found.offset},
                      test::reference("classify", "platt")) < 1e-5);
}

// How far the mean confidence is from the accuracy.
double overconfidence(const any& stage, const table<double>& training,
                      const table<double>& unseen) {
    trained<double> model(stage, training);
    double confidence = 0;
    for (std::size_t i = 0; i < unseen.rows.length(); ++i) {
        confidence += model.choose(unseen.rows.frame(i)).confidence;
    }
    return std::abs((confidence / static_cast<double>(unseen.rows.length())) -
                    model.accuracy(unseen));
}

TEST_CASE("calibrated confidence matches accuracy") {
    struct trial {
        any stage;
        std::size_t width;
        double distance;
    };
    for (const auto& [stage, width, distance] :
         {trial{svm{{.cost = 10}}, 20, 0.125}, trial{lda{}, 200, 0.0625},
          trial{tree{}, 20, 0.125}}) {
        INFO(stage.holds());
        const auto training = blobs(1000, width, 2, 1, distance);
        const auto unseen = blobs(2000, width, 2, 2, distance);
        CHECK(overconfidence(stage, training, unseen) > 0.08);
        CHECK(overconfidence(calibrated{stage}, training, unseen) < 0.05);
    }
}

TEST_CASE("inner folds keep a trial's windows together, and every class in training") {
    const auto rows = test::noise(42, 1);
    examples<double> data({hertz{}, {"x"}}, {"many trials", "one trial"});
    for (int i = 0; i < 42; ++i) {
        const origin truth{.label = i < 32 ? 0 : 1, .trial = i < 32 ? i % 8 : 8};
        data.add({rows.slice(static_cast<std::size_t>(i), 1), {}, {}}, truth);
    }
    const auto places = inner::places_of(data, random_source(1));
    for (std::size_t i = 8; i < 32; ++i) {
        CHECK(places[i] == places[i - 8]);
    }
    const auto split = inner::hold_out(data, places, 0, 0.5);
    CHECK(data.subset(split.held).class_counts() == std::vector<std::size_t>{16, 5});
    CHECK(inner::hold_out(data, places, 0, 1).held.empty());
}

TEST_CASE("a soft vote gives scikit-learn's probabilities") {
    const any first = lda{};
    const any second = naive_bayes{};
    CHECK(departure<double>("vote", soft_vote({.shares = {3, 1}}, first, second)) < 1e-7);
    CHECK(departure<double>("vote.geometric",
                            soft_vote({.mean = pooling::geometric}, first, second)) < 1e-7);
    CHECK_REFUSED("2 members, but 1 shares", soft_vote({.shares = {1}}, first, second).check());
}

// One frame of a window, as its features.
struct frame_at {
    static constexpr std::string_view name = "frame_at";
    static constexpr kind takes = kind::window;
    static constexpr kind gives = kind::features;

    std::size_t index = 0;

    static layout describe(layout in) { return in; }
    void apply(frames<const double> in, std::span<double> out) const {
        std::copy_n(&in(index, 0), out.size(), out.data());
    }
    void fields(auto&& visit) { visit("index", index); }
};

TEST_CASE("a soft vote averages sequences that take windows") {
    const auto data = blobs(120, 6, 2);
    const frames<const double> samples(data.rows.samples(), 3);
    const auto windows = examples<double>::of_windows(samples, 2, hertz{100}, data.truth);
    const soft_vote stage(frame_at{0} | any(lda{}), frame_at{1} | any(lda{}));
    steps::step_of<std::remove_const_t<decltype(stage)>, double> step;
    archive::load(archive::save(steps::build<double>(stage, windows).step), step);
    heap_arena memory;
    auto state = step.start(memory);
    std::array<double, 2> scores{};
    CHECK(test::allocations([&] { step.apply(windows.window(5), scores, state); }) == 0);
    double expected = 0;
    for (const std::size_t first : {0U, 3U}) {
        const auto half = data.rows.view().columns(first, 3);
        trained<double> member(lda{}, examples<double>::of_rows(half, data.truth));
        expected += member.scores(half)(5, 0) / 2;
    }
    CHECK(scores[0] == doctest::Approx(expected));
}

TEST_CASE("subspaces take half of the features, rounded up, each once") {
    const auto step = subspaces(any(lda{}), {.learners = 4}).fit(blobs(40, 7, 2).data());
    REQUIRE(step.features.size() == 16);
    for (std::size_t i = 0; i < 16; ++i) {
        CHECK((i % 4 == 0 || step.features[i] > step.features[i - 1]));
    }
    const bagging whole{any(lda{}), {.learners = 2, .bootstrap = false}};
    CHECK(departure<double>("lda", whole) < 1e-9);
}

} // namespace combined_test
