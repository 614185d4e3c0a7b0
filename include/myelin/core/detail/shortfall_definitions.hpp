// Looking for the causes: a channel of NaN, and trials that are too short for their windows.
#pragma once

#include <myelin/core/detail/shortfall.hpp>

#include <cmath>

namespace myelin::inline MYELIN_TARGET::detail {

// The channel that is most often NaN.
template <Sample T>
std::string missing_samples(const dataset<T>& data) {
    std::vector<std::size_t> counts(data.form().width());
    std::size_t length = 0;
    for (const auto& recording : data.recordings()) {
        length += recording.samples.length();
        for (std::size_t t = 0; t < recording.samples.length(); ++t) {
            for (std::size_t c = 0; c < counts.size(); ++c) {
                counts[c] += std::isfinite(recording.samples(t, c)) ? 0U : 1U;
            }
        }
    }
    const auto worst = static_cast<std::size_t>(std::ranges::max_element(counts) - counts.begin());
    return counts[worst] == 0 ? ""
                              : text("; the channel \"", data.form().names[worst], "\" is NaN in ",
                                     counts[worst], " of ", length, " frames");
}

// The class whose longest trial is the shortest, if a window can miss that trial.
template <Sample T>
std::string short_trials(const dataset<T>& data, const layout& windows) {
    std::vector<double> longest(data.classes().size(), -1);
    for (const auto& [begin, end, truth] : data.stretches()) {
        auto& most = longest[static_cast<std::size_t>(truth.label)];
        most = (std::max)(most, static_cast<double>(windows.from_input(end - begin)));
    }
    const auto worst =
        static_cast<std::size_t>(std::ranges::min_element(longest) - longest.begin());
    if (longest.empty() || longest[worst] < 0 ||
        longest[worst] + 1 >= static_cast<double>(windows.length + windows.hop)) {
        return {};
    }
    const auto time = [&](auto count) {
        return seconds{static_cast<double>(count) / windows.rate.value};
    };
    return text("; the longest trial of \"", data.classes()[worst], "\" lasts ",
                time(longest[worst]), ", and a window of ", time(windows.length),
                longest[worst] < static_cast<double>(windows.length)
                    ? " must lie within one"
                    : text(" starts only every ", time(windows.hop)));
}

template <Sample T>
std::string shortfall(const dataset<T>& data, std::span<const layout> layouts) {
    const auto sliding =
        std::ranges::find_if(layouts, [](const layout& each) { return each.hop > 0; });
    return (sliding == layouts.end() ? "" : short_trials(data, *sliding)) + missing_samples(data);
}

} // namespace myelin::inline MYELIN_TARGET::detail
