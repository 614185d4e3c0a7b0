// The quality of each channel of a raw recording: gaps, flatness, saturation and mains hum.
#pragma once

#include <myelin/filter/detail/statistics.hpp>

#include <complex>
#include <numbers>
#include <numeric>

namespace myelin::inline MYELIN_TARGET::segment {

/// The options of `quality`.
struct quality_options {
    hertz mains{};              ///< By default 50 or 60 Hz, whichever is stronger in the recording.
    double flat = 0;            ///< With no more than this from peak to peak, a channel is flat.
    double railed_share = 0.01; ///< With more than this at its rails, a channel is railed.
};

/// One channel. Samples that are not finite count in `missing_share` alone.
struct channel_quality {
    double mean = 0;
    double deviation = 0; ///< Standard, over N.
    double lowest = 0;
    double highest = 0;
    double missing_share = 0;
    double railed_share = 0; ///< Of samples in runs of three or more at `lowest` or `highest`.
    double hum_share = 0; ///< Of the power, within about 1 Hz of `mains`, twice it or three times.
    hertz mains{};        ///< The same for all channels; 0 Hz if hum could not be measured.
    bool flat = false;    ///< So is a channel without any sample.
    bool railed = false;  ///< A flat channel is not also railed.
};

namespace detail {

template <Sample T>
double share_at_rails(channel_view<const T> x, double low, double high) {
    std::size_t railed = 0;
    for (std::size_t first = 0, end = 0; first < x.size(); first = end) {
        for (++end; end < x.size() && x[end] == x[first];) {
            ++end;
        }
        railed += end - first >= 3 && (x[first] == low || x[first] == high) ? end - first : 0;
    }
    return static_cast<double>(railed) / static_cast<double>(x.size());
}

// Projects half seconds onto each harmonic. They hold whole periods of both 50 and 60 Hz, and are
// short enough for a grid that drifts. Each one's mean is removed, so an offset hides nothing.
template <Sample T>
std::vector<double> hum_shares(frames<const T> x, hertz rate, hertz mains) {
    const auto length = static_cast<std::size_t>(
        (std::min)(static_cast<double>(x.length()), std::round(rate.value / 2)));
    const auto n = static_cast<double>(length);
    std::vector<std::complex<double>> waves;
    for (int h = 1; h <= 3 && (mains * h) + hertz{1} < rate / 2; ++h) {
        for (std::size_t t = 0; t < length; ++t) {
            waves.push_back(std::polar(1.0, 2 * std::numbers::pi * h * (mains / rate) *
                                                static_cast<double>(t)));
        }
    }
    if (waves.empty() || n * (mains / rate) < 4) {
        return {};
    }
    std::vector<double> hum(x.channels());
    std::vector<double> total(x.channels());
    std::vector<double> part(length);
    for (std::size_t first = 0; first + length <= x.length(); first += length) {
        for (std::size_t c = 0; c < x.channels(); ++c) {
            double mean = 0;
            for (std::size_t t = 0; t < length; ++t) {
                part[t] = static_cast<double>(x(first + t, c)) - x(first, c);
                mean += part[t] / n;
            }
            if (!std::isfinite(mean)) {
                continue;
            }
            for (double& value : part) {
                value -= mean;
                total[c] += value * value;
            }
            for (std::size_t wave = 0; wave < waves.size(); wave += length) {
                hum[c] += 2 / n *
                          std::norm(std::inner_product(part.begin(), part.end(), &waves[wave],
                                                       std::complex<double>{}));
            }
        }
    }
    for (std::size_t c = 0; c < hum.size(); ++c) {
        hum[c] = total[c] > 0 ? (std::min)(hum[c] / total[c], 1.0) : 0;
    }
    return hum;
}

template <Sample T>
void measure_hum(frames<const T> x, hertz rate, hertz mains, std::vector<channel_quality>& all) {
    double strongest = -1;
    for (const auto candidate :
         mains.value > 0 ? std::vector{mains} : std::vector<hertz>{{50}, {60}}) {
        const auto shares = hum_shares(x, rate, candidate);
        if (const double sum = std::accumulate(shares.begin(), shares.end(), 0.0);
            sum > strongest) {
            strongest = sum;
            for (std::size_t c = 0; c < shares.size(); ++c) {
                all[c].hum_share = shares[c];
                all[c].mains = candidate;
            }
        }
    }
}

} // namespace detail

/// One entry for each channel of `x`, which should not have been filtered.
template <SampleSource X>
std::vector<channel_quality> quality(const X& x, hertz rate, const quality_options& options = {}) {
    const auto in = view(x);
    require_rate(rate);
    require(!in.empty(), "segment::quality was given no samples");
    if (options.mains != hertz{}) {
        require_below_nyquist(options.mains, rate, "the mains frequency");
    }
    const auto [mean, deviation] = filter::detail::moments_of<sample_of<X>>({in});
    std::vector<channel_quality> all(in.channels());
    for (std::size_t c = 0; c < all.size(); ++c) {
        auto& each = all[c];
        each = {mean[c], deviation[c], mean[c], mean[c]};
        for (const double value : in.channel(c)) {
            if (std::isfinite(value)) {
                each.lowest = (std::min)(each.lowest, value);
                each.highest = (std::max)(each.highest, value);
            } else {
                ++each.missing_share;
            }
        }
        each.missing_share /= static_cast<double>(in.length());
        each.flat = each.highest - each.lowest <= options.flat;
        each.railed_share =
            each.flat ? 0 : detail::share_at_rails(in.channel(c), each.lowest, each.highest);
        each.railed = each.railed_share > options.railed_share;
    }
    detail::measure_hum(in, rate, options.mains, all);
    return all;
}

} // namespace myelin::inline MYELIN_TARGET::segment
