#include <myelin/filter/fir.hpp>
#include <myelin/filter/iir.hpp>
#include <myelin/filter/response.hpp>

#include "checks.hpp"

namespace response_test {

using namespace myelin;
using namespace myelin::literals;
using namespace filter_checks;

TEST_CASE("response and group delay are SciPy's") {
    const auto band = filter::bandpass<4>(20_Hz, 450_Hz).design(1_kHz);
    std::vector<double> parts;
    std::vector<double> delays;
    for (const auto at : {5_Hz, 20_Hz, 55_Hz, 200_Hz, 440_Hz}) {
        const auto response = filter::frequency_response(band, 1_kHz, at);
        parts.insert(parts.end(), {response.real(), response.imag()});
        delays.push_back(filter::group_delay(band, 1_kHz, at).value);
    }
    CHECK(test::error(parts, test::reference("filter_iir", "response")) < 1e-9);
    CHECK(test::error(delays, test::reference("filter_iir", "delay")) < 1e-9);
    CHECK(
        error_from("delay",
                   std::array{filter::group_delay(test::noise_values(9, 1), 1_kHz, 123_Hz).value}) <
        1e-9);
    CHECK_REFUSED("from 0 Hz to 500 Hz", filter::frequency_response(band, 1_kHz, 501_Hz));
}

TEST_CASE("where the gain is zero the group delay is its limit") {
    const auto high = filter::highpass<3>(20_Hz).design(1_kHz);
    CHECK(filter::group_delay(high, 1_kHz, 0_Hz).value /
              filter::group_delay(high, 1_kHz, 0.01_Hz).value ==
          doctest::Approx(1));
    const auto taps = filter::fir_lowpass(20, 100_Hz).design(1_kHz);
    CHECK(std::abs(filter::frequency_response(taps, 1_kHz, 500_Hz)) < 1e-15);
    CHECK(filter::group_delay(taps, 1_kHz, 500_Hz).value * 1000 == doctest::Approx(9.5));
}

} // namespace response_test
