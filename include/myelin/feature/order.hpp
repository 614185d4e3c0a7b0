// Statistics of a window's sorted samples: quartiles, median, mode and L-scale.
#pragma once

#include <myelin/feature/per_channel.hpp>

#include <bit>

namespace myelin::inline MYELIN_TARGET::feature {
namespace detail {

// Batcher's merge exchange. Its comparisons do not depend on the data, so it sorts a channel in
// every lane at once, and always takes the same time.
template <Sample T>
void sort_lanes(T* first, std::size_t count, std::size_t stride) {
    using V = simd::lanes<T>;
    const auto top = std::bit_ceil(count) / 2;
    const auto exchange = [&](std::size_t gap, std::size_t run, std::size_t from) {
        for (auto i = from; i + gap < count; i = ((i + 1) & run) == from ? i + 1 : i + 1 + run) {
            const auto a = simd::load<V>(first + (i * stride));
            const auto b = simd::load<V>(first + ((i + gap) * stride));
            simd::store(first + (i * stride), simd::smaller(a, b));
            simd::store(first + ((i + gap) * stride), simd::larger(a, b));
        }
    };
    for (auto run = top; run > 0; run /= 2) {
        exchange(run, run, 0);
        for (auto reach = top; reach > run; reach /= 2) {
            exchange(reach - run, run, run);
        }
    }
}

// The step of `sorted`.
template <Sample T, PerChannelFeature F>
struct sorted_step {
    per_channel<F> inner;
    std::size_t length = 0;
    std::size_t channels = 0;

    frames<T> start(arena& memory) const {
        return memory.take_frames<T>(length, simd::padded<T>(channels));
    }

    layout describe(const layout& in) const { return inner.describe(in); }

    bool apply(frames<const T> in, std::span<T> out, frames<T> scratch) const {
        const auto copy = scratch.slice(0, in.length()).columns(0, channels);
        copy_frames(in, copy);
        for (const auto block : simd::blocks<T>(channels)) {
            sort_lanes(copy.data() + block.first, copy.length(), copy.stride());
        }
        return inner.template apply<T>(copy, out);
    }

    void fields(auto&& visit) {
        visit("inner", inner);
        visit("length", length);
        visit("channels", channels);
    }
};

} // namespace detail

/// Gives a per-channel feature each channel's samples in rising order.
template <PerChannelFeature F>
struct sorted {
    static constexpr std::string_view name = F::name;
    static constexpr kind takes = kind::window;
    static constexpr kind gives = kind::features;
    static constexpr shape output(shape in) { return per_channel<F>::output(in); }
    static constexpr std::string_view objection(shape in) { return per_channel<F>::objection(in); }

    F feature{};

    void check() const { per_channel<F>{feature}.check(); }

    template <Sample T>
    detail::sorted_step<T, F> prepare(const layout& in) const {
        return {{feature}, in.length, in.width()};
    }
};

namespace detail {

template <Sample T>
simd::lanes<T> quartile_of(simd::column<T> x, std::size_t which) {
    const auto place = which * (x.size() - 1);
    const auto below = x[place / 4];
    const simd::lanes<T> fraction(static_cast<T>(place % 4) / 4);
    return simd::fma(fraction, x[(place + 3) / 4] - below, below);
}

struct sorted_quartiles {
    static constexpr std::string_view name = "quartile";

    template <Sample T>
    auto over(simd::column<T> x) const {
        return std::array{quartile_of(x, 1), quartile_of(x, 2), quartile_of(x, 3)};
    }
};

struct sorted_median {
    static constexpr std::string_view name = "median";

    template <Sample T>
    auto over(simd::column<T> x) const {
        return quartile_of(x, 2);
    }
};

struct sorted_mode {
    static constexpr std::string_view name = "mode";

    template <Sample T>
    auto over(simd::column<T> x) const {
        using V = simd::lanes<T>;
        const auto one = simd::splat<V>(1);
        V best = x[0];
        V run = one;
        V longest = one;
        for (std::size_t t = 1; t < x.size(); ++t) {
            run = simd::select<V>(x[t] == x[t - 1], run + one, one);
            best = simd::select<V>(run > longest, x[t], best);
            longest = simd::larger(run, longest);
        }
        return best;
    }
};

struct sorted_l_scale {
    static constexpr std::string_view name = "ls";
    static constexpr std::size_t least_length = 2;

    // The gap before sample t lies between t × (N − t) pairs. No term is negative, so none cancels.
    template <Sample T>
    auto over(simd::column<T> x) const {
        using V = simd::lanes<T>;
        const auto n = static_cast<T>(x.size());
        auto total = simd::splat<V>(0);
        for (std::size_t t = 1; t < x.size(); ++t) {
            const auto before = static_cast<T>(t);
            total = simd::fma(V(before * (n - before)), x[t] - x[t - 1], total);
        }
        return total / V(n * (n - 1));
    }
};

} // namespace detail

/// The three quartiles, interpolated linearly, as NumPy's quantile does by default.
struct quartiles : sorted<detail::sorted_quartiles> {};

/// The second quartile.
struct median : sorted<detail::sorted_median> {};

/// The commonest value, and the lowest of those that tie, as in MATLAB and SciPy. Nothing is
/// binned, so where no value repeats it is the minimum.
struct mode : sorted<detail::sorted_mode> {};

/// The second L-moment: half the mean distance between two samples.
struct l_scale : sorted<detail::sorted_l_scale> {};

} // namespace myelin::inline MYELIN_TARGET::feature
