#include <myelin/core/archive.hpp>
#include <myelin/core/linalg.hpp>
#include <myelin/core/model.hpp>
#include <myelin/core/random.hpp>
#include <myelin/core/xtensor.hpp>

#include <support/support.hpp>

#include <limits>

namespace core_bad_values_test {
using namespace myelin;
using namespace myelin::literals;

struct named_twice {
    int value = 0;

    void fields(auto&& visit) {
        visit("value", value);
        visit("value", value);
    }
};

// Passes each window on, under these names.
struct renaming {
    static constexpr std::string_view name = "renaming";
    static constexpr kind takes = kind::window;
    static constexpr kind gives = kind::window;

    std::vector<std::string> names;

    layout describe(const layout& in) const { return in.renamed(names); }
    static void apply(frames<const float> in, frames<float> out) { copy_frames(in, out); }
};

TEST_CASE("views and buffers refuse frames of another shape") {
    auto x = test::noise<float>(4, 2);
    CHECK_REFUSED("a view of 3 frames was given 4", frames<float, 2, 3>(x.view()));
    CHECK_REFUSED("2 channels from channel 1 on were asked of 2", x.view().columns(1, 2));
    CHECK_REFUSED("2 channels from channel 3 on were asked of 2", x.view().columns(3, 2));
    CHECK_REFUSED("frames of 3 channels cannot follow frames of 2",
                  x.append(test::noise<float>(4, 3)));
    CHECK_REFUSED("an array of 3 dimensions", view(xt::xtensor<float, 3>::from_shape({2, 2, 2})));
}

TEST_CASE("a dataset refuses recordings and trials that it does not have") {
    CHECK_REFUSED("a dataset needs at least one channel", dataset<float>(100_Hz, 0));
    dataset<float> data(100_Hz, 2);
    data.add(test::noise<float>(4, 2), "rest");
    CHECK_REFUSED("there is no recording number 1", data.add_trial(1, 0, 4, "rest"));
    CHECK_REFUSED("there is no recording number -1", data.add_trial(-1, 0, 4, "rest"));
    CHECK_REFUSED("there is no trial number 1", data.only(std::vector<origin>{{.trial = 1}}));
    CHECK_REFUSED("there is no trial number -1", data.only(std::vector<origin>(1)));
    CHECK_REFUSED("0 buffers were given for 1 recordings", data.with_samples(data.form(), {}));
}

TEST_CASE("examples refuse annotations of another size") {
    const auto rows = [](const annotations& truth) {
        return examples<float>::of_rows(test::noise<float>(2, 3), truth);
    };
    CHECK_REFUSED("2 names were given for 3 columns",
                  rows({.labels = {0, 1}, .names = {"a", "b"}}));
    CHECK_REFUSED("3 groups were given for 2 examples",
                  rows({.labels = {0, 1}, .groups = {0, 1, 2}}));
}

TEST_CASE("an input and a stage's output need names") {
    CHECK_REFUSED("an input needs at least one channel", input<float>(100_Hz, 0));
    CHECK_REFUSED("an input of 3 channels or features was given 2 names",
                  input<float, 3>(100_Hz, {"C3", "Cz"}));
    CHECK_REFUSED("renaming gives nothing",
                  steps::build<float>(renaming{}, layout{100_Hz, {"C3"}}));
}

TEST_CASE("a pipeline of windows refuses those of another length") {
    const auto of_ten = [](bool fixed) {
        return prepare(window_input<float>({100_Hz, {"ch1"}, 10, fixed}) | renaming{{"C3"}});
    };
    const auto cut_to = [](std::size_t length) {
        return examples<float>::of_windows(test::noise<float>(length, 1), length, 100_Hz, {{0}});
    };
    CHECK_REFUSED("windows of 10 frames, but the data has 9", of_ten(true).transform(cut_to(9)));
    CHECK_REFUSED("up to 10 frames, but the data has 11", of_ten(false).transform(cut_to(11)));
    const auto push = [&](bool fixed, std::size_t length) {
        of_ten(fixed).stream().push(test::noise<float>(length, 1), [](const auto&) {});
    };
    CHECK_REFUSED("takes windows of 10 frames, but was given 9", push(true, 9));
    CHECK_REFUSED("takes windows of 1 to 10 frames, but was given 11", push(false, 11));
    CHECK_REFUSED("takes windows of 1 to 10 frames, but was given 0", push(false, 0));
}

TEST_CASE("linear algebra refuses matrices that do not fit") {
    using linalg::matrix;
    auto broken = matrix::identity(2);
    broken(1, 0) = std::numeric_limits<double>::quiet_NaN();
    CHECK_REFUSED("a matrix of 2 x 3 is not square", linalg::symmetric_eigen(matrix(2, 3)));
    CHECK_REFUSED("a matrix to decompose holds NaN", linalg::symmetric_eigen(broken));
    CHECK_REFUSED("3 columns cannot multiply one of 2 rows",
                  linalg::multiply(matrix(2, 3), matrix(2, 3)));
    CHECK_REFUSED("2 unknowns was given 3 values",
                  linalg::solve_symmetric(matrix::identity(2), matrix(1, 3)));
}

TEST_CASE("two fields cannot share a name") {
    CHECK_REFUSED("the field value is named twice", archive::save(named_twice{}));
}

TEST_CASE("nothing is drawn from an empty range") {
    CHECK_REFUSED("no whole number below 0", random_source(1).below(0));
}

TEST_CASE("an example must fit the layout and the classes") {
    const auto noise = test::noise<float>(100, 2);
    examples<float> data({hertz{250}, {"a", "b"}, 100}, {"rest"});
    CHECK_REFUSED("example 0 is 60 x 2, but the layout has 100 x 2",
                  data.add({noise.slice(0, 60)}, {.label = 0}));
    CHECK_REFUSED("is 100 x 1", data.add({noise.view().columns(0, 1)}, {.label = 0}));
    CHECK_REFUSED("has the label 1, but there are 1 classes", data.add({noise}, {.label = 1}));
    CHECK(data.size() == 0);
}

TEST_CASE("a list of one whole number is a sample, not a length") {
    CHECK(test::flat(frame_buffer<double>({7}, 1)) == std::vector{7.0});
}

} // namespace core_bad_values_test
