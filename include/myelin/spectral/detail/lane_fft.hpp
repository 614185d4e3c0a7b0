// FFTs of any length with a separate signal in each lane: mixed radix, and Bluestein's algorithm
// where a prime factor is large.
#pragma once

#include <myelin/core/error.hpp>
#include <myelin/spectral/detail/butterflies.hpp>
#include <myelin/spectral/detail/chirp.hpp>

namespace myelin::inline MYELIN_TARGET::spectral::detail {

// Above this prime, Bluestein's three transforms cost less than a pass by the definition.
inline constexpr std::size_t largest_radix = 61;

inline void require_fft_size(std::size_t size) {
    constexpr std::size_t most = std::size_t{1} << 30U;
    require(size >= 1 && size <= most, "an FFT of ", size,
            " points was asked for; it must have from 1 to ", most);
}

// Powers of two first, then odd factors from the smallest up.
inline std::vector<std::uint32_t> radices_of(std::size_t size) {
    std::vector<std::uint32_t> radices;
    const auto take = [&](std::size_t radix) {
        radices.push_back(static_cast<std::uint32_t>(radix));
        size /= radix;
    };
    if (std::countr_zero(size) % 2 == 1) {
        take(size % 8 == 0 ? 8 : 2);
    }
    while (size % 4 == 0) {
        take(4);
    }
    for (std::size_t radix = 3; radix * radix <= size; radix += 2) {
        while (size % radix == 0) {
            take(radix);
        }
    }
    if (size > 1) {
        take(size);
    }
    return radices;
}

template <Sample T>
MYELIN_INLINE phasor<T> splat(const complex_table<T>& table, std::size_t index) {
    return {simd::lanes<T>(table.re[index]), simd::lanes<T>(table.im[index])};
}

// Put point t at `slots()[t]` of the work array, call `run`, and bin k lies at k.
template <Sample T>
class lane_fft {
public:
    lane_fft() = default;

    explicit lane_fft(std::size_t size) : size_(size) {
        require_fft_size(size);
        auto radices = radices_of(size);
        if (size > 1 && radices.back() > largest_radix) {
            chirp_ = chirp<T>::of(size);
            radices = radices_of(chirp_.response.size());
        }
        std::vector<std::uint32_t> slots{0};
        std::vector<T> twiddles;
        const auto add = [&](root value) {
            twiddles.push_back(static_cast<T>(value.re));
            twiddles.push_back(static_cast<T>(value.im));
        };
        for (const std::size_t radix : radices) {
            const auto span = slots.size();
            std::vector<std::uint32_t> longer(span * radix);
            for (std::size_t t = 0; t < longer.size(); ++t) {
                longer[t] = static_cast<std::uint32_t>(slots[t / radix] + (t % radix * span));
                if (t % radix > 0) {
                    add(root_of_unity(t / radix * (t % radix), longer.size()));
                }
            }
            for (std::size_t j = 0; j < radix; ++j) {
                add(root_of_unity(j, radix));
            }
            slots = std::move(longer);
        }
        radices_ = std::move(radices);
        slots_ = std::move(slots);
        twiddles_ = std::move(twiddles);
    }

    std::size_t size() const { return size_; }
    const std::uint32_t* slots() const { return slots_.data(); }

    std::size_t work_size() const {
        const std::size_t spare = radices_.empty() ? 0 : radices_[radices_.size() - 1];
        return (slots_.size() + (chirp_.used() ? slots_.size() : spare)) * P::size;
    }

    MYELIN_OUT_OF_LINE void run(T* work) const {
        if (!chirp_.used()) {
            return passes(work);
        }
        const auto padded = slots_.size();
        T* second = work + (padded * P::size);
        for (std::size_t t = 0; t < padded; ++t) {
            (t < size_ ? P::get(work, slots_[t]) * splat(chirp_.sweep, t) : P::zero())
                .put(work, slots_[t]);
        }
        passes(work);
        for (std::size_t k = 0; k < padded; ++k) {
            (P::get(work, k) * splat(chirp_.response, k)).conjugate().put(second, slots_[k]);
        }
        passes(second);
        for (std::size_t k = 0; k < size_; ++k) {
            (P::get(second, k).conjugate() * splat(chirp_.sweep, k)).put(work, k);
        }
    }

    void fields(auto&& visit) {
        visit("size", size_);
        visit("radices", radices_);
        visit("slots", slots_);
        visit("twiddles", twiddles_);
        visit("chirp", chirp_);
    }

private:
    using P = phasor<T>;

    MYELIN_OUT_OF_LINE void passes(T* work) const {
        const auto size = slots_.size();
        const T* twiddles = twiddles_.data();
        std::size_t span = 1;
        for (const std::size_t radix : radices_) {
            const T* roots = twiddles + (2 * span * (radix - 1));
            if (radix == 8) {
                pass<T, 8, true>(work, size, span, twiddles);
            } else if (radix == 2) {
                pass<T, 2, true>(work, size, span, twiddles);
            } else if (radix == 4) {
                (span == 1 ? pass<T, 4, true> : pass<T, 4, false>)(work, size, span, twiddles);
            } else if (radix == 5) {
                pass<T, 5, false>(work, size, span, twiddles);
            } else {
                odd_pass(work, size, span, radix, twiddles, roots, work + (size * P::size));
            }
            twiddles = roots + (2 * radix);
            span *= radix;
        }
    }

