// The filter bank that the SSVEP classifiers share (Chen et al. 2015). Each band starts one
// harmonic higher than the one before, and all end at the same edge. They are Chebyshev I
// band-passes of order 4 with 0.5 dB of ripple, run over each window as SciPy's sosfiltfilt does.
#pragma once

#include <myelin/classify/detail/product.hpp>
#include <myelin/core/constants.hpp>
#include <myelin/core/examples.hpp>
#include <myelin/filter/design.hpp>

namespace myelin::inline MYELIN_TARGET::classify {

/// Band m, counted from 1, runs from m × `step` − `margin` to `top`.
struct sub_bands {
    std::size_t count = 5; ///< With 0, the window is used unfiltered.
    hertz step{8};         ///< At most the lowest flicker frequency.
    hertz margin{2};
    hertz top{88};

    /// m^−1.25 + 0.25, for the band of this index, counted from 0.
    static double weight(std::size_t band) {
        return std::pow(static_cast<double>(band + 1), -1.25) + 0.25;
    }
};

namespace detail {

// Splits a window into bands, with channel c of band b in lane c × bands + b. That fills the lanes
// with few channels, and puts channel c + d of every band at one distance from channel c.
template <Sample T>
struct band_splitter {
    static constexpr std::size_t sections = 4;
    static constexpr std::size_t padding = 3 * ((2 * sections) + 1);

    std::size_t channels = 0;
    std::size_t bands = 1;
    std::size_t longest = 0; // Frames in a window.
    // For each band the gain, then −a1 and −a2 of each section. Every numerator is 1 − z⁻².
    // Empty for one band that is not filtered.
    constants<T> coefficients;

    struct state {
        frames<T> per_lane; // The coefficients.
        frames<T> owners;   // Row c is 1 in the lanes of channel c.
        frames<T> rows;
    };

    static band_splitter of(const sub_bands& bank, const layout& in, std::string_view who) {
        require(bank.count <= 32, who, " has ", bank.count, " bands; it can have up to 32");
        std::vector<T> all;
        for (std::size_t m = 1; m <= bank.count; ++m) {
            const auto cascade =
                filter::design_iir({filter::band_type::bandpass,
                                    (bank.step * static_cast<double>(m)) - bank.margin, bank.top},
                                   in.rate, {sections, filter::iir_family::chebyshev1, 0.5});
            all.push_back(static_cast<T>(cascade.front()[0]));
            for (const auto& section : cascade) {
                all.insert(all.end(), {static_cast<T>(-section[4]), static_cast<T>(-section[5])});
            }
        }
        return {in.width(), (std::max)(bank.count, std::size_t{1}), in.length, std::move(all)};
    }

    std::size_t lanes() const { return channels * bands; }
    std::size_t lane(std::size_t channel, std::size_t band) const {
        return (channel * bands) + band;
    }

    state start(arena& memory) const {
        // The spare rows let `band_moments` read past the last frame.
        const state now{take_padded<T>(memory, (2 * sections) + 1, lanes()),
                        take_padded<T>(memory, channels, lanes()),
                        take_padded<T>(memory, longest + (2 * padding) + 4, lanes())};
        for (std::size_t i = 0; i < lanes(); ++i) {
            now.owners(i / bands, i) = 1;
            for (std::size_t r = 0; r < now.per_lane.length() && !coefficients.empty(); ++r) {
                now.per_lane(r, i) = coefficients[(i % bands * now.per_lane.length()) + r];
            }
        }
        return now;
    }

    // The result lies in the state, in rows of whole lanes. Its mean is small, but not removed.
    frames<T> split(frames<const T> in, const state& now) const {
        const auto length = in.length();
        const auto extra = (std::min)(padding, length - 1);
        const auto out = now.rows.slice(padding, length);
        const auto stride = static_cast<std::ptrdiff_t>(out.stride());
        for (std::size_t first = 0; first < lanes(); first += simd::width<T>) {
            spread(in, now.owners, out, first);
            if (!coefficients.empty()) {
                reflect(&out(0, first), stride, extra);
                reflect(&out(length - 1, first), -stride, extra);
                const auto c = now.per_lane.columns(first, simd::width<T>);
                pass(c, &now.rows(padding - extra, first), stride, length + (2 * extra));
                pass(c, &out(length - 1 + extra, first), -stride, length + extra);
            }
        }
        return out;
    }

    // One band of a window, less its mean, for fitting.
    linalg::matrix centred(frames<const T> parted, std::size_t band) const {
        linalg::matrix result(parted.length(), channels);
        for (std::size_t c = 0; c < channels; ++c) {
            double mean = 0;
            for (std::size_t t = 0; t < result.rows; ++t) {
                result(t, c) = static_cast<double>(parted(t, lane(c, band)));
                mean += result(t, c) / static_cast<double>(result.rows);
            }
            for (std::size_t t = 0; t < result.rows; ++t) {
                result(t, c) -= mean;
            }
        }
        return result;
    }

    void fields(auto&& visit) {
        visit("channels", channels);
        visit("bands", bands);
        visit("longest", longest);
        visit("coefficients", coefficients);
    }

private:
    using V = simd::lanes<T>;

