// Simulated SSVEP trials, and a short way to run a step on one.
#pragma once

#include <support/support.hpp>

#include <myelin/core/steps.hpp>

#include <numbers>

namespace flicker_test {

using namespace myelin;

inline constexpr hertz rate{250};
inline const std::vector<hertz> frequencies{{9}, {11}, {13.5}};

struct response {
    double strength = 0.3;
    double phase = 0;
    hertz sampling = rate;
};

/// Uniform noise, plus two harmonics of the class's frequency unless the label is `no_label`.
template <Sample T = double>
frame_buffer<T> simulated(std::size_t length, std::size_t channels, int label, std::uint64_t seed,
                          const response& how = {}) {
    auto x = test::noise(length, channels, seed);
    for (std::size_t t = 0; t < length && label != no_label; ++t) {
        const double turns = frequencies.at(static_cast<std::size_t>(label)) / how.sampling;
        const double phase = (2 * std::numbers::pi * turns * static_cast<double>(t)) + how.phase;
        for (std::size_t c = 0; c < channels; ++c) {
            const auto place = static_cast<double>(c);
            x(t, c) += how.strength * (std::sin(phase + (0.3 * place)) +
                                       (0.5 * std::sin((2 * phase) + 1) / (1 + place)));
        }
    }
    return frame_buffer<T>::copy_of(x);
}

struct session {
    std::size_t each = 6; ///< Trials of each class.
    std::size_t length = 250;
    std::size_t channels = 6;
    double strength = 0.3;
    bool locked = true;
    std::uint64_t seed = 1000;
    bool rest = false; ///< Adds the class "rest", as the first.
};

inline examples<float> trials_of(const session& how) {
    annotations truth{.classes = {"9Hz", "11Hz", "13.5Hz"}};
    if (how.rest) {
        truth.classes.insert(truth.classes.begin(), "rest");
    }
    frame_buffer<float> all(0, how.channels);
    for (std::size_t i = 0; i < how.each * truth.classes.size(); ++i) {
        truth.labels.push_back(static_cast<int>(i % truth.classes.size()));
        const auto seed = how.seed + i;
        const double phase = how.locked ? 0 : std::numbers::pi * test::noise_values(1, ~seed)[0];
        all.append(simulated<float>(how.length, how.channels,
                                    truth.labels.back() - (how.rest ? 1 : 0), seed,
                                    {how.strength, phase}));
    }
    return examples<float>::of_windows(std::move(all), how.length, rate, truth);
}

/// The scores of one window, from a fresh state.
template <class Step, Sample T>
std::vector<T> scores_of(const Step& step, const frame_buffer<T>& x, std::size_t classes = 3) {
    heap_arena memory;
    auto state = steps::start(step, memory);
    std::vector<T> scores(classes);
    steps::choose(step, x.view(), std::span<T>(scores), state);
    return scores;
}

/// The share of `tested` that a stage gets right once it has seen `training`.
template <class S>
double accuracy(const S& stage, const examples<float>& training, const examples<float>& tested) {
    const auto built = steps::build<float>(stage, training);
    heap_arena memory;
    auto state = steps::start(built.step, memory);
    std::vector<float> scores(built.output.width());
    double correct = 0;
    for (std::size_t i = 0; i < tested.size(); ++i) {
        const auto choice = steps::choose(built.step, tested.window(i), std::span(scores), state);
        correct += choice.label == tested.truth(i).label ? 1 : 0;
    }
    return correct / static_cast<double>(tested.size());
}

} // namespace flicker_test
