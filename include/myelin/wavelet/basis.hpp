// Discrete wavelets by name, with the filters of PyWavelets and MATLAB.
#pragma once

#include <myelin/core/error.hpp>
#include <myelin/wavelet/detail/table.hpp>

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace myelin::inline MYELIN_TARGET::wavelet {

namespace detail {

// The most taps that a wavelet's filters may have.
inline constexpr std::size_t most_taps = 128;

} // namespace detail

/// A wavelet's four filters. A name converts to it, so `.wavelet = "sym5"` works in any options.
class basis {
public:
    /// haar, db1–10, sym1–8, coif1–5, or bior or rbio from 1.1 to 6.8, in either case.
    basis(std::string_view name) : name_(name) {
        for (char& letter : name_) {
            letter =
                letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
        }
        const bool reversed = name_.starts_with("rbio");
        const std::string key = reversed                             ? "bior" + name_.substr(4)
                                : name_ == "haar" || name_ == "sym1" ? "db1"
                                                                     : name_;
        for (const auto& row : detail::table::rows) {
            if (row.name == key) {
                const auto dual = row.analysis;
                synthesis_.assign(row.synthesis.begin(), row.synthesis.end());
                analysis_ =
                    dual.empty() ? mirrored(synthesis_) : taps_type(dual.begin(), dual.end());
                if (reversed) {
                    synthesis_ = mirrored(std::exchange(analysis_, mirrored(synthesis_)));
                }
                return;
            }
        }
        fail("there is no wavelet called \"", name,
             "\"; there are haar, db1 to db10, sym1 to sym8, coif1 to coif5, and bior or rbio 1.1, "
             "1.3, 1.5, 2.2, 2.4, 2.6, 2.8, 3.1, 3.3, 3.5, 3.7, 3.9, 4.4, 5.5 and 6.8");
    }
    basis(const char* name) : basis(std::string_view(name)) {}
    basis(const std::string& name) : basis(std::string_view(name)) {}

    /// Your own, from its two low-pass filters: PyWavelets' `dec_lo` and `rec_lo`.
    basis(std::string_view name, std::vector<double> analysis, std::vector<double> synthesis)
        : name_(name), analysis_(std::move(analysis)), synthesis_(std::move(synthesis)) {
        require(taps() == synthesis_.size() && taps() % 2 == 0 && taps() > 0 &&
                    taps() <= detail::most_taps,
                "the filters of ", name, " have ", taps(), " and ", synthesis_.size(),
                " taps; both must have the same even number, from 2 to ", detail::most_taps);
        for (std::size_t k = 0; k < taps(); ++k) {
            require(std::isfinite(analysis_[k]) && std::isfinite(synthesis_[k]), "tap ", k, " of ",
                    name, " is not finite");
        }
    }

    /// In lower case, unless it is your own.
    const std::string& name() const { return name_; }
    /// The length of each filter.
    std::size_t taps() const { return analysis_.size(); }

    /// PyWavelets' `dec_lo`.
    const std::vector<double>& analysis_low() const { return analysis_; }
    /// `rec_lo`.
    const std::vector<double>& synthesis_low() const { return synthesis_; }
    /// `dec_hi`.
    std::vector<double> analysis_high() const { return alternated(synthesis_, 0); }
    /// `rec_hi`.
    std::vector<double> synthesis_high() const { return alternated(analysis_, 1); }

    /// The deepest level at which a coefficient of `length` frames is still clear of the edges.
    std::size_t deepest_level(std::size_t length) const {
        std::size_t level = 0;
        for (auto spans = length / (taps() - 1); spans > 1; spans /= 2) {
            ++level;
        }
        return level;
    }

private:
    using taps_type = std::vector<double>;

    static taps_type mirrored(const taps_type& taps) { return {taps.rbegin(), taps.rend()}; }
    static taps_type alternated(taps_type taps, std::size_t first) {
        for (auto k = first; k < taps.size(); k += 2) {
            taps[k] = -taps[k];
        }
        return taps;
    }

    std::string name_;
    taps_type analysis_;
    taps_type synthesis_;
};

/// Every name once, without the aliases haar and sym1: for comparing all the wavelets.
inline std::vector<std::string> names() {
    std::vector<std::string> all;
    all.reserve(2 * detail::table::rows.size());
    for (const auto& row : detail::table::rows) {
        all.emplace_back(row.name);
    }
    for (const auto& row : detail::table::rows) {
        if (!row.analysis.empty()) {
            all.push_back(text("rbio", row.name.substr(4)));
        }
    }
    return all;
}

} // namespace myelin::inline MYELIN_TARGET::wavelet
