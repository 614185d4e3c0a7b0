#include "inputs.hpp"

#include <myelin/feature/counts.hpp>

namespace counts_test {
using namespace feature_test;
using namespace myelin::feature;

auto counts(double crossing, double turn, double step) {
    return set(zero_crossings{crossing}, slope_sign_changes{turn}, willison_amplitude{step});
}

TEST_CASE_TEMPLATE("counts with thresholds match NumPy", T, float, double) {
    check_feature(extractor_of<T>(counts(2, 2, 2)), "thresholds");
}

TEST_CASE("zeros cross nothing, and flat runs change no slope") {
    CHECK(of(counts(0, 0, 0), {1, 0, -1, 0, 0, 1}) == std::vector<double>{0, 1, 4});
    CHECK(of(counts(0, 0, 0), {-1, 1, 1, 1, -1, -1}) == std::vector<double>{2, 0, 2});
    CHECK(of(counts(0, 0, 0), {0, 0, 0, 0}) == std::vector<double>{0, 0, 0});
}

TEST_CASE("crossings and turns must reach their threshold, and Willison's steps exceed it") {
    CHECK(of(counts(2, 2, 2), {-1, 1, 0.5}) == std::vector<double>{1, 1, 0});
    CHECK(of(counts(2.1, 2.1, 1.9), {-1, 1, 0.5}) == std::vector<double>{0, 0, 1});
    CHECK_REFUSED("the threshold of ssc is -1", of(counts(0, -1, 0), {1, 2, 3}));
}

TEST_CASE("the loop for thresholds of zero counts as the general one, at every length") {
    const auto x = input<float>("myo", 17);
    for (std::size_t length = 3; length < 30; ++length) {
        CHECK(feature::apply(x.slice(0, length), hertz{1000}, counts(0, 0, 0)) ==
              feature::apply(x.slice(0, length), hertz{1000}, counts(0.5, 0, 0.5)));
    }
}

TEST_CASE("a window that is too short is rejected where lengths vary") {
    const auto built = steps::build<double>(counts(0, 0, 0), layout{hertz{1}, {"x"}, 9, false});
    heap_arena memory;
    auto state = steps::start(built.step, memory);
    std::vector<double> out(3);
    CHECK(steps::compute(built.step, view(std::vector<double>(3)), std::span(out), state));
    CHECK_FALSE(steps::compute(built.step, view(std::vector<double>(2)), std::span(out), state));
}

} // namespace counts_test
