// EMG activations in a recording, by Ketenci's rule (2018) or with the Teager-Kaiser energy, and
// the calibration of the detector. The signal should be band-passed first.
#pragma once

#include <myelin/filter/detail/statistics.hpp>
#include <myelin/segment/activation_detector.hpp>

namespace myelin::inline MYELIN_TARGET::segment {

/// The options of activation detection.
struct activation_options {
    energy_operator energy = energy_operator::square;
    duration window = seconds{0.1};    ///< Of the moving average.
    double threshold = 3;              ///< In resting levels of energy. From a mixture, the least.
    duration shortest = seconds{0.15}; ///< A shorter run is dropped. Keep it above `window`.
    duration merge = seconds{0.3};     ///< Pauses up to this long are bridged.
    std::vector<std::size_t> channels{}; ///< Those to watch, counted from 0; by default all.
};

namespace detail {

using filter::detail::quantile;
using filter::detail::stretches;

// The detector's level wherever its window is full.
template <Sample T>
std::vector<double> levels_of(const activation_detector& detector, const stretches<T>& parts) {
    std::vector<double> levels;
    for (const auto& x : parts) {
        heap_arena memory;
        auto state = detector.start(memory);
        for (std::size_t t = 0, filled = 0; t < x.length(); ++t) {
            if (const auto level = detector.level(x.frame(t), state);
                level && ++filled >= detector.window) {
                levels.push_back((std::max)(*level, 0.0));
            }
        }
    }
    require(!levels.empty(), "calibrating an activation detector needs at least ", detector.window,
            " frames without a gap");
    return levels;
}

// Takes the level that `share` of the time lies below as each channel's rest.
template <Sample T>
activation_detector weighed(const stretches<T>& parts, hertz rate,
                            const activation_options& options, double share) {
    require_rate(rate);
    require(options.threshold > 0 && std::isfinite(options.threshold),
            "an activation's threshold is ", options.threshold,
            " resting levels; it must be above 0 and finite");
    const auto all_means = filter::detail::moments_of(parts).mean;
    require(!all_means.empty(), "activation detection was given a signal without channels");
    auto channels = options.channels;
    if (channels.empty()) {
        channels.resize(all_means.size());
        std::iota(channels.begin(), channels.end(), std::size_t{0});
    }
    activation_detector result{.energy = options.energy,
                               .threshold = options.threshold,
                               .window = options.window.length_at(rate, "an activation's window"),
                               .shortest =
                                   options.shortest.length_at(rate, "the shortest activation"),
                               .merge = options.merge.length_at(rate, "a pause to bridge", 0)};
    std::vector<double> means;
    std::vector<double> weights;
    for (const auto c : channels) {
        require(c < all_means.size(), "activation detection was asked to watch channel ", c,
                " (counted from 0) of ", all_means.size());
        auto alone = result;
        alone.channels = std::vector{static_cast<std::uint32_t>(c)};
        alone.means = std::vector{means.emplace_back(all_means[c])};
        alone.weights = std::vector{1.0};
        auto levels = levels_of(alone, parts);
        // Where rest is exactly silent, a level far below the peak stands in for it.
        const double rest = (std::max)(quantile(levels, share), 1e-8 * quantile(levels, 1));
        weights.push_back(rest > 0 ? 1 / rest : 0);
    }
    const auto alive = std::ssize(weights) - std::count(weights.begin(), weights.end(), 0.0);
    for (double& weight : weights) {
        weight /= (std::max)(static_cast<double>(alive), 1.0);
    }
    result.channels = constants<std::uint32_t>::copy_of(channels);
    result.means = std::move(means);
    result.weights = std::move(weights);
    return result;
}

template <Sample T>
activation_detector from_rest(const stretches<T>& parts, hertz rate,
                              const activation_options& options) {
    auto result = weighed(parts, rate, options, 0.5);
    require(*std::max_element(result.weights.begin(), result.weights.end()) > 0,
            "the rest is flat in every channel, so it sets no threshold for activations");
    return result;
}

// Moves the threshold to the geometric mean of the medians below it and above, until it stays.
// That would split pure rest in two, hence the floor.
template <Sample T>
activation_detector from_mixture(const stretches<T>& parts, hertz rate,
                                 const activation_options& options) {
    auto result = weighed(parts, rate, options, 0.1);
    auto levels = levels_of(result, parts);
    std::sort(levels.begin(), levels.end());
    const auto at = [&](std::size_t rank) { return (std::max)(levels[rank], 1.0); };
    const auto last = levels.size() - 1;
    double between = std::sqrt(at(last / 10) * at(last - (last / 100)));
    for (int round = 0; round < 50; ++round) {
        const auto above = std::upper_bound(levels.begin(), levels.end(), between);
        const auto split = (std::min)(static_cast<std::size_t>(above - levels.begin()), last);
        between = std::sqrt(at(split / 2) * at((split + last) / 2));
    }
    result.threshold = (std::max)(between, options.threshold);
    return result;
}

} // namespace detail

/// A detector whose threshold is a multiple of the median level in a recording of rest.
template <SampleSource X>
activation_detector calibrate_on_rest(const X& rest, hertz rate,
                                      const activation_options& options = {}) {
    return detail::from_rest<sample_of<X>>({view(rest)}, rate, options);
}

/// A detector whose threshold lies between the rest and the activity in an unlabelled recording.
/// At least a tenth of it must be rest.
template <SampleSource X>
activation_detector calibrate_on_mixture(const X& x, hertz rate,
                                         const activation_options& options = {}) {
    return detail::from_mixture<sample_of<X>>({view(x)}, rate, options);
}

/// The activations in `x`, in order. One that is still going on ends with `x`.
template <SampleSource X>
std::vector<activation> activations(const X& x, const activation_detector& detector) {
    const auto in = view(x);
    detector.require_width(in.channels());
    heap_arena memory;
    auto state = detector.start(memory);
    std::vector<activation> found;
    for (std::size_t t = 0; t < in.length(); ++t) {
        if (detector.push(in.frame(t), state) == activation_detector::change::ended) {
            found.push_back(state.found);
        }
    }
    if (state.open) {
        const bool going = state.found.end == state.time - detector.lag();
        found.push_back({state.found.begin, going ? state.time : state.found.end});
    }
    return found;
}

/// The same, calibrated on `x` itself.
template <SampleSource X>
std::vector<activation> activations(const X& x, hertz rate,
                                    const activation_options& options = {}) {
    return activations(x, calibrate_on_mixture(x, rate, options));
}

/// Ketenci's third rule: drops each activation that ends more than `pause` before the next begins.
inline std::vector<activation> drop_isolated(const std::vector<activation>& found, hertz rate,
                                             duration pause) {
    require_rate(rate);
    const auto most = static_cast<std::int64_t>(pause.length_at(rate, "a pause", 0));
    std::vector<activation> kept;
    for (std::size_t i = 0; i < found.size(); ++i) {
        if (i + 1 == found.size() || found[i + 1].begin - found[i].end <= most) {
            kept.push_back(found[i]);
        }
    }
    return kept;
}

} // namespace myelin::inline MYELIN_TARGET::segment
