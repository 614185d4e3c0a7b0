// Güvenç 2014: time-domain features and AR(4) into a small network. The thesis found its thresholds
// by a sweep, in its own amplifier's volts; here they are swept inside the training data.
#include <emg/guvenc.hpp>
#include <emg/methods.hpp>

#include <myelin/feature/amplitude.hpp>
#include <myelin/feature/ar.hpp>
#include <myelin/feature/set.hpp>
#include <myelin/feature/thresholds.hpp>
#include <myelin/segment/sliding.hpp>
#include <myelin/select/scale.hpp>

namespace emg {
namespace {

using namespace myelin;
using namespace myelin::literals;

auto guvenc_recipe(const layout& in, const method_settings& settings) {
    // clang-format off
    return input<float>(in.rate, in.names)
         | guvenc_filters(in.rate, settings.mains)
         | segment::sliding(settings.window, settings.hop)
         | feature::set(feature::mav{}, feature::mav_slope<2>{},
                        feature::swept(feature::zero_crossings{}),
                        feature::swept(feature::willison_amplitude{}), feature::ar<4>{})
         | select::min_max{}
         | guvenc_classifier(settings);
    // clang-format on
}

} // namespace

std::string describe_guvenc(hertz rate, const method_settings& settings,
                            std::string_view features) {
    return text("band-pass from 10 Hz to ", upper_edge(rate),
                upper_edge(rate) < 450_Hz ? " (lowered from 450 Hz for this rate)" : "",
                ", band-stop at ", settings.mains, "; ", features, "; 40 tanh units, ",
                settings.softmax ? "softmax" : "binary", " outputs");
}

const method guvenc =
    method::of<guvenc_recipe>("guvenc", [](const layout& in, const method_settings& settings) {
        return describe_guvenc(in.rate, settings, "TD + AR(4)");
    });

} // namespace emg
