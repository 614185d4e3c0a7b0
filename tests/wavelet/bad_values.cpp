#include <myelin/wavelet/basis.hpp>
#include <myelin/wavelet/continuous.hpp>
#include <myelin/wavelet/dwt.hpp>
#include <myelin/wavelet/packets.hpp>
#include <myelin/wavelet/shrinkage.hpp>
#include <myelin/wavelet/two_bands.hpp>

#include <support/support.hpp>

#include <limits>

namespace wavelet_bad_values_test {
using namespace myelin;
using namespace myelin::literals;

TEST_CASE("taps and coefficients must be finite") {
    constexpr double infinity = std::numeric_limits<double>::infinity();
    CHECK_REFUSED("tap 1 of own is not finite", wavelet::basis("own", {1, infinity}, {1, 1}));
    CHECK_REFUSED("tap 0 of own is not finite", wavelet::basis("own", {1, 1}, {infinity, 1}));
    auto x = test::noise(8, 2);
    x(5, 1) = std::numeric_limits<double>::quiet_NaN();
    CHECK_REFUSED("coefficient 5 of channel 2 is NaN", wavelet::noise_deviation(x));
}

TEST_CASE("a transform needs enough frames, and a scale") {
    const auto x = test::noise(8, 1);
    CHECK_REFUSED("1 scale, but has 8 and 0", wavelet::cwt(x, 100_Hz, {}));
    CHECK_REFUSED("1 scale, but has 0 and 2",
                  wavelet::cwt(frame_buffer<double>(0, 1), 100_Hz, {1, 2}));
    const wavelet::dwt_plan<double> plan({.wavelet = "haar", .levels = 4});
    frame_buffer<double> out(plan.output_length(8), 1);
    heap_arena memory;
    CHECK_REFUSED("at least 16 frames, but was given 8",
                  plan.forward(x, out, plan.start(memory, 8, 1)));
    CHECK_REFUSED("5 levels of packets would have over twice as many bands as the 8 frames",
                  wavelet::packets(x, {.levels = 5, .allow_edge_effects = true}));
}

TEST_CASE("only packets of the tree have a path") {
    CHECK_REFUSED("there is no packet 8 at level 3", wavelet::packet_path(8, 3));
    CHECK_REFUSED("there is no packet 0 at level 31", wavelet::packet_path(0, 31));
}

TEST_CASE("splitting and merging need a wavelet, and bands of the right shape") {
    const wavelet::two_bands<double> haar("haar", wavelet::padding::symmetric);
    auto x = test::noise(8, 1);
    frame_buffer<double> low(4, 1);
    frame_buffer<double> longer(5, 1);
    frame_buffer<double> wider(4, 2);
    CHECK_REFUSED("filters have 0 taps", wavelet::two_bands<double>{}.merge(low, low, x));
    CHECK_REFUSED("do not match bands of 4 by 1 and 5 by 1", haar.split(x, low, longer));
    CHECK_REFUSED("do not match bands of 4 by 1 and 4 by 2", haar.merge(low, wider, x));
}

} // namespace wavelet_bad_values_test
