#include "inputs.hpp"

#include <myelin/feature/amplitude.hpp>
#include <myelin/feature/entropy.hpp>

namespace entropy_test {
using namespace feature_test;
using namespace myelin::feature;

TEST_CASE_TEMPLATE("the entropies match their definitions", T, float, double) {
    check_feature(extractor_of<T>(set(sample_entropy<2>{}, sample_entropy<1>{0.5},
                                      permutation_entropy<3>{}, permutation_entropy<5, 2>{})),
                  "entropy");
}

TEST_CASE_TEMPLATE("MAVSLP, SKEW, KURT and SAMPEN match LibEMG", T, float, double) {
    const sample_entropy<> theirs{.tolerance = 0.3, .as_libemg = true};
    check_feature(extractor_of<T>(set(mav_slope<2>{}, skewness{}, kurtosis{}, theirs)),
                  "libemg.others");
}

TEST_CASE("the entropies have the documented limits") {
    const std::vector<double> flat(10, 7);
    CHECK(of(sample_entropy<>{}, flat)[0] == 0);
    CHECK(of(sample_entropy<>{0.3, true}, flat)[0] == doctest::Approx(std::log(8.0 / 7)));
    CHECK(of(permutation_entropy<>{}, flat)[0] == 0);
    CHECK(of(sample_entropy<>{}, {1, 2, 3, 4, 5, 6})[0] == doctest::Approx(std::log(6)));
    CHECK(of(permutation_entropy<2>{}, {0, 1, 0, 1, 0})[0] == doctest::Approx(1));
    CHECK_REFUSED("above 0", of(sample_entropy<>{0}, flat));
}

} // namespace entropy_test
