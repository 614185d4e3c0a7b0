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

const row features("features", [] {
    return stage_work(feature::set(feature::htd(), feature::ar<4>{}), noise(250, 16));
});

// The next 25 frames go through the filter, and complete one window.
const row decision("decision", []() -> work {
    dataset<float> data(1000_Hz, 16);
    for (std::size_t gesture = 0; gesture < 8; ++gesture) {
        auto samples = noise(2000, 16, gesture + 1);
        for (float& value : samples.channel(gesture)) {
            value *= 2;
        }
        data.add(std::move(samples), text(gesture));
    }
    const auto model = fit(input<float, 16>(1000_Hz) | filter::bandpass<4>(20_Hz, 450_Hz) |
                               segment::sliding(250_ms, 25_ms) | feature::htd() | classify::lda{},
                           data);
    const auto live = std::make_shared<decltype(model.stream())>(model.stream());
    live->push(noise(225, 16), [](const auto&) {});
    return [live, signal = noise(1000, 16, 9), next = std::size_t{0}]() mutable {
        frames<const float> scores;
        live->push(signal.slice(next, 25),
                   [&](const auto& now) { scores = {now.scores.data(), 1, now.scores.size()}; });
        next = (next + 25) % signal.length();
        return scores;
    };
});

} // namespace bench::emg
