// Finding, picking, re-referencing and mixing channels.
#include <myelin/spatial.hpp>

#include "check.hpp"

#include <numbers>
#include <string>
#include <vector>

namespace compat::spatial_channels_program {

using namespace myelin;
using namespace myelin::literals;

using strings = std::vector<std::string>;
using buffer = frame_buffer<double>;
using spatial::spacing;
using spatial::weighting;

void run() {
    const strings names{"C3..", "F3", "P3", "Cz", "EEG T3-REF"};
    check(spatial::canonical_name(names[4]) == "T7", "a canonical name");
    check(spatial::find_channel(names, "c3") == 0U && !spatial::find_channel(names, "O1"), "find");
    check(spatial::channel_index(names, "T7") == 4, "an index");
    check(throws<error>([&] { spatial::channel_index(names, "O1"); }), "or an error");

    const spatial::position top = spatial::position_of("Cz").value();
    const spatial::position ear = spatial::position_of("T10").value();
    check(close_to(top.z, 1, 1e-9) && close_to(ear.x, 1, 1e-9) && close_to(ear.y, 0, 1e-9), "axes");
    check(close_to(top.angle_to(ear), std::numbers::pi / 2, 1e-9), "a distance");
    const spatial::map_point point = ear.projected();
    check(close_to(point.x, 1, 1e-9) && close_to(point.y, 0, 1e-9), "a point on the map");
    check(spatial::neighbours_of("C3", names, spacing::next_nearest).size() == 4, "neighbours");
    check(spatial::neighbours_of("C3", names, spacing::nearest).empty(), "none nearer");

    const buffer x({10, 1, 2, 3, 4}, 5);
    const auto through = [&](const auto& stage) { return spatial::apply(x, names, stage); };
    check(through(spatial::pick{.channels = {"Cz", "C3"}}) == buffer({3, 10}, 2), "pick");
    check(through(spatial::drop{.channels = {"Cz", "C3"}}) == buffer({1, 2, 4}, 3), "drop");
    check(steps::build<double>(spatial::pick{{"Cz"}}, layout{1_Hz, names}).step.sources[0] == 3,
          "the step says which");
    check(spatial::apply(x, spatial::common_average{})(0, 0) == 6, "the common average");
    check(through(spatial::common_average{.channels = {"F3", "Cz"}})(0, 0) == 8, "a reference");
    check(through(spatial::bipolar{}) == buffer({9, -1, -1, -1}, 4), "neighbouring differences");
    const spatial::channel_pair pair{.plus = "C3", .minus = "Cz"};
    check(through(spatial::bipolar{.pairs = {pair}}) == buffer({7}, 1), "a pair");

    const spatial::neighbourhood cross{.centre = "C3", .around = {"F3", "P3", "Cz", "T7"}};
    check(through(spatial::laplacian{.channels = {cross}, .weights = weighting::equal})(0, 0) ==
              7.5,
          "a Laplacian spelled out");
    const spatial::placed_laplacian large =
        spatial::large_laplacian({"C3"}, weighting::inverse_distance);
    check(close_to(through(large)(0, 0), 7.5, 0.3), "a large one");
    check(spatial::apply(x, {"C3", "FC3", "CP3", "C1", "C5"},
                         spatial::small_laplacian({"C3"}, weighting::equal))(0, 0) == 7.5,
          "a small one");

    linalg::matrix weights(1, 5);
    weights.values = {1, 0, 0, 0, 2};
    check(through(spatial::mix{.weights = weights, .names = {"sum"}, .offsets = {1}})(0, 0) == 19,
          "any mixture");
}

const compat::program registered("spatial_channels", &run);

} // namespace compat::spatial_channels_program
