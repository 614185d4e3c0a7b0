// Z-scoring and clipping each channel of a signal or of windows. What is learned comes from the
// training trials alone, and then stays fixed.
#pragma once

#include <myelin/core/constants.hpp>
#include <myelin/filter/detail/statistics.hpp>
#include <myelin/filter/stage.hpp>

namespace myelin::inline MYELIN_TARGET::filter {

namespace detail {

// The step of `zscore`: out = (in − mean) × gain.
template <Sample T>
struct zscore_step {
    constants<T> mean;
    constants<T> gain;

    // A channel that does not vary is shifted and not stretched.
    static zscore_step of(const stretches<T>& parts) {
        auto [centre, spread] = moments_of(parts);
        for (double& each : spread) {
            each = each > (std::numeric_limits<T>::min)() ? 1 / each : 1;
        }
        return {constants<T>::copy_of(centre), constants<T>::copy_of(spread)};
    }

    void apply(frames<const T> in, frames<T> out) const {
        map_samples(in, out, [&](auto x, auto block) {
            return (x - block.load(mean.data())) * block.load(gain.data());
        });
    }

    void fields(auto&& visit) {
        visit("mean", mean);
        visit("gain", gain);
    }
};

} // namespace detail

/// Made by `zscore`.
struct zscoring : detail::framewise_stage {
    static constexpr std::string_view name = "filter::zscore";

    template <Sample T>
    detail::zscore_step<T> fit(const examples<T>& data) const {
        return detail::zscore_step<T>::of(detail::windows_of(data));
    }
};

/// A stage that learns to give each channel a mean of 0 and a standard deviation (over N) of 1.
inline zscoring zscore() { return {}; }

/// Each channel of `x` by its own mean and standard deviation. A NaN is left out, and stays.
template <SampleSource X>
frame_buffer<sample_of<X>> zscore(const X& x) {
    const auto in = view(x);
    frame_buffer<sample_of<X>> out(in.length(), in.channels());
    detail::zscore_step<sample_of<X>>::of({in}).apply(in, out);
    return out;
}

namespace detail {

// The step of `clip` and `winsorize`.
template <Sample T>
struct clip_step {
    constants<T> low;
    constants<T> high;

    void apply(frames<const T> in, frames<T> out) const {
        using V = simd::lanes<T>;
        map_samples(in, out, [&](V x, auto block) {
            const V inside =
                simd::smaller(simd::larger(x, block.load(low.data())), block.load(high.data()));
            return simd::fma(x, V(0), inside); // A gap stays NaN.
        });
    }

    void fields(auto&& visit) {
        visit("low", low);
        visit("high", high);
    }
};

} // namespace detail

/// Made by `clip`.
struct clipping : detail::framewise_stage {
    static constexpr std::string_view name = "filter::clip";

    double low = 0;
    double high = 0;

    void check() const {
        require(low < high, name, " was given the range from ", low, " to ", high,
                ", which is empty");
    }

    template <Sample T>
    detail::clip_step<T> prepare(const layout& in) const {
        return {std::vector(in.width(), static_cast<T>(low)),
                std::vector(in.width(), static_cast<T>(high))};
    }
};

/// A stage that limits every sample to a range. After `zscore` the range is in standard deviations.
inline clipping clip(double low, double high) { return {{}, low, high}; }

/// Made by `winsorize`.
struct winsorizing : detail::framewise_stage {
    static constexpr std::string_view name = "filter::winsorize";

    double share = 0;

    void check() const {
        require(share >= 0 && share < 0.5, name, " was given a share of ", share,
                "; it must be from 0 to below 0.5");
    }

    template <Sample T>
    detail::clip_step<T> fit(const examples<T>& data) const {
        std::vector<T> low;
        std::vector<T> high;
        std::vector<double> values;
        for (std::size_t c = 0; c < data.width(); ++c) {
            values.clear();
            for (std::size_t i = 0; i < data.size(); ++i) {
                const auto samples = data.window(i).channel(c);
                values.insert(values.end(), samples.begin(), samples.end());
            }
            low.push_back(static_cast<T>(detail::quantile(values, share)));
            high.push_back(static_cast<T>(detail::quantile(values, 1 - share)));
        }
        return {std::move(low), std::move(high)};
    }
};

/// A stage that clips each channel where `share` of its training samples lay below, and above.
inline winsorizing winsorize(double share = 0.01) { return {{}, share}; }

} // namespace myelin::inline MYELIN_TARGET::filter
