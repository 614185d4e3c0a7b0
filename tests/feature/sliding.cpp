#include "inputs.hpp"

#include <myelin/core/model.hpp>
#include <myelin/feature/amplitude.hpp>
#include <myelin/feature/ar.hpp>
#include <myelin/feature/counts.hpp>
#include <myelin/feature/log.hpp>
#include <myelin/feature/statistics.hpp>
#include <myelin/segment/sliding.hpp>

#include <map>

namespace sliding_test {
using namespace myelin;
using namespace myelin::feature;

auto shared(double threshold) {
    return set(mav{}, zero_crossings{threshold}, slope_sign_changes{}, ar<3>{}, maximum{},
               feature::log(waveform_length{}, rms{}));
}

auto sliding_model(std::size_t channels, std::size_t length, std::size_t hop,
                   double threshold = 0) {
    return prepare(
        input<float>(hertz{1}, channels) |
        segment::sliding(seconds{static_cast<double>(length)}, seconds{static_cast<double>(hop)}) |
        shared(threshold));
}

// The features of the valid windows, by their first frame.
std::map<std::size_t, std::vector<float>> streamed(const decltype(sliding_model(1, 1, 1))& model,
                                                   frames<const float> x, std::size_t largest) {
    std::map<std::size_t, std::vector<float>> all;
    auto live = model.stream();
    for (std::size_t first = 0; const auto count : test::chunks(x.length(), largest, 3)) {
        live.push(x.slice(first, count), [&](auto& now) {
            if (now.when.valid) {
                all[static_cast<std::size_t>(now.when.begin)] = {now.values.begin(),
                                                                 now.values.end()};
            }
        });
        first += count;
    }
    return all;
}

TEST_CASE("sums kept across hops give each window's own features, in any chunking and offline") {
    const std::vector<std::pair<std::size_t, std::size_t>> shapes{
        {250, 25}, {53, 10}, {57, 7}, {11, 4}, {40, 1}, {30, 30}, {20, 50}};
    for (const auto channels : test::channel_counts) {
        const auto x = test::noise<float>(700, channels);
        for (const auto& [length, hop] : shapes) {
            const double threshold = channels == 3 ? 0.5 : 0;
            const auto model = sliding_model(channels, length, hop, threshold);
            const auto live = streamed(model, x, 300);
            const auto offline = model.apply(x);
            REQUIRE(live.size() == ((x.length() - length) / hop) + 1);
            CHECK(live == streamed(model, x, 1));
            for (const auto& [first, values] : live) {
                CHECK(test::error(values, offline.frame(first / hop)) == 0);
                const auto alone =
                    feature::apply(x.slice(first, length), hertz{1000}, shared(threshold));
                for (std::size_t k = 0; k < values.size(); k += channels) {
                    CHECK(std::abs(values[k] - alone[k]) < 1e-5F * (1 + std::abs(alone[k])));
                }
            }
        }
    }
}

TEST_CASE("a window's bits do not depend on the windows before it") {
    const auto model = sliding_model(17, 53, 10);
    auto x = test::noise<float>(600, 17);
    const auto clean = streamed(model, x, 64);
    x(200, 5) = std::numeric_limits<float>::quiet_NaN();
    x(400, 0) = 1e12F;
    const auto troubled = streamed(model, x, 64);
    CHECK(troubled.size() == clean.size() - 6);
    for (const auto& [first, values] : troubled) {
        CHECK((values == clean.at(first)) == (first > 400 || first + 53 <= 400));
    }
}

} // namespace sliding_test
