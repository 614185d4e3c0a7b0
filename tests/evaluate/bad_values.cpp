#include <myelin/evaluate/confusion.hpp>
#include <myelin/evaluate/cross_validate.hpp>
#include <myelin/evaluate/intervals.hpp>
#include <myelin/evaluate/metrics.hpp>
#include <myelin/evaluate/permutation.hpp>
#include <myelin/evaluate/splits.hpp>
#include <myelin/evaluate/validation.hpp>
#include <myelin/filter/scale.hpp>
#include <myelin/segment/sliding.hpp>

#include <support/support.hpp>

namespace evaluate_bad_values_test {
using namespace myelin;
using namespace myelin::literals;

struct undecided {
    static constexpr std::string_view name = "undecided";
    static constexpr kind takes = kind::window;
    static constexpr kind gives = kind::decision;

    static layout describe(const layout& in) { return in.renamed({"open", "close"}); }
    static bool apply(frames<const float> /*in*/, std::span<float> /*scores*/) { return false; }
};

// Four trials of a second, in two classes.
dataset<float> recordings() {
    dataset<float> data(100_Hz, 1);
    for (std::uint64_t seed = 0; seed < 4; ++seed) {
        data.add(test::noise<float>(100, 1, seed), seed % 2 == 0 ? "open" : "close");
    }
    return data;
}

TEST_CASE("a confusion matrix counts only its own classes") {
    evaluate::confusion_matrix counts(2);
    CHECK_REFUSED("of 2 classes has no cell (2, 0)", counts.add(2, 0));
    CHECK_REFUSED("of 2 classes has no cell (-1, 0)", counts.add(no_label, 0));
    CHECK_REFUSED("of 2 classes has no cell (0, 2)", counts.add(0, 2));
    CHECK_REFUSED("of 2 classes has no cell (0, -2)", counts.add(0, -2));
}

TEST_CASE("an empty report has no figures") {
    const evaluate::report empty;
    CHECK_REFUSED("the report is empty", evaluate::accuracy_interval(empty));
    CHECK_REFUSED("the report is empty", evaluate::auc(empty));
    CHECK_REFUSED("the report is empty", evaluate::fold_spread(empty));
}

TEST_CASE("a selection needs a choice, and takes time") {
    CHECK_REFUSED("at least 2 choices, not 1", evaluate::bits_per_selection(1, 1));
    CHECK_REFUSED("a selection takes 0 s", evaluate::itr(4, 1, 0_s));
}

TEST_CASE("validation needs a fold") {
    const auto data = recordings();
    CHECK_REFUSED("cannot be repeated 0 times",
                  evaluate::repeated{evaluate::hold_out{}, 0}.split(data.trials()));
    CHECK_REFUSED("the splitter gave no fold",
                  evaluate::folds_of(std::vector<evaluate::fold>{}, data.trials()));
    CHECK_REFUSED("nothing to test on",
                  evaluate::validated_accuracy(undecided{}, data.whole_trials(), {}));
}

TEST_CASE("an experiment refuses what it cannot score") {
    const auto data = recordings();
    const auto plan = input(data) | filter::zscore() | segment::sliding(500_ms) | undecided{};
    const evaluate::experiment setup(plan, data);
    CHECK_REFUSED("there are none before the first stage that learns",
                  setup.run(evaluate::shuffled_windows{}));
    CHECK_REFUSED("needs at least one round",
                  evaluate::permutation_test(setup, evaluate::hold_out{}, {.rounds = 0}));

    dataset<float> unlabelled(100_Hz, 1);
    unlabelled.add_recording(test::noise<float>(100, 1));
    CHECK_REFUSED("no labelled trial gave a window", evaluate::test(fit(plan, data), unlabelled));
}

} // namespace evaluate_bad_values_test
