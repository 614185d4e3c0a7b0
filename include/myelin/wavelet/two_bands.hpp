// One level of the discrete wavelet transform and its inverse, as PyWavelets' dwt and idwt.
// Every other discrete transform here is built from these.
#pragma once

#include <myelin/core/constants.hpp>
#include <myelin/core/frames.hpp>
#include <myelin/wavelet/detail/extension.hpp>

#include <utility>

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
        std::array<T, (detail::most_taps + (2 * group)) * width> edge;
        for (const auto block : simd::blocks<T>(in.channels())) {
            const simd::column<T> x{in.data(), in.length(), in.stride(), block};
            const simd::block<T> lanes{0, block.count};
            for (std::size_t i = 0; i < low.length();) {
                const auto first = static_cast<std::ptrdiff_t>(2 * i) - start;
                simd::column<T> from{edge.data(), (std::min)(group, low.length() - i), width,
                                     lanes};
                if (first >= 0 && first + reach <= size) {
                    const auto more = static_cast<std::size_t>(size - first - reach) / (2 * group);
                    from = {&in(static_cast<std::size_t>(first), block.first), (more + 1) * group,
                            in.stride(), lanes};
                } else {
                    detail::extend(x, first, static_cast<std::size_t>(reach), mode_, edge.data());
                }
                filter(from, &low(i, block.first), low.stride(), &high(i, block.first),
                       high.stride());
                i += from.length;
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
    static constexpr std::size_t width = simd::width<T>;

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
        require(taps() >= 2 && taps() <= detail::most_taps, "a wavelet's filters have ", taps(),
                " taps");
        require(!whole.empty() && low.length() == length && high.length() == length &&
                    low.channels() == whole.channels() && high.channels() == whole.channels(),
                whole.length(), " frames of ", whole.channels(), " channels do not match bands of ",
                low.length(), " by ", low.channels(), " and ", high.length(), " by ",
                high.channels());
    }

    // `x.length` frames of each band, from as many frames of `x` as whole groups need. Summed from
    // the newest sample back, as PyWavelets does.
    MYELIN_INLINE void filter(simd::column<T> x, T* low, std::size_t low_stride, T* high,
                              std::size_t high_stride) const {
        const V zero(T{0});
        const T* const all = analysis_.data();
        const auto count = taps();
        for (auto left = x.length; left > 0; x.data += 2 * group * x.stride) {
            sums both{zero, zero, zero, zero, zero, zero, zero, zero};
            const T* weights = all;
            auto t = count;
            for (; MYELIN_HAS_SIMD && t >= 8; t -= 8, weights += 16) {
                add<8>(weights, x, t - 8, both);
            }
            for (; t > 0; --t, weights += 2) {
                add<1>(weights, x, t - 1, both);
            }
            MYELIN_UNROLL
            for (std::size_t k = 0; k < group; ++k) {
                if (left > 0) {
                    x.channels.store(std::exchange(low, low + low_stride), both[2 * k]);
                    x.channels.store(std::exchange(high, high + high_stride), both[(2 * k) + 1]);
                    --left;
                }
            }
        }
    }

    // Each frame is loaded once for all these taps.
    template <std::size_t Taps>
    MYELIN_INLINE static void add(const T* weights, const simd::column<T>& x, std::size_t oldest,
                                  sums& both) {
        std::array<V, Taps + (2 * (group - 1))> samples;
        const T* from = x.data + (oldest * x.stride);
        MYELIN_UNROLL
        for (std::size_t t = 0; t < samples.size(); ++t, from += x.stride) {
            if (Taps > 1 || t % 2 == 0) {
                samples[t] = x.channels.load(from);
            }
        }
        MYELIN_UNROLL
        for (std::size_t t = 0; t < Taps; ++t) {
            MYELIN_UNROLL
            for (std::size_t k = 0; k < both.size(); ++k) {
                both[k] = simd::fma(V(weights[(2 * t) + (k % 2)]),
                                    samples[Taps - 1 - t + (k / 2 * 2)], both[k]);
            }
        }
    }

    constants<T> analysis_; // Low-pass and high-pass taps in turn.
    constants<T> synthesis_;
    padding mode_ = padding::symmetric;
};

} // namespace myelin::inline MYELIN_TARGET::wavelet
