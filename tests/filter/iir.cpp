#include <myelin/filter/zero_phase.hpp>

#include "checks.hpp"

namespace iir_test {

using namespace myelin;
using namespace myelin::literals;
using filter::initial_state;

template <Sample T>
frame_buffer<T> offset_noise(std::size_t length, double scale, double offset) {
    auto x = test::noise(length, 2);
    for (double& value : x.samples()) {
        value = (value * scale) + offset;
    }
    return frame_buffer<T>::copy_of(x);
}

template <Number T>
double peak(frames<T> x) {
    double most = 0;
    for (const double value : test::flat(x)) {
        most = std::abs(value) <= most ? most : std::abs(value);
    }
    return most;
}

TEST_CASE_TEMPLATE("sections give SciPy's output", T, float, double) {
    const auto x = offset_noise<T>(300, 1, 3);
    const std::vector<std::pair<std::string, filter::iir>> filters{
        {"band", filter::bandpass<4>(20_Hz, 450_Hz)},
        {"low", filter::lowpass<5>(60_Hz, {.family = filter::iir_family::elliptic})},
        {"narrow", filter::bandpass(3, 1_Hz, 4_Hz)},
        {"hum", filter::notch(50_Hz, {.quality = 25, .harmonics = 3})}};
    for (auto each : filters) {
        CAPTURE(each.first);
        const auto error = [&](const frame_buffer<T>& y, const char* way) {
            return test::error(y, test::reference("filter_iir", each.first + way));
        };
        CHECK(error(filter::apply(x, 1_kHz, each.second), ".rest") < test::tolerance<T>);
        CHECK(error(filter::zero_phase(x, 1_kHz, each.second), ".zero_phase") < test::tolerance<T>);
        each.second.start = initial_state::steady;
        CHECK(error(filter::apply(x, 1_kHz, each.second), ".steady") < test::tolerance<T>);
    }
}

TEST_CASE_TEMPLATE("any chunking gives the same bits", T, float, double) {
    for (const std::size_t order : {1U, 2U, 3U, 5U, 8U, 17U}) {
        CAPTURE(order);
        filter_checks::check_streaming<T>(filter::bandpass(order, 60_Hz, 300_Hz), 1_kHz);
    }
    filter_checks::check_streaming<T>(filter::bandpass<4>(0.5_Hz, 30_Hz), 1_kHz);
}

TEST_CASE("float holds a 0.1 Hz high-pass at 2 kHz over a 50 mV offset") {
    const auto x = offset_noise<float>(40000, 20, 50000);
    const auto run = [&](filter::state_precision precision) {
        return filter::apply(
            x, 2_kHz,
            filter::highpass<2>(0.1_Hz, {.start = initial_state::steady, .precision = precision}));
    };
    const auto exact = filter::apply(frame_buffer<double>::copy_of(x), 2_kHz,
                                     filter::highpass<2>(0.1_Hz, {.start = initial_state::steady}));
    CHECK(peak(exact.view()) < 45);
    CHECK(test::error(run(filter::state_precision::automatic), exact) < 1e-6);
    CHECK(test::error(run(filter::state_precision::sample), exact) > 1e-2);
    CHECK_FALSE(filter::bandpass<4>(20_Hz, 450_Hz).prepare<float>({1_kHz, {"a"}}).wide);
    CHECK_FALSE(filter::notch(50_Hz).prepare<float>({1_kHz, {"a"}}).wide);
}

TEST_CASE("an order-5 band-pass of 49 to 51 Hz at 44 kHz passes 50 Hz unchanged") {
    std::vector<float> x(44000 * 6);
    for (std::size_t t = 0; t < x.size(); ++t) {
        x[t] = static_cast<float>(
            std::sin(2 * std::numbers::pi * 50 * static_cast<double>(t) / 44000));
    }
    const auto y = filter::apply(x, 44_kHz, filter::bandpass<5>(49_Hz, 51_Hz));
    CHECK(peak(y.slice(44000 * 5, 44000)) == doctest::Approx(1).epsilon(1e-3));
}

TEST_CASE("after a gap a filter starts from a steady state") {
    auto x = offset_noise<float>(600, 1, 1000);
    x(300, 1) = std::numeric_limits<float>::infinity();
    const auto y = filter::apply(x, 1_kHz, filter::highpass<4>(20_Hz));
    CHECK(peak(y.slice(0, 10)) > 500);
    CHECK(std::isnan(y(300, 0)));
    CHECK(peak(y.slice(301, 299)) < 3);
    const auto both_ways = filter::zero_phase(x, 1_kHz, filter::highpass<4>(20_Hz));
    CHECK(peak(both_ways.slice(0, 300)) < 3);
    CHECK(peak(both_ways.slice(301, 299)) < 3);
}

TEST_CASE("tails reach zero, and an overflow passes") {
    const auto stage = filter::bandpass<4>(20_Hz, 450_Hz);
    for (const std::size_t channels : {1U, 7U}) {
        frame_buffer<float> x(4000, channels);
        x(0, 0) = 1;
        const auto y = filter::apply(x, 1_kHz, stage);
        CHECK(peak(y.slice(2000, 2000)) == 0);
        CHECK(filter_checks::in_chunks(x, 1_kHz, stage, 50) == y);

        x = test::noise<float>(4000, channels);
        const auto clean = filter::apply(x, 1_kHz, stage);
        fill_frames(x.slice(10, 5), 3e38F);
        const auto spoiled = filter::apply(x, 1_kHz, stage);
        CHECK_FALSE(std::isfinite(spoiled(20, 0)));
        CHECK(test::error(spoiled.slice(3000, 1000), clean.slice(3000, 1000)) < 1e-4);
    }
}

TEST_CASE("a filter leaves denormals to the caller's arithmetic") {
    CHECK(filter::apply(test::noise<float>(9, 1), 1_kHz, filter::lowpass<2>(250_Hz)).length() == 9);
    const volatile float least = std::numeric_limits<float>::min();
    const volatile float half = least / 2;
    CHECK(half * 2 == std::numeric_limits<float>::min());
}

TEST_CASE("filters in series, and given sections, equal their parts") {
    const auto x = test::noise(300, 3);
    const auto band = filter::bandpass<2>(20_Hz, 450_Hz);
    const auto hum = filter::notch(50_Hz);
    const auto apart = filter::apply(filter::apply(x, 1_kHz, band), 1_kHz,
                                     filter::from_sections(hum.design(1_kHz)));
    CHECK(test::error(filter::apply(x, 1_kHz, filter::in_series(band, hum)), apart) < 1e-12);
    CHECK_REFUSED("unit circle",
                  filter::apply(x, 1_kHz, filter::from_sections({{1, 0, 0, 1, -1, 0}})));
    CHECK_REFUSED("b0 and a0",
                  filter::apply(x, 1_kHz, filter::from_sections({{0, 1, 0, 1, 0, 0}})));
    CHECK_REFUSED("more than 15 frames", filter::zero_phase(x.slice(0, 15), 1_kHz, band));
}

TEST_CASE("a bank gives each band's channels in turn") {
    const auto x = test::noise<float>(300, 2);
    const auto mu = filter::bandpass<4>(8_Hz, 13_Hz);
    const auto bank = filter::bank(filter::unfiltered(), mu, mu);
    const auto form = bank.prepare<float>({250_Hz, {"C3", "C4"}}).output;
    CHECK(form.bands == 3);
    CHECK(form.names == std::vector<std::string>{"C3/raw", "C4/raw", "C3/8-13Hz", "C4/8-13Hz",
                                                 "C3/8-13Hz.2", "C4/8-13Hz.2"});
    const auto y = filter::apply(x, 250_Hz, bank);
    CHECK(test::error(y.view().columns(0, 2), x) == 0);
    CHECK(test::error(y.view().columns(2, 2), filter::apply(x, 250_Hz, mu)) == 0);
    const auto both_ways = filter::apply(x, 250_Hz, filter::zero_phase(bank));
    CHECK(test::error(both_ways.view().columns(0, 2), x) == 0);
    CHECK(test::error(both_ways.view().columns(4, 2), filter::zero_phase(x, 250_Hz, mu)) == 0);
    filter_checks::check_streaming<float>(filter::bank(4, {{8_Hz, 13_Hz}, {13_Hz, 30_Hz}}), 250_Hz);
    CHECK_REFUSED("at least one band", filter::apply(x, 250_Hz, filter::bank(4, {})));
}

} // namespace iir_test
