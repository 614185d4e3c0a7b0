// Rejecting windows that hold an artefact, or a flat or railed channel. One bad channel rejects
// the window: it is left out of training, and gives no decision.
#pragma once

#include <myelin/core/constants.hpp>
#include <myelin/filter/detail/statistics.hpp>
#include <myelin/segment/detail/part.hpp>

namespace myelin::inline MYELIN_TARGET::segment {

/// A limit that is never reached.
inline constexpr double no_limit = (std::numeric_limits<float>::max)();

/// What every channel of a window must keep to, in the signal's units.
struct window_limits {
    double peak_to_peak = no_limit; ///< The most from its lowest sample to its highest.
    double amplitude = no_limit;    ///< The most that a sample may lie from zero.
    double step = no_limit;         ///< The most between neighbouring samples.
    double flat = -1;               ///< With no more than this from peak to peak, it is flat.
    double low_rail = -no_limit;    ///< A sample at or below this is railed.
    double high_rail = no_limit;    ///< So is one at or above this.
    double railed_share = 0;        ///< The share of its samples that may be railed.

    void fields(auto&& visit) {
        visit("peak_to_peak", peak_to_peak);
        visit("amplitude", amplitude);
        visit("step", step);
        visit("flat", flat);
        visit("low_rail", low_rail);
        visit("high_rail", high_rail);
        visit("railed_share", railed_share);
    }
};

namespace detail {

// The step of the stages below.
template <Sample T>
struct reject_step {
    window_limits limits;
    constants<T> peak_to_peak; // Each channel's own limit.

    bool apply(frames<const T> in, frames<T> out) const {
        using V = simd::lanes<T>;
        const auto all = [](double limit) { return simd::splat<V>(limit); };
        for (const auto block : simd::blocks<T>(in.channels())) {
            V previous = block.load(in.data());
            V low = previous;
            V high = previous;
            V step = all(0);
            V railed = all(0);
            for (std::size_t t = 0; t < in.length(); ++t) {
                const V x = block.load(&in(t, 0));
                low = simd::smaller(low, x);
                high = simd::larger(high, x);
                step = simd::larger(step, simd::abs(x - previous));
                simd::count_if<V>(railed, x <= all(limits.low_rail) || x >= all(limits.high_rail));
                previous = x;
            }
            const auto bad =
                high - low > block.load(peak_to_peak.data()) || high - low <= all(limits.flat) ||
                simd::larger(high, -low) > all(limits.amplitude) || step > all(limits.step) ||
                railed > all(limits.railed_share * static_cast<double>(in.length()));
            // Spare lanes hold zeros, which would count as flat.
            std::array<T, simd::width<T>> flags{};
            simd::store(flags.data(), simd::select<V>(bad, all(1), all(0)));
            if (std::count(flags.data(), flags.data() + block.count, T{1}) > 0) {
                return false;
            }
        }
        copy_frames(in, out);
        return true;
    }

    void fields(auto&& visit) {
        visit("limits", limits);
        visit("peak_to_peak", peak_to_peak);
    }
};

} // namespace detail

/// Made by `reject`, `reject_flat` and `reject_railed`.
struct rejection : detail::window_stage {
    static constexpr std::string_view name = "segment::reject";

    window_limits limits;

    void check() const {
        for (const double limit : {limits.peak_to_peak, limits.amplitude, limits.step}) {
            require(limit > 0 && limit <= no_limit, name, " was given a limit of ", limit,
                    "; it must be above 0 and finite");
        }
        require(limits.flat < limits.peak_to_peak, name, " would reject every window: flat is ",
                limits.flat, " and peak_to_peak is ", limits.peak_to_peak);
        require(limits.low_rail < limits.high_rail, name, " was given rails at ", limits.low_rail,
                " and ", limits.high_rail, "; the lower must come first");
        require(limits.railed_share >= 0 && limits.railed_share < 1, name,
                " was given a railed share of ", limits.railed_share,
                "; it must be from 0 to below 1");
    }

    template <Sample T>
    detail::reject_step<T> prepare(const layout& in) const {
        return {limits, std::vector(in.width(), static_cast<T>(limits.peak_to_peak))};
    }
};

/// A stage that rejects windows by fixed limits: `reject({.peak_to_peak = 150, .flat = 0.5})`.
inline rejection reject(const window_limits& limits) { return {{}, limits}; }

/// A stage that rejects windows in which a channel spans no more than `range`.
inline rejection reject_flat(double range = 0) { return reject({.flat = range}); }

/// A stage that rejects windows in which over `share` of a channel's samples reach a rail. Filters
/// hide the rails, so none may come before it.
inline rejection reject_railed(double low, double high, double share = 0) {
    return reject({.low_rail = low, .high_rail = high, .railed_share = share});
}

/// Made by `reject_outliers`.
struct outlier_rejection : detail::window_stage {
    static constexpr std::string_view name = "segment::reject_outliers";

    double deviations = 0;

    void check() const {
        require(deviations > 0 && std::isfinite(deviations), name, " was given ", deviations,
                " deviations; it must be above 0 and finite");
    }

    template <Sample T>
    detail::reject_step<T> fit(const examples<T>& data) const {
        // The median absolute deviation of a normal variable, in standard deviations.
        constexpr double normal_spread = 0.6744897501960817;
        std::vector<T> most;
        std::vector<double> ranges(data.size());
        for (std::size_t c = 0; c < data.width(); ++c) {
            for (std::size_t i = 0; i < data.size(); ++i) {
                const auto samples = data.window(i).channel(c);
                const auto [low, high] = std::minmax_element(samples.begin(), samples.end());
                ranges[i] = *high - *low;
            }
            const double median = filter::detail::quantile(ranges, 0.5);
            for (double& range : ranges) {
                range = std::abs(range - median);
            }
            const double spread = filter::detail::quantile(ranges, 0.5) / normal_spread;
            most.push_back(static_cast<T>(
                spread > 0 ? (std::min)(median + (deviations * spread), no_limit) : no_limit));
        }
        return {{}, std::move(most)};
    }
};

/// A stage that learns each channel's limit from peak to peak: the median over the training
/// windows plus this many robust standard deviations. A channel whose range did not vary has none.
inline outlier_rejection reject_outliers(double deviations = 6) { return {{}, deviations}; }

} // namespace myelin::inline MYELIN_TARGET::segment
