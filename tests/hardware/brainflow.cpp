#include "vendors.hpp"

#include <myelin/hardware/brainflow.hpp>

namespace brainflow_test {
using namespace myelin;

std::string url(const std::string& rest) {
    return "brainflow://" + rest + "library=" +
           hardware::url::escaped(test::package_file("brainflow/lib/libBoardController.so"));
}

TEST_CASE("BrainFlow's synthetic board is read across its counter's wrap") {
    test::collected got(url("synthetic?timeout=60&"));
    CHECK(got.live.info().simulated);
    CHECK(got.live.info().rate == hertz{250});
    CHECK(got.live.info().channels.size() == 16);
    CHECK(got.live.info().channels[1] == io::channel{"C3", "µV"});
    got.until_frames(300);
    CHECK(got.gaps.empty());
    CHECK(got.samples(10, 3) != got.samples(11, 3));

    const hardware::detail::shared_library library(
        "BrainFlow", test::package_file("brainflow/lib/libBoardController.so"), "", {});
    int (*insert_marker)(double, int, int, const char*) = library["insert_marker"];
    REQUIRE(insert_marker(7, 0, -1, hardware::detail::brainflow_json({}).c_str()) == 0);
    got.until([&] { return !got.markers.empty(); });
    CHECK(got.markers[0].label == "7");
    CHECK(got.markers[0].frame >= 300);

    CHECK_REFUSED("in use", app::open_source(url("synthetic?")));
    CHECK_REFUSED("no board number 9999", app::open_source(url("9999?")));
}

// A Cyton's 24 rows, with the counter first, then the EEG, and the time and the marker last.
std::string cyton_line(int counter, const std::string& value) {
    auto line = text(counter);
    for (int row = 1; row < 22; ++row) {
        line += "\t" + value;
    }
    return line + "\t1\t0\n";
}

TEST_CASE("BrainFlow's playback board loses frames, sends rubbish, stalls and goes away") {
    const test::scratch folder;
    const auto lines = cyton_line(254, "1") + cyton_line(255, "2") + cyton_line(0, "1e300") +
                       "1\t2\n" + cyton_line(4, "5");
    const auto file = folder.write("cyton.tsv", lines);
    test::collected got(url("playback?master_board=cyton&timeout=1&file=" +
                            hardware::url::escaped(file.string()) + "&"));
    got.until_frames(4);
    std::filesystem::remove(file);
    CHECK(got.gaps.at(0) == test::collected::gap{3, 3});

    CHECK(std::isnan(got.samples(2, 0)));
    CHECK(got.samples(3, 7) == 5);

    got.until_told("BrainFlow error");
    const auto before = got.samples.length();
    const auto gaps = got.gaps.size();
    std::filesystem::rename(folder.write("new.tsv", lines), file);
    got.until_frames(before + 4);
    CHECK(got.gaps.size() >= gaps + 2);
}

} // namespace brainflow_test
