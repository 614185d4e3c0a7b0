// The covariance of a window's channels, over N, shrunk toward trace / n × I. The estimators are
// scikit-learn's shrunk_covariance, ledoit_wolf and oas, which pyRiemann uses too.
#pragma once

#include <myelin/core/steps.hpp>
#include <myelin/core/vector_math.hpp>
#include <myelin/spatial/detail/square.hpp>

namespace myelin::inline MYELIN_TARGET::spatial {

/// How the amount of shrinkage is chosen.
enum class shrinkage : std::uint8_t {
    fixed,       ///< The options' `amount`.
    ledoit_wolf, ///< For each window, by Ledoit and Wolf (2004).
    oas,         ///< For each window, by the oracle approximation of Chen et al. (2010).
};

/// How a covariance is estimated.
struct covariance_options {
    bool centred = true; ///< Whether each channel's mean is removed first.
    shrinkage shrink = shrinkage::fixed;
    double amount = 0; ///< From 0 to 1. The other two rules shrink by at least this.

    void check() const {
        require(amount >= 0 && amount <= 1, "the amount of shrinkage is ", amount,
                "; it must be from 0 to 1");
    }

    void fields(auto&& visit) {
        visit("centred", centred);
        visit("shrink", shrink);
        visit("amount", amount);
    }
};

namespace detail {

// Sums in T over short runs of frames, and in double across them.
template <Sample T>
class covariance_estimator {
public:
    covariance_estimator(arena& memory, std::size_t channels)
        : stride_(simd::padded<T>(channels)), run_(memory.take<T>(run_length * stride_).data()),
          origin_(memory.take<T>(stride_).data()), mean_(memory.take<T>(stride_).data()) {}

    // The window needs at least one frame.
    MYELIN_OUT_OF_LINE void estimate(frames<const T> x, const covariance_options& options,
                                     square out) const {
        if (options.centred) {
            find_centre(x);
        }
        out.clear();
        double fourth = 0;
        for (std::size_t first = 0; first < x.length(); first += run_length) {
            const auto count = (std::min)(run_length, x.length() - first);
            const auto run =
                options.centred ? centre(x.slice(first, count)) : x.slice(first, count);
            add_product(run, run, out, true);
            for (std::size_t t = 0; options.shrink == shrinkage::ledoit_wolf && t < count; ++t) {
                const T* frame = run.frame(t).data();
                const auto energy = static_cast<double>(simd::dot(frame, frame, out.size));
                fourth += energy * energy;
            }
        }
        finish(out, x.length(), options, fourth);
    }

    // Turns the upper triangle of Σ x xᵀ into the covariance. Only Ledoit and Wolf need Σ |x|⁴.
    static void finish(square out, std::size_t count, const covariance_options& options,
                       double fourth = 0) {
        const auto length = static_cast<double>(count);
        const double amount = (std::max)(options.amount, rule(options.shrink, out, fourth, length));
        const double target = amount * out.trace() / (length * static_cast<double>(out.size));
        const double gain = (1 - amount) / length;
        for (std::size_t r = 0; r < out.size; ++r) {
            out(r, r) = simd::fma(gain, out(r, r), target);
            for (std::size_t c = r + 1; c < out.size; ++c) {
                out(c, r) = out(r, c) *= gain;
            }
        }
    }

private:
    using V = simd::lanes<T>;
    static constexpr std::size_t run_length = MYELIN_HAS_SIMD ? 128 : 32;

    // The mean is kept relative to the first frame: an offset then costs no precision, and a
    // constant channel becomes exactly zero.
    void find_centre(frames<const T> x) const {
        for (const auto block : simd::blocks<T>(x.channels())) {
            const simd::column<T> samples{x.data(), x.length(), x.stride(), block};
            const V origin = samples[0];
            auto even = simd::splat<V>(0);
            auto odd = even;
            for (std::size_t t = x.length() % 2; t < x.length(); t += 2) {
                even += samples[t] - origin;
                odd += samples[t + 1] - origin;
            }
            simd::store(origin_ + block.first, origin);
            simd::store(mean_ + block.first, (even + odd) / simd::splat<V>(x.length()));
        }
    }

    frames<const T> centre(frames<const T> x) const {
        for (const auto block : simd::blocks<T>(x.channels())) {
            const simd::column<T> samples{x.data(), x.length(), x.stride(), block};
            const auto origin = simd::load<V>(origin_ + block.first);
            const auto mean = simd::load<V>(mean_ + block.first);
            T* to = run_ + block.first;
            for (std::size_t t = 0, stride = stride_; t < samples.size(); ++t) {
                simd::store(to + (t * stride), (samples[t] - origin) - mean);
            }
        }
        return {run_, x.length(), x.channels(), stride_};
    }

