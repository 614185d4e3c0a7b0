// FIR filters: windowed sinc designs with the taps of SciPy's firwin, and the output of lfilter.
// A design of n taps delays the signal by (n − 1) / 2 frames.
#pragma once

#include <myelin/core/constants.hpp>
#include <myelin/filter/band.hpp>
#include <myelin/filter/detail/convolution.hpp>
#include <myelin/filter/detail/minimal_filter.hpp>
#include <myelin/filter/stage.hpp>
#include <myelin/spectral/windows.hpp>

#include <functional>

namespace myelin::inline MYELIN_TARGET::filter {

namespace detail {

// The most taps that a filter may have.
inline constexpr std::size_t most_taps = 1U << 20U;

} // namespace detail

/// Taps with a gain of 1 in the middle of the first pass band, and of one half at each edge.
inline std::vector<double> design_fir(const band_edges& band, hertz rate, std::size_t taps,
                                      spectral::taper window = spectral::windows::hamming) {
    using std::numbers::pi;
    band.check(rate);
    require(taps >= 1 && taps <= detail::most_taps, "a FIR filter has ", taps,
            " taps; it must have from 1 to ", detail::most_taps);
    const bool inverted = band.type == band_type::highpass || band.type == band_type::bandstop;
    require(!inverted || taps % 2 == 1,
            "a FIR high-pass or band-stop needs an odd number of taps, not ", taps);
    const double low = band.has_two() ? band.first / rate : 0;
    const double high = (band.has_two() ? band.second : band.first) / rate;
    double middle = band.type == band_type::bandpass ? (low + high) / 2 : 0;
    middle = band.type == band_type::highpass ? 0.5 : middle;
    auto result = window.symmetric(taps);
    double gain = 0;
    for (std::size_t k = 0; k < taps; ++k) {
        const double t = static_cast<double>(k) - (static_cast<double>(taps - 1) / 2);
        const auto below = [&](double edge) {
            return t == 0 ? 2 * edge : std::sin(2 * pi * edge * t) / (pi * t);
        };
        const double ideal = below(high) - below(low);
        result[k] *= inverted ? (t == 0 ? 1 : 0) - ideal : ideal;
        gain += result[k] * std::cos(2 * pi * middle * t);
    }
    require(std::abs(gain) > 1e-12, "a FIR filter of ", taps,
            " taps passes nothing of this band; give it more");
    for (double& tap : result) {
        tap /= gain;
    }
    return result;
}

namespace detail {

// The step of `fir`.
template <Sample T>
struct fir_step {
    constants<T> reversed_taps; // That of the oldest frame first.
    std::size_t channels = 0;
    bool steady = false; // Whether it starts from a steady state.

    struct state {
        minimal_filter<T> minimal;
        delay_line<T> line; // With `sums`, for the direct kernel where `minimal` is not used.
        std::span<T> sums;
    };

    std::size_t order() const { return reversed_taps.size() - 1; }

    state start(arena& memory) const {
        if (minimal::pays(reversed_taps.size(), channels)) {
            return {{reversed_taps, channels, steady, memory}, {}, {}};
        }
        return {{},
                {order(), channels, steady, memory},
                memory.take<T>(simd::padded<T>(tile * channels))};
    }

    static void restart(state& now) {
        now.minimal.restart();
        now.line.restart();
    }

    void apply(frames<const T> in, frames<T> out, state& now) const {
        if constexpr (MYELIN_HAS_SIMD) {
            if (now.minimal.used()) {
                return now.minimal.run(in, out);
            }
        }
        for (std::size_t first = 0; first < in.length(); first += tile) {
            const auto length = (std::min)(tile, in.length() - first);
            const T* x = now.line.append(in.slice(first, length));
            convolve<T>(reversed_taps, x - (order() * channels), channels, now.sums.data(),
                        length * channels);
            copy_frames(frames<T>(now.sums.data(), length, channels), out.slice(first, length));
        }
    }

    void fields(auto&& visit) {
        visit("reversed_taps", reversed_taps);
        visit("channels", channels);
        visit("steady", steady);
    }

private:
    using minimal = minimal_filter<T>;
    static constexpr std::size_t tile = delay_line<T>::most_frames;
};

} // namespace detail

/// A FIR filter, designed once the rate is known. Made by the functions below.
struct fir : detail::same_channels {
    static constexpr std::string_view name = "filter::fir";

    /// The taps at a rate, that of the newest frame first.
    std::function<std::vector<double>(hertz)> design = [](hertz) { return std::vector{1.0}; };
    initial_state start = initial_state::rest;

    template <Sample T>
    detail::fir_step<T> prepare(const layout& in) const {
        auto taps = design(in.rate);
        require(!taps.empty() && simd::all_finite<double>(taps), name,
                " needs at least one tap, and finite ones");
        std::reverse(taps.begin(), taps.end());
        return {constants<T>::copy_of(taps), in.width(), start == initial_state::steady};
    }
};

/// The options of the FIR designs.
struct fir_options {
    spectral::taper window = spectral::windows::hamming;
    initial_state start = initial_state::rest;
};

namespace detail {

inline fir windowed(band_edges band, std::size_t taps, fir_options options) {
    return {{},
            [=](hertz rate) { return design_fir(band, rate, taps, options.window); },
            options.start};
}

} // namespace detail

/// Keeps what lies below `edge`.
inline fir fir_lowpass(std::size_t taps, hertz edge, const fir_options& options = {}) {
    return detail::windowed({band_type::lowpass, edge, {}}, taps, options);
}

/// Keeps what lies above `edge`. The number of taps must be odd.
inline fir fir_highpass(std::size_t taps, hertz edge, const fir_options& options = {}) {
    return detail::windowed({band_type::highpass, edge, {}}, taps, options);
}

/// Keeps what lies between the edges.
inline fir fir_bandpass(std::size_t taps, hertz low, hertz high, const fir_options& options = {}) {
    return detail::windowed({band_type::bandpass, low, high}, taps, options);
}

/// Removes what lies between the edges. The number of taps must be odd.
inline fir fir_bandstop(std::size_t taps, hertz low, hertz high, const fir_options& options = {}) {
    return detail::windowed({band_type::bandstop, low, high}, taps, options);
}

/// Taps that were designed elsewhere, that of the newest frame first.
inline fir from_taps(const std::vector<double>& taps, const start_options& options = {}) {
    return {{}, [=](hertz) { return taps; }, options.start};
}

} // namespace myelin::inline MYELIN_TARGET::filter
