// Plain statistics of each channel. Moments are over N, as NumPy's are by default.
#pragma once

#include <myelin/feature/per_channel.hpp>

namespace myelin::inline MYELIN_TARGET::feature {
namespace detail {

// A feature that begins at `Rule::start` and takes in each sample by `Rule::add(so_far, x)`.
template <std::semiregular Rule>
struct folded {
    static constexpr std::string_view name = Rule::name;
    static constexpr std::size_t lookback = 0;

    template <simd::Lanes V>
    struct sums {
        V value = simd::splat<V>(Rule::start);
        void add(const V* x) { value = Rule::add(value, x[0]); }
        std::array<V, 1> totals() const { return {value}; }

        // The rules that start from zero are sums; the others are extremes.
        void include(const std::array<V, 1>& more) {
            value = Rule::start == 0 ? value + more[0] : Rule::add(value, more[0]);
        }

        V finish(std::size_t /*length*/) const { return value; }
    };

    template <simd::Lanes V>
    sums<V> begin() const {
        return {};
    }
};

struct sum_rule {
    static constexpr std::string_view name = "sum";
    static constexpr float start = 0;
    static auto add(auto so_far, auto x) { return so_far + x; }
};

struct minimum_rule {
    static constexpr std::string_view name = "min";
    static constexpr float start = std::numeric_limits<float>::infinity();
    static auto add(auto so_far, auto x) { return simd::smaller(so_far, x); }
};

struct maximum_rule {
    static constexpr std::string_view name = "max";
    static constexpr float start = -std::numeric_limits<float>::infinity();
    static auto add(auto so_far, auto x) { return simd::larger(so_far, x); }
};

struct square_rule {
    static constexpr std::string_view name = "ssi";
    static constexpr float start = 0;
    static auto add(auto so_far, auto x) { return simd::fma(x, x, so_far); }
};

struct magnitude_rule {
    static constexpr std::string_view name = "iav";
    static constexpr float start = 0;
    static auto add(auto so_far, auto x) { return so_far + simd::abs(x); }
};

struct entropy_rule {
    static constexpr std::string_view name = "entropy";
    static constexpr float start = 0;

    template <simd::Lanes V>
    static V add(V so_far, V x) {
        const V least((std::numeric_limits<simd::scalar_of<V>>::min)());
        return simd::fnma(x * x, simd::log(simd::larger(x * x, least)), so_far);
    }
};

template <class Rule, Sample T>
simd::lanes<T> fold(simd::column<T> x) {
    simd::lanes<T> value(static_cast<T>(Rule::start));
    for (std::size_t t = 0; t < x.size(); ++t) {
        value = Rule::add(value, x[t]);
    }
    return value;
}

// Samples less their mean. The mean is kept relative to the first sample: an offset then costs no
// precision, and a constant series becomes exactly zero.
template <class Series>
class deviations {
public:
    using V = typename Series::value_type;

    explicit deviations(const Series& x) : x_(x), origin_(x[0]), mean_(simd::splat<V>(0)) {
        for (std::size_t t = 1; t < x.size(); ++t) {
            mean_ += x[t] - origin_;
        }
        mean_ /= simd::splat<V>(x.size());
    }

    V mean() const { return origin_ + mean_; }
    V operator[](std::size_t t) const { return (x_[t] - origin_) - mean_; }

    V variance() const {
        auto total = simd::splat<V>(0);
        for (std::size_t t = 0; t < x_.size(); ++t) {
            total = simd::fma((*this)[t], (*this)[t], total);
        }
        return total / simd::splat<V>(x_.size());
    }

    // The mean of the z-scores' third or fourth power; 0 for a constant series.
    V standard_moment(bool fourth) const {
        const V gain = simd::ratio(simd::splat<V>(1), simd::sqrt(variance()));
        auto total = simd::splat<V>(0);
        for (std::size_t t = 0; t < x_.size(); ++t) {
            const V z = (*this)[t] * gain;
            total = simd::fma(z * z, fourth ? z * z : z, total);
        }
        return total / simd::splat<V>(x_.size());
    }

private:
    Series x_;
    V origin_;
    V mean_;
};

} // namespace detail

/// Σx.
struct sum : detail::folded<detail::sum_rule> {};

/// The lowest sample.
struct minimum : detail::folded<detail::minimum_rule> {};

/// The highest sample.
struct maximum : detail::folded<detail::maximum_rule> {};

/// Σx².
struct square_integral : detail::folded<detail::square_rule> {};

/// Σ|x|, also called integrated EMG or EEG.
struct integrated_absolute : detail::folded<detail::magnitude_rule> {};

/// −Σ x² ln x², as MATLAB's wentropy(x, "shannon"). A zero adds nothing.
struct shannon_entropy : detail::folded<detail::entropy_rule> {};

/// Σx / N.
struct mean {
    static constexpr std::string_view name = "mean";

