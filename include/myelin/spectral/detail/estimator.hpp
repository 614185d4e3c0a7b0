// A power spectrum in one go: each segment is detrended and tapered on its way into the FFT, and
// squared and summed on its way out. This is what Welch's method and the spectral features run.
#pragma once

#include <myelin/core/arena.hpp>
#include <myelin/spectral/detail/lane_fft.hpp>
#include <myelin/spectral/detail/segmenting.hpp>

namespace myelin::inline MYELIN_TARGET::spectral::detail {

// What becomes of a window that is shorter than a segment.
enum class shorter : std::uint8_t { rejected, tapered_anew, tapers_resampled };

template <Sample T>
class estimator {
public:
    using V = simd::lanes<T>;

    struct state {
        std::span<T> work;
        std::span<V> power;
        std::span<T> tapers; // For a window that is shorter than the longest.
    };

    estimator() = default;

    explicit estimator(const segmenting& plan)
        : length_(plan.length), hop_(plan.hop), least_(plan.length), detrend_(plan.detrend),
          tapers_(constants<T>::copy_of(plan.tapers)), fft_(plan.size) {}

    // For windows of `longest` frames; unless `fixed`, for shorter ones too, on the same bins.
    static estimator of(const method& how, std::size_t longest, bool fixed, hertz rate) {
        estimator result(
            std::visit([&](const auto& each) { return segment(each, longest, rate); }, how));
        if (const auto* plain = std::get_if<periodogram_options>(&how); plain && !fixed) {
            result.shorter_ = shorter::tapered_anew;
            result.window_ = plain->window;
            result.scale_ = plain->scale;
            result.rate_ = rate;
            result.least_ = 1;
        }
        if (const auto* many = std::get_if<multitaper_options>(&how); many && !fixed) {
            result.shorter_ = shorter::tapers_resampled;
            result.least_ = static_cast<std::size_t>(2 * many->half_bandwidth) + 1;
        }
        return result;
    }

    std::size_t size() const { return fft_.size(); }

    state start(arena& memory) const {
        return {memory.take<T>(fft_.work_size()), memory.take<V>(fft_.bins()),
                memory.take<T>(shorter_ == shorter::rejected ? 0 : tapers_.size())};
    }

    // Call once for each window, before `power`. False if the window is too short.
    bool begin(std::size_t frames, const state& now) const {
        if (frames < least_) {
            return false;
        }
        if (frames < length_ && shorter_ == shorter::tapered_anew) {
            taper_anew(now.tapers.first(frames));
        } else if (frames < length_) {
            for (std::size_t k = 0; k * length_ < tapers_.size(); ++k) {
                resample(tapers_.data() + (k * length_), now.tapers.subspan(k * frames, frames));
            }
        }
        return true;
    }

    // The one-sided spectrum of a block of channels, until the next call.
    MYELIN_OUT_OF_LINE std::span<const V> power(simd::column<T> x, const state& now) const {
        const auto length = (std::min)(x.size(), length_);
        const T* tapers = length < length_ ? now.tapers.data() : tapers_.data();
        V* sums = now.power.data();
        std::fill(now.power.begin(), now.power.end(), V(T{0}));
        std::size_t count = 0;
        for (std::size_t first = 0; first + length <= x.size(); first += hop_, ++count) {
            const detrended<T> piece({x.data + (first * x.stride), length, x.stride, x.channels},
                                     detrend_);
            for (std::size_t k = 0; k * length_ < tapers_.size(); ++k) {
                const T* weights = tapers + (k * length);
                fft_.forward(
                    length, [=](std::size_t t) { return piece[t] * V(weights[t]); },
                    [=](std::size_t bin, phasor<T> z) { sums[bin] += z.norm(); }, now.work.data());
            }
        }
        const T share = 1 / static_cast<T>(count);
        for (std::size_t bin = 0; bin < now.power.size(); ++bin) {
            sums[bin] *= V(sides<T>(bin, size()) * share);
        }
        return now.power;
    }

    void fields(auto&& visit) {
        visit("length", length_);
        visit("hop", hop_);
        visit("least", least_);
        visit("detrend", detrend_);
        visit("shorter", shorter_);
        visit("window", window_);
        visit("scale", scale_);
        visit("rate", rate_);
        visit("tapers", tapers_);
        visit("fft", fft_);
    }

private:
    static void rescale(std::span<T> values, double factor) {
        for (T& value : values) {
            value *= static_cast<T>(factor);
        }
    }

    void taper_anew(std::span<T> out) const {
        double sum = 0;
        double energy = 0;
        for (std::size_t t = 0; t < out.size(); ++t) {
            const double value = out.size() == 1 ? 1 : window_.at(t, out.size());
            out[t] = static_cast<T>(value);
            sum += value;
            energy += value * value;
        }
        rescale(out,
                simd::ratio(1.0, scale_ == scaling::power ? sum : std::sqrt(energy * rate_.value)));
    }

    // A DPSS taper has nearly the same shape at every length.
    void resample(const T* from, std::span<T> out) const {
        const double step = static_cast<double>(length_ + 1) / static_cast<double>(out.size() + 1);
        double wanted = 0;
        for (std::size_t t = 0; t < length_; ++t) {
            wanted += static_cast<double>(from[t] * from[t]);
        }
        double energy = 0;
        for (std::size_t t = 0; t < out.size(); ++t) {
            const double at = ((static_cast<double>(t) + 0.5) * step) - 0.5;
            const auto left = (std::min)(static_cast<std::size_t>(at), length_ - 2);
            out[t] = std::lerp(from[left], from[left + 1],
                               static_cast<T>(at - static_cast<double>(left)));
            energy += static_cast<double>(out[t] * out[t]);
        }
        rescale(out, std::sqrt(simd::ratio(wanted, energy)));
    }

    std::size_t length_ = 0;
    std::size_t hop_ = 0;
    std::size_t least_ = 0;
    trend detrend_ = trend::none;
    shorter shorter_ = shorter::rejected;
    taper window_;
    scaling scale_ = scaling::density;
    hertz rate_;
    constants<T> tapers_;
    real_lane_fft<T> fft_;
};

} // namespace myelin::inline MYELIN_TARGET::spectral::detail
