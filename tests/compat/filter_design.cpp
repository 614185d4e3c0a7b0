// Designing recursive and FIR filters, and their responses.
#include <myelin/filter.hpp>

#include "check.hpp"

#include <complex>
#include <vector>

namespace compat::filter_design_program {

using namespace myelin;
using namespace myelin::literals;

using filter::band_type;
using filter::iir_family;
using filter::initial_state;
using filter::state_precision;

const double half_power = std::sqrt(0.5);

template <class Stage>
double gain(const Stage& stage, hertz at) {
    return std::abs(filter::frequency_response(stage.design(1_kHz), 1_kHz, at));
}

void recursive() {
    const filter::iir low = filter::lowpass<4>(100_Hz);
    check(close_to(gain(low, 100_Hz), half_power, 1e-9) && gain(low, 400_Hz) < 1e-3, "low-pass");
    check(gain(filter::highpass<4>(100_Hz), 10_Hz) < 1e-3, "high-pass");
    check(close_to(gain(filter::bandpass<2>(50_Hz, 90_Hz), 90_Hz), half_power, 1e-9), "band-pass");
    check(gain(filter::bandstop<2>(50_Hz, 90_Hz), 67_Hz) < 0.01, "band-stop");
    check(gain(filter::highpass(2, 9_Hz), 0_Hz) < 1e-9, "an order at run time");
    check(filter::bandpass(3, 8_Hz, 13_Hz).design(1_kHz).size() == 3, "2n poles");
    check(filter::bandstop(3, 8_Hz, 13_Hz).design(1_kHz).size() == 3, "2n poles again");
    const auto edge = [](iir_family family) {
        const filter::iir_options options{.family = family, .ripple_db = 2, .attenuation_db = 60};
        return 20 * std::log10(gain(filter::lowpass(4, 100_Hz, options), 100_Hz));
    };
    check(close_to(edge(iir_family::butterworth), -3.0103, 1e-3), "Butterworth's edge");
    check(close_to(edge(iir_family::chebyshev1), -2, 1e-6), "Chebyshev I's");
    check(close_to(edge(iir_family::chebyshev2), -60, 1e-6), "Chebyshev II's");
    check(close_to(edge(iir_family::elliptic), -2, 1e-6), "the elliptic filter's");
    check(close_to(edge(iir_family::bessel), -7.58, 0.01), "Bessel's");
    check(throws<error>([] { filter::lowpass(4, 600_Hz).design(1_kHz); }), "above Nyquist");

    const auto hum = filter::notch(50_Hz, filter::notch_options{.quality = 10, .harmonics = 2});
    check(gain(hum, 100_Hz) < 1e-9 && gain(hum, 300_Hz) > 0.99, "a notch with a harmonic");
    check(filter::design_notch(50_Hz, 1_kHz, 30, filter::all_harmonics).size() == 9, "with all");
    check(gain(filter::in_series(low, hum), 50_Hz) < 1e-9, "two in series");
    check(gain(filter::unfiltered(), 50_Hz) == 1, "none");

    const filter::band_edges band{.type = band_type::lowpass, .first = 100_Hz, .second = {}};
    const filter::prototype analogue{
        .order = 4, .family = iir_family::butterworth, .ripple_db = 1, .attenuation_db = 40};
    const filter::sections sos = filter::design_iir(band, 1_kHz, analogue);
    check(sos == low.design(1_kHz) && filter::is_stable(sos) && !band.has_two(), "a plain design");
    check(!filter::is_stable({filter::section{1, 0, 0, 1, -2, 0}}), "a pole outside the circle");
    const filter::sections mean_of_two{{1, 1, 0, 1, 0, 0}};
    check(close_to(filter::group_delay(mean_of_two, 1_kHz, 10_Hz).value, 0.0005, 1e-12),
          "the delay of sections");
    check(throws<error>([] { filter::band_edges{band_type::bandstop, 9_Hz, 8_Hz}.check(1_kHz); }),
          "edges out of order");
}

void finite() {
    const filter::fir_options options{.window = spectral::windows::blackman};
    const filter::fir low = filter::fir_lowpass(101, 100_Hz, options);
    check(close_to(gain(low, 100_Hz), 0.5, 0.01) && gain(low, 200_Hz) < 1e-3, "low-pass");
    check(gain(filter::fir_highpass(101, 100_Hz), 10_Hz) < 0.01, "high-pass");
    check(gain(filter::fir_bandstop(101, 100_Hz, 200_Hz), 150_Hz) < 0.01, "band-stop");
    check(filter::fir_bandpass(31, 100_Hz, 200_Hz).design(1_kHz) ==
              filter::design_fir({band_type::bandpass, 100_Hz, 200_Hz}, 1_kHz, 31),
          "band-pass");
    const auto taps =
        filter::design_fir({band_type::highpass, 100_Hz, {}}, 1_kHz, 21, spectral::windows::hann);
    check(close_to(filter::group_delay(taps, 1_kHz, 300_Hz).value, 0.01, 1e-12), "their delay");
}

void starts() {
    const std::vector<double> level(20, 5);
    const auto first = [&](const auto& stage) { return filter::apply(level, 1_kHz, stage)(0, 0); };
    constexpr auto steady = initial_state::steady;
    check(first(filter::lowpass(2, 50_Hz, {.start = initial_state::rest})) < 1, "from rest");
    for (const auto precision :
         {state_precision::automatic, state_precision::sample, state_precision::wide}) {
        check(close_to(first(filter::lowpass(2, 50_Hz, {.start = steady, .precision = precision})),
                       5, 1e-9),
              "from a steady state");
    }
    check(close_to(first(filter::notch(50_Hz, {.start = steady, .precision = {}})), 5, 1e-9),
          "a steady notch");
    const filter::section_options own{.start = steady, .precision = state_precision::wide};
    check(close_to(first(filter::from_sections({{1, 0, 0, 1, -0.5, 0}}, own)), 10, 1e-9), "sos");
    check(first(filter::from_taps({1, 2}, filter::start_options{.start = steady})) == 15, "taps");
    check(close_to(first(filter::fir_lowpass(9, 50_Hz, {.start = steady})), 5, 1e-9), "a FIR");
    const auto built = steps::build<double>(filter::lowpass(4, 50_Hz), layout{1_kHz, {"a"}});
    check(built.step.coefficients.size() == 12, "the step holds six numbers a section");
}

void run() {
    recursive();
    finite();
    starts();
}

const compat::program registered("filter_design", &run);

} // namespace compat::filter_design_program
