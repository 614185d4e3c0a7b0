// Features of each channel's power spectrum: the power in bands, their peaks, or the bins
// themselves.
//
// Windows of unequal length are padded with zeros to the longest, so all share its bins. One that
// is shorter than a segment of Welch's method is rejected.
#pragma once

#include <myelin/feature/per_channel.hpp>
#include <myelin/spectral/detail/estimator.hpp>
#include <myelin/spectral/spectrum.hpp>

#include <limits>
#include <optional>

namespace myelin::inline MYELIN_TARGET::feature {

/// What the spectral features measure.
struct band_options {
    std::vector<spectral::band> bands{spectral::bands::mu, spectral::bands::beta};
    /// Powers are divided by the power in this band; they are zero where it has none.
    std::optional<spectral::band> relative_to{};
    /// Takes the natural logarithm of powers. No power gives that of the smallest normal `float`.
    bool log = false;
    spectral::method method{};
};

namespace detail {

// What is taken from each band.
enum class band_measure : std::uint8_t { power, peak, bins };

// The step of the spectral features.
template <Sample T>
struct band_step {
    spectral::detail::estimator<T> estimator;
    band_measure measure = band_measure::power;
    std::vector<spectral::bin_range> ranges{};
    spectral::bin_range reference{}; // Empty for absolute powers.
    bool log = false;
    T spacing = 0; // Of the bins, in Hz.

    using state = typename spectral::detail::estimator<T>::state;
    state start(arena& memory) const { return estimator.start(memory); }

    bool apply(frames<const T> in, std::span<T> out, state& now) const {
        if (!estimator.begin(in.length(), now)) {
            return false;
        }
        for (const auto block : simd::blocks<T>(in.channels())) {
            const auto power = estimator.power(spectral::detail::column_of(in, block), now);
            const V whole = reference.end > 0 ? integral(power, reference) : V(T{1});
            std::size_t written = 0;
            const auto put = [&](V value) { block.store(&out[in.channels() * written++], value); };
            for (const auto range : ranges) {
                if (measure == band_measure::power) {
                    put(level(integral(power, range), whole));
                } else if (measure == band_measure::peak) {
                    const auto top = peak(power, range);
                    put(top[0]);
                    put(level(top[1], whole));
                } else {
                    for (auto k = range.begin; k < range.end; ++k) {
                        put(level(power[k], whole));
                    }
                }
            }
        }
        return true;
    }

    void fields(auto&& visit) {
        visit("estimator", estimator);
        visit("measure", measure);
        visit("ranges", ranges);
        visit("reference", reference);
        visit("log", log);
        visit("spacing", spacing);
    }

private:
    using V = simd::lanes<T>;

    V integral(std::span<const V> power, spectral::bin_range range) const {
        V sum(T{0});
        for (auto k = range.begin; k < range.end; ++k) {
            sum += power[k];
        }
        return sum * V(spacing);
    }

    std::array<V, 2> peak(std::span<const V> power, spectral::bin_range range) const {
        auto bin = simd::splat<V>(range.begin);
        V top = power[range.begin];
        for (auto k = range.begin + 1; k < range.end; ++k) {
            bin = simd::select(power[k] > top, simd::splat<V>(k), bin);
            top = simd::larger(top, power[k]);
        }
        return {bin * V(spacing), top};
    }

    V level(V power, V whole) const {
        const V share = simd::ratio(power, whole);
        const auto least = simd::splat<V>((std::numeric_limits<float>::min)());
        return log ? simd::log(simd::larger(share, least)) : share;
    }
};

// What the three stages below share.
template <band_measure Measure>
struct band_feature {
    static constexpr std::string_view name = Measure == band_measure::power  ? "feature::band_power"
                                             : Measure == band_measure::peak ? "feature::band_peak"
                                                                             : "feature::band_bins";
    static constexpr kind takes = kind::window;
    static constexpr kind gives = kind::features;

    band_options options;

    void check() const { require(!options.bands.empty(), name, " needs at least one band"); }

    template <Sample T>
    described<band_step<T>> prepare(const layout& in) const {
        band_step<T> step{
            spectral::detail::estimator<T>::of(options.method, in.length, in.fixed_length, in.rate),
            Measure};
        const auto size = step.estimator.size();
        const double spacing = in.rate.value / static_cast<double>(size);
        step.spacing = static_cast<T>(spacing);
        step.log = options.log;
        if (options.relative_to) {
            step.reference = options.relative_to->bins(size, in.rate);
        }
        std::vector<std::string> values;
        const auto add = [&](std::string_view what, const std::string& where) {
            values.push_back(text(options.relative_to ? "relative_" : "", what, ".", where,
                                  options.log ? ".log" : ""));
        };
        for (const auto& band : options.bands) {
            const auto range = step.ranges.emplace_back(band.bins(size, in.rate));
            if (Measure == band_measure::power) {
                add("power", band.name());
            } else if (Measure == band_measure::peak) {
                values.push_back("peak_frequency." + band.name());
                add("peak_power", band.name());
            } else {
                for (auto k = range.begin; k < range.end; ++k) {
                    add("bin", text(static_cast<double>(k) * spacing, "Hz"));
                }
            }
        }
        return {std::move(step), in.renamed(names_for(in, values))};
    }
};

} // namespace detail

/// The power in each band: `C3/power.8-13Hz`.
using band_power = detail::band_feature<detail::band_measure::power>;

/// The frequency and the height of each band's highest bin. A flat band gives its first bin.
using band_peak = detail::band_feature<detail::band_measure::peak>;

/// Every bin of each band: `C3/bin.10Hz`.
using band_bins = detail::band_feature<detail::band_measure::bins>;

} // namespace myelin::inline MYELIN_TARGET::feature
