// The library's strongest method for slow potentials: the course of each channel through the epoch
// beside its power in the usual bands. A shrunk linear discriminant learns which of them matter.
#include <channels/methods.hpp>

#include <myelin/classify/lda.hpp>
#include <myelin/feature/band_power.hpp>
#include <myelin/feature/samples.hpp>
#include <myelin/feature/set.hpp>

namespace channels {
namespace {

using namespace myelin;

constexpr std::size_t parts_of_epoch = 8;

// Segments of a second. Bands that the rate or a short epoch leaves without a bin are dropped.
feature::band_options bands_for(const layout& epoch, hertz highest) {
    using namespace spectral::bands;
    const auto top = highest.value > 0 ? std::min(highest, epoch.rate / 2) : epoch.rate / 2;
    const double segment =
        std::min(std::max(std::round(epoch.rate.value), 16.0), static_cast<double>(epoch.length));
    const auto spacing = epoch.rate / segment;
    feature::band_options options{
        .bands = {},
        .log = true,
        .method = spectral::welch_options{frame_count{static_cast<std::int64_t>(segment)}}};
    for (auto band : {delta, theta, alpha, beta, spectral::bands::gamma,
                      spectral::band{spectral::bands::gamma.high, top}}) {
        band.high = std::min(band.high, top);
        if (spacing * std::ceil(band.low / spacing) < band.high * (1 - 1e-9)) {
            options.bands.push_back(band);
        }
    }
    require(!options.bands.empty(), "an epoch of ", epoch.length, " frames at ", epoch.rate,
            " has no band below ", top);
    return options;
}

} // namespace

evaluate::experiment best(const epochs& data, const method_settings& settings) {
    const auto& epoch = data.form();
    const feature::samples course{.every = epoch.length / parts_of_epoch, .averaged = true};
    // clang-format off
    const auto recipe = window_input<double>(epoch)
                      | feature::set(course, feature::band_power{bands_for(epoch, settings.highest)})
                      | classify::lda{{.shrink = classify::shrinkage::ledoit_wolf}};
    // clang-format on
    return {recipe, data};
}

std::string describe_best(const layout& epoch, const method_settings& settings) {
    const auto bands = bands_for(epoch, settings.highest).bands;
    return text("each channel's means over runs of ", epoch.length / parts_of_epoch,
                " frames, and its log power in ", bands.size(), " bands from ", bands.front().low,
                " to ", bands.back().high, "; shrunk LDA");
}

} // namespace channels
