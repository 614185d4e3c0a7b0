// Splitting a window into the bands of `sub_bands`, and the scatter matrix of each band.
#pragma once

#include <myelin/classify/detail/product.hpp>
#include <myelin/classify/sub_bands.hpp>
#include <myelin/core/constants.hpp>
#include <myelin/core/examples.hpp>
#include <myelin/filter/design.hpp>

namespace myelin::inline MYELIN_TARGET::classify::detail {

// Splits a window into bands, with channel c of band b in lane c × bands + b. That fills the lanes
// with few channels, and puts channel c + d of every band at one distance from channel c.
template <Sample T>
struct band_splitter {
    static constexpr std::size_t sections = 4;
    static constexpr std::size_t padding = 3 * ((2 * sections) + 1);
    static constexpr std::size_t overrun = sections + 3;

    std::size_t channels = 0;
    std::size_t bands = 1;
    std::size_t longest = 0; // Frames in a window.
    // For each band −a1 and −a2 of each section, then the gain of both passes. Every numerator is
    // 1 − z⁻². Empty for one band that is not filtered.
    constants<T> coefficients;

    struct state {
        frames<T> per_lane; // The coefficients.
        frames<T> owners;   // Row c holds the gain in the lanes of channel c.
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
            for (const auto& section : cascade) {
                all.insert(all.end(), {static_cast<T>(-section[4]), static_cast<T>(-section[5])});
            }
            all.push_back(static_cast<T>(cascade.front()[0] * cascade.front()[0]));
        }
        return {in.width(), (std::max)(bank.count, std::size_t{1}), in.length, std::move(all)};
    }

    std::size_t lanes() const { return channels * bands; }
    std::size_t lane(std::size_t channel, std::size_t band) const {
        return (channel * bands) + band;
    }

    state start(arena& memory) const {
        const state now{take_padded<T>(memory, 2 * sections, lanes()),
                        take_padded<T>(memory, channels, lanes()),
                        take_padded<T>(memory, longest + (2 * (padding + overrun)), lanes())};
        for (std::size_t i = 0; i < lanes(); ++i) {
            const auto own = i % bands * ((2 * sections) + 1);
            now.owners(i / bands, i) =
                coefficients.empty() ? 1 : coefficients[own + (2 * sections)];
            for (std::size_t r = 0; r < 2 * sections && !coefficients.empty(); ++r) {
                now.per_lane(r, i) = coefficients[own + r];
            }
        }
        return now;
    }

