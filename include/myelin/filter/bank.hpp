// Filter banks: the same channels through several filters. The output holds all the channels of
// the first band, then those of the second, with names such as C3/8-13Hz.
#pragma once

#include <myelin/filter/iir.hpp>
#include <myelin/spectral/spectrum.hpp>

namespace myelin::inline MYELIN_TARGET::filter {

namespace detail {

// The step of a bank: one `Step` for each band.
template <steps::Stateful Step>
struct bank_step {
    std::vector<Step> bands;

    using state = std::span<typename Step::state>;

    // The fewest frames that every band of a zero-phase bank can pad fully.
    std::size_t least_length() const
        requires requires(const Step& band) { band.least_length(); }
    {
        std::size_t most = 0;
        for (const auto& band : bands) {
            most = (std::max)(most, band.least_length());
        }
        return most;
    }

    state start(arena& memory) const {
        const auto now = memory.take<typename Step::state>(bands.size());
        for (std::size_t b = 0; b < bands.size(); ++b) {
            now[b] = bands[b].start(memory);
        }
        return now;
    }

    static void restart(state& now) {
        for (auto& each : now) {
            Step::restart(each);
        }
    }

    template <Sample T>
    void apply(frames<const T> in, frames<T> out, state& now) const {
        for (std::size_t b = 0; b < bands.size(); ++b) {
            bands[b].apply(in, out.columns(b * in.channels(), in.channels()), now[b]);
        }
    }

    void fields(auto&& visit) { visit("bands", bands); }
};

} // namespace detail

/// Made by `bank`.
struct filter_bank : detail::signal_stage {
    static constexpr std::string_view name = "filter::bank";

    std::vector<iir> bands;

    void check() const { require(!bands.empty(), name, " needs at least one band"); }

    template <Sample T>
    described<detail::bank_step<detail::iir_step<T>>> prepare(const layout& in) const {
        described<detail::bank_step<detail::iir_step<T>>> result{{}, in.renamed({})};
        result.output.bands = in.bands * bands.size();
        for (auto band = bands.begin(); band != bands.end(); ++band) {
            result.step.bands.push_back(band->prepare<T>(in));
            const auto twins = std::count_if(
                bands.begin(), band, [&](const iir& other) { return other.label == band->label; });
            const auto label = twins == 0 ? band->label : text(band->label, ".", twins + 1);
            for (const auto& channel : in.names) {
                result.output.names.push_back(text(channel, "/", label));
            }
        }
        return result;
    }
};

/// A band for each filter of a list.
inline filter_bank bank(std::vector<iir> bands) { return {{}, std::move(bands)}; }

/// A band for each filter: `bank(unfiltered(), bandpass<4>(8_Hz, 13_Hz))`.
template <std::same_as<iir>... More>
filter_bank bank(const iir& first, const More&... more) {
    return bank(std::vector<iir>{first, more...});
}

/// Band-passes of one order: `bank(4, {spectral::bands::mu, {13_Hz, 30_Hz}})`.
inline filter_bank bank(std::size_t order, const std::vector<spectral::band>& bands,
                        const iir_options& options = {}) {
    filter_bank result;
    for (const auto& band : bands) {
        result.bands.push_back(bandpass(order, band.low, band.high, options));
    }
    return result;
}

} // namespace myelin::inline MYELIN_TARGET::filter
