// One level of the discrete wavelet transform and its inverse, as PyWavelets' dwt and idwt.
// Every other discrete transform here is built from these.
#pragma once

#include <myelin/core/constants.hpp>
#include <myelin/core/frames.hpp>
#include <myelin/wavelet/detail/extension.hpp>

namespace myelin::inline MYELIN_TARGET::wavelet {

/// Splits frames into an approximation and a detail, and merges them again. It needs no scratch
/// and allocates nothing. Outputs must not overlap inputs.
template <Sample T>
class two_bands {
public:
    two_bands() = default;

    two_bands(const basis& wavelet, padding mode)
        : analysis_(paired(wavelet.analysis_low(), wavelet.analysis_high())),
          synthesis_(paired(wavelet.synthesis_low(), wavelet.synthesis_high())), mode_(mode) {}

    /// The frames in each band of `length` frames, after `levels` splits.
    std::size_t band_length(std::size_t length, std::size_t levels = 1) const {
        for (; levels > 0; --levels) {
            length = (length + (wraps() ? 1 : taps() - 1)) / 2;
        }
        return length;
    }

    /// Both outputs have `band_length(in.length())` frames.
    MYELIN_OUT_OF_LINE void split(frames<const T> in, frames<T> low, frames<T> high) const {
        require_bands(in, low, high);
        const auto size = static_cast<std::ptrdiff_t>(in.length());
        const auto reach = static_cast<std::ptrdiff_t>(taps() + (2 * (group - 1)));
        const auto start = static_cast<std::ptrdiff_t>(wraps() ? (taps() / 2) - 1 : taps() - 2);
        std::array<V, most_taps + (2 * group)> edge;
        for (const auto block : simd::blocks<T>(in.channels())) {
            const simd::column<T> x{in.data(), in.length(), in.stride(), block};
            for (std::size_t i = 0; i < low.length(); i += group) {
                const auto first = static_cast<std::ptrdiff_t>(2 * i) - start;
                const auto count = (std::min)(group, low.length() - i);
                sums both;
                if (first >= 0 && first + reach <= size) {
                    const T* from = &in(static_cast<std::size_t>(first), 0);
                    both = filter([=](std::size_t t) { return block.load(from + (t * x.stride)); });
                } else {
                    const auto needed = reach - static_cast<std::ptrdiff_t>(2 * (group - count));
                    for (std::ptrdiff_t k = 0, t = first; k < reach; ++k, ++t) {
                        edge[static_cast<std::size_t>(k)] =
                            t >= 0 && t < size ? x[static_cast<std::size_t>(t)]
                            : k < needed       ? detail::extended(x, t, mode_)
                                               : V(T{0});
                    }
                    both = filter([&](std::size_t t) { return edge[t]; });
                }
                MYELIN_UNROLL
                for (std::size_t k = 0; k < group; ++k) {
                    if (k < count) {
                        block.store(&low(i + k, 0), both[2 * k]);
                        block.store(&high(i + k, 0), both[(2 * k) + 1]);
                    }
                }
            }
        }
    }

    /// `out` has the length of what was split.
    MYELIN_OUT_OF_LINE void merge(frames<const T> low, frames<const T> high, frames<T> out) const {
        require_bands(out, low, high);
        const auto shift = wraps() ? (taps() / 2) - 1 : taps() - 2;
        const T* weights = synthesis_.data();
        const auto count = low.length();
        const V zero(T{0});
        for (const auto block : simd::blocks<T>(out.channels())) {
            for (auto pair = shift / 2; 2 * pair < out.length() + shift; ++pair) {
                std::array<V, 4> parts{zero, zero, zero, zero};
                auto i = pair < count ? pair : pair % count;
                for (std::size_t j = 0; j < 2 * taps(); j += 4, i = (i == 0 ? count : i) - 1) {
                    const std::array x{block.load(&low(i, 0)), block.load(&high(i, 0))};
                    MYELIN_UNROLL
                    for (std::size_t k = 0; k < 4; ++k) {
                        parts[k] = simd::fma(V(weights[j + k]), x[k % 2], parts[k]);
                    }
                }
                if (2 * pair >= shift) {
                    block.store(&out((2 * pair) - shift, 0), parts[0] + parts[1]);
                }
                if ((2 * pair) + 1 - shift < out.length()) {
                    block.store(&out((2 * pair) + 1 - shift, 0), parts[2] + parts[3]);
                }
            }
        }
    }

    void fields(auto&& visit) {
        visit("analysis", analysis_);
        visit("synthesis", synthesis_);
        visit("mode", mode_);
    }

private:
    using V = simd::lanes<T>;

    // Outputs computed together: eight independent sums keep two multipliers busy.
    static constexpr std::size_t group = 4;
    using sums = std::array<V, 2 * group>;

    static constants<T> paired(const std::vector<double>& low, const std::vector<double>& high) {
        std::vector<T> both(2 * low.size());
        for (std::size_t k = 0; k < low.size(); ++k) {
            both[2 * k] = static_cast<T>(low[k]);
            both[(2 * k) + 1] = static_cast<T>(high[k]);
        }
        return both;
    }

    std::size_t taps() const { return analysis_.size() / 2; }
    bool wraps() const { return mode_ == padding::periodization; }

    void require_bands(frames<const T> whole, frames<const T> low, frames<const T> high) const {
        const auto length = band_length(whole.length());
        require(taps() >= 2 && taps() <= most_taps, "a wavelet's filters have ", taps(), " taps");
        require(!whole.empty() && low.length() == length && high.length() == length &&
                    low.channels() == whole.channels() && high.channels() == whole.channels(),
                whole.length(), " frames of ", whole.channels(), " channels do not match bands of ",
                low.length(), " by ", low.channels(), " and ", high.length(), " by ",
                high.channels());
    }

    // Summed from the newest sample back, as PyWavelets does.
    template <class Source>
    MYELIN_INLINE sums filter(const Source& sample) const {
        const V zero(T{0});
        sums both{zero, zero, zero, zero, zero, zero, zero, zero};
        const T* weights = analysis_.data();
        for (std::size_t t = taps(); t-- > 0; weights += 2) {
            MYELIN_UNROLL
            for (std::size_t k = 0; k < group; ++k) {
                const V x = sample(t + (2 * k));
                both[2 * k] = simd::fma(V(weights[0]), x, both[2 * k]);
                both[(2 * k) + 1] = simd::fma(V(weights[1]), x, both[(2 * k) + 1]);
            }
        }
        return both;
    }

    constants<T> analysis_; // Low-pass and high-pass taps in turn.
    constants<T> synthesis_;
    padding mode_ = padding::symmetric;
};

} // namespace myelin::inline MYELIN_TARGET::wavelet
