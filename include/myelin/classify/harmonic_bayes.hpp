// A Gaussian model of the channels' Fourier coefficients at each harmonic of each flicker. Without
// the flicker they are noise, whose cross-spectrum is learned from the frequencies around. With it
// they also hold a response, whose patterns on the scalp are learned, and whose phase is trusted as
// far as it repeated in training. A score is the log-likelihood ratio of the two.
#pragma once

#include <myelin/classify/detail/flicker.hpp>
#include <myelin/classify/detail/line_fit.hpp>
#include <myelin/classify/detail/product.hpp>
#include <myelin/core/constants.hpp>

namespace myelin::inline MYELIN_TARGET::classify {

/// The options of `harmonic_bayes`.
struct harmonic_bayes_options {
    std::vector<hertz> frequencies{}; ///< One for each class, in their order. They may repeat.
    std::size_t harmonics = 4;        ///< Those above 0.45 of the rate are not used.
};

namespace detail {

// The step of `harmonic_bayes`. It takes windows of any length up to the layout's.
template <Sample T>
struct harmonic_bayes_step {
    std::size_t channels = 0;
    std::size_t longest = 0;
    double locking = 0;      // The share of the response whose phase repeats, from 0 to 0.95.
    constants<double> turns; // The distinct frequencies of the lines, in radians a frame.
    constants<std::uint32_t> lines; // For each harmonic of each class: the class, and its turn.
    constants<T> filters;           // For each line, 2 × channels rows that whiten its noise.
    constants<T> means;             // Of each row's response, for a window of one frame.
    constants<T> variances;         // Of each pair of rows, likewise.

    struct state {
        frames<double> emphasised;
        std::array<tone_meter, 4> meters{}; // One for each stretch,
        std::size_t length = 0;             // tuned to a window of this many frames.
        frames<T> raw;                      // One line's bins: its own, then its neighbours.
        frames<T> white;
    };

    static constexpr std::size_t least_length() { return (2 * bins) + 1; }

    state start(arena& memory) const {
        state now{.emphasised = memory.take_frames<double>(longest, channels),
                  .raw = take_padded<T>(memory, 2 * channels, bins),
                  .white = take_padded<T>(memory, 2 * channels, bins)};
        for (auto& meter : now.meters) {
            meter = {memory, turns.size() * bins, channels};
        }
        return now;
    }

    // The response drifts in phase and may start late. So the evidence is averaged over the whole
    // window, its last three quarters and its two halves, which cover it 2.75 times.
    bool apply(frames<const T> in, std::span<T> scores, state& now) const {
        std::fill(scores.begin(), scores.end(), T{0});
        if (in.length() < least_length() || in.length() > longest) {
            return false;
        }
        const auto x = emphasised(in, now.emphasised);
        const auto n = x.length();
        const std::array<std::size_t, 4> begins{0, n / 4, 0, n / 2};
        const std::array<std::size_t, 4> ends{n, n, n / 2, n};
        const auto size = 2 * channels;
        for (std::size_t s = 0; s < begins.size(); ++s) {
            const auto length = ends[s] - begins[s];
            if (now.length != n) {
                tune(now.meters[s], begins[s], length);
            }
            const auto parts = now.meters[s].measure(x.slice(begins[s], length));
            for (std::size_t line = 0; line < lines.size() / 2; ++line) {
                copy_frames(parts.columns(lines[(2 * line) + 1] * bins, bins), now.raw);
                multiply<T>({filters.data() + (line * size * size), size, 1}, now.raw, now.white);
                scores[lines[2 * line]] += log_ratio(line, static_cast<T>(length), now) / T{2.75F};
            }
        }
        now.length = n;
        return true;
    }

    void fields(auto&& visit) {
        visit("channels", channels);
        visit("longest", longest);
        visit("locking", locking);
        visit("turns", turns);
        visit("lines", lines);
        visit("filters", filters);
        visit("means", means);
        visit("variances", variances);
    }

private:
    static constexpr std::size_t bins = 9;

    void tune(const tone_meter& meter, std::size_t begin, std::size_t length) const {
        const double spacing = 2 * std::numbers::pi / static_cast<double>(length);
        for (std::size_t i = 0; i < turns.size() * bins; ++i) {
            const std::size_t distance = ((i % bins) + 1) / 2;
            const double shift = spacing * static_cast<double>(distance);
            meter.tune(i, turns[i / bins] + (i % bins % 2 == 0 ? shift : -shift), length, begin);
        }
    }

