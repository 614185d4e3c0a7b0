// The mean and the median frequency of EMG, as LibEMG defines them: over the squared FFT of the
// window as it is, padded to a power of two, from 0 Hz up to the bin below half the rate.
// An all-zero window gives 0 Hz.
#pragma once

#include <myelin/feature/per_channel.hpp>
#include <myelin/spectral/detail/lane_fft.hpp>

namespace myelin::inline MYELIN_TARGET::feature {

namespace detail {

// Which centre of a spectrum is meant.
enum class spectral_centre : std::uint8_t { mean, median };

// The step of `mean_frequency` and `median_frequency`.
template <Sample T>
struct central_frequency_step {
    using V = simd::lanes<T>;

    spectral::detail::real_lane_fft<T> fft;
    spectral_centre centre = spectral_centre::mean;
    T rate = 0;

    struct state {
        std::span<T> work;
        std::span<V> power;
    };

    state start(arena& memory) const {
        return {memory.take<T>(fft.work_size()), memory.take<V>(fft.bins())};
    }

    bool apply(frames<const T> in, std::span<T> out, state& now) const {
        if (in.length() < 2 || in.length() > fft.size()) {
            return false;
        }
        // The bins of a shorter window are among those of the longest.
        const auto size = std::bit_ceil(in.length());
        const auto step = fft.size() / size;
        V* power = now.power.data();
        for (const auto block : simd::blocks<T>(in.channels())) {
            fft.forward(
                in.length(), [=](std::size_t t) { return block.load(&in(t, 0)); },
                [=](std::size_t k, spectral::detail::phasor<T> z) { power[k] = z.norm(); },
                now.work.data());
            block.store(out.data(), bin_of(power, size / 2, step) * V(rate / static_cast<T>(size)));
        }
        return true;
    }

    void fields(auto&& visit) {
        visit("fft", fft);
        visit("centre", centre);
        visit("rate", rate);
    }

private:
    V bin_of(const V* power, std::size_t count, std::size_t step) const {
        const V zero(T{0});
        V total = zero;
        V moment = zero;
        for (std::size_t k = 0; k < count; ++k) {
            total += power[k * step];
            moment = simd::fma(power[k * step], simd::splat<V>(k), moment);
        }
        if (centre == spectral_centre::mean) {
            return simd::ratio(moment, total);
        }
        const V half = total * V(T{0.5});
        V sum = zero;
        V before = zero;
        for (std::size_t k = 0; k < count; ++k) {
            sum += power[k * step];
            simd::count_if(before, sum <= half);
        }
        return simd::select(total > zero, before, zero);
    }
};

// What the two stages below share.
template <spectral_centre Centre>
struct central_frequency {
    static constexpr std::string_view name = Centre == spectral_centre::mean ? "mnf" : "mdf";
    static constexpr kind takes = kind::window;
    static constexpr kind gives = kind::features;
    static constexpr shape output(shape in) { return {kind::features, in.width}; }

    template <Sample T>
    described<central_frequency_step<T>> prepare(const layout& in) const {
        require_length(in, 2, name);
        require_rate(in.rate);
        return {{spectral::detail::real_lane_fft<T>(std::bit_ceil(in.length)), Centre,
                 static_cast<T>(in.rate.value)},
                in.renamed(names_for(in, {std::string(name)}))};
    }
};

} // namespace detail

/// The mean of the frequencies, weighted by their power, in Hz.
using mean_frequency = detail::central_frequency<detail::spectral_centre::mean>;

/// The first bin at which the running sum of power exceeds half the total, in Hz.
using median_frequency = detail::central_frequency<detail::spectral_centre::median>;

} // namespace myelin::inline MYELIN_TARGET::feature
