// The filters that smooth, resample, split and scale a signal.
#include <myelin/filter.hpp>

#include "check.hpp"

#include <numbers>
#include <string>
#include <vector>

namespace compat::filter_stages_program {

using namespace myelin;
using namespace myelin::literals;

using values = std::vector<double>;
using buffer = frame_buffer<double>;

constexpr filter::start_options steady{.start = filter::initial_state::steady};

// One second at 200 Hz.
buffer cosine(double frequency) {
    buffer x(200, 1);
    for (std::size_t t = 0; t < x.length(); ++t) {
        x(t, 0) = std::cos(2 * std::numbers::pi * frequency * static_cast<double>(t) / 200);
    }
    return x;
}

buffer column(const values& x) { return {x, 1}; }

void smoothing() {
    const filter::moving_window mean = filter::moving_average(2_frames);
    check(filter::apply(column({2, 4}), 1_Hz, mean) == column({1, 3}), "a moving average");
    check(filter::apply(column({-3}), 1_Hz, filter::moving_rms(2_s, steady))(0, 0) == 3, "and RMS");
    const auto squares = column({0, 1, 4, 9, 16, 25});
    const filter::savitzky_golay_options slope{.degree = 2, .derivative = 1};
    check(close_to(filter::savitzky_golay(squares, 1_Hz, 5, slope)(5, 0), 10, 1e-9), "a slope");
    check(close_to(filter::apply(squares, 1_Hz, filter::savitzky_golay(5))(5, 0), 9, 1e-9),
          "the stage lags by half its window");

    const auto line = column({1, 2, 3});
    check(close_to(filter::detrend(line)(2, 0), 0, 1e-12), "a line is removed");
    check(filter::detrend(line, filter::trend::constant) == column({-1, 0, 1}), "or the mean");
    const filter::detrending nothing = filter::detrend(filter::trend::none);
    check(filter::apply(line, 1_Hz, nothing) == line, "or nothing");

    auto hum = cosine(50);
    filter::subtract_sinusoid(hum.view(), 200_Hz, 50_Hz,
                              filter::sinusoid_options{.drifting = true});
    check(close_to(hum(100, 0), 0, 1e-9), "a sinusoid is subtracted");
    const filter::hilbert_envelope envelope = filter::envelope();
    check(close_to(filter::apply(cosine(10), 200_Hz, envelope)(5, 0), 1, 1e-9), "an envelope");
    check(close_to(filter::envelope(cosine(10))(7, 0), 1, 1e-9), "as a function");
    check(close_to(filter::analytic_signal(cosine(10)).imag(5, 0), 1, 1e-9), "its quadrature");
}

void rates() {
    const auto x = cosine(2);
    const filter::decimation picking = filter::downsample(4);
    check(filter::apply(x, 200_Hz, picking)(3, 0) == x(12, 0), "every fourth frame");
    check(filter::apply(x, 200_Hz, filter::decimate(4, steady)).length() == 50, "decimation");
    check(close_to(filter::decimate(x, 4)(25, 0), 1, 0.02), "without delay");
    const filter::resampling slower = filter::resample(3, 4);
    check(filter::apply(x, 200_Hz, slower) == filter::apply(x, 200_Hz, filter::resample(150_Hz)),
          "resampling by a ratio or to a rate");
    check(close_to(filter::resample(x, 200_Hz, 300_Hz, steady)(150, 0), 1, 0.01), "without delay");
}

void banks() {
    static_assert(filter::Reversible<filter::fir> && !filter::Reversible<filter::moving_window>);
    const auto x = cosine(10);
    const auto low = filter::lowpass(4, 40_Hz);
    const auto undelayed = filter::zero_phase(x, 200_Hz, low);
    check(close_to(undelayed(105, 0), x(105, 0), 1e-3), "zero phase");
    const filter::zero_phase_filter<filter::iir> both_ways = filter::zero_phase(low);
    const filter::on_each_window<filter::zero_phase_filter<filter::iir>> each =
        filter::per_window(both_ways);
    check(filter::apply(x, 200_Hz, each) == undelayed, "on each window");

    const filter::filter_bank bank = filter::bank(2, {spectral::bands::mu, {40_Hz, 60_Hz}});
    const auto form = steps::build<double>(bank, layout{200_Hz, {"C3"}}).output;
    check(form.names[0] == "C3/8-13Hz" && form.bands == 2, "a bank names its bands");
    const filter::zero_phase_bank offline = filter::zero_phase(bank);
    const auto bands = filter::apply(x, 200_Hz, offline);
    check(close_to(bands(100, 0), 1, 0.05) && close_to(bands(100, 1), 0, 0.01), "and parts them");
    check(filter::apply(x, 200_Hz, filter::bank(filter::unfiltered(), low))(5, 0) == x(5, 0),
          "a raw band");
    check(filter::apply(x, 200_Hz, filter::bank(std::vector{low, low})).channels() == 2, "a list");
}

void scaling() {
    const auto x = column({-2, 3});
    const filter::rectification full = filter::rectify(filter::rectifier::full_wave);
    check(filter::apply(x, 1_Hz, full) == column({2, 3}), "full wave");
    check(filter::apply(x, 1_Hz, filter::rectify(filter::rectifier::half_wave))(0, 0) == 0, "half");
    check(filter::apply(x, 1_Hz, filter::rectify(filter::rectifier::square))(1, 0) == 9, "square");
    const filter::clipping clip = filter::clip(-1, 2);
    check(filter::apply(x, 1_Hz, clip) == column({-1, 2}), "clipping");
    check(close_to(filter::zscore(x)(1, 0), 1, 1e-12), "z-scores");

    const auto data = examples<double>::of_windows(column({0, 1, 2, 3, 4}), 5, 1_Hz, {{0}});
    const filter::zscoring zscore = filter::zscore();
    const auto learned = steps::build<double>(zscore, data).step;
    check(close_to(learned.mean[0], 2, 1e-12) && close_to(learned.gain[0], std::sqrt(0.5), 1e-12),
          "learned z-scores");
    const filter::winsorizing winsorize = filter::winsorize(0.25);
    const auto limits = steps::build<double>(winsorize, data).step;
    check(limits.low[0] == 1 && limits.high[0] == 3, "learned limits");
}

void run() {
    smoothing();
    rates();
    banks();
    scaling();
}

const compat::program registered("filter_stages", &run);

} // namespace compat::filter_stages_program
