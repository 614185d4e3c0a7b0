#include <myelin/spectral/windows.hpp>

#include <support/support.hpp>

namespace spectral_windows_test {

using namespace myelin;
namespace windows = spectral::windows;

TEST_CASE("tapers equal SciPy's") {
    const std::vector<std::pair<std::string, spectral::taper>> all{
        {"boxcar", windows::rectangular}, {"bartlett", windows::bartlett},
        {"hann", windows::hann},          {"hamming", windows::hamming},
        {"blackman", windows::blackman},  {"blackmanharris", windows::blackman_harris},
        {"nuttall", windows::nuttall},    {"flattop", windows::flat_top},
        {"tukey", windows::tukey(0.3)},   {"gaussian", windows::gaussian(2.5)},
        {"kaiser", windows::kaiser(8.6)}};
    for (const auto& each : all) {
        for (const std::size_t n : {1U, 12U, 15U}) {
            const auto name = text(each.first, ".", n);
            CAPTURE(name);
            CHECK(test::error(each.second.symmetric(n),
                              test::reference("windows", name + ".symmetric")) < 1e-12);
            CHECK(test::error(each.second.periodic(n),
                              test::reference("windows", name + ".periodic")) < 1e-12);
        }
    }
}

TEST_CASE("DPSS tapers and their concentrations equal SciPy's") {
    for (const std::size_t n : {9U, 64U, 251U}) {
        CAPTURE(n);
        const auto got = spectral::dpss(n, 3.5, 7);
        CHECK(test::error(got.tapers, test::reference("windows", text("dpss.", n))) < 1e-9);
        CHECK(test::error(got.concentrations, test::reference("windows", text("ratios.", n))) <
              1e-9);
    }
    CHECK(test::error(spectral::dpss(20000, 4, 8).concentrations,
                      test::reference("windows", "ratios.long")) < 1e-8); // ‖matrix‖ is 1e8.
}

TEST_CASE("impossible tapers are refused") {
    CHECK_REFUSED("from 0 to 1", windows::tukey(2).periodic(8));
    CHECK_REFUSED("above 0", windows::gaussian(0).periodic(8));
    CHECK_REFUSED("from 0 to 700", windows::kaiser(-1).symmetric(8));
    CHECK_REFUSED("below 4, half their length", spectral::dpss(8, 4, 1));
    CHECK_REFUSED("there are 1 to 8", spectral::dpss(8, 2, 9));
}

} // namespace spectral_windows_test
