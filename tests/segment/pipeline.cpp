#include <myelin/core/archive.hpp>
#include <myelin/core/model.hpp>
#include <myelin/filter.hpp>
#include <myelin/segment.hpp>

#include <support/support.hpp>

namespace segment_pipeline_test {

using namespace myelin;
using namespace myelin::literals;

// A copy of the model in which every step was rebuilt from its fields alone.
template <Model M>
M rebuilt(const M& model) {
    auto links = model.links();
    links.each_link([](auto& link) {
        const auto tree = archive::save(link);
        link = {};
        archive::load(tree, link);
    });
    return {links, model.layouts()};
}

// Streams the first recording with a mark for each trial, and compares with the offline windows.
template <Model M>
void check_live(const M& model, const dataset<float>& data) {
    const auto offline = model.transform(data);
    REQUIRE(offline.usable().size() == data.stretches().size());
    auto stream = rebuilt(model).stream();
    for (const auto& each : data.stretches()) {
        REQUIRE(stream.mark({each.begin, each.end, each.truth.trial}));
    }
    const auto x = data.recordings()[0].samples;
    std::size_t count = 0;
    for (std::size_t first = 0; const auto size : test::chunks(x.length(), 90, 1)) {
        stream.push(x.slice(first, size), [&](const window<float>& got) {
            REQUIRE(count < offline.size());
            CHECK(got.when == offline.at(count).when);
            CHECK(test::error(got.samples, offline.window(count++)) == 0);
        });
        first += size;
    }
    CHECK(count == offline.size());
}

// Simulated: each trial holds a burst in its second channel.
dataset<float> simulated() {
    auto x = test::noise<float>(20000, 2);
    for (std::size_t t = 0; t < x.length(); ++t) {
        x(t, 1) *= t % 3000 >= 1500 && t % 3000 < 2200 ? 10.0F : 1.0F;
    }
    dataset<float> data(1_kHz, {"C3", "EMG"});
    const int run = data.add_recording(std::move(x));
    for (int k = 0; k < 6; ++k) {
        data.add_trial(run, (3000 * k) + 501, (3000 * k) + 2900, k % 2 == 0 ? "left" : "right");
    }
    return data;
}

TEST_CASE("epochs after a change of rate stream as they were cut offline") {
    const auto data = simulated();
    const auto recipe =
        input(data) | filter::bandpass<4>(0.5_Hz, 40_Hz) | filter::resample(250_Hz) |
        filter::zscore() | segment::epochs(-200_ms, 800_ms) | segment::baseline(200_ms) |
        filter::per_window(filter::zero_phase(filter::bank(2, {{1_Hz, 8_Hz}, {8_Hz, 30_Hz}}))) |
        filter::envelope() | segment::block_means(10_frames);
    static_assert(!Causal<decltype(filter::zero_phase(filter::notch(50_Hz)))>);
    const auto model = fit(recipe, data);
    CHECK(model.output().length == 25);
    CHECK(model.output().rate == 25_Hz);
    CHECK(model.output().names.back() == "EMG/8-30Hz");
    check_live(model, data);
}

TEST_CASE("trials from a cue to an activation stream as they were cut offline") {
    const auto data = simulated();
    const auto recipe = input(data) | filter::fir_highpass(61, 20_Hz) |
                        segment::cue_to_activation(2_s, {.channels = {"EMG"}}) |
                        segment::reject_flat() | filter::detrend() |
                        filter::per_window(filter::moving_rms(50_ms)) | segment::last(1_s);
    check_live(fit(recipe, data), data);
}

TEST_CASE("a window that the recording ends before completing comes out as not valid") {
    auto data = simulated();
    const auto detector = segment::calibrate_on_rest(test::noise<float>(2000, 2), 1_kHz);
    data.add_trial(0, 19800, 20000, "right");
    const auto epochs = prepare(input(data) | segment::epochs(0_s, 1_s)).transform(data);
    const auto cued =
        prepare(input(data) | segment::cue_to_activation(2_s).with(detector)).transform(data);
    for (const auto& windows : {epochs, cued}) {
        REQUIRE(windows.size() == 7);
        CHECK(windows.usable().size() == 6);
        CHECK(windows.truth(6).trial == 6);
        CHECK_FALSE(windows.at(6).when.valid);
    }
    CHECK(epochs.at(6).when == stamp{19800, 20800, 6, false});
}

} // namespace segment_pipeline_test
