#include <myelin/filter/design.hpp>
#include <myelin/filter/envelope.hpp>
#include <myelin/filter/rectify.hpp>
#include <myelin/filter/sinusoid.hpp>

#include <support/support.hpp>

namespace filter_bad_values_test {
using namespace myelin;
using namespace myelin::literals;

TEST_CASE("a notch has from 1 to 512 harmonics") {
    CHECK_REFUSED("a notch has 0 harmonics", filter::design_notch(50_Hz, 1000_Hz, 30, 0));
    CHECK_REFUSED("a notch has 513 harmonics", filter::design_notch(1_Hz, 2000_Hz, 30, 513));
    CHECK_REFUSED("a notch has 999 harmonics",
                  filter::design_notch(1_Hz, 2000_Hz, 30, filter::all_harmonics));
}

TEST_CASE("a design whose roots overflow is refused") {
    const filter::prototype faint{
        .order = 1, .family = filter::iir_family::chebyshev2, .attenuation_db = 1e-320};
    CHECK_REFUSED(
        "too extreme to design",
        filter::design_iir({filter::band_type::bandpass, 100_Hz, 200_Hz}, 1000_Hz, faint));
}

TEST_CASE("filters refuse data of a shape that they cannot work on") {
    const layout uneven{.rate = 100_Hz, .names = {"C3"}, .length = 16, .fixed_length = false};
    CHECK_REFUSED("needs windows of one length", steps::build<float>(filter::envelope(), uneven));
    auto x = test::noise<float>(5, 1);
    CHECK_REFUSED("cannot be fitted to 5 frames",
                  filter::subtract_sinusoid(x.view(), 100_Hz, 10_Hz));
    CHECK_REFUSED("a signal without channels",
                  filter::apply(x.view().columns(0, 0), 100_Hz, filter::rectify()));
}

} // namespace filter_bad_values_test
