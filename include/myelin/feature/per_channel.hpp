// Features of one channel at a time. Each of three simple forms becomes a stage by itself.
//
// All have `static constexpr std::string_view name`, and give one value or a std::array of them.
// A channel's values are called C3/name, or C3/name.1 and so on; or C3/name.part, if there is a
// `static constexpr std::array parts`. The output holds the first value of every channel, then the
// second. They may also have `check()`, `fields(visit)`, `least_length`, the shortest window, and
// `label()`, which stands for `name` where that depends on an option.
#pragma once

#include <myelin/core/lanes.hpp>
#include <myelin/core/steps.hpp>
#include <myelin/feature/detail/one_pass.hpp>

#include <array>

namespace myelin::inline MYELIN_TARGET::feature {

namespace detail {

// A type with a name that is not a stage already.
template <class F>
concept Named = std::copy_constructible<F> && !DeclaredStage<F> && requires {
    { F::name } -> std::convertible_to<std::string_view>;
};

} // namespace detail

/// The simplest form: `operator()(channel_view<const T>)` gives a channel's value.
template <class F>
concept ChannelFeature = detail::Named<F> && (std::invocable<const F&, channel_view<const float>> ||
                                              std::invocable<const F&, channel_view<const double>>);

/// The vectorised form: `over(simd::column<T>)` gives the values of a channel in each lane.
template <class F>
concept LaneFeature =
    detail::Named<F> && requires(const F& f, simd::column<float> x) { f.over(x); };

/// The fastest form, which shares one pass with the others in its set. `begin<V>()` gives sums with
/// `add(const V* x)` and `finish(length)`. x[0] is the frame's sample, and x[1] to x[lookback]
/// those before it. `add` is called from frame `lookback` on; with `zero_padded`, from frame 0.
/// If `plain()` holds, `begin_plain<V>()` may be used instead, to get the same with less work, and
/// so may `add_two(x)` for the frames x[1] and x[0]. Sums that merely add up can be shared between
/// sliding windows: give them `totals()`, a std::array, and `include(totals)`, which adds one in.
template <class F>
concept OnePassFeature = detail::Named<F> && requires(const F& f) {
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

// Zero and negative values count as the smallest normal float.
template <simd::Lanes V>
V finite_log(V x) {
    return simd::log(simd::larger(x, simd::splat<V>((std::numeric_limits<float>::min)())));
}

} // namespace detail

/// The names of per-channel values: channel/value for every channel, value by value.
inline std::vector<std::string> names_for(const layout& in,
                                          const std::vector<std::string>& values) {
    std::vector<std::string> names(values.size() * in.width());
    for (std::size_t i = 0; i < names.size(); ++i) {
        names[i] = text(in.names[i % in.width()], "/", values[i / in.width()]);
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
        std::string label(name);
        if constexpr (requires { feature.label(); }) {
            label = feature.label();
        }
        if constexpr (requires { F::parts; }) {
            std::vector<std::string> values;
            values.reserve(F::parts.size());
            for (const auto part : F::parts) {
                values.push_back(text(label, ".", part));
            }
            return in.renamed(names_for(in, values));
        } else {
            return in.renamed(
                names_for(in, count == 1 ? std::vector{label} : numbered(text(label, "."), count)));
        }
    }

    /// Rejects a window that is too short, which only happens where lengths vary.
    template <Sample T>
    bool apply(frames<const T> in, std::span<T> out) const {
        if (in.length() < detail::least_length<F>()) {
            return false;
        }
        if constexpr (OnePassFeature<F>) {
            detail::one_pass<T, F>(detail::whole_window{}, in, {feature, out.data()});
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
        } else {
            static_assert(std::is_empty_v<F>,
                          "myelin: a feature with options needs fields(visit) to be saved");
        }
    }
};

/// Runs a feature, or a set of them, over `x` as one window: `feature::apply(x, 1_kHz, rms{})`.
template <SampleSource X, Feature F>
    requires(!Learning<F, sample_of<X>>)
std::vector<sample_of<X>> apply(const X& x, hertz rate, const F& feature) {
    using T = sample_of<X>;
    const auto in = view(x);
    require_rate(rate);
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

/// A per-channel feature may follow `|` as it is.
template <std::copy_constructible F>
struct stage_for<F, std::enable_if_t<feature::PerChannelFeature<F>>> {
    using type = feature::per_channel<F>;
};

} // namespace myelin::inline MYELIN_TARGET
