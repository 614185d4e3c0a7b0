// Features of one channel at a time. Each of three simple forms becomes a stage by itself.
//
// All have `static constexpr std::string_view name`, and give one value or a std::array of them.
// A channel's values are called C3/name, or C3/name.1 and so on; or C3/name.part, if there is a
// `static constexpr std::array parts`. The output holds the first value of every channel, then the
// second. They may also have `check()`, `fields(visit)`, and `least_length`, the shortest window.
#pragma once

#include <myelin/core/lanes.hpp>
#include <myelin/core/steps.hpp>

#include <array>

namespace myelin::inline MYELIN_TARGET::feature {

/// A type with a name that is not a stage already.
template <class F>
concept Named = std::copy_constructible<F> && !DeclaredStage<F> && requires {
    { F::name } -> std::convertible_to<std::string_view>;
};

/// The simplest form: `operator()(channel_view<const T>)` gives a channel's value.
template <class F>
concept ChannelFeature = Named<F> && (std::invocable<const F&, channel_view<const float>> ||
                                      std::invocable<const F&, channel_view<const double>>);

/// The vectorised form: `over(simd::column<T>)` gives the values of a channel in each lane.
template <class F>
concept LaneFeature = Named<F> && requires(const F& f, simd::column<float> x) { f.over(x); };

/// The fastest form, which shares one pass with the others in its set. `begin<V>()` gives sums with
/// `add(const V* x)` and `finish(length)`. x[0] is the frame's sample, and x[1] to x[lookback]
/// those before it. `add` is called from frame `lookback` on; with `zero_padded`, from frame 0.
template <class F>
concept OnePassFeature = Named<F> && requires(const F& f) {
    { F::lookback } -> std::convertible_to<std::size_t>;
    f.template begin<float>();
};

/// Any of the three.
template <class F>
concept PerChannelFeature = OnePassFeature<F> || LaneFeature<F> || ChannelFeature<F>;

namespace detail {

template <class Value>
inline constexpr std::size_t count_in = 1;
template <class Value, std::size_t N>
inline constexpr std::size_t count_in<std::array<Value, N>> = N;

template <class Value>
MYELIN_INLINE auto as_array(const Value& value) {
    if constexpr (requires { value.front(); }) {
        return value;
    } else {
        return std::array<Value, 1>{value};
    }
}

template <class F>
constexpr std::size_t least_length() {
    if constexpr (requires { F::least_length; }) {
        return F::least_length;
    } else if constexpr (OnePassFeature<F>) {
        return F::lookback + 1;
    } else {
        return 1;
    }
}

template <class F>
constexpr std::size_t first_frame() {
    return requires { requires F::zero_padded; } ? 0 : F::lookback;
}

template <Sample T, class Values>
MYELIN_INLINE void store(simd::block<T> block, T* out, std::size_t channels, const Values& values) {
    for (const auto& value : as_array(values)) {
        block.store(out, value);
        out += channels;
    }
}

// A feature and where its values go.
template <class F, Sample T>
struct pass_target {
    const F& feature;
    T* out;
};

template <Sample T, class... F, class... Sums>
MYELIN_INLINE void accumulate(simd::column<T> x, std::size_t channels,
                              const pass_target<F, T>&... targets, Sums... sums) {
    using V = simd::lanes<T>;
    constexpr auto depth = (std::max)({F::lookback...});
    constexpr auto head = (std::max)({first_frame<F>()...});
    std::array<V, depth + 1> recent;
    recent.fill(simd::splat<V>(0));
    const auto advance = [&](std::size_t t) {
        MYELIN_UNROLL
        for (std::size_t k = depth; k > 0; --k) {
            recent[k] = recent[k - 1];
        }
        recent[0] = x[t];
    };
    std::size_t t = 0;
    for (; t != head && t < x.size(); ++t) {
        advance(t);
        ((t + 1 > first_frame<F>() ? sums.add(recent.data()) : void()), ...);
    }
    for (; t < x.size(); ++t) {
        advance(t);
        (sums.add(recent.data()), ...);
    }
    (store(x.channels, targets.out, channels, sums.finish(x.size())), ...);
}

template <Sample T, class... F>
MYELIN_OUT_OF_LINE void one_pass([[maybe_unused]] frames<const T> in,
                                 const pass_target<F, T>&... targets) {
    if constexpr (sizeof...(F) > 0) {
        for (const auto block : simd::blocks<T>(in.channels())) {
            accumulate<T, F...>({in.data(), in.length(), in.stride(), block}, in.channels(),
                                targets..., targets.feature.template begin<simd::lanes<T>>()...);
        }
    }
}

} // namespace detail

/// The names of per-channel values: channel/value for every channel, value by value.
inline std::vector<std::string> names_for(const layout& in,
                                          const std::vector<std::string>& values) {
    std::vector<std::string> names;
    names.reserve(values.size() * in.width());
    for (const auto& value : values) {
        for (const auto& channel : in.names) {
            names.push_back(text(channel, "/", value));
        }
    }
    return names;
}

/// The stage that stands for a per-channel feature.
template <PerChannelFeature F>
struct per_channel {
    static constexpr std::string_view name = F::name;
    static constexpr kind takes = kind::window;
    static constexpr kind gives = kind::features;

