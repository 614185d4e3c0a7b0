// Recursive filters as stages: low-pass, high-pass, band-pass, band-stop and notch. The output is
// that of SciPy's sosfilt. All are one type, `iir`, so a pipeline compiles once for any of them.
#pragma once

#include <myelin/core/constants.hpp>
#include <myelin/filter/design.hpp>
#include <myelin/filter/detail/cascade.hpp>
#include <myelin/filter/stage.hpp>

#include <complex>
#include <functional>

namespace myelin::inline MYELIN_TARGET::filter {

/// What a `float` pipeline keeps a filter's state in.
enum class state_precision : std::uint8_t {
    automatic, ///< `double` where `float` would be off by more than about 1e-4.
    sample,    ///< `float` always: for a processor on which `double` is slow.
    wide       ///< `double` always.
};

/// The options of `lowpass`, `highpass`, `bandpass` and `bandstop`.
struct iir_options {
    iir_family family = iir_family::butterworth;
    double ripple_db = prototype{}.ripple_db;           ///< For `chebyshev1` and `elliptic`.
    double attenuation_db = prototype{}.attenuation_db; ///< For `chebyshev2` and `elliptic`.
    initial_state start = initial_state::rest;
    state_precision precision = state_precision::automatic;
};

/// The options of `notch`.
struct notch_options {
    double quality = 30;       ///< A notch's frequency over its width at −3 dB.
    std::size_t harmonics = 1; ///< How many multiples to remove, or `all_harmonics`.
    initial_state start = initial_state::rest;
    state_precision precision = state_precision::automatic;
};

/// The options of `from_sections`.
struct section_options {
    initial_state start = initial_state::rest;
    state_precision precision = state_precision::automatic;
};

namespace detail {

// The step of `iir`.
template <Sample T>
struct iir_step {
    constants<double> coefficients; // Six for each section. With none, the signal is copied.
    std::size_t channels = 0;
    bool steady = false; // Whether it starts from a steady state.
    bool wide = false;   // Whether the state is `double` although the samples are `float`.

    struct state {
        cascade<T> plain{};
        cascade<double> precise{};
        frames<double> converted{}; // A tile of input, then one of output.
        bool unsettled = false;
    };

    // The number of poles, or of zeros if there are more.
    std::size_t order() const {
        std::array<std::size_t, 2> lacking{};
        for (std::size_t i = 0; i < coefficients.size(); i += 6) {
            lacking[0] += coefficients[i + 2] == 0 ? 1U : 0U;
            lacking[1] += coefficients[i + 5] == 0 ? 1U : 0U;
        }
        return (coefficients.size() / 3) - (std::min)(lacking[0], lacking[1]);
    }

    state start(arena& memory) const {
        state now{.unsettled = steady};
        if (wide) {
            now.precise = {coefficients, channels, memory};
            now.converted = memory.take_frames<double>(2 * converted_frames, channels);
        } else if (!coefficients.empty()) {
            now.plain = {coefficients, channels, memory};
        }
        return now;
    }

    static void restart(state& now) { now.unsettled = true; }

    void apply(frames<const T> in, frames<T> out, state& now) const {
        if (coefficients.empty()) {
            copy_frames(in, out);
        } else if (!wide) {
            run(now.plain, in, out, now);
        } else {
            for (std::size_t first = 0; first < in.length(); first += converted_frames) {
                const auto length = (std::min)(converted_frames, in.length() - first);
                const auto result = now.converted.slice(converted_frames, length);
                copy_frames(in.slice(first, length), now.converted);
                run<double>(now.precise, now.converted.slice(0, length), result, now);
                copy_frames(result, out.slice(first, length));
            }
        }
    }

    void fields(auto&& visit) {
        visit("coefficients", coefficients);
        visit("channels", channels);
        visit("steady", steady);
        visit("wide", wide);
    }

private:
    static constexpr std::size_t converted_frames = MYELIN_HAS_SIMD ? tile_frames : 4;

    template <Sample S>
    static void run(cascade<S>& filter, frames<const S> in, frames<S> out, state& now) {
        if (now.unsettled && !in.empty()) {
            filter.settle(in.frame(0));
            now.unsettled = false;
        }
        filter.run(in, out);
    }
};

// Rounding, of coefficients and of sums alike, is magnified by 1 / |A|, which peaks at the angle
// of a pole. A tiny gain means large values between the sections.
inline bool float_can_hold(const sections& cascade) {
    double gain = 1;
    for (const auto& s : cascade) {
        const double a1 = s[4] / s[3];
        const double a2 = s[5] / s[3];
        const double cosine = a2 > 0 ? -a1 / (2 * std::sqrt(a2)) : std::copysign(1.0, -a1);
        const auto z = std::polar(1.0, std::acos(std::clamp(cosine, -1.0, 1.0)));
        if (std::abs((z + a1) * z + a2) < 6e-4) {
            return false;
        }
        gain *= s[0] / s[3];
    }
    return std::abs(gain) > 1e-13 && std::abs(gain) < 1e13;
}

} // namespace detail

/// A recursive filter, designed once the rate is known. Made by the functions below.
struct iir : detail::same_channels {
    static constexpr std::string_view name = "filter::iir";

