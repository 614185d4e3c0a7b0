// The continuous wavelet transform, as PyWavelets' cwt with precision=12: the wavelet is integrated
// on 4096 points from −8 to 8, so that each sample meets its mean over that sample's interval.
// The signal is zero beyond its ends.
#pragma once

#include <myelin/spectral/fft.hpp>

namespace myelin::inline MYELIN_TARGET::wavelet {

/// A continuous wavelet. Take `morlet`, `mexican_hat` or `complex_morlet()`.
struct mother {
    /// Which wavelet it is.
    enum class form : std::uint8_t { morlet, mexican_hat, complex_morlet };

    form shape = form::morlet;
    double bandwidth = 1.5; ///< Of the complex Morlet.
    double centre = 1;      ///< Of the complex Morlet, in cycles per unit of time.

    /// ψ(t).
    std::complex<double> operator()(double t) const {
        constexpr double pi = std::numbers::pi;
        if (shape == form::complex_morlet) {
            return std::polar(std::exp(-t * t / bandwidth) / std::sqrt(pi * bandwidth),
                              2 * pi * centre * t);
        }
        return std::exp(-t * t / 2) * (shape == form::morlet
                                           ? std::cos(5 * t)
                                           : 2 * (1 - (t * t)) / std::sqrt(3 * std::sqrt(pi)));
    }

    /// Cycles per frame at scale 1. For the real wavelets it is PyWavelets' and MATLAB's figure:
    /// the peak of the spectrum, to the nearest sixteenth.
    double frequency() const {
        return shape == form::morlet ? 0.8125 : shape == form::mexican_hat ? 0.25 : centre;
    }

    /// The scales that stand for these frequencies.
    std::vector<double> scales_for(const std::vector<hertz>& frequencies, hertz rate) const {
        std::vector<double> scales;
        for (const auto each : frequencies) {
            require_below_nyquist(each, rate, "a frequency of the wavelet transform");
            scales.push_back(frequency() * (rate / each));
        }
        return scales;
    }
};

/// exp(−t²/2) cos 5t: PyWavelets' morl.
inline constexpr mother morlet{mother::form::morlet};

/// The second derivative of a Gaussian, negated, of unit energy: PyWavelets' mexh.
inline constexpr mother mexican_hat{mother::form::mexican_hat};

/// exp(−t²/B) exp(2πi C t) / √(πB): PyWavelets' cmorB-C. Its magnitude is an envelope.
constexpr mother complex_morlet(double bandwidth = 1.5, double centre = 1) {
    return {mother::form::complex_morlet, bandwidth, centre};
}

/// Frames × channels for each scale. A real wavelet leaves the imaginary parts zero.
template <Sample T>
struct scalogram {
    std::vector<double> frequencies; ///< In Hz.
    std::vector<spectral::complex_buffer<T>> coefficients;
};

namespace detail {

class integrated_wavelet {
public:
    explicit integrated_wavelet(const mother& psi) : sums_(4096) {
        require(psi.bandwidth > 0 && psi.centre > 0 && std::isfinite(psi.bandwidth + psi.centre),
                "a complex Morlet wavelet has the bandwidth ", psi.bandwidth, " and the centre ",
                psi.centre, "; both must be above 0 and finite");
        std::complex<double> sum;
        for (std::size_t i = 0; i < sums_.size(); ++i) {
            sums_[i] = sum += std::conj(psi((static_cast<double>(i) * spacing) - 8)) * step;
        }
    }

    // The filter of one scale: its real parts in one channel, and its imaginary in another.
    template <Sample T>
    frame_buffer<T> filter(double scale) const {
        std::vector<std::complex<double>> points{0};
        for (std::size_t k = 0; static_cast<double>(k) < (16 * scale) + 1; ++k) {
            const auto at = static_cast<std::size_t>(static_cast<double>(k) / (scale * step));
            if (at < sums_.size()) {
                points.push_back(sums_[at]);
            }
        }
        const auto count = points.size();
        points.emplace_back(0);
        frame_buffer<T> taps(count, 2);
        for (std::size_t m = 0; m < count; ++m) {
            const auto tap = std::sqrt(scale) * (points[count - m] - points[count - m - 1]);
            taps(m, 0) = static_cast<T>(tap.real());
            taps(m, 1) = static_cast<T>(tap.imag());
        }
        return taps;
    }

private:
    static constexpr double spacing = 16.0 / 4095;
    // The distance between the first two points as rounded, on which PyWavelets' indices depend.
    static constexpr double step = (spacing - 8) + 8;

    std::vector<std::complex<double>> sums_;
};

template <Sample T>
void multiply(const spectral::complex_buffer<T>& x, const spectral::complex_buffer<T>& filters,
              std::size_t which, spectral::complex_buffer<T>& out) {
    for (std::size_t k = 0; k < x.length(); ++k) {
        const T re = filters.real(k, which);
        const T im = filters.imag(k, which);
        for (std::size_t c = 0; c < x.channels(); ++c) {
            out.real(k, c) = (x.real(k, c) * re) - (x.imag(k, c) * im);
            out.imag(k, c) = (x.real(k, c) * im) + (x.imag(k, c) * re);
        }
    }
}

} // namespace detail

/// Transforms every channel at each scale, which is in frames.
template <SampleSource X>
scalogram<sample_of<X>> cwt(const X& x, hertz rate, const std::vector<double>& scales,
                            const mother& psi = morlet) {
    using T = sample_of<X>;
    using bins = spectral::complex_buffer<T>;
    const auto in = view(x);
    require_rate(rate);
    require(!in.empty() && !scales.empty(),
            "a continuous wavelet transform needs at least 1 frame "
            "and 1 scale, but has ",
            in.length(), " and ", scales.size());
    for (const double scale : scales) {
        require(scale >= 0.125 && scale <= 1e6, "a wavelet's scale is ", scale,
                " frames; it must be from 0.125 to 1000000");
    }
    const detail::integrated_wavelet integral(psi);
    const auto widest =
        static_cast<std::size_t>(16 * *std::max_element(scales.begin(), scales.end()));
    const spectral::real_fft_plan<T> plan(
        32 * spectral::fast_length(((in.length() + widest + 2) / 32) + 1), in.channels());
    heap_arena memory;
    const auto scratch = plan.start(memory);
    auto signal = bins::zeros(plan.bins(), in.channels());
    auto product = signal;
    auto filters = bins::zeros(plan.bins(), 2);
    frame_buffer<T> full(plan.size(), in.channels());
    plan.forward(in, signal, scratch);
    scalogram<T> result;
    for (const double scale : scales) {
        const auto taps = integral.template filter<T>(scale);
        plan.forward(taps, filters, scratch);
        auto& out = result.coefficients.emplace_back(bins::zeros(in.length(), in.channels()));
        const std::size_t parts = psi.shape == mother::form::complex_morlet ? 2 : 1;
        for (std::size_t part = 0; part < parts; ++part) {
            detail::multiply(signal, filters, part, product);
            plan.inverse(std::as_const(product), full, scratch);
            copy_frames(full.slice((taps.length() - 1) / 2, in.length()),
                        (part == 0 ? out.real : out.imag).view());
        }
        result.frequencies.push_back(psi.frequency() * rate.value / scale);
    }
    return result;
}

} // namespace myelin::inline MYELIN_TARGET::wavelet
