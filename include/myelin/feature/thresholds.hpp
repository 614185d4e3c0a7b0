// Counts whose thresholds are learned in training, so that they suit any amplifier's unit.
#pragma once

#include <myelin/core/constants.hpp>
#include <myelin/feature/counts.hpp>

namespace myelin::inline MYELIN_TARGET::feature {

namespace detail {

// A count with a threshold for each channel: the step of `from_rest` and `swept`.
template <Sample T, CountingRule Rule>
struct fitted_count {
    constants<T> thresholds;

    static layout describe(const layout& in) { return per_channel<counted<Rule>>{}.describe(in); }

    bool apply(frames<const T> in, std::span<T> out) const {
        using count = counted<Rule>;
        using sums = typename count::template sums<simd::lanes<T>>;
        if (in.length() <= Rule::lookback) {
            return false;
        }
        for (const auto block : simd::blocks<T>(in.channels())) {
            accumulate<false, whole_window, T, count>(
                {}, {in.data(), in.length(), in.stride(), block}, in.channels(),
                {count{}, out.data()}, sums{block.load(thresholds.data())});
        }
        return true;
    }

    void fields(auto&& visit) { visit("thresholds", thresholds); }
};

template <CountingRule Rule>
struct learned_count {
    static constexpr std::string_view name = Rule::name;
    static constexpr kind takes = kind::window;
    static constexpr kind gives = kind::features;
    static constexpr shape output(shape in) { return per_channel<counted<Rule>>::output(in); }
    static constexpr std::string_view objection(shape in) {
        return per_channel<counted<Rule>>::objection(in);
    }
};

// Each channel's mean squared step between neighbours, in one class or, for `no_label`, in all.
template <Sample T>
std::vector<double> mean_square_steps(const examples<T>& data, int label) {
    std::vector<double> totals(data.width());
    double count = 0;
    for (std::size_t i = 0; i < data.size(); ++i) {
        const auto x = data.window(i);
        const bool wanted = label == no_label || data.truth(i).label == label;
        for (std::size_t t = 1; wanted && t < x.length(); ++t) {
            ++count;
            for (const auto block : simd::blocks<double>(x.channels())) {
                const auto step = block.load(&x(t, 0)) - block.load(&x(t - 1, 0));
                block.store(totals.data(), simd::fma(step, step, block.load(totals.data())));
            }
        }
    }
    for (double& total : totals) {
        total = simd::ratio(total, count);
    }
    return totals;
}

// For each channel, the share of a count's variance that lies between the classes (η²).
template <Sample T, CountingRule Rule>
std::vector<double> separation(const examples<T>& data, double threshold) {
    const auto width = data.width();
    const fitted_count<T, Rule> step{std::vector<T>(width, static_cast<T>(threshold))};
    std::vector<T> counts(width);
    std::vector<double> sizes(data.classes().size());
    linalg::matrix sums(sizes.size(), width);
    std::vector<double> squares(width);
    for (std::size_t i = 0; i < data.size(); ++i) {
        if (step.apply(data.window(i), counts)) {
            ++sizes[data.label(i)];
            for (std::size_t c = 0; const double count : counts) {
                sums(data.label(i), c) += count;
                squares[c++] += count * count;
            }
        }
    }
    std::vector<double> shares(width);
    for (std::size_t c = 0; c < width; ++c) {
        double total = 0;
        double size = 0;
        double between = 0;
        for (std::size_t k = 0; k < sizes.size(); ++k) {
            total += sums(k, c);
            size += sizes[k];
            between += simd::ratio(sums(k, c) * sums(k, c), sizes[k]);
        }
        const double common = simd::ratio(total * total, size);
        shares[c] = simd::ratio(between - common, squares[c] - common);
    }
    return shares;
}

} // namespace detail

/// The options of `from_rest`.
struct rest_options {
    std::string rest = "rest"; ///< The name of the class.
    double factor = 1;         ///< The threshold, in RMS steps between neighbours at rest.
};

/// The options of `swept`.
struct sweep_options {
    /// In the signal's unit. By default 0, and 1/64 to 4 times the RMS step by factors of √2.
    std::vector<double> candidates{};
    bool each_channel = false; ///< Whether channels choose apart, or share one threshold.
};

/// Made by `from_rest`.
template <Count C>
struct rest_threshold : detail::learned_count<typename C::rule> {
    rest_options options;

    void check() const {
        require(options.factor >= 0 && std::isfinite(options.factor),
                "the factor of a threshold from rest is ", options.factor,
                "; it must be finite and at least 0");
    }

    template <Sample T>
    detail::fitted_count<T, typename C::rule> fit(const examples<T>& data) const {
        const auto& classes = data.classes();
        const auto label = static_cast<std::size_t>(
            std::find(classes.begin(), classes.end(), options.rest) - classes.begin());
        require(label < classes.size() && data.class_counts()[label] > 0, "the threshold of ",
                C::name, " is learned from the class \"", options.rest,
                "\", which has no training windows");
        auto levels = detail::mean_square_steps(data, static_cast<int>(label));
        for (double& level : levels) {
            level = options.factor * std::sqrt(level);
        }
        return {constants<T>::copy_of(levels)};
    }
};

/// Made by `swept`.
template <Count C>
struct swept_threshold : detail::learned_count<typename C::rule> {
    sweep_options options;

    void check() const {
        for (const double candidate : options.candidates) {
            C{candidate}.check();
        }
    }

    template <Sample T>
    detail::fitted_count<T, typename C::rule> fit(const examples<T>& data) const {
        const auto sizes = data.class_counts();
        require(std::count(sizes.begin(), sizes.end(), 0U) + 1 < std::ssize(sizes),
                "sweeping the threshold of ", C::name, " needs windows of at least two classes");
        std::vector<double> chosen(data.width());
        std::vector<double> best(data.width(), -1);
        for (const double candidate : candidates(data)) {
            const auto shares = detail::separation<T, typename C::rule>(data, candidate);
            double total = 0;
            for (const double share : shares) {
                total += share;
            }
            for (std::size_t c = 0; c < chosen.size(); ++c) {
                if (const double score = options.each_channel ? shares[c] : total;
                    score > best[c]) {
                    best[c] = score;
                    chosen[c] = candidate;
                }
            }
        }
        return {constants<T>::copy_of(chosen)};
    }

private:
    template <Sample T>
    std::vector<double> candidates(const examples<T>& data) const {
        if (!options.candidates.empty()) {
            return options.candidates;
        }
        double power = 0;
        for (const double each : detail::mean_square_steps(data, no_label)) {
            power += each / static_cast<double>(data.width());
        }
        std::vector<double> all{0};
        for (int exponent = -12; exponent <= 4; ++exponent) {
            all.push_back(std::sqrt(std::ldexp(power, exponent)));
        }
        return all;
    }
};

/// Sets each channel's threshold from the noise at rest: `from_rest(zero_crossings{})`.
template <Count C>
rest_threshold<C> from_rest(C /*count*/, rest_options options = {}) {
    return {{}, std::move(options)};
}

/// Keeps the threshold whose counts best part the training classes, by the share of their variance
/// that lies between classes; the first of any that tie: `swept(willison_amplitude{})`.
template <Count C>
swept_threshold<C> swept(C /*count*/, sweep_options options = {}) {
    return {{}, std::move(options)};
}

} // namespace myelin::inline MYELIN_TARGET::feature
