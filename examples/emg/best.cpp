// The library's strongest method for gestures. Each frequency band gives its amplitudes and the
// tangent vector of the channels' covariance; the whole signal adds counts and AR coefficients.
#include <emg/methods.hpp>

#include <myelin/classify/lda.hpp>
#include <myelin/feature/amplitude.hpp>
#include <myelin/feature/ar.hpp>
#include <myelin/feature/counts.hpp>
#include <myelin/feature/log.hpp>
#include <myelin/feature/set.hpp>
#include <myelin/filter/bank.hpp>
#include <myelin/segment/sliding.hpp>
#include <myelin/select/picking.hpp>
#include <myelin/select/scale.hpp>
#include <myelin/spatial/tangent.hpp>

namespace emg {
namespace {

using namespace myelin;
using namespace myelin::literals;

// All above 20 Hz, then three bands with edges in equal ratios. A band costs n (n + 1) / 2 features
// for n channels, so a large grid gets the first alone.
filter::filter_bank bands_for(const layout& in) {
    const filter::iir_options steady{.start = filter::initial_state::steady};
    auto all = filter::bank(filter::highpass<4>(20_Hz, steady));
    const double ratio = std::min(450_Hz, 0.45 * in.rate) / 20_Hz;
    const auto edge = [&](int k) { return hertz{std::round(20 * std::pow(ratio, k / 3.0))}; };
    for (int k = 0; k < 3 && in.width() <= 16 && ratio >= 2; ++k) {
        all.bands.push_back(filter::bandpass<2>(edge(k), edge(k + 1), steady));
    }
    return all;
}

auto best_recipe(const layout& in, const method_settings& settings) {
    const spatial::tangent tangent{{.covariance = {.centred = false, .amount = 0.001},
                                    .mean = spatial::metric::log_euclidean}};
    // clang-format off
    return input<float>(in.rate, in.names)
         | bands_for(in)
         | segment::sliding(settings.window, settings.hop)
         | feature::set(feature::log(feature::mav{}, feature::waveform_length{}), tangent,
                        feature::zero_crossings{}, feature::slope_sign_changes{}, feature::ar<4>{})
         | select::named{"*/above20Hz/*", "*.log", "*/tangent"}
         | select::standardize{}
         | classify::lda{{.shrink = classify::shrinkage::fixed, .amount = 0.01}};
    // clang-format on
}

std::string describe_best(const layout& in, const method_settings& /*settings*/) {
    std::string labels;
    for (const auto& band : bands_for(in).bands) {
        labels += labels.empty() ? "above 20 Hz" : ", " + band.label;
    }
    return text("log MAV, log WL and tangent space ", labels, "; ZC, SSC, AR(4); shrunk LDA");
}

} // namespace

const method best = method::of<best_recipe>("best", describe_best);

} // namespace emg
