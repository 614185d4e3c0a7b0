// What stages learn about each channel from training windows.
#pragma once

#include <myelin/core/examples.hpp>

#include <cmath>

namespace myelin::inline MYELIN_TARGET::filter::detail {

template <Sample T>
using stretches = std::vector<frames<const T>>;

template <Sample T>
stretches<T> windows_of(const examples<T>& data) {
    stretches<T> all;
    for (std::size_t i = 0; i < data.size(); ++i) {
        all.push_back(data.window(i));
    }
    return all;
}

struct moments {
    std::vector<double> mean;
    std::vector<double> deviation; // Over N.
};

// Of the finite samples in at least one stretch, by Welford's recurrence.
template <Sample T>
moments moments_of(const stretches<T>& parts) {
    const auto channels = parts.front().channels();
    moments result{std::vector<double>(channels), std::vector<double>(channels)};
    std::vector<double> counts(channels);
    for (const auto& x : parts) {
        for (std::size_t t = 0; t < x.length(); ++t) {
            for (std::size_t c = 0; c < channels; ++c) {
                if (const double value = x(t, c); std::isfinite(value)) {
                    const double step = value - result.mean[c];
                    result.mean[c] += step / ++counts[c];
                    result.deviation[c] += step * (value - result.mean[c]);
                }
            }
        }
    }
    for (std::size_t c = 0; c < channels; ++c) {
        result.deviation[c] = std::sqrt(result.deviation[c] / (std::max)(counts[c], 1.0));
    }
    return result;
}

// Interpolated as NumPy's quantile is. It reorders the values, of which there is at least one.
inline double quantile(std::span<double> values, double share) {
    const double place = share * static_cast<double>(values.size() - 1);
    const auto below = values.begin() + static_cast<std::ptrdiff_t>(place);
    std::nth_element(values.begin(), below, values.end());
    const double above =
        below + 1 == values.end() ? *below : *std::min_element(below + 1, values.end());
    return *below + ((place - std::floor(place)) * (above - *below));
}

} // namespace myelin::inline MYELIN_TARGET::filter::detail
