#include "inputs.hpp"

#include <myelin/feature/named_sets.hpp>
#include <myelin/feature/tdpsd.hpp>

namespace named_sets_test {
using namespace feature_test;
using namespace myelin::feature;

TEST_CASE_TEMPLATE("the 24 time-domain features match NumPy and SciPy", T, float, double) {
    check_feature(extractor_of<T>(time_domain_24()), "time_domain_24");
}

TEST_CASE_TEMPLATE("the named sets match LibEMG", T, float, double) {
    const std::size_t slope_changes = 2; // Where there are flat runs, LibEMG counts them too.
    check_feature(extractor_of<T>(htd()), "libemg.HTD", slope_changes);
    check_feature(extractor_of<T>(tdar()), "libemg.TDAR", slope_changes);
    check_feature(extractor_of<T>(tdpsd{}), "libemg.TDPSD");
    check_feature(extractor_of<T>(ls4()), "libemg.LS4");
    check_feature(extractor_of<T>(ls9()), "libemg.LS9");
}

TEST_CASE("a constant window has the documented features") {
    const std::vector<double> flat(16, -2);
    CHECK(of(time_domain_24(), flat) == std::vector<double>{-2, -2, -2, 0,  32, 2, 64, 0,
                                                            2,  0,  0,  0,  -2, 0, 0,  0,
                                                            0,  0,  -2, -2, -2, 0, 0,  0});
    CHECK(of(time_domain_24(), std::vector<double>(16)) == std::vector<double>(24));
    CHECK(test::error(of(ls4(), flat), std::vector<double>{0, -37.92978, std::sqrt(2), 0.0}) <
          1e-6);
    for (const double value : of(tdpsd{}, flat)) {
        CHECK(std::abs(value) <= 1);
    }
}

TEST_CASE("a set names each value of each channel, in order") {
    const auto names = names_of(time_domain_24());
    REQUIRE(names.size() == 48);
    CHECK(names[0] == "C3/min");
    CHECK(names[1] == "C4/min");
    CHECK(names[32] == "C3/hjorth.mobility");
    CHECK(names[41] == "C4/quartile.3");
    CHECK(names[47] == "C4/range");
    CHECK_REFUSED("hjorth needs windows of at least 3 frames", names_of(time_domain_24(), 2));
}

} // namespace named_sets_test
