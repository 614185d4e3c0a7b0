#include <myelin/filter/decimate.hpp>
#include <myelin/filter/resample.hpp>

#include "checks.hpp"

namespace resample_test {

using namespace myelin;
using namespace myelin::literals;
using namespace filter_checks;

TEST_CASE_TEMPLATE("decimation is SciPy's", T, float, double) {
    const auto x = reference_input<T>();
    CHECK(error_from("decimate", filter::decimate(x, 4)) < test::tolerance<T>);
    CHECK(error_from("decimate.causal", filter::apply(x, 1_kHz, filter::decimate(4))) <
          test::tolerance<T>);
    CHECK(filter::apply(x, 1_kHz, filter::downsample(10))(20, 1) == x(200, 1));
    check_streaming<T>(filter::decimate(3), 1_kHz);
    CHECK_REFUSED("factor is 0", filter::decimate(x, 0));
}

TEST_CASE_TEMPLATE("resampling is SciPy's", T, float, double) {
    const auto x = reference_input<T>();
    CHECK(error_from("resample.3.7", filter::resample(x, 700_Hz, 300_Hz)) < test::tolerance<T>);
    CHECK(error_from("resample.2.1", filter::resample(x, 100_Hz, 200_Hz)) < test::tolerance<T>);
    CHECK(error_from("resample.32.125", filter::resample(x, 1_kHz, 256_Hz)) < test::tolerance<T>);
    CHECK(error_from("resample.edge", filter::resample(x, 700_Hz, 300_Hz,
                                                       {.start = filter::initial_state::steady})) <
          test::tolerance<T>);
    CHECK(error_from("upfirdn", filter::apply(x, 1_kHz, filter::resample(6, 14))) <
          test::tolerance<T>);
    CHECK(filter::resample(x, 1_kHz, 1_kHz) == x);
    check_streaming<T>(filter::resample(3, 7), 1_kHz);
    check_streaming<T>(filter::resample(1500_Hz), 1_kHz);
    CHECK_REFUSED("no ratio of whole numbers", filter::resample(x, 1000.012_Hz, 250_Hz));
    CHECK_REFUSED("unbroken", filter::resample(std::vector<T>{1, NAN}, 1_kHz, 250_Hz));
}

TEST_CASE("a gap keeps its place at the new rate") {
    auto x = test::noise(700, 1);
    fill_frames(x.slice(70, 14), NAN);
    for (const auto& y : {filter::apply(x, 700_Hz, filter::resample(100_Hz)),
                          filter::apply(x, 700_Hz, filter::decimate(7))}) {
        REQUIRE(y.length() == 100);
        for (std::size_t t = 0; t < y.length(); ++t) {
            CHECK(std::isnan(y(t, 0)) == (t == 10 || t == 11));
        }
    }
    const auto form = steps::build<float>(filter::resample(256_Hz), {1_kHz, {"a"}}).output;
    CHECK(form == layout{256_Hz, {"a"}, 1, true, 1, 32, 125});
}

} // namespace resample_test
