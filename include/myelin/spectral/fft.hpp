// The discrete Fourier transform of every channel, at any length, by NumPy's convention:
// X[k] = Σ x[t] exp(−2πi k t / N), with 1 / N in the inverse.
#pragma once

#include <myelin/core/arena.hpp>
#include <myelin/spectral/complex_frames.hpp>
#include <myelin/spectral/detail/time_fft.hpp>
#include <myelin/spectral/spectrum.hpp>

namespace myelin::inline MYELIN_TARGET::spectral {
namespace detail {

// Lanes run along time where the channels would leave most of them empty, and where a block of
// channels would not fit in the cache.
template <Sample T>
constexpr bool along_time(std::size_t size, std::size_t channels) {
    // Not by this CPU's lanes: a plan is saved with its model, which may be loaded on another.
    return size > 32768 || (size >= 256 && size % 32 == 0 && channels * sizeof(T) <= 16);
}

template <Number T>
void require_shape(complex_frames<T> x, std::size_t least, std::size_t most, std::size_t channels) {
    require(x.real.length() == x.imag.length() && x.real.channels() == x.imag.channels(),
            "the real and imaginary parts given to an FFT differ in shape");
    require(x.real.length() >= least && x.real.length() <= most && x.real.channels() == channels,
            "an FFT needs ", most, " frames of ", channels, " channels, but was given ",
            x.real.length(), " of ", x.real.channels());
}

inline void require_scratch(std::size_t given, std::size_t needed) {
    require(given >= needed, "an FFT needs a scratch of ", needed, " values, but was given ",
            given);
}

} // namespace detail

/// The smallest length from `least` on whose only prime factors are 2, 3 and 5.
inline std::size_t fast_length(std::size_t least) {
    detail::require_fft_size(least);
    std::uint64_t best = std::bit_ceil(least);
    for (std::uint64_t fives = 1; fives < best; fives *= 5) {
        for (auto odd = fives; odd < best; odd *= 3) {
            best = (std::min)(best, odd * std::bit_ceil((least + odd - 1) / odd));
        }
    }
    return static_cast<std::size_t>(best);
}

/// A planned complex transform. It never changes, so threads may share it, each with its own
/// scratch; transforming allocates nothing. The output may be the input.
template <Sample T>
class fft_plan {
public:
    fft_plan() = default;

    /// It takes any number of channels, and is fastest for about `channels`.
    fft_plan(std::size_t size, std::size_t channels) {
        if (detail::along_time<T>(size, channels)) {
            along_ = detail::time_fft<T>(size);
        } else {
            across_ = detail::lane_fft<T>(size);
        }
    }

    /// The points of the transform.
    std::size_t size() const { return across_.size() + along_.size(); }
    /// The values that the scratch must hold.
    std::size_t scratch_size() const {
        return along_.size() > 0 ? (2 * along_.room()) + along_.work_size() : across_.work_size();
    }

    /// Aligned scratch.
    std::span<T> start(arena& memory) const { return memory.take<T>(scratch_size()); }

    /// An input shorter than `size()` is padded with zeros.
    void forward(complex_frames<const T> in, complex_frames<T> out, std::span<T> scratch) const {
        run(in, out, 1, scratch);
    }

    /// With 1 / N.
    void inverse(complex_frames<const T> in, complex_frames<T> out, std::span<T> scratch) const {
        run({in.imag, in.real}, {out.imag, out.real}, 1 / static_cast<T>(size()), scratch);
    }

    void fields(auto&& visit) {
        visit("across", across_);
        visit("along", along_);
    }

private:
    MYELIN_OUT_OF_LINE void run(complex_frames<const T> in, complex_frames<T> out, T scale,
                                std::span<T> scratch) const {
        using P = detail::phasor<T>;
        const auto points = size();
        const auto channels = in.real.channels();
        detail::require_shape(in, 0, points, channels);
        detail::require_shape(out, points, points, channels);
        detail::require_scratch(scratch.size(), scratch_size());
        T* work = scratch.data();
        if (along_.size() > 0) {
            const detail::split<T> x{work, work + along_.room()};
            for (std::size_t c = 0; c < channels; ++c) {
                detail::gather(in.real, c, x.re, points);
                detail::gather(in.imag, c, x.im, points);
                along_.run(x, work + (2 * along_.room()));
                for (std::size_t k = 0; k < points; k += simd::width<T>) {
                    x.put(k, x.get(k).scaled(scale));
                }
                detail::scatter(x.re, out.real, c);
                detail::scatter(x.im, out.imag, c);
            }
            return;
        }
        for (const auto block : simd::blocks<T>(channels)) {
            for (std::size_t t = 0; t < points; ++t) {
                (t < in.real.length() ? P{block.load(&in.real(t, 0)), block.load(&in.imag(t, 0))}
                                      : P::zero())
                    .put(work, across_.slots()[t]);
            }
            across_.run(work);
            for (std::size_t k = 0; k < points; ++k) {
                const auto bin = P::get(work, k).scaled(scale);
                block.store(&out.real(k, 0), bin.re);
                block.store(&out.imag(k, 0), bin.im);
            }
        }
    }

