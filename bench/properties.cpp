// What properties.py needs besides the filters and transforms.
#include "stage_work.hpp"

#include <myelin/core/model.hpp>
#include <myelin/feature/ar.hpp>
#include <myelin/feature/named_sets.hpp>
#include <myelin/filter/iir.hpp>
#include <myelin/segment/sliding.hpp>

namespace bench::properties {

using namespace myelin;
using namespace myelin::literals;

// Independent chains of multiply-adds in registers. The result is their number, then their sum.
work peak() {
    return [result = frame_buffer<float>(1, 2), seeds = noise(1, 14)]() mutable {
        using V = simd::lanes<float>;
        constexpr std::size_t turns = 10000;
        std::array<V, 12> chains;
        MYELIN_UNROLL
        for (std::size_t i = 0; i < chains.size(); ++i) {
            chains[i] = V(seeds(0, i));
        }
        const V gain(seeds(0, 12));
        const V offset(seeds(0, 13));
        for (std::size_t turn = 0; turn < turns; ++turn) {
            MYELIN_UNROLL
            for (V& chain : chains) {
                chain = simd::fma(chain, gain, offset);
            }
        }
        V total(0.0F);
        MYELIN_UNROLL
        for (const V& chain : chains) {
            total += chain;
        }
        result(0, 0) = static_cast<float>(turns * chains.size() * simd::width<float>);
        result(0, 1) = simd::sum(total);
        return frames<const float>(result);
    };
}

work features(std::size_t length, std::size_t channels) {
    return stage_work(feature::set(feature::htd(), feature::ar<4>{}), noise(length, channels));
}

// Both pipelines take a second of signal in chunks of one hop, and give the last window's features.
constexpr std::size_t length = 250;
constexpr std::size_t hop = 25;

work composed() {
    const auto model = prepare(input<float, 16>(1000_Hz) | filter::bandpass<4>(20_Hz, 450_Hz) |
                               segment::sliding(250_ms, 25_ms) | feature::htd());
    return [live = std::make_shared<decltype(model.stream())>(model.stream()),
            signal = noise(1000, 16)] {
        frames<const float> last;
        for (std::size_t first = 0; first < signal.length(); first += hop) {
            live->push(signal.slice(first, hop),
                       [&](const auto& now) { last = {now.values.data(), 1, now.values.size()}; });
        }
        return last;
    };
}

// The filter writes straight into a buffer of two windows. A pipeline also looks for missing
// samples before the filter and before the windows; `checked` does the same.
work by_hand(bool checked) {
    const layout form{.rate = 1000_Hz, .names = numbered("ch", 16), .length = length, .hop = hop};
    const auto band = steps::build<float>(filter::bandpass<4>(20_Hz, 450_Hz), form).step;
    const auto hudgins = steps::build<float>(feature::htd(), form).step;
    const auto memory = std::make_shared<heap_arena>();
    return [checked, band, hudgins, memory, past = steps::start(band, *memory),
            scratch = steps::start(hudgins, *memory), signal = noise(1000, 16),
            recent = memory->take_frames<float>(2 * length, 16),
            out = memory->take_frames<float>(1, 64), filled = std::size_t{0},
            shift = std::size_t{0}]() mutable {
        for (std::size_t first = 0; first < signal.length(); first += hop) {
            if (filled == recent.length()) {
                copy_frames(recent.slice(filled - (length - hop), length - hop), recent);
                filled = length - hop;
            }
            const frames<const float> chunk = signal.slice(first, hop);
            const auto filtered = recent.slice(filled, hop);
            require(!checked || simd::all_finite(chunk), "a sample is missing");
            steps::apply(band, chunk, filtered, past);
            require(!checked || simd::all_finite<float>(filtered), "the filter overflowed");
            filled += hop;
            if (filled >= length) {
                steps::moved(hudgins, std::exchange(shift, hop), scratch);
                steps::apply(hudgins, frames<const float>(recent.slice(filled - length, length)),
                             out.frame(0), scratch);
            }
        }
        return frames<const float>(out);
    };
}

const std::array rows{
    row("peak", peak),
    row("features/usual", [] { return features(250, 16); }),
    row("features/frames-x10", [] { return features(2500, 16); }),
    row("features/channels-x10", [] { return features(250, 160); }),
    row("pipeline/composed", composed),
    row("pipeline/by-hand", [] { return by_hand(true); }),
    row("pipeline/by-hand-unchecked", [] { return by_hand(false); }),
};

} // namespace bench::properties