    // The result lies in the state, in rows of whole lanes. Its mean is small, but not removed.
    frames<T> split(frames<const T> in, const state& now) const {
        const auto length = in.length();
        const auto extra = (std::min)(padding, length - 1);
        const auto out = now.rows.slice(padding + overrun, length);
        const auto stride = static_cast<std::ptrdiff_t>(out.stride());
        for (std::size_t first = 0; first < lanes(); first += simd::width<T>) {
            spread(in, now.owners, out, first);
            if (!coefficients.empty()) {
                reflect(&out(0, first), stride, extra);
                reflect(&out(length - 1, first), -stride, extra);
                const auto c = now.per_lane.columns(first, simd::width<T>);
                pass(c, &now.rows(padding + overrun - extra, first), stride, length + (2 * extra));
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
        constexpr std::size_t together = 8;
        const auto from = first / bands;
        const auto count = (std::min)(channels, ((first + simd::width<T> - 1) / bands) + 1) - from;
        const auto some = in.columns(from, count);
        const auto own = owners.slice(from, count).columns(first, simd::width<T>);
        auto origin = V(0);
        for (std::size_t c = 0; c < count; ++c) {
            origin = simd::fnma(V(some(0, c)), simd::load<V>(&own(c, 0)), origin);
        }
        std::size_t t = 0;
        for (; t + together <= in.length(); t += together) {
            spread_frames<together>(some, own, origin, t, &out(t, first));
        }
        for (; t < in.length(); ++t) {
            spread_frames<1>(some, own, origin, t, &out(t, first));
        }
    }

    template <std::size_t Count>
    MYELIN_INLINE static void spread_frames(frames<const T> in, frames<T> own, V origin,
                                            std::size_t t, T* out) {
        std::array<V, Count> x;
        MYELIN_UNROLL
        for (std::size_t i = 0; i < Count; ++i) {
            x[i] = origin;
        }
        for (std::size_t c = 0; c < in.channels(); ++c) {
            const auto gain = simd::load<V>(&own(c, 0));
            MYELIN_UNROLL
            for (std::size_t i = 0; i < Count; ++i) {
                x[i] = simd::fma(V(in(t + i, c)), gain, x[i]);
            }
        }
        MYELIN_UNROLL
        for (std::size_t i = 0; i < Count; ++i) {
            simd::store(out + (i * own.stride()), x[i]);
        }
    }

    static void reflect(T* pivot, std::ptrdiff_t inwards, std::size_t count) {
        const auto twice = simd::load<V>(pivot) * T{2};
        for (std::ptrdiff_t i = 1; i <= static_cast<std::ptrdiff_t>(count); ++i) {
            simd::store(pivot - (i * inwards), twice - simd::load<V>(pivot + (i * inwards)));
        }
    }

    // In place, from the steady state of the first frame. Each section works one frame behind the
    // one before, so that none waits for another. A section's outputs are the next one's inputs, so
    // they share one history; three frames a turn let its parts change roles instead of places.
    // It reads up to `overrun` frames too far, and overwrites as many beyond either end.
    MYELIN_OUT_OF_LINE static void pass(frames<T> per_lane, T* at, std::ptrdiff_t step,
                                        std::size_t length) {
        std::array<V, 2 * sections> c;
        MYELIN_UNROLL
        for (std::size_t r = 0; r < c.size(); ++r) {
            c[r] = simd::load<V>(&per_lane(r, 0));
        }
        using history = std::array<V, sections + 1>;
        history first{simd::load<V>(at), V(0), V(0), V(0), V(0)};
        history second = first;
        history third = first;
        const auto advance = [&](history& oldest, const history& middle, const history& newest) {
            MYELIN_UNROLL
            for (std::size_t k = sections; k > 0; --k) {
                const V past = simd::fma(c[(2 * k) - 1], middle[k], newest[k - 1] - oldest[k - 1]);
                oldest[k] = simd::fma(c[(2 * k) - 2], newest[k], past);
            }
            oldest[0] = simd::load<V>(at);
            simd::store(at - (std::ptrdiff_t{sections} * step), oldest[sections]);
            at += step;
        };
        for (std::size_t t = 0; t < length + sections; t += 3) {
            advance(first, second, third);
            advance(second, third, first);
            advance(third, first, second);
        }
    }
};

// The scatter matrix of each band about its mean.
template <Sample T>
struct band_moments {
    frames<T> products; // Row d: each lane times the same band's channel d further on.
    frames<T> sums;

    band_moments() = default;
    band_moments(const band_splitter<T>& form, arena& memory)
        : products(take_padded<T>(memory, form.channels + 2, form.lanes())),
          sums(take_padded<T>(memory, 2, form.lanes())) {}

    // It reads into the spare rows after `parted`. Lanes that have no such channel are left with
    // numbers that mean nothing.
    void measure(const band_splitter<T>& form, frames<const T> parted) const {
        const auto bands = form.bands;
        for (std::size_t first = 0; first < form.lanes(); first += simd::width<T>) {
            const auto count = (form.lanes() - first + bands - 1) / bands;
            for (std::size_t d = 0; d < count;) {
                d += count - d > 5   ? accumulate<8>(parted, bands, first, d)
                     : count - d > 2 ? accumulate<5>(parted, bands, first, d)
                                     : accumulate<2>(parted, bands, first, d);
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

private:
    template <std::size_t Count>
    MYELIN_OUT_OF_LINE std::size_t accumulate(frames<const T> parted, std::size_t bands,
                                              std::size_t first, std::size_t d) const {
        using V = simd::lanes<T>;
        std::array<V, Count> totals;
        MYELIN_UNROLL
        for (std::size_t j = 0; j < Count; ++j) {
            totals[j] = V(0);
        }
        auto total = V(0);
        const T* at = &parted(0, first);
        for (std::size_t t = 0; t < parted.length(); ++t, at += parted.stride()) {
            const auto x = simd::load<V>(at);
            total += x;
            MYELIN_UNROLL
            for (std::size_t j = 0; j < Count; ++j) {
                totals[j] = simd::fma(x, simd::load<V>(at + ((d + j) * bands)), totals[j]);
            }
        }
        simd::store(&sums(0, first), total);
        MYELIN_UNROLL
        for (std::size_t j = 0; j < Count; ++j) {
            simd::store(&products(d + j, first), totals[j]);
        }
        return Count;
    }
};

} // namespace myelin::inline MYELIN_TARGET::classify::detail
