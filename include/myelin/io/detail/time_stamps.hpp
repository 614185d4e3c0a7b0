// The rate and the gaps that a column of time stamps implies.
//
// Stamps are rounded, and often mark when a burst of samples arrived. So time comes from the count
// of samples, and the stamps give only the mean rate and the places where the recording stopped.
#pragma once

#include <myelin/io/recording.hpp>

#include <algorithm>
#include <cmath>
#include <span>

namespace myelin::inline MYELIN_TARGET::io::detail {

struct stamp_timing {
    hertz rate; // Zero if the stamps do not advance.
    std::vector<gap> gaps;
    bool even = true;
    bool runs_backwards = false;
};

// The number with the fewest decimals within a relative `tolerance` of `value`.
inline double roundest(double value, double tolerance) {
    for (const double scale : {1.0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9}) {
        const double rounded = std::round(value * scale) / scale;
        if (std::abs(rounded - value) <= tolerance * value) {
            return rounded;
        }
    }
    return value;
}

// The longest step that is not a gap.
inline double longest_step(std::span<const double> times, bool& even) {
    std::vector<double> steps;
    const auto count = times.size() - 1;
    const auto stride = (count / 4096) | 1U; // Odd, so as not to fall in step with the bursts.
    for (std::size_t i = 0; i < count; i += stride) {
        steps.push_back(times[i + 1] - times[i]);
    }
    const auto middle = steps.begin() + static_cast<std::ptrdiff_t>((steps.size() - 1) / 2);
    std::nth_element(steps.begin(), middle, steps.end());
    const double usual = *middle;
    std::size_t hurried = 0;
    std::size_t doubled = 0;
    std::size_t longer = 0;
    std::size_t pauses = 0;
    double paused = 0;
    for (std::size_t i = 0; i < count; ++i) {
        const double step = times[i + 1] - times[i];
        hurried += step < 0.4 * usual ? 1U : 0U;
        doubled += step > 1.6 * usual && step <= 2.5 * usual ? 1U : 0U;
        longer += step > 2.5 * usual ? 1U : 0U;
        if (step > 2.5 * usual && step < 0.5) {
            ++pauses;
            paused += step;
        }
    }
    // A rare double step is a lost sample. Frequent ones come from rounding.
    const auto rare = (std::max)(count / 200, std::size_t{1});
    const bool bursts = pauses > 2 && paused > usual * static_cast<double>(count - pauses) / 4;
    even =
        usual > 0 && hurried <= rare && !bursts && longer <= (std::max)(count / 4, std::size_t{2});
    if (even) {
        return (doubled <= rare + 1 ? 1.6 : 2.5) * usual;
    }
    const auto high = steps.begin() + static_cast<std::ptrdiff_t>((steps.size() - 1) * 99 / 100);
    std::nth_element(steps.begin(), high, steps.end());
    return (std::max)(1.0, 4 * *high);
}

// `times` are finite, and in seconds.
inline stamp_timing time_stamps(std::span<const double> times) {
    stamp_timing timing;
    if (times.size() < 2 || std::any_of(times.begin(), times.end(),
                                        [](double time) { return !(std::abs(time) < 1e100); })) {
        return timing;
    }
    const double longest = longest_step(times, timing.even);
    std::vector<std::size_t> starts{0};
    double span = 0;
    for (std::size_t i = 1; i <= times.size(); ++i) {
        if (i == times.size() || std::abs(times[i] - times[i - 1]) > longest) {
            span += times[i - 1] - times[starts.back()];
            starts.push_back(i);
        }
    }
    const auto stretches = starts.size() - 1;
    if (span < 1e-100) {
        return timing;
    }
    // Least squares, as a correction to the line through the ends of the stretches.
    double period = span / static_cast<double>(times.size() - stretches);
    double scatter = 4e-16 * (std::max)(std::abs(times.front()), std::abs(times.back()));
    double moment = 0;
    double spread = 0;
    for (std::size_t k = 0; k < stretches; ++k) {
        const double middle = static_cast<double>(starts[k + 1] - starts[k] - 1) / 2;
        for (auto i = starts[k]; i < starts[k + 1]; ++i) {
            const auto count = static_cast<double>(i - starts[k]);
            const double late = times[i] - times[starts[k]] - (count * period);
            scatter = (std::max)(scatter, std::abs(late));
            moment += (count - middle) * late;
            spread += (count - middle) * (count - middle);
        }
    }
    period += std::abs(moment / spread) < period / 2 ? moment / spread : 0;
    const double doubt = 2 * scatter * std::sqrt(static_cast<double>(stretches)) / span;
    timing.rate = {roundest(1 / period, (std::min)(doubt, 0.02))};
    for (std::size_t k = 1; k < stretches; ++k) {
        const double missing = times[starts[k]] - times[starts[k] - 1] - (1 / timing.rate.value);
        timing.runs_backwards |= missing < 0;
        timing.gaps.push_back(
            {static_cast<std::int64_t>(starts[k]), {missing > 0 ? roundest(missing, 1e-9) : 0}});
    }
    return timing;
}

// Gives a recording the gaps, and the rate unless it has one, and says what is odd about them.
inline void apply_timing(const stamp_timing& timing, recording& result) {
    if (timing.rate.value == 0) {
        if (result.rate.value == 0) {
            result.warn("the time column does not advance, and gives no rate; set the rate option");
        }
        return;
    }
    if (result.rate.value == 0) {
        result.rate = timing.rate;
        if (!timing.even) {
            result.warn(text("the time stamps are uneven; frames are taken to be evenly spaced at "
                             "their mean rate, ",
                             timing.rate, "; if it is known, set the rate option"));
        }
    } else if (std::abs((timing.rate / result.rate) - 1) > 0.05) {
        result.warn(
            text("the rate is ", result.rate, ", but the time stamps suggest ", timing.rate));
    }
    result.gaps = timing.gaps;
    if (!timing.gaps.empty()) {
        result.warn(text("the time stamps jump", timing.runs_backwards ? " or run backwards" : "",
                         " in ", timing.gaps.size(), timing.gaps.size() == 1 ? " place" : " places",
                         ", first before frame ", timing.gaps[0].frame, "; each is kept as a gap"));
    }
}

} // namespace myelin::inline MYELIN_TARGET::io::detail
