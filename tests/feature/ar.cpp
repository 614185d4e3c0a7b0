#include "inputs.hpp"

#include <myelin/feature/ar.hpp>

namespace feature_ar_test {
using namespace feature_test;
using namespace myelin::feature;

TEST_CASE_TEMPLATE("AR coefficients match SciPy's Toeplitz solver", T, float, double) {
    check_feature(extractor_of<T>(set(ar<1>{}, ar<4>{}, ar<10>{})), "ar");
}

TEST_CASE("zeros give no AR coefficients, and a constant gives (N - 1) / N") {
    CHECK(of(ar<2>{}, std::vector<double>(10)) == std::vector<double>(2));
    CHECK(of(ar<1>{}, std::vector<double>(10, 3))[0] == doctest::Approx(0.9));
    CHECK_REFUSED("at least 3 frames", of(ar<2>{}, {1, 2}));
}

} // namespace feature_ar_test
