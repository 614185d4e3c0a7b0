// Units, errors, views, buffers and random numbers.
#include <myelin/core.hpp>
#include <myelin/core/parallel.hpp>
#include <myelin/core/xtensor.hpp>

#include "check.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <numeric>
#include <span>
#include <string>
#include <vector>

namespace compat::core_values_program {

using namespace myelin;
using namespace myelin::literals;

static_assert(Sample<float> && !Sample<int> && Number<std::int16_t> && !Number<bool>);
static_assert(Plain<double> && !Plain<std::string> && Indexable<std::vector<int>>);
static_assert(Quantity<hertz> && Printable<seconds> && !Printable<std::vector<int>>);
static_assert(Framed<frame_buffer<float>> && FlatArray<std::vector<int>>);
static_assert(StridedArray<xt::xtensor<double, 2>> && FrameSource<std::vector<int>>);
static_assert(SampleSource<std::vector<float>> && !SampleSource<std::vector<int>>);
static_assert(std::same_as<sample_of<frames<const float>>, float>);

using values = std::vector<double>;

void units() {
    check(!version.empty() && !instruction_set.empty(), "the build is named");
    check(1_kHz == 1000_Hz && 0.5_kHz == hertz{500} && 2.5_Hz < 3_Hz, "frequencies compare");
    check((2 * 10_Hz) + (10_Hz * 3) - (20_Hz / 2) == 40_Hz && 50_Hz / 10_Hz == 5, "and add up");
    check((2 * 1_s) + (0.5_s * 2) - (1_s / 2) == 2500_ms && -2.5_ms < seconds{}, "so do times");
    check((-5_frames).value == -5 && 5_frames == frame_count{5}, "frames count");
    check(duration(-102_ms).offset_at(100_Hz) == -10, "an offset is rounded");
    check(duration(7_frames).length_at(1_kHz, "a window") == 7, "frames ignore the rate");
    check(duration().length_at(1_kHz, "a pause", 0) == 0, "a length may be allowed to be 0");
    check(throws<error>([] { duration(1_ms).length_at(10_Hz, "a hop"); }), "or else is refused");
    check(text("ar.", 2, " at ", 50_Hz) == "ar.2 at 50 Hz" && hertz::symbol == "Hz", "text joins");
    check(throws<error>([] { fail("no ", 1); }), "fail throws");
    check(throws<error>([] { require(false, "no"); }), "require throws");
    check(throws<error>([] { require_rate(0_Hz); }), "a rate is positive");
    check(throws<error>([] { require_below_nyquist(50_Hz, 100_Hz, "it"); }), "Nyquist is refused");
}

void views() {
    values numbers{1, 2, 3, 4, 5, 6};
    const frames<double> x(numbers.data(), 3, 2);
    check(x.length() == 3 && x.channels() == 2 && x.stride() == 2 && !x.empty(), "a view's size");
    check(x(1, 1) == 4 && x.frame(2)[0] == 5 && x.data() == numbers.data(), "frames interleave");
    const channel_view<double> second = x.channel(1);
    check(second.size() == 3 && second[2] == 6, "a channel is indexed");
    check(std::accumulate(second.begin(), second.end(), 0.0) == 12, "and walked");
    check(x.slice(1, 2)(0, 0) == 3 && x.columns(1, 1)(2, 0) == 6, "parts are views");
    check(throws<error>([&] { x.slice(2, 2); }), "a part beyond the end is refused");
    check(frames<double>(std::span(numbers), 3).length() == 2, "a span is interleaved");
    check(frames<double>(numbers.data(), 2, 1, 3)(1, 0) == 4, "a stride skips");
    using stereo = frames<const double, 2>;
    static_assert(stereo::static_channels == 2 && stereo::static_length == dynamic);
    check(stereo(numbers.data(), 3)(2, 1) == stereo(x)(2, 1), "an extent may be fixed");
    check(view(numbers).channels() == 1 && view(numbers).length() == 6, "flat is one channel");

    auto copy = frame_buffer<float>::copy_of(x);
    check(copy == frame_buffer<float>({1, 2, 3, 4, 5, 6}, 2), "a copy converts");
    copy.append(frame_buffer<float>(2, 2));
    copy_frames(x.slice(0, 1), copy.slice(3, 1));
    fill_frames(copy.view().columns(0, 1), 9);
    copy.resize(4);
    check(copy.length() == 4 && copy.channels() == 2 && copy.stride() == 2, "a buffer's size");
    check(copy.samples().back() == 2 && copy(3, 0) == 9 && copy.data()[0] == 9, "its samples");
    check(copy.frame(1)[1] == 4 && copy.channel(1)[2] == 6 && !copy.empty(), "its parts");

    const xt::xtensor<double, 2> array{{1.0, 2.0}, {3.0, 4.0}};
    check(myelin::view(array).data() == array.data(), "xtensor goes in without a copy");
    check(&as_xtensor(copy)(1, 1) == &copy(1, 1), "and comes out");

    const constants<double> kept(numbers);
    check(kept.size() == 6 && kept[5] == 6 && *kept.begin() == 1 && kept.end()[-1] == 6, "kept");
    check(constants<float>::copy_of(numbers)[1] == 2 && constants<int>().empty(), "converted");
    check(constants<double>::borrow(numbers).data() == numbers.data(), "borrowed");
}

void chance() {
    random_source random(7);
    check(random.bits() == random_source(7).bits(), "a seed repeats");
    check(random.fork(1).bits() != random.fork(2).bits(), "forks differ");
    std::array<double, 4> means{};
    for (int i = 0; i < 4000; ++i) {
        means[0] += random.uniform() / 4000;
        means[1] += random.uniform(2, 4) / 4000;
        means[2] += static_cast<double>(random.below(3)) / 4000;
        means[3] += std::pow(random.normal(), 2) / 4000;
    }
    check(close_to(means[0], 0.5, 0.03) && close_to(means[1], 3, 0.06), "uniform draws");
    check(close_to(means[2], 1, 0.08) && close_to(means[3], 1, 0.12), "whole and normal draws");
    const auto order = random.permutation(20);
    auto again = order;
    random.shuffle(again);
    check(again != order && std::ranges::is_permutation(again, order), "a shuffle reorders");

    std::vector<std::size_t> squares(4);
    parallel_for(4, 2, [&](std::size_t i) { squares[i] = i * i; });
    check(squares == std::vector<std::size_t>{0, 1, 4, 9}, "every task runs");
}

void run() {
    units();
    views();
    chance();
}

const compat::program registered("core_values", &run);

} // namespace compat::core_values_program
