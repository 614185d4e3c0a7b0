#include <myelin/filter/design.hpp>

#include <support/support.hpp>

namespace design_test {

using namespace myelin;
using namespace myelin::literals;
using filter::band_type;
using filter::design_iir;
using filter::iir_family;

// Section by section, so that a tiny gain in the first numerator counts as much as the rest.
double distance(const filter::sections& got, const std::string& name) {
    const std::span expected = test::reference("filter_iir", name);
    REQUIRE(expected.size() == got.size() * 6);
    double worst = 0;
    for (std::size_t half = 0; half < 2 * got.size(); ++half) {
        const auto own = std::span(got[half / 2]).subspan(3 * (half % 2), 3);
        worst = (std::max)(worst, test::error(own, expected.subspan(3 * half, 3)));
    }
    return worst;
}

TEST_CASE("every family and band type has SciPy's sections") {
    const std::array families{"butter", "cheby1", "cheby2", "bessel", "ellip"};
    const std::array<std::pair<const char*, filter::band_edges>, 4> bands{
        {{"lowpass", {band_type::lowpass, 40_Hz, {}}},
         {"highpass", {band_type::highpass, 70_Hz, {}}},
         {"bandpass", {band_type::bandpass, 20_Hz, 450_Hz}},
         {"bandstop", {band_type::bandstop, 45_Hz, 130_Hz}}}};
    for (std::size_t f = 0; f < families.size(); ++f) {
        for (const auto& [band, edges] : bands) {
            for (const std::size_t order : {1U, 2U, 5U, 8U}) {
                const auto name = text(families[f], ".", band, ".", order);
                CAPTURE(name);
                const filter::prototype shape{order, static_cast<iir_family>(f), 0.5, 50};
                CHECK(distance(design_iir(edges, 1_kHz, shape), name) < 1e-9);
            }
        }
    }
    CHECK(distance(design_iir(bands[0].second, 1_kHz, {16, iir_family::bessel}), "bessel.16") <
          1e-9);
    CHECK(distance(design_iir(bands[0].second, 1_kHz, {32}), "butter.32") < 1e-9);
}

TEST_CASE("a notch has SciPy's section for each harmonic") {
    CHECK(distance(filter::design_notch(50_Hz, 1_kHz, 25, 3), "notch") < 1e-9);
    CHECK(filter::design_notch(50_Hz, 1_kHz, 30, filter::all_harmonics).size() == 9);
    CHECK(filter::design_notch(60_Hz, 1_kHz, 30, filter::all_harmonics).size() == 8);
}

TEST_CASE("random designs are stable") {
    const auto draws = test::noise(400, 2);
    for (std::size_t i = 0; i < draws.length(); ++i) {
        const hertz low{std::pow(10, draws(i, 0) + 1)};
        const hertz high = low + (499_Hz - low) * (0.5 + (0.49 * draws(i, 1)));
        const auto order = 1 + (i / 20 % 12);
        const auto cascade = design_iir({static_cast<band_type>(i % 4), low, high}, 1_kHz,
                                        {order, static_cast<iir_family>(i / 4 % 5), 1, 60});
        CHECK(filter::is_stable(cascade));
        CHECK(cascade.size() == (i % 4 < 2 ? (order + 1) / 2 : order));
    }
    CHECK_FALSE(filter::is_stable({{1, 0, 0, 1, -2.1, 0.99}}));
}

TEST_CASE("impossible designs name the limit") {
    const filter::band_edges fine{band_type::lowpass, 40_Hz, {}};
    CHECK_REFUSED("below 500 Hz", design_iir({band_type::lowpass, 500_Hz, {}}, 1_kHz));
    CHECK_REFUSED("lower edge is 0 Hz", design_iir({band_type::bandpass, 0_Hz, 9_Hz}, 1_kHz));
    CHECK_REFUSED("is empty", design_iir({band_type::bandstop, 30_Hz, 8_Hz}, 1_kHz));
    CHECK_REFUSED("from 1 to 32", design_iir(fine, 1_kHz, {0}));
    CHECK_REFUSED("from 1 to 16", design_iir(fine, 1_kHz, {17, iir_family::bessel}));
    CHECK_REFUSED("ripple is 0", design_iir(fine, 1_kHz, {4, iir_family::chebyshev1, 0}));
    CHECK_REFUSED("above 3", design_iir(fine, 1_kHz, {4, iir_family::elliptic, 3, 2}));
    CHECK_REFUSED("double precision", design_iir({band_type::lowpass, 1e-15_Hz, {}}, 1_kHz));
    CHECK_REFUSED("last harmonic is 500 Hz", filter::design_notch(50_Hz, 1_kHz, 30, 10));
    CHECK_REFUSED("quality is 0", filter::design_notch(50_Hz, 1_kHz, 0));
}

} // namespace design_test
