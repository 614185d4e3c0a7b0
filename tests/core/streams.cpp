#include <support/support.hpp>

#include <myelin/core/model.hpp>
#include <myelin/feature/amplitude.hpp>
#include <myelin/segment/sliding.hpp>

namespace streams_test {

using namespace myelin;
using namespace myelin::literals;

auto levels() {
    return prepare(input<float>(100_Hz, {"a", "b"}) | segment::sliding(40_ms, 20_ms) |
                   feature::mav{});
}

struct collected {
    std::vector<float> values;
    std::vector<stamp> stamps;

    void operator()(const feature_vector<float>& features) {
        values.insert(values.end(), features.values.begin(), features.values.end());
        stamps.push_back(features.when);
    }
};

TEST_CASE("integers, flat arrays and pointers go into a stream") {
    const std::vector<std::int16_t> counts{1, -2, 1, -2, 3, 2, 3, 2, -5, 0, -5, 0};
    const auto model = levels();
    CHECK(model.output().names == std::vector<std::string>{"a/mav", "b/mav"});

    auto live = model.stream();
    collected got;
    live.push(counts, got);
    CHECK(got.values == std::vector<float>{2, 2, 4, 1});
    CHECK(got.stamps == std::vector<stamp>{{0, 4}, {2, 6}});
    CHECK(live.position() == 6);

    live.reset();
    collected again;
    live.push(counts.data(), 6, again);
    CHECK(again.values == got.values);
}

TEST_CASE("a gap marks just the windows that it touches") {
    auto live = levels().stream();
    collected got;
    live.push(test::noise<float>(5, 2), got);
    live.gap(1, got);
    live.push(test::noise<float>(6, 2), got);
    std::vector<bool> valid;
    valid.reserve(got.stamps.size());
    for (const auto& when : got.stamps) {
        valid.push_back(when.valid);
    }
    CHECK(valid == std::vector{true, false, false, true, true});
    CHECK(std::isnan(got.values[2]));
    CHECK(std::isfinite(got.values.back()));
}

TEST_CASE("a chunk of the wrong width is refused, and changes nothing") {
    auto live = levels().stream();
    CHECK_REFUSED("takes 2 channels or features, but was given 3",
                  live.push(test::noise<float>(5, 3), collected{}));
    CHECK_REFUSED("not a whole number of frames", live.push(std::vector<float>(5), collected{}));
    CHECK(live.position() == 0);
}

TEST_CASE("a stream runs in the caller's memory, at any address") {
    const auto model = levels();
    const auto signal = test::noise<float>(1000, 2);
    std::vector<std::byte> memory(model.stream_bytes() + 1);
    collected got;
    model.stream(std::span(memory).subspan(1)).push(signal, got);
    CHECK(test::error(got.values, model.apply(signal)) == 0);
    CHECK_REFUSED("bytes left", model.stream(std::span(memory).first(100)));
}

TEST_CASE("a model refuses data that it was not made for") {
    const auto model = levels();
    CHECK_REFUSED("takes 100 Hz, but the data has 200 Hz",
                  model.transform(dataset<float>(200_Hz, 2)));
    CHECK_REFUSED("takes 2 channels, but the data has 3",
                  model.transform(dataset<float>(100_Hz, 3)));
    CHECK_REFUSED("channel 1 of the pipeline is \"a\", but that of the data is \"b\"",
                  model.transform(dataset<float>(100_Hz, std::vector<std::string>{"b", "a"})));
    dataset<float> brief(100_Hz, 2);
    brief.add(test::noise<float>(3, 2), "rest", 0, "brief.csv");
    CHECK_REFUSED("brief.csv has 3 frames, fewer than the 4 of one window", model.transform(brief));
}

TEST_CASE("a window belongs to a trial only if it lies wholly inside") {
    dataset<float> data(100_Hz, 2);
    const int run = data.add_recording(test::noise<float>(20, 2));
    data.add_trial(run, 9, 20, "late");
    data.add_trial(run, 1, 9, "early");
    const auto windows = levels().transform(data);
    std::vector<std::pair<std::int64_t, int>> found;
    found.reserve(windows.size());
    for (std::size_t i = 0; i < windows.size(); ++i) {
        found.emplace_back(windows.at(i).when.begin, windows.truth(i).label);
    }
    CHECK(found == decltype(found){{2, 1}, {4, 1}, {10, 0}, {12, 0}, {14, 0}, {16, 0}});
    CHECK(levels().transform(data, coverage::everything).size() == 9);
}

} // namespace streams_test
