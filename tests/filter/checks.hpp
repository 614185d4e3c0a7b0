// Checks that every streaming filter must pass.
#pragma once

#include <myelin/filter/stage.hpp>

#include <support/support.hpp>

namespace filter_checks {

using namespace myelin;

/// The input of the reference values in filter_fir.txt.
template <Sample T>
frame_buffer<T> reference_input(std::size_t length = 201) {
    auto x = test::noise(length, 2);
    for (double& value : x.samples()) {
        value += 3;
    }
    return frame_buffer<T>::copy_of(x);
}

template <FrameSource X>
double error_from(const std::string& name, const X& got) {
    return test::error(got, test::reference("filter_fir", name));
}

/// The stage's output when a strided view of `x` arrives in random chunks of up to `largest`.
template <Sample T, SignalStage S>
frame_buffer<T> in_chunks(const frame_buffer<T>& x, hertz rate, const S& stage,
                          std::size_t largest) {
    const auto built = steps::build<T>(stage, layout{rate, numbered("ch", x.channels())});
    const detail::signal_link<T, S> link{{built.step, {}}};
    frame_buffer<T> wider(x.length(), x.channels() + 3);
    const auto in = wider.view().columns(1, x.channels());
    copy_frames(x.view(), in);
    frame_buffer<T> out(link.output_length(x.length()) + link.output_length(largest),
                        built.output.width());
    heap_arena memory;
    auto state = steps::start(link.step, memory);
    const auto sizes = test::chunks(x.length(), largest, x.channels());
    std::size_t read = 0;
    std::size_t written = 0;
    CHECK(test::allocations([&] {
              for (const auto size : sizes) {
                  written += link.process(in.slice(read, size),
                                          out.slice(written, link.output_length(size)), state);
                  read += size;
              }
          }) == 0);
    out.resize(written);
    return out;
}

/// The samples with each NaN replaced by a number that no test gives, so that they compare.
template <Sample T>
frame_buffer<T> comparable(frame_buffer<T> x) {
    for (T& value : x.samples()) {
        value = std::isnan(value) ? T{-12345} : value;
    }
    return x;
}

/// Any chunking gives the same bits, across a gap too, and no channel depends on its neighbours.
template <Sample T, SignalStage S>
void check_streaming(const S& stage, hertz rate) {
    for (const auto channels : test::channel_counts) {
        CAPTURE(channels);
        auto x = test::noise<T>(701, channels, channels);
        fill_frames(x.slice(400, 7), std::numeric_limits<T>::quiet_NaN());
        const auto whole = comparable(filter::apply(x, rate, stage));
        CHECK(whole(whole.length() - 1, 0) != T{-12345});
        for (const std::size_t largest : {1U, 13U, 300U}) {
            CHECK(comparable(in_chunks(x, rate, stage, largest)) == whole);
        }
        const auto before = x.slice(0, 400);
        const auto alone = filter::apply(before.columns(channels - 1, 1), rate, stage);
        CHECK(test::error(alone.view().columns(0, 1),
                          whole.slice(0, alone.length()).columns(channels - 1, 1)) <
              test::tolerance<T> / 20);
    }
}

} // namespace filter_checks
