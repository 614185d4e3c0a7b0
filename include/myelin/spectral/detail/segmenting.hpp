// What the periodogram, Welch's method and multitaper have in common: each is a mean of squared
// transforms, over segments and over tapers.
#pragma once

#include <myelin/core/lanes.hpp>
#include <myelin/spectral/options.hpp>

namespace myelin::inline MYELIN_TARGET::spectral::detail {

struct segmenting {
    std::size_t length = 0; // Of a segment.
    std::size_t hop = 0;
    std::size_t size = 0; // Of the FFT.
    trend detrend = trend::none;
    std::vector<double> tapers; // One after another, scaled so that squared bins only need adding.

    std::size_t taper_count() const { return tapers.size() / length; }
    std::size_t count(std::size_t frames) const { return ((frames - length) / hop) + 1; }
};

// 2 for a bin that also stands for its mirror image, 1 at 0 Hz and at half the rate.
template <Sample T>
constexpr T sides(std::size_t bin, std::size_t size) {
    return bin == 0 || 2 * bin == size ? 1 : 2;
}

inline std::size_t fft_size(std::size_t asked, std::size_t length) {
    require(length > 0, "a spectrum needs at least 1 frame, but there are none");
    require(asked == 0 || asked >= length, "an FFT of ", asked,
            " points is shorter than its segment of ", length, " frames");
    return asked == 0 ? length : asked;
}

inline std::size_t hop_of(std::size_t length, double overlap) {
    require(overlap >= 0 && overlap < 1, "the overlap is ", overlap,
            " of a segment; it must be at least 0 and below 1, or the hop would be zero");
    // 0.95 of 100 is 95, whichever way the product rounds.
    const auto shared =
        static_cast<std::size_t>(overlap * static_cast<double>(length) * (1 + 1e-12));
    return length - (std::min)(shared, length - 1);
}

inline std::vector<double> scaled_taper(taper window, std::size_t length, scaling scale,
                                        hertz rate) {
    require_rate(rate);
    auto values = window.periodic(length);
    double sum = 0;
    double energy = 0;
    for (const double value : values) {
        sum += value;
        energy += value * value;
    }
    const double divisor = scale == scaling::density ? std::sqrt(energy * rate.value) : sum;
    require(divisor > 0, "the window is zero throughout its ", length, " frames");
    for (double& value : values) {
        value /= divisor;
    }
    return values;
}

inline segmenting segment(const periodogram_options& how, std::size_t frames, hertz rate) {
    return {frames, frames, fft_size(how.size, frames), how.detrend,
            scaled_taper(how.window, frames, how.scale, rate)};
}

inline segmenting segment(const welch_options& how, std::size_t frames, hertz rate) {
    require_rate(rate);
    const auto length = how.segment.length_at(rate, "a segment");
    require(length <= frames, "the data has ", frames, " frames, fewer than one segment of ",
            length, "; shorten the segment");
    return {length, hop_of(length, how.overlap), fft_size(how.size, length), how.detrend,
            scaled_taper(how.window, length, how.scale, rate)};
}

// The tapers are periodic, as in MNE: those of one frame more, without their last.
inline segmenting segment(const multitaper_options& how, std::size_t frames, hertz rate) {
    require_rate(rate);
    segmenting result{frames, frames, fft_size(how.size, frames), how.detrend, {}};
    const double most = static_cast<double>(frames) / 2;
    require(how.half_bandwidth >= 0.5 && how.half_bandwidth < most, "the half bandwidth is ",
            how.half_bandwidth, " bins; it must be at least 0.5 and below ", most,
            ", half the frames");
    const auto all = static_cast<std::size_t>(2 * how.half_bandwidth);
    auto [tapers, weights] =
        dpss(frames + 1, how.half_bandwidth, how.tapers > 0 ? how.tapers : all);
    while (how.tapers == 0 && weights.size() > 1 && weights.back() <= 0.9) {
        weights.pop_back();
    }
    double total = 0;
    for (double& weight : weights) {
        weight = (std::max)(weight, 0.0);
        total += weight;
    }
    for (std::size_t k = 0; k < weights.size(); ++k) {
        const double scale = std::sqrt(weights[k] / (total * rate.value));
        for (std::size_t t = 0; t < frames; ++t) {
            result.tapers.push_back(tapers(t, k) * scale);
        }
    }
    return result;
}

// A segment without its trend. The first sample is subtracted before anything is summed, so that
// a large offset costs no digits and a constant gives exact zeros.
template <Sample T>
class detrended {
public:
    using V = simd::lanes<T>;

    detrended(simd::column<T> x, trend what) : x_(x) {
        if (what == trend::none) {
            return;
        }
        origin_ = x[0];
        const auto n = static_cast<T>(x.size());
        std::array<V, 4> sums{level_, level_, level_, level_};
        std::size_t t = 0;
        for (; t + 4 <= x.size(); t += 4) {
            MYELIN_UNROLL
            for (std::size_t k = 0; k < 4; ++k) {
                sums[k] += x[t + k] - origin_;
            }
        }
        for (; t < x.size(); ++t) {
            sums[0] += x[t] - origin_;
        }
        level_ = (sums[0] + sums[1] + sums[2] + sums[3]) / V(n);
        if (what == trend::linear && x.size() > 1) {
            const T middle = (n - 1) / 2;
            for (t = 0; t < x.size(); ++t) {
                slope_ = simd::fma(x[t] - origin_ - level_, V(static_cast<T>(t) - middle), slope_);
            }
            slope_ /= V(n * (n - 1) * (n + 1) / 12);
            level_ = simd::fnma(slope_, V(middle), level_);
            sloped_ = true;
        }
    }

    MYELIN_INLINE V operator[](std::size_t t) const {
        const V value = x_[t] - origin_ - level_;
        return sloped_ ? simd::fnma(slope_, V(static_cast<T>(t)), value) : value;
    }

private:
    V origin_ = V(T{0});
    V level_ = V(T{0});
    V slope_ = V(T{0});
    simd::column<T> x_;
    bool sloped_ = false;
};

template <Sample T>
simd::column<T> column_of(frames<const T> x, simd::block<T> block) {
    return {x.data(), x.length(), x.stride(), block};
}

} // namespace myelin::inline MYELIN_TARGET::spectral::detail