    std::size_t size_ = 0;
    constants<std::uint32_t> radices_;
    constants<std::uint32_t> slots_;
    constants<T> twiddles_; // For each pass: its twiddles, then its radix's roots of unity.
    chirp<T> chirp_;
};

// A real signal of even length is transformed as a complex one of half the length, h. These
// factors, −i/2 exp(−πi k / h), then part the spectra of its even and odd samples.
template <Sample T>
complex_table<T> parting_factors(std::size_t size, std::size_t count) {
    return complex_table<T>::of(size % 2 == 0 ? count : 0, [&](std::size_t k) {
        const auto w = root_of_unity(k, size);
        return root{w.im / 2, -w.re / 2};
    });
}

// Bins k and h − k of the real signal from those of the complex one; with the conjugate factor,
// the other way.
template <Sample T>
MYELIN_INLINE std::array<phasor<T>, 2> part(phasor<T> low, phasor<T> high, phasor<T> factor) {
    using V = simd::lanes<T>;
    const V half(T{0.5});
    const phasor<T> sum{low.re + high.re, low.im - high.im};
    const auto odd = phasor<T>{low.re - high.re, low.im + high.im} * factor;
    return {odd.plus_scaled(T{0.5}, sum),
            {simd::fma(half, sum.re, -odd.re), simd::fnma(half, sum.im, odd.im)}};
}

// The real transform. Callers pass what reads and writes their data, and so save a pass over it.
template <Sample T>
class real_lane_fft {
public:
    real_lane_fft() = default;
    explicit real_lane_fft(std::size_t size)
        : size_(size), inner_(size % 2 == 0 ? size / 2 : size),
          factors_(parting_factors<T>(size, (size / 4) + 1)) {}

    std::size_t size() const { return size_; }
    std::size_t bins() const { return (size_ / 2) + 1; }
    std::size_t work_size() const { return inner_.work_size(); }

    // Reads sample(t) for t below `length`, takes the rest as zero, and calls emit(k, bin) once
    // for each bin.
    template <class Source, class Sink>
    void forward(std::size_t length, Source sample, Sink emit, T* work) const {
        const auto* slots = inner_.slots();
        const auto points = inner_.size();
        const simd::lanes<T> zero(T{0});
        const bool paired = points < size_;
        const auto step = paired ? std::size_t{2} : 1;
        std::size_t t = 0;
        for (; paired && t < length / 2; ++t) {
            P{sample(2 * t), sample((2 * t) + 1)}.put(work, slots[t]);
        }
        for (; t < points; ++t) {
            P{step * t < length ? sample(step * t) : zero, zero}.put(work, slots[t]);
        }
        inner_.run(work);
        if (!paired) {
            for (std::size_t k = 0; 2 * k < points; ++k) {
                emit(k, P::get(work, k));
            }
            return;
        }
        const auto ends = P::get(work, 0);
        emit(0, P{ends.re + ends.im, zero});
        emit(points, P{ends.re - ends.im, zero});
        const T* re = factors_.re.data();
        const T* im = factors_.im.data();
        for (std::size_t k = 1; 2 * k < points; ++k) {
            const auto both =
                part(P::get(work, k), P::get(work, points - k), P{V(re[k]), V(im[k])});
            emit(k, both[0]);
            emit(points - k, both[1]);
        }
        if (points % 2 == 0) {
            emit(points / 2, P::get(work, points / 2).conjugate());
        }
    }

    // Reads bin(k), and calls emit(t, sample) for t below `length`.
    template <class Source, class Sink>
    void inverse(std::size_t length, Source bin, Sink emit, T* work) const {
        const auto* slots = inner_.slots();
        const auto points = inner_.size();
        const bool paired = points < size_;
        const auto first = bin(0).re;
        const auto last = paired ? bin(points).re : first;
        P{first + last, last - first}.scaled(T{0.5}).put(work, slots[0]);
        for (std::size_t k = 1; 2 * k <= points; ++k) {
            const auto both = paired ? part(bin(k), bin(points - k), splat(factors_, k).conjugate())
                                     : std::array{bin(k), bin(k).conjugate()};
            both[0].conjugate().put(work, slots[k]);
            both[1].conjugate().put(work, slots[points - k]);
        }
        inner_.run(work);
        const V scale(1 / static_cast<T>(points));
        for (std::size_t t = 0; t < length; ++t) {
            const auto point = P::get(work, paired ? t / 2 : t);
            emit(t, (paired && t % 2 == 1 ? -point.im : point.re) * scale);
        }
    }

    void fields(auto&& visit) {
        visit("size", size_);
        visit("inner", inner_);
        visit("factors", factors_);
    }

private:
    using P = phasor<T>;
    using V = simd::lanes<T>;

    std::size_t size_ = 0;
    lane_fft<T> inner_;
    complex_table<T> factors_;
};

} // namespace myelin::inline MYELIN_TARGET::spectral::detail