    // From the upper triangle of Σ x xᵀ, and Σ |x|⁴.
    static double rule(shrinkage shrink, square scatter, double fourth, double length) {
        if (shrink == shrinkage::fixed) {
            return 0;
        }
        double squares = 0;
        for (std::size_t r = 0; r < scatter.size; ++r) {
            for (std::size_t c = r; c < scatter.size; ++c) {
                squares += (c == r ? 1 : 2) * scatter(r, c) * scatter(r, c);
            }
        }
        const double trace = scatter.trace();
        const double spread = squares - (trace * trace / static_cast<double>(scatter.size));
        const double noise = shrink == shrinkage::oas ? (squares + (trace * trace)) / (length + 1)
                                                      : fourth - (squares / length);
        return spread > 0 ? std::clamp(noise / spread, 0.0, 1.0) : 0;
    }

    std::size_t stride_;
    T* run_;
    T* origin_;
    T* mean_;
};

// The channels in each band.
inline std::size_t band_width(const layout& in, std::string_view who) {
    require(in.bands > 0 && in.width() > 0 && in.width() % in.bands == 0, who, " cannot part ",
            in.width(), " channels into ", in.bands, " equal bands");
    return in.width() / in.bands;
}

// A name for each element of each band's upper triangle: C3/what on the diagonal, else C3*C4/what.
inline layout pair_layout(const layout& in, std::string_view what) {
    const auto size = in.width() / in.bands;
    std::vector<std::string> names;
    for (std::size_t r = 0; r < in.width(); ++r) {
        names.push_back(text(in.names[r], "/", what));
        for (std::size_t c = r + 1; c % size != 0; ++c) {
            names.push_back(text(in.names[r], "*", in.names[c], "/", what));
        }
    }
    return in.renamed(std::move(names));
}

// The covariance of one band of every example.
template <Sample T>
std::vector<linalg::matrix> covariances(const examples<T>& data, std::size_t band,
                                        const covariance_options& options) {
    const auto size = data.width() / data.form().bands;
    heap_arena memory;
    const covariance_estimator<T> estimator(memory, size);
    const auto out = square::take(memory, size);
    std::vector<linalg::matrix> all;
    all.reserve(data.size());
    for (std::size_t i = 0; i < data.size(); ++i) {
        estimator.estimate(data.window(i).columns(band * size, size), options, out);
        all.push_back(out.to_matrix());
    }
    return all;
}

} // namespace detail

/// The covariance matrix of frames × channels.
template <SampleSource X>
linalg::matrix covariance_matrix(const X& x, const covariance_options& options = {}) {
    const auto in = view(x);
    options.check();
    require(!in.empty() && in.channels() > 0, "a covariance needs at least one frame and channel");
    require(simd::all_finite(in), "a covariance was asked of samples with NaN or infinity");
    heap_arena memory;
    const auto out = detail::square::take(memory, in.channels());
    detail::covariance_estimator<sample_of<X>>(memory, in.channels()).estimate(in, options, out);
    return out.to_matrix();
}

namespace detail {

// The step of `covariance`.
template <Sample T>
struct covariance_step {
    covariance_options options;
    std::size_t channels = 0; ///< In each band.

    struct state {
        detail::covariance_estimator<T> estimator;
        detail::square matrix;
    };

    state start(arena& memory) const {
        return {{memory, channels}, detail::square::take(memory, channels)};
    }

    static layout describe(const layout& in) { return detail::pair_layout(in, "cov"); }

    void apply(frames<const T> in, std::span<T> out, state& now) const {
        T* next = out.data();
        for (std::size_t first = 0; first < in.channels(); first += channels) {
            now.estimator.estimate(in.columns(first, channels), options, now.matrix);
            next = detail::write_upper(now.matrix, 1, next);
        }
    }

    void fields(auto&& visit) {
        visit("options", options);
        visit("channels", channels);
    }
};

} // namespace detail

/// The upper triangle of a window's covariance, row by row; one for each band of a filter bank.
struct covariance {
    static constexpr std::string_view name = "spatial::covariance";
    static constexpr kind takes = kind::window;
    static constexpr kind gives = kind::features;

    covariance_options options;

    void check() const { options.check(); }

    template <Sample T>
    detail::covariance_step<T> prepare(const layout& in) const {
        return {options, detail::band_width(in, name)};
    }
};

} // namespace myelin::inline MYELIN_TARGET::spatial