    // Taking off the first frame keeps an offset from costing digits.
    void spread(frames<const T> in, frames<T> owners, frames<T> out, std::size_t first) const {
        const auto end = (std::min)(channels, ((first + simd::width<T> - 1) / bands) + 1);
        constexpr std::size_t together = 8;
        auto origin = V(0);
        for (auto c = first / bands; c < end; ++c) {
            origin = simd::fnma(V(in(0, c)), simd::load<V>(&owners(c, first)), origin);
        }
        const auto some = [&]<std::size_t Count>(std::size_t t, std::array<V, Count> x) {
            for (auto c = first / bands; c < end; ++c) {
                const auto own = simd::load<V>(&owners(c, first));
                MYELIN_UNROLL
                for (std::size_t i = 0; i < Count; ++i) {
                    x[i] = simd::fma(V(in(t + i, c)), own, x[i]);
                }
            }
            MYELIN_UNROLL
            for (std::size_t i = 0; i < Count; ++i) {
                simd::store(&out(t + i, first), x[i]);
            }
        };
        std::size_t t = 0;
        for (; t + together <= in.length(); t += together) {
            some(t, std::array<V, together>{origin, origin, origin, origin, origin, origin, origin,
                                            origin});
        }
        for (; t < in.length(); ++t) {
            some(t, std::array<V, 1>{origin});
        }
    }

    static void reflect(T* pivot, std::ptrdiff_t inwards, std::size_t count) {
        const auto twice = simd::load<V>(pivot) * T{2};
        for (std::ptrdiff_t i = 1; i <= static_cast<std::ptrdiff_t>(count); ++i) {
            simd::store(pivot - (i * inwards), twice - simd::load<V>(pivot + (i * inwards)));
        }
    }

    // In place, from the steady state of the first frame. A section's outputs are the next one's
    // inputs, so they share one history; two frames a turn let its halves swap roles.
    MYELIN_OUT_OF_LINE static void pass(frames<T> per_lane, T* at, std::ptrdiff_t step,
                                        std::size_t length) {
        std::array<V, (2 * sections) + 1> c;
        MYELIN_UNROLL
        for (std::size_t r = 0; r < c.size(); ++r) {
            c[r] = simd::load<V>(&per_lane(r, 0));
        }
        using history = std::array<V, sections + 1>;
        history even{simd::load<V>(at), V(0), V(0), V(0), V(0)};
        history odd = even;
        const auto advance = [&](T* frame, history& older, const history& newer) {
            auto x = simd::load<V>(frame);
            MYELIN_UNROLL
            for (std::size_t k = 0; k < sections; ++k) {
                const V past = simd::fma(c[(2 * k) + 2], older[k + 1], x - older[k]);
                older[k] = x;
                x = simd::fma(c[(2 * k) + 1], newer[k + 1], past);
            }
            older[sections] = x;
            simd::store(frame, x * c[0]);
        };
        std::ptrdiff_t offset = 0;
        for (; length >= 2; length -= 2, offset += 2 * step) {
            advance(at + offset, even, odd);
            advance(at + offset + step, odd, even);
        }
        if (length == 1) {
            advance(at + offset, even, odd);
        }
    }
};

// The scatter matrix of each band about its mean.
template <Sample T>
struct band_moments {
    static constexpr std::size_t together = 4;

    frames<T> products; // Row d: each lane times the same band's channel d further on.
    frames<T> sums;

    band_moments() = default;
    band_moments(const band_splitter<T>& form, arena& memory)
        : products(take_padded<T>(memory, form.channels + together, form.lanes())),
          sums(take_padded<T>(memory, 2, form.lanes())) {}

    // Lanes that have no such channel are left with numbers that mean nothing.
    MYELIN_OUT_OF_LINE void measure(const band_splitter<T>& form, frames<const T> parted) const {
        using V = simd::lanes<T>;
        const auto bands = form.bands;
        for (std::size_t first = 0; first < form.lanes(); first += simd::width<T>) {
            for (std::size_t d = 0; first + (d * bands) < form.lanes(); d += together) {
                std::array<V, together> totals{V(0), V(0), V(0), V(0)};
                auto total = V(0);
                const T* at = &parted(0, first);
                for (std::size_t t = 0; t < parted.length(); ++t, at += parted.stride()) {
                    const auto x = simd::load<V>(at);
                    total += x;
                    MYELIN_UNROLL
                    for (std::size_t j = 0; j < together; ++j) {
                        totals[j] = simd::fma(x, simd::load<V>(at + ((d + j) * bands)), totals[j]);
                    }
                }
                simd::store(&sums(0, first), total);
                MYELIN_UNROLL
                for (std::size_t j = 0; j < together; ++j) {
                    simd::store(&products(d + j, first), totals[j]);
                }
            }
        }
        const auto length = static_cast<T>(parted.length());
        for (std::size_t d = 0; d < form.channels; ++d) {
            for (const auto part : simd::blocks<T>(form.lanes() - (d * bands))) {
                T* row = &products(d, 0);
                part.store(row, simd::fnma(part.load(sums.data()) / length,
                                           part.load(sums.data() + (d * bands)), part.load(row)));
            }
        }
    }
};

} // namespace detail
} // namespace myelin::inline MYELIN_TARGET::classify
