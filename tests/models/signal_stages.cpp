#include <myelin/classify/lda.hpp>
#include <myelin/classify/mdm.hpp>
#include <myelin/decide/debounce.hpp>
#include <myelin/feature/amplitude.hpp>
#include <myelin/feature/over_bands.hpp>
#include <myelin/feature/set.hpp>
#include <myelin/feature/thresholds.hpp>
#include <myelin/filter/iir.hpp>
#include <myelin/filter/scale.hpp>
#include <myelin/segment/on_activation.hpp>
#include <myelin/segment/reject.hpp>
#include <myelin/segment/sliding.hpp>
#include <myelin/select/pca.hpp>
#include <myelin/spatial/csp.hpp>
#include <myelin/spatial/ica.hpp>
#include <myelin/spatial/tangent.hpp>
#include <myelin/spatial/xdawn.hpp>

#include <models/kept.hpp>

namespace signal_stages_test {
using namespace models_test;
using namespace myelin::literals;

// Trials of 2 s. From 0.5 s to 1.2 s the signal is `burst` times as strong, and one channel more.
dataset<double> trials(std::size_t count, std::uint64_t seed, double burst) {
    dataset<double> data(200_Hz, {"C3", "Cz", "C4"});
    for (std::size_t i = 0; i < count; ++i) {
        auto x = test::noise(400, 3, seed + i);
        for (std::size_t c = 0; c < 3; ++c) {
            for (auto& value : x.slice(100, 140).channel(c)) {
                value *= burst * (c == i % 2 ? 1.2 : 1);
            }
        }
        data.add(std::move(x), i % 2 == 0 ? "rest" : "move");
    }
    return data;
}

TEST_CASE("every stage that learns from signals and windows survives a file") {
    const auto training = trials(12, 100, 1);
    const auto counts = feature::from_rest(feature::zero_crossings{});
    const auto plan = input(training) | filter::bandpass<2>(5_Hz, 60_Hz) | filter::zscore() |
                      filter::winsorize() | segment::sliding(500_ms) | segment::reject_outliers(6) |
                      feature::set(spatial::csp{{.pairs = 1}}, spatial::tangent{},
                                   spatial::xdawn_tangent{{.filters = 1}},
                                   spatial::xdawn{{.filters = 1}} | feature::mav{},
                                   spatial::ica{} | feature::mav{}, counts,
                                   feature::swept(feature::willison_amplitude{}),
                                   feature::over_bands({"cD1"}, counts, {.wavelet = "db2"})) |
                      select::min_max{} | select::standardize{} | select::pca{{.components = 4}} |
                      classify::lda{} | decide::debounce{};
    check_kept("signal-stages", plan, training, trials(2, 200, 1));
}

TEST_CASE("a learned segmenter and a classifier of windows survive a file") {
    const auto training = trials(8, 100, 10);
    const auto plan = input(training) | segment::on_activation(1500_ms) | classify::mdm{};
    check_kept("activation-mdm", plan, training, trials(4, 200, 10));
}

} // namespace signal_stages_test