    detail::lane_fft<T> across_;
    detail::time_fft<T> along_;
};

/// The same for real signals: `size()` frames become the `bins()` from 0 Hz to half the rate.
template <Sample T>
class real_fft_plan {
public:
    real_fft_plan() = default;

    /// It takes any number of channels, and is fastest for about `channels`.
    real_fft_plan(std::size_t size, std::size_t channels) {
        if (detail::along_time<T>(size, channels)) {
            along_ = detail::real_time_fft<T>(size);
        } else {
            across_ = detail::real_lane_fft<T>(size);
        }
    }

    /// The points of the transform.
    std::size_t size() const { return across_.size() + along_.size(); }
    /// The frames of a spectrum.
    std::size_t bins() const { return (size() / 2) + 1; }
    /// The values that the scratch must hold.
    std::size_t scratch_size() const {
        return along_.size() > 0 ? along_.work_size() : across_.work_size();
    }

    /// Aligned scratch.
    std::span<T> start(arena& memory) const { return memory.take<T>(scratch_size()); }

    /// An input shorter than `size()` is padded with zeros.
    MYELIN_OUT_OF_LINE void forward(frames<const T> in, complex_frames<T> out,
                                    std::span<T> scratch) const {
        check(in, out, scratch);
        if (along_.size() > 0) {
            return along_.forward(in, out.real, out.imag, scratch.data());
        }
        for (const auto block : simd::blocks<T>(in.channels())) {
            across_.forward(
                in.length(), [=](std::size_t t) { return block.load(&in(t, 0)); },
                [=](std::size_t k, detail::phasor<T> bin) {
                    block.store(&out.real(k, 0), bin.re);
                    block.store(&out.imag(k, 0), bin.im);
                },
                scratch.data());
        }
    }

    /// An output shorter than `size()` gets the first frames. The imaginary parts at 0 Hz and at
    /// half the rate are ignored.
    MYELIN_OUT_OF_LINE void inverse(complex_frames<const T> in, frames<T> out,
                                    std::span<T> scratch) const {
        check(out, in, scratch);
        if (along_.size() > 0) {
            return along_.inverse(in.real, in.imag, out, scratch.data());
        }
        for (const auto block : simd::blocks<T>(out.channels())) {
            across_.inverse(
                out.length(),
                [=](std::size_t k) {
                    return detail::phasor<T>{block.load(&in.real(k, 0)),
                                             block.load(&in.imag(k, 0))};
                },
                [=](std::size_t t, simd::lanes<T> x) { block.store(&out(t, 0), x); },
                scratch.data());
        }
    }

    void fields(auto&& visit) {
        visit("across", across_);
        visit("along", along_);
    }

private:
    void check(frames<const T> signal, complex_frames<const T> spectrum,
               std::span<T> scratch) const {
        require(signal.length() <= size(), "an FFT of ", size(), " points was given ",
                signal.length(), " frames");
        detail::require_shape(spectrum, bins(), bins(), signal.channels());
        detail::require_scratch(scratch.size(), scratch_size());
    }

    detail::real_lane_fft<T> across_;
    detail::real_time_fft<T> along_;
};

/// The bins of a real signal from 0 Hz to half the rate. A `size` above its length pads it.
template <SampleSource X>
complex_buffer<sample_of<X>> rfft(const X& x, std::size_t size = 0) {
    const auto in = view(x);
    const real_fft_plan<sample_of<X>> plan(size == 0 ? in.length() : size, in.channels());
    auto out = complex_buffer<sample_of<X>>::zeros(plan.bins(), in.channels());
    heap_arena memory;
    plan.forward(in, out, plan.start(memory));
    return out;
}

/// The real signal of `length` frames that has these bins.
template <Sample T>
frame_buffer<T> irfft(const complex_buffer<T>& bins, std::size_t length) {
    const real_fft_plan<T> plan(length, bins.channels());
    frame_buffer<T> out(length, bins.channels());
    heap_arena memory;
    plan.inverse(bins, out, plan.start(memory));
    return out;
}

/// The transform of a complex signal.
template <Sample T>
complex_buffer<T> fft(complex_buffer<T> x) {
    const fft_plan<T> plan(x.length(), x.channels());
    heap_arena memory;
    plan.forward(std::as_const(x), x, plan.start(memory));
    return x;
}

/// The inverse of `fft`.
template <Sample T>
complex_buffer<T> ifft(complex_buffer<T> x) {
    const fft_plan<T> plan(x.length(), x.channels());
    heap_arena memory;
    plan.inverse(std::as_const(x), x, plan.start(memory));
    return x;
}

} // namespace myelin::inline MYELIN_TARGET::spectral
