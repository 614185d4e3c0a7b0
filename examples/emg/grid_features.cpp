// One pipeline holds every feature of the study, and each cell picks its own by name.
#include <emg/grid.hpp>
#include <emg/guvenc.hpp>

#include <myelin/feature/autoregressive.hpp>
#include <myelin/feature/set.hpp>
#include <myelin/feature/thresholds.hpp>
#include <myelin/feature/wavelet_sets.hpp>
#include <myelin/segment/sliding.hpp>
#include <myelin/select/picking.hpp>
#include <myelin/select/scale.hpp>

namespace emg {
namespace {

using namespace myelin;

// The RMS difference between neighbouring samples: a unit for thresholds that suits any amplifier.
double rms_step(const dataset<float>& data) {
    double sum = 0;
    double count = 0;
    for (const auto& [x, name, owner] : data.recordings()) {
        for (std::size_t t = 1; t < x.length(); ++t) {
            for (std::size_t c = 0; c < x.channels(); ++c) {
                if (const double step = x(t, c) - x(t - 1, c); std::isfinite(step)) {
                    sum += step * step;
                    ++count;
                }
            }
        }
    }
    return count > 0 ? std::sqrt(sum / count) : 0;
}

} // namespace

evaluate::experiment feature_experiment(const dataset<float>& data, const method_settings& settings,
                                        const feature_choice& chosen) {
    const auto& in = data.form();
    std::vector<std::string> patterns;
    for (const auto& name : chosen.names) {
        for (const auto& channel : numbered("ch", in.width())) {
            patterns.push_back(text(channel, "/", name));
        }
    }
    // A count that the cell does not use is not swept.
    const auto sweep_for = [&](std::string_view count) {
        const bool used = std::any_of(chosen.names.begin(), chosen.names.end(),
                                      [&](const auto& name) { return name.ends_with(count); });
        return !used              ? feature::sweep_options{{0.0}}
               : chosen.threshold ? feature::sweep_options{{*chosen.threshold * rms_step(data)}}
                                  : feature::sweep_options{};
    };
    // Four levels of db4 need 112 frames, which the shortest windows lack.
    const wavelet::options db4{.allow_edge_effects = true};
    const auto slope_changes = feature::swept(feature::slope_sign_changes{}, sweep_for("ssc"));
    // clang-format off
    const auto recipe = input<float>(in.rate, in.width())
        | guvenc_filters(in.rate, settings.mains)
        | segment::sliding(settings.window, settings.hop)
        | feature::set(feature::mav{}, feature::mav_slope<2>{},
                       feature::swept(feature::zero_crossings{}, sweep_for("zc")),
                       feature::swept(feature::willison_amplitude{}, sweep_for("wamp")),
                       slope_changes,
                       feature::autoregressive{{.order = chosen.ar_order}},
                       feature::pooled_wavelet_mav{db4},
                       feature::over_bands({"cD4", "cD3", "cD2", "cD1"}, feature::mav{}, db4),
                       feature::over_bands(slope_changes, db4))
        | select::named(patterns)
        | select::min_max{}
        | guvenc_classifier(settings);
    // clang-format on
    return {recipe, data};
}

} // namespace emg
