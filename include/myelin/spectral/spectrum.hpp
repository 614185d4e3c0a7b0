// A one-sided power spectrum, and the power and the peak within a band of it.
#pragma once

#include <myelin/core/frame_buffer.hpp>
#include <myelin/core/units.hpp>

#include <vector>

namespace myelin::inline MYELIN_TARGET::spectral {

/// The frequencies, in Hz, of the bins of a real transform of `size` points.
inline std::vector<double> frequencies(std::size_t size, hertz rate) {
    require_rate(rate);
    require(size > 0, "a transform of 0 points has no frequencies");
    std::vector<double> all((size / 2) + 1);
    for (std::size_t k = 0; k < all.size(); ++k) {
        all[k] = static_cast<double>(k) * rate.value / static_cast<double>(size);
    }
    return all;
}

/// Bins from `begin` up to `end`, which is not included.
struct bin_range {
    std::size_t begin = 0;
    std::size_t end = 0;

    void fields(auto&& visit) {
        visit("begin", begin);
        visit("end", end);
    }
};

/// Frequencies from `low` up to `high`. The upper edge is left out, so that neighbouring bands
/// share no bin, unless it is half the rate.
struct band {
    hertz low;
    hertz high;

    /// "8-13Hz".
    std::string name() const { return text(low.value, "-", high.value, "Hz"); }

    /// Its bins in a real transform of `size` points. A band that holds none is refused.
    bin_range bins(std::size_t size, hertz rate) const {
        require(low.value >= 0 && low < high && high <= rate / 2, "the band from ", low, " to ",
                high, " must rise, from at least 0 Hz to at most ", rate / 2,
                ", the Nyquist frequency at ", rate);
        const auto spacing = rate / static_cast<double>(size);
        // An edge that lies on a bin stays on it, whichever way the quotient rounds.
        const auto from = [&](hertz edge) {
            return static_cast<std::size_t>(std::ceil(edge / spacing * (1 - 1e-12)));
        };
        const bin_range range{from(low), high == rate / 2 ? (size / 2) + 1 : from(high)};
        require(range.begin < range.end, "the band from ", low, " to ", high,
                " holds no bin, since the bins are ", spacing,
                " apart; widen it, or use a longer segment or a larger FFT size");
        return range;
    }
};

/// The EEG's rhythms. Authors differ on the edges.
namespace bands {
/// 1 to 4 Hz.
inline constexpr band delta{{1}, {4}};
/// 4 to 8 Hz.
inline constexpr band theta{{4}, {8}};
/// 8 to 13 Hz.
inline constexpr band alpha{{8}, {13}};
/// The same, over the motor cortex.
inline constexpr band mu = alpha;
/// 13 to 30 Hz.
inline constexpr band beta{{13}, {30}};
/// 30 to 45 Hz.
inline constexpr band gamma{{30}, {45}};
} // namespace bands

/// Bins × channels, from 0 Hz to half the rate.
template <Sample T>
struct spectrum {
    frame_buffer<T> power;
    hertz rate;
    std::size_t size = 0; ///< Points of the transform.

    /// From one bin to the next.
    hertz spacing() const { return rate / static_cast<double>(size); }
    /// Of each bin, in Hz.
    std::vector<double> frequencies() const { return spectral::frequencies(size, rate); }
};

/// Each channel's power in a band of a density: the sum of its bins times their spacing.
template <Sample T>
std::vector<T> band_power(const spectrum<T>& density, band within) {
    const auto [first, last] = within.bins(density.size, density.rate);
    std::vector<T> sums(density.power.channels());
    for (std::size_t c = 0; c < sums.size(); ++c) {
        double sum = 0;
        for (const T value : density.power.slice(first, last - first).channel(c)) {
            sum += static_cast<double>(value);
        }
        sums[c] = static_cast<T>(sum * density.spacing().value);
    }
    return sums;
}

/// The highest bin of a band; of equal ones, the first.
template <Sample T>
struct peak {
    hertz frequency;
    T power = 0;
};

/// Each channel's peak in a band.
template <Sample T>
std::vector<peak<T>> band_peak(const spectrum<T>& of, band within) {
    const auto [first, last] = within.bins(of.size, of.rate);
    std::vector<peak<T>> peaks(of.power.channels());
    for (std::size_t c = 0; c < peaks.size(); ++c) {
        auto best = first;
        for (auto k = first; k < last; ++k) {
            best = of.power(k, c) > of.power(best, c) ? k : best;
        }
        peaks[c] = {of.spacing() * static_cast<double>(best), of.power(best, c)};
    }
    return peaks;
}

} // namespace myelin::inline MYELIN_TARGET::spectral
