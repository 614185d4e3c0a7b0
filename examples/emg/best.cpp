// The library's strongest method for gestures: amplitudes, counts and AR coefficients beside the
// tangent vector of the channels' covariance, into a shrunk linear discriminant.
#include <emg/methods.hpp>

#include <myelin/classify/lda.hpp>
#include <myelin/feature.hpp>
#include <myelin/filter.hpp>
#include <myelin/segment/sliding.hpp>
#include <myelin/select/scale.hpp>
#include <myelin/spatial/tangent.hpp>

namespace emg {
namespace {

using namespace myelin;
using namespace myelin::literals;

auto best_recipe(const dataset<float>& data, const method_settings& settings) {
    const spatial::tangent tangent{{.covariance = {.centred = false, .amount = 0.001},
                                    .reference = spatial::metric::log_euclidean}};
    // clang-format off
    return input(data)
         | filter::highpass<4>(20_Hz)
         | segment::sliding(settings.window, settings.hop)
         | feature::set(feature::log(feature::mav{}, feature::waveform_length{}),
                        feature::zero_crossings{}, feature::slope_sign_changes{},
                        feature::ar<4>{}, tangent)
         | select::standardize{}
         | classify::lda{{.shrink = classify::shrinkage::ledoit_wolf}};
    // clang-format on
}

} // namespace

const method best{
    "best",
    [](const dataset<float>& data, const method_settings& settings) {
        return evaluate::experiment(best_recipe(data, settings), data);
    },
    [](hertz, const method_settings&) {
        return text("20 Hz high-pass; log MAV, log WL, ZC, SSC, AR(4), tangent space; shrunk LDA");
    }};

} // namespace emg