    /// How many values each channel gives.
    static constexpr std::size_t count = [] {
        if constexpr (OnePassFeature<F>) {
            return detail::count_in<decltype(std::declval<F>().template begin<float>().finish(1))>;
        } else if constexpr (LaneFeature<F>) {
            return detail::count_in<decltype(std::declval<F>().over(simd::column<float>{}))>;
        } else if constexpr (std::invocable<const F&, channel_view<const float>>) {
            return detail::count_in<std::invoke_result_t<const F&, channel_view<const float>>>;
        } else {
            return detail::count_in<std::invoke_result_t<const F&, channel_view<const double>>>;
        }
    }();

    static constexpr shape output(shape in) {
        return {kind::features, in.width == dynamic ? dynamic : in.width * count};
    }
    static constexpr std::string_view objection(shape in) {
        return in.length < detail::least_length<F>() ? "needs longer windows than it is given" : "";
    }

    F feature;

    void check() const {
        if constexpr (requires { feature.check(); }) {
            feature.check();
        }
    }

    layout describe(const layout& in) const {
        require_length(in, detail::least_length<F>(), name);
        if constexpr (requires { F::parts; }) {
            std::vector<std::string> values;
            for (const auto part : F::parts) {
                values.push_back(text(name, ".", part));
            }
            return in.renamed(names_for(in, values));
        } else {
            return in.renamed(names_for(in, count == 1 ? std::vector{std::string(name)}
                                                       : numbered(text(name, "."), count)));
        }
    }

    /// Rejects a window that is too short, which only happens where lengths vary.
    template <Sample T>
    bool apply(frames<const T> in, std::span<T> out) const {
        if (in.length() < detail::least_length<F>()) {
            return false;
        }
        if constexpr (OnePassFeature<F>) {
            detail::one_pass<T, F>(in, {feature, out.data()});
        } else if constexpr (LaneFeature<F>) {
            for (const auto block : simd::blocks<T>(in.channels())) {
                const simd::column<T> x{in.data(), in.length(), in.stride(), block};
                detail::store(block, out.data(), in.channels(), feature.over(x));
            }
        } else {
            for (std::size_t c = 0; c < in.channels(); ++c) {
                const auto values = detail::as_array(feature(in.channel(c)));
                for (std::size_t k = 0; k < count; ++k) {
                    out[(k * in.channels()) + c] = static_cast<T>(values[k]);
                }
            }
        }
        return true;
    }

    void fields([[maybe_unused]] auto&& visit) {
        if constexpr (requires { feature.fields(visit); }) {
            feature.fields(visit);
        }
    }
};

/// Computes a feature, or a set of them, once over a whole window: `compute(rms{}, x)`.
template <Feature F, SampleSource X>
    requires(!Learning<F, sample_of<X>>)
std::vector<sample_of<X>> compute(const F& feature, const X& x, hertz rate = {1}) {
    using T = sample_of<X>;
    const auto in = view(x);
    require(simd::all_finite(in), stage_of<F>::name, " was given a window with NaN or infinity");
    const auto built = steps::build<T>(stage_of<F>{feature},
                                       layout{rate, numbered("ch", in.channels()), in.length()});
    heap_arena memory;
    auto state = steps::start(built.step, memory);
    std::vector<T> values(built.output.width());
    require(steps::compute(built.step, in, std::span<T>(values), state), stage_of<F>::name,
            " rejected the window");
    return values;
}

} // namespace myelin::inline MYELIN_TARGET::feature

namespace myelin::inline MYELIN_TARGET {

template <std::copy_constructible F>
    requires feature::PerChannelFeature<F>
struct stage_for<F> {
    using type = feature::per_channel<F>;
};

} // namespace myelin::inline MYELIN_TARGET
