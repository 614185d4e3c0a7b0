#include "collect.hpp"

#include <myelin/hardware/recorder.hpp>

namespace recorder_test {
using namespace myelin;
using namespace myelin::literals;

TEST_CASE("a recording plays back with its gaps, and its markers on the same samples") {
    const test::scratch folder;
    const hardware::source_info info{"x", 1000_Hz, {{"a", "µV"}, {"b", "µV"}}, true};
    hardware::recorder file(folder / "run", info);
    file.write({500,
                0,
                test::ramp(500, 100, 2),
                {{505, 0, "first"}, {860, 0, "early"}, {650, 0, "in the gap"}}});
    file.write({700, 100, {}, {}});
    file.write({850, 150, test::ramp(850, 100, 2), {{590, 0, "late"}, {5000, 0, "never"}}});
    file.mark({550, 350, "across"});
    CHECK_REFUSED("cannot follow", file.write({0, 0, test::ramp(0, 1, 2), {}}));
    file.close();

    const auto stored = io::read_brainvision(file.path());
    CHECK(stored.warnings.empty());
    CHECK(stored.events == std::vector<io::event>{{0, 0, "simulated"},
                                                  {5, 0, "first"},
                                                  {50, 100, "across"},
                                                  {90, 0, "late"},
                                                  {100, 0, "in the gap"},
                                                  {110, 0, "early"},
                                                  {200, 0, "never"}});
    CHECK(stored.samples(110, 1) == 86001);

    test::collected again("replay:" + file.path().string() + "?speed=0");
    again.until_end();
    CHECK(again.live.info().simulated);
    CHECK(again.live.info().channels == info.channels);
    CHECK(again.samples == stored.samples);
    CHECK(again.gaps == std::vector<test::collected::gap>{{100, 250}});
    CHECK(again.markers.at(4) == io::event{360, 0, "early"});
    CHECK_REFUSED("exists already", hardware::recorder(folder / "run", info));
}

} // namespace recorder_test
