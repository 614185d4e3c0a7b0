// The parts of an EMG decoder, and one whole decision.
#include "stage_work.hpp"

#include <myelin/classify/lda.hpp>
#include <myelin/core/model.hpp>
#include <myelin/feature.hpp>
#include <myelin/filter.hpp>
#include <myelin/segment/sliding.hpp>

namespace bench::emg {

using namespace myelin;
using namespace myelin::literals;

// Each run pushes the next 25 frames, which complete one window.
template <Model M>
work live_work(const M& model, auto values_of) {
    const auto live = std::make_shared<decltype(model.stream())>(model.stream());
    live->push(noise(225, 16), [](const auto&) {});
    return [live, values_of, signal = noise(1000, 16, 9), next = std::size_t{0}]() mutable {
        std::span<const float> values;
        live->push(signal.slice(next, 25), [&](const auto& now) { values = values_of(now); });
        next = next + 25 == signal.length() ? 0 : next + 25;
        return frames<const float>(values.data(), 1, values.size());
    };
}

auto hudgins_and_ar() { return feature::set(feature::htd(), feature::ar<4>{}); }

const row features("features", [] { return stage_work(hudgins_and_ar(), noise(250, 16)); });

const row sliding("features-sliding", [] {
    return live_work(
        prepare(input<float, 16>(1000_Hz) | segment::sliding(250_ms, 25_ms) | hudgins_and_ar()),
        [](const auto& now) { return now.values; });
});

const row decision("decision", []() -> work {
    dataset<float> data(1000_Hz, 16);
    for (std::size_t gesture = 0; gesture < 8; ++gesture) {
        auto samples = noise(2000, 16, gesture + 1);
        for (float& value : samples.channel(gesture)) {
            value *= 1.05F;
        }
        data.add(std::move(samples), text(gesture));
    }
    const auto model = fit(input<float, 16>(1000_Hz) | filter::bandpass<4>(20_Hz, 450_Hz) |
                               segment::sliding(250_ms, 25_ms) | feature::htd() | classify::lda{},
                           data);
    return live_work(model, [](const auto& now) { return now.scores; });
});

} // namespace bench::emg