    /// The sections at a rate: `lowpass<4>(40_Hz).design(250_Hz)`.
    std::function<sections(hertz)> design = [](hertz) { return sections{}; };
    std::string label = "raw"; ///< What it adds to a channel's name in a bank, such as "8-13Hz".
    initial_state start = initial_state::rest;
    state_precision precision = state_precision::automatic;

    template <Sample T>
    detail::iir_step<T> prepare(const layout& in) const {
        const auto cascade = design(in.rate);
        std::vector<double> rows(6 * cascade.size());
        for (std::size_t i = 0; i < rows.size(); ++i) {
            rows[i] = cascade[i / 6][i % 6];
            require(std::isfinite(rows[i]) && (rows[i] != 0 || i % 3 != 0), "section ", (i / 6) + 1,
                    " of a filter needs finite numbers, with b0 and a0 not 0");
        }
        require(is_stable(cascade), "a filter has a pole on or outside the unit circle");
        const bool wide = precision == state_precision::automatic
                              ? !detail::float_can_hold(cascade)
                              : precision == state_precision::wide;
        return {std::move(rows), in.width(), start == initial_state::steady,
                wide && std::same_as<T, float> && !cascade.empty()};
    }
};

namespace detail {

inline iir designed(band_edges band, std::size_t order, const iir_options& options,
                    std::string label) {
    const prototype shape{order, options.family, options.ripple_db, options.attenuation_db};
    return {{},
            [=](hertz rate) { return design_iir(band, rate, shape); },
            std::move(label),
            options.start,
            options.precision};
}

} // namespace detail

/// Keeps what lies below `edge`.
inline iir lowpass(std::size_t order, hertz edge, const iir_options& options = {}) {
    return detail::designed({band_type::lowpass, edge, {}}, order, options,
                            text("0-", edge.value, "Hz"));
}

/// Keeps what lies above `edge`.
inline iir highpass(std::size_t order, hertz edge, const iir_options& options = {}) {
    return detail::designed({band_type::highpass, edge, {}}, order, options,
                            text("above", edge.value, "Hz"));
}

/// Keeps what lies between the edges, with `order` sections.
inline iir bandpass(std::size_t order, hertz low, hertz high, const iir_options& options = {}) {
    return detail::designed({band_type::bandpass, low, high}, order, options,
                            text(low.value, "-", high.value, "Hz"));
}

/// Removes what lies between the edges, with `order` sections.
inline iir bandstop(std::size_t order, hertz low, hertz high, const iir_options& options = {}) {
    return detail::designed({band_type::bandstop, low, high}, order, options,
                            text("not", low.value, "-", high.value, "Hz"));
}

/// `lowpass`, with the order checked at compile time: `lowpass<4>(40_Hz)`.
template <std::size_t Order>
    requires(Order >= 1 && Order <= 32)
iir lowpass(hertz edge, const iir_options& options = {}) {
    return lowpass(Order, edge, options);
}

/// `highpass`, with the order checked at compile time.
template <std::size_t Order>
    requires(Order >= 1 && Order <= 32)
iir highpass(hertz edge, const iir_options& options = {}) {
    return highpass(Order, edge, options);
}

/// `bandpass`, with the order checked at compile time.
template <std::size_t Order>
    requires(Order >= 1 && Order <= 32)
iir bandpass(hertz low, hertz high, const iir_options& options = {}) {
    return bandpass(Order, low, high, options);
}

/// `bandstop`, with the order checked at compile time.
template <std::size_t Order>
    requires(Order >= 1 && Order <= 32)
iir bandstop(hertz low, hertz high, const iir_options& options = {}) {
    return bandstop(Order, low, high, options);
}

/// Removes one frequency, and its harmonics if asked.
inline iir notch(hertz frequency, const notch_options& options = {}) {
    return {{},
            [=](hertz rate) {
                return design_notch(frequency, rate, options.quality, options.harmonics);
            },
            text("not", frequency.value, "Hz"),
            options.start,
            options.precision};
}

/// Sections that were designed elsewhere, for the rate at which they will run.
inline iir from_sections(const sections& cascade, const section_options& options = {}) {
    return {{}, [=](hertz) { return cascade; }, "filtered", options.start, options.precision};
}

/// Changes nothing: the band of a bank that keeps the signal as it is.
inline iir unfiltered() { return {}; }

/// One filter and then another as a single cascade, which is faster than two stages. It starts
/// as the first does.
inline iir in_series(const iir& first, const iir& second) {
    auto both = first;
    both.design = [before = first.design, after = second.design](hertz rate) {
        auto cascade = before(rate);
        const auto rest = after(rate);
        cascade.insert(cascade.end(), rest.begin(), rest.end());
        return cascade;
    };
    return both;
}

} // namespace myelin::inline MYELIN_TARGET::filter