    template <Sample T>
    auto over(simd::column<T> x) const {
        return detail::deviations(x).mean();
    }
};

/// Σ(x − mean)² / N.
struct variance {
    static constexpr std::string_view name = "var";

    template <Sample T>
    auto over(simd::column<T> x) const {
        return detail::deviations(x).variance();
    }
};

/// The square root of `variance`.
struct standard_deviation {
    static constexpr std::string_view name = "std";

    template <Sample T>
    auto over(simd::column<T> x) const {
        return simd::sqrt(detail::deviations(x).variance());
    }
};

/// The third standard moment, without correction for bias. A constant window gives 0.
struct skewness {
    static constexpr std::string_view name = "skewness";

    template <Sample T>
    auto over(simd::column<T> x) const {
        return detail::deviations(x).standard_moment(false);
    }
};

/// The fourth standard moment, which is 3 for a Gaussian, as in MATLAB. A constant window gives 0.
struct kurtosis {
    static constexpr std::string_view name = "kurtosis";

    template <Sample T>
    auto over(simd::column<T> x) const {
        return detail::deviations(x).standard_moment(true);
    }
};

/// The highest sample less the lowest.
struct range {
    static constexpr std::string_view name = "range";

    template <Sample T>
    auto over(simd::column<T> x) const {
        return detail::fold<detail::maximum_rule>(x) - detail::fold<detail::minimum_rule>(x);
    }
};

/// Σx² / rate. The rate is given here so that all wavelet bands can share the signal's.
struct energy {
    static constexpr std::string_view name = "energy";

    hertz rate{1};

    template <Sample T>
    auto over(simd::column<T> x) const {
        return detail::fold<detail::square_rule>(x) / simd::splat<simd::lanes<T>>(rate.value);
    }

    void check() const { require_rate(rate); }
    void fields(auto&& visit) { visit("rate", rate); }
};

/// The eight statistics of Özerdem and Emhan (2017), in their order.
enum class measure : std::uint8_t {
    sum,
    variance,
    energy,
    entropy,
    maximum,
    minimum,
    mean,
    standard_deviation,
};

/// Every `measure`.
inline constexpr std::array all_measures{
    measure::sum,     measure::variance, measure::energy, measure::entropy,
    measure::maximum, measure::minimum,  measure::mean,   measure::standard_deviation};

/// The name that a measure's own feature has.
constexpr std::string_view name_of(measure which) {
    constexpr std::array names{
        sum::name,     variance::name, energy::name, shannon_entropy::name,
        maximum::name, minimum::name,  mean::name,   standard_deviation::name};
    const auto index = static_cast<std::size_t>(which);
    require(index < names.size(), "there is no statistic number ", index);
    return names[index];
}

/// One of the eight, chosen at run time: `statistic{measure::variance}`.
struct statistic {
    static constexpr std::string_view name = "statistic";

    measure which = measure::mean;
    hertz rate{1}; ///< For `measure::energy`.

    std::string_view label() const { return name_of(which); }

    template <Sample T>
    simd::lanes<T> over(simd::column<T> x) const {
        switch (which) {
        case measure::sum:
            return detail::fold<detail::sum_rule>(x);
        case measure::variance:
            return variance{}.over(x);
        case measure::energy:
            return energy{rate}.over(x);
        case measure::entropy:
            return detail::fold<detail::entropy_rule>(x);
        case measure::maximum:
            return detail::fold<detail::maximum_rule>(x);
        case measure::minimum:
            return detail::fold<detail::minimum_rule>(x);
        case measure::standard_deviation:
            return standard_deviation{}.over(x);
        case measure::mean:
            break;
        }
        return mean{}.over(x);
    }

    void check() const { require_rate(rate); }

    void fields(auto&& visit) {
        visit("which", which);
        visit("rate", rate);
    }
};

} // namespace myelin::inline MYELIN_TARGET::feature
