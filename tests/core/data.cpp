#include <support/support.hpp>

#include <myelin/core/dataset.hpp>

namespace data_test {

using namespace myelin;
using namespace myelin::literals;

TEST_CASE("a dataset views its samples, and numbers classes as they appear") {
    const auto samples = test::noise<float>(100, 2);
    dataset<float> data(100_Hz, 2);
    const int run = data.add_recording(samples, "run.csv");
    data.add_trial(run, 0, 40, "open");
    data.add_trial(run, 50, 100, "close", 1);
    CHECK(data.classes() == std::vector<std::string>{"open", "close"});

    const auto trials = data.whole_trials();
    CHECK(trials.window(1).data() == &samples(50, 0));
    CHECK(trials.form().length == 50);
    CHECK_FALSE(trials.form().fixed_length);
    CHECK(data.only(std::array{data.trials()[1]}).stretches().front().begin == 50);

    CHECK_REFUSED("run.csv has 100 frames, so it holds no trial from 90 to 101",
                  data.add_trial(run, 90, 101, "open"));
    CHECK_REFUSED("other.csv has 3 channels, but the dataset has 2",
                  data.add_recording(test::noise<float>(9, 3), "other.csv"));
}

TEST_CASE("examples check their labels, and subsets keep the numbers alive") {
    const auto last = [] {
        const auto rows = examples<double>::of_rows(test::noise(3, 2), {.labels = {0, 1, 1}});
        CHECK(rows.class_counts() == std::vector<std::size_t>{1, 2});
        return rows.subset(std::array<std::size_t, 1>{2});
    }();
    CHECK(last.row(0)[1] == test::noise(3, 2)(2, 1));
    CHECK_REFUSED("2 labels were given for 3 rows",
                  examples<double>::of_rows(test::noise(3, 2), {.labels = {0, 1}}));
    CHECK_REFUSED(
        "example 1 has the label 2",
        examples<double>::of_rows(test::noise(2, 2), {.labels = {0, 2}, .classes = {"a", "b"}}));
}

} // namespace data_test
