// Güvenç 2014: time-domain features and AR(4) into a small network. The thesis found its thresholds
// by a sweep, in its own amplifier's volts; here they are swept inside the training data.
#include <emg/methods.hpp>

#include <myelin/classify/mlp.hpp>
#include <myelin/feature.hpp>
#include <myelin/feature/thresholds.hpp>
#include <myelin/filter.hpp>
#include <myelin/segment/sliding.hpp>
#include <myelin/select/scale.hpp>

namespace emg {
namespace {

using namespace myelin;
using namespace myelin::literals;

hertz upper_edge(hertz rate) { return std::min(450_Hz, 0.45 * rate); }

auto guvenc_recipe(const dataset<float>& data, const method_settings& settings) {
    // clang-format off
    return input(data)
         | filter::bandpass<6>(10_Hz, upper_edge(data.form().rate))
         | filter::bandstop<5>(settings.mains - 1_Hz, settings.mains + 2_Hz)
         | segment::sliding(settings.window, settings.hop)
         | feature::set(feature::mav{}, feature::mav_slope<2>{},
                        feature::swept(feature::zero_crossings{}),
                        feature::swept(feature::willison_amplitude{}), feature::ar<4>{})
         | select::min_max{}
         | classify::guvenc_network(settings.seed);
    // clang-format on
}

} // namespace

const method guvenc{"guvenc",
                    [](const dataset<float>& data, const method_settings& settings) {
                        return evaluate::experiment(guvenc_recipe(data, settings), data);
                    },
                    [](hertz rate, const method_settings& settings) {
                        return text(
                            "band-pass from 10 Hz to ", upper_edge(rate),
                            upper_edge(rate) < 450_Hz ? " (lowered from 450 Hz for this rate)" : "",
                            ", band-stop at ", settings.mains, "; TD + AR(4); 40 tanh units");
                    }};

} // namespace emg