    // The noise of this very window shows in the neighbouring bins. Each direction's level is half
    // its own there, a quarter that of all directions, and a quarter that of training.
    T log_ratio(std::size_t line, T length, const state& now) const {
        const auto around = [&](std::size_t d) {
            const T* real = &now.white(2 * d, 1);
            const T* imaginary = &now.white((2 * d) + 1, 1);
            return (simd::dot(real, real, bins - 1) + simd::dot(imaginary, imaginary, bins - 1)) /
                   T{bins - 1};
        };
        T overall = 0;
        for (std::size_t d = 0; d < channels; ++d) {
            overall += around(d) / static_cast<T>(channels);
        }
        const auto power = [](T real, T imaginary) {
            return simd::fma(real, real, imaginary * imaginary);
        };
        T sum = 0;
        for (std::size_t d = 0; d < channels; ++d) {
            const auto at = (line * channels) + d;
            const T noise = (around(d) / 2) + ((overall + 1) / 4);
            const T both = simd::fma(variances[at], length, noise);
            const T real = now.white(2 * d, 0);
            const T imaginary = now.white((2 * d) + 1, 0);
            const T missed = power(simd::fnma(means[2 * at], std::sqrt(length), real),
                                   simd::fnma(means[(2 * at) + 1], std::sqrt(length), imaginary));
            sum += (power(real, imaginary) / noise) - (missed / both) - std::log(both / noise);
        }
        return sum;
    }
};

} // namespace detail

/// Takes windows, whether or not they start in the same phase. It needs two of each class. The
/// scores are natural log-likelihood ratios against looking at no flicker.
struct harmonic_bayes {
    static constexpr std::string_view name = "classify::harmonic_bayes";
    static constexpr kind takes = kind::window;
    static constexpr kind gives = kind::decision;
    static constexpr bool log_ratios = true; ///< It satisfies `GivesLogRatios`.

    harmonic_bayes_options options;

    void check() const { detail::check_flicker(options.frequencies, options.harmonics, name); }

    template <Sample T>
    detail::harmonic_bayes_step<T> fit(const examples<T>& data) const {
        const auto& form = data.form();
        require(options.frequencies.size() == data.classes().size(), name, " was given ",
                options.frequencies.size(), " frequencies for ", data.classes().size(), " classes");
        detail::require_equal_trials(data, name);
        require_length(form, detail::harmonic_bayes_step<T>::least_length(), name);
        std::vector windows(data.size(), frame_buffer<double>(form.length - 1, data.width()));
        std::vector<std::size_t> labels;
        for (std::size_t i = 0; i < data.size(); ++i) {
            detail::emphasised(data.window(i), windows[i].view());
            labels.push_back(data.label(i));
        }
        const detail::line_fitter model(lines_at(form.rate), std::move(windows), labels, form.rate);

        const auto length = static_cast<double>(form.length - 1);
        std::vector<double> turns;
        std::vector<std::size_t> lines;
        std::vector<double> filters;
        std::vector<double> means;
        std::vector<double> variances;
        for (const auto& line : model.lines()) {
            const double turn = 2 * std::numbers::pi * (line.frequency / form.rate);
            const auto known = std::find(turns.begin(), turns.end(), turn) - turns.begin();
            if (known == std::ssize(turns)) {
                turns.push_back(turn);
            }
            lines.insert(lines.end(), {line.owner, static_cast<std::size_t>(known)});
            filters.insert(filters.end(), line.filters.values.begin(), line.filters.values.end());
            for (const double mean : line.means) {
                means.push_back(mean / std::sqrt(length));
            }
            for (const double power : line.powers) {
                variances.push_back(power / length);
            }
        }
        return {data.width(),
                form.length,
                model.locking(),
                std::move(turns),
                constants<std::uint32_t>::copy_of(lines),
                constants<T>::copy_of(filters),
                constants<T>::copy_of(means),
                constants<T>::copy_of(variances)};
    }

private:
    std::vector<detail::spectral_line> lines_at(hertz rate) const {
        std::vector<detail::spectral_line> lines;
        for (std::size_t k = 0; k < options.frequencies.size(); ++k) {
            const auto frequency = options.frequencies[k];
            require(frequency < rate * 0.45, name, " was given ", frequency, "; at ", rate,
                    " it must be below ", rate * 0.45);
            for (std::size_t h = 1; h <= options.harmonics; ++h) {
                if (const auto line = frequency * static_cast<double>(h); line < rate * 0.45) {
                    lines.push_back({k, line});
                }
            }
        }
        return lines;
    }
};

} // namespace myelin::inline MYELIN_TARGET::classify
