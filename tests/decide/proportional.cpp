#include <myelin/decide/proportional.hpp>

#include <support/support.hpp>

namespace proportional_test {
using namespace myelin;

// The class is the third feature, so that the tests choose it freely.
struct told {
    static constexpr std::string_view name = "told";
    static constexpr kind takes = kind::features;
    static constexpr kind gives = kind::decision;

    static verdict<double> apply(std::span<const double> in, std::span<double> /*scores*/) {
        return {static_cast<int>(in[2]), 1};
    }

    static told fit(const examples<double>& /*data*/) { return {}; }
};

// At rest both channels read 1. Flexing adds 8 to the first; pinching adds only 1 to the second.
examples<double> training(double (*scale)(double) = [](double x) { return x; }) {
    std::vector<double> rows{1, 1, 0, 8, 1, 1, 10, 1, 1, 1, 2, 2};
    std::transform(rows.begin(), rows.end(), rows.begin(), scale);
    return examples<double>::of_rows(
        frame_buffer<double>(rows, 3),
        {{0, 1, 1, 2}, {}, {"rest", "flex", "pinch"}, {"a/mav", "b/mav", "class"}});
}

double strength(const decide::proportional_options& options, std::array<double, 3> row,
                const examples<double>& data = training()) {
    const auto step = steps::build<double>(decide::proportional{told{}, options}, data).step;
    steps::no_state state;
    std::array<double, 3> scores{};
    return step.apply(row, scores, state).strength;
}

TEST_CASE("each gesture's strength runs from rest to its own training amplitude") {
    const decide::proportional_options options{.rest = "rest"};
    CHECK(strength(options, {5, 1, 1}) == 0.5);
    CHECK(strength(options, {1, 1.5, 2}) == 0.5);
    CHECK(strength(options, {7, 1.5, 2}) == 0.5);
    CHECK(strength(options, {90, 1, 1}) == 1);
    CHECK(strength(options, {0, 0, 1}) == 0);
    CHECK(strength(options, {9, 9, 0}) == 0);
    CHECK(strength(options, {9, 9, no_label}) == 0);
    CHECK(strength({}, {4.5, 0.5, 1}) == doctest::Approx(0.5));
}

TEST_CASE("the range, the curve and logarithmic amplitudes") {
    CHECK(strength({.rest = "rest", .from = 0.25, .to = 1.25}, {5, 1, 1}) == 0.25);
    CHECK(strength({.rest = "rest", .exponent = 2}, {5, 1, 1}) == 0.25);
    const auto logs = training([](double x) { return std::log((std::max)(x, 1.)); });
    CHECK(strength({.logarithmic = true, .rest = "rest"}, {std::log(5), 0, 1}, logs) ==
          doctest::Approx(0.5));
}

TEST_CASE("what cannot give a strength is refused") {
    CHECK_REFUSED("no class \"idle\"", strength({.rest = "idle"}, {}));
    CHECK_REFUSED("\"rest\" has no finite amplitude above", strength({.rest = "flex"}, {}));
    CHECK_REFUSED("no feature is called \"*/rms\"", strength({.amplitude = "*/rms"}, {}));
    CHECK_REFUSED("\"a/mav\" is -1", strength({}, {}, training([](double x) { return -x; })));
    CHECK_REFUSED("run from 1 to 1", strength({.from = 1}, {}));
}

} // namespace proportional_test
