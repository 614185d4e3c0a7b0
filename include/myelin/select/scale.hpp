// Scaling each feature by what training showed, as scikit-learn's StandardScaler and MinMaxScaler
// do. A feature that was constant is shifted and not stretched.
#pragma once

#include <myelin/core/constants.hpp>
#include <myelin/core/lanes.hpp>
#include <myelin/core/sequence.hpp>

namespace myelin::inline MYELIN_TARGET::select {

/// out = (in − centre) × gain, for each feature.
template <Sample T>
struct scaling {
    constants<T> centre; ///< The mean, or the least value.
    constants<T> gain;   ///< One over the deviation, or over the range.

    void apply(std::span<const T> in, std::span<T> out) const {
        for (const auto block : simd::blocks<T>(in.size())) {
            block.store(out.data(), (block.load(in.data()) - block.load(centre.data())) *
                                        block.load(gain.data()));
        }
    }

    void fields(auto&& visit) {
        visit("centre", centre);
        visit("gain", gain);
    }
};

namespace detail {

struct moments {
    std::vector<double> mean;
    std::vector<double> deviation; // Over N.
};

template <Sample T>
moments moments_of(const examples<T>& data) {
    std::vector<double> mean(data.width());
    std::vector<double> spread(data.width());
    for (std::size_t i = 0; i < data.size(); ++i) {
        const double weight = 1 / static_cast<double>(i + 1);
        for (std::size_t c = 0; const double value : data.row(i)) {
            const double step = value - mean[c];
            mean[c] += step * weight;
            spread[c] += step * (value - mean[c]);
            ++c;
        }
    }
    for (std::size_t c = 0; c < spread.size(); ++c) {
        require(std::isfinite(spread[c]), "the variance of the feature \"", data.form().names[c],
                "\" overflows");
        spread[c] = std::sqrt(spread[c] / static_cast<double>(data.size()));
    }
    return {std::move(mean), std::move(spread)};
}

// A spread that is no more than the rounding of the values counts as none.
template <Sample T>
std::vector<double> gains_for(const std::vector<double>& centre, std::vector<double> spread) {
    using limits = std::numeric_limits<T>;
    for (std::size_t c = 0; c < spread.size(); ++c) {
        const double noise = (4 * limits::epsilon() * std::abs(centre[c])) + (limits::min)();
        spread[c] = spread[c] > noise ? 1 / spread[c] : 1;
    }
    return spread;
}

template <Sample T>
scaling<T> scaling_of(const std::vector<double>& centre, std::vector<double> spread) {
    return {constants<T>::copy_of(centre),
            constants<T>::copy_of(gains_for<T>(centre, std::move(spread)))};
}

struct scaler {
    static constexpr kind takes = kind::features;
    static constexpr kind gives = kind::features;
    static constexpr shape output(shape in) { return in; }
};

} // namespace detail

/// To a mean of 0 and a standard deviation (over N) of 1.
struct standardize : detail::scaler {
    static constexpr std::string_view name = "select::standardize";

    template <Sample T>
    scaling<T> fit(const examples<T>& data) const {
        auto [mean, deviation] = detail::moments_of(data);
        return detail::scaling_of<T>(mean, std::move(deviation));
    }
};

/// To the range 0 to 1. Later values may fall outside it: nothing is clipped.
struct min_max : detail::scaler {
    static constexpr std::string_view name = "select::min_max";

    template <Sample T>
    scaling<T> fit(const examples<T>& data) const {
        std::vector<double> low(data.row(0).begin(), data.row(0).end());
        auto high = low;
        for (std::size_t i = 1; i < data.size(); ++i) {
            for (std::size_t c = 0; const double value : data.row(i)) {
                low[c] = (std::min)(low[c], value);
                high[c] = (std::max)(high[c], value);
                ++c;
            }
        }
        for (std::size_t c = 0; c < high.size(); ++c) {
            high[c] -= low[c];
        }
        return detail::scaling_of<T>(low, std::move(high));
    }
};

} // namespace myelin::inline MYELIN_TARGET::select
