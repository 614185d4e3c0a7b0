#include "files.hpp"

namespace boards_test {
using namespace myelin;
using namespace myelin::literals;
using test::events, test::numbers, test::read_bytes, test::warns;
using gaps = std::vector<io::gap>;

const std::string openbci =
    "%OpenBCI Raw EXG Data\n%Number of channels = 2\n%Sample Rate = 250 Hz\n";

// Rows for these samples of an endless recording, with a marker on sample 253.
std::string openbci_rows(std::initializer_list<int> samples) {
    std::string rows;
    for (const int i : samples) {
        rows += text(i % 256, ", ", i, ".5, -1, 0.25, ", 1557936053000 + (4 * i), ", ",
                     i == 253 ? 7 : 0, ", 12:00:53.329\n");
    }
    return rows;
}

const std::string titles =
    "Sample Index, EXG Channel 0, EXG Channel 1, Accel Channel 0, Timestamp, "
    "Marker Channel, Timestamp (Formatted)\n";

TEST_CASE("OpenBCI: electrodes, sensors and markers, with or without names") {
    const auto rows = openbci_rows({252, 253, 254});
    for (const std::string head : {titles.c_str(), "", "0.0,0.0,0.0,0.0,0.0,0.0,0.0\n"}) {
        const auto got = read_bytes(text(openbci, head, rows));
        CHECK(got.rate == 250_Hz);
        CHECK(got.channels ==
              std::vector<io::channel>{{"EXG Channel 0", "µV"}, {"EXG Channel 1", "µV"}});
        CHECK(test::flat(got.samples) == numbers{252.5, -1, 253.5, -1, 254.5, -1});
        CHECK(got.other_groups.at(0).samples(2, 0) == 0.25);
        CHECK(got.warnings.empty());
    }
    CHECK(read_bytes(openbci + titles + rows).events == events{{1, 0, "7"}});
    CHECK_REFUSED("states 9 channels",
                  read_bytes(test::replaced(openbci, "= 2\n", "= 9\n") + rows));
}

TEST_CASE("OpenBCI: lost samples are gaps, and the counter's wrap is not") {
    const auto read = [](std::initializer_list<int> samples) {
        return read_bytes(openbci + titles + openbci_rows(samples));
    };
    CHECK(read({253, 254, 255, 256, 257, 258}).gaps.empty());
    CHECK(read({250, 251, 252, 253, 254, 258, 259, 260, 261}).gaps == gaps{{5, 0.012_s}});
    CHECK(read({250, 252, 254, 256, 258, 260, 262, 264, 266}).gaps.empty());
    const auto stopped = read({1, 2, 3, 4, 5, 2566, 2567, 2568}); // The counter has come round.
    REQUIRE(stopped.gaps.size() == 1);
    CHECK(stopped.gaps[0].missing.value == doctest::Approx(10.24));
    CHECK(warns(stopped.warnings, "lost in 1 place, first before frame 5"));
}

TEST_CASE("a Daisy's frame that repeats the counter keeps its place in time, with a warning") {
    // The even packet 254 is lost, and later 284 and 286 with the odd one between them.
    const auto got = read_bytes(
        openbci + titles + openbci_rows({246, 248, 250, 252, 252, 256, 258, 260, 262, 264, 266, 268,
                                         270, 272, 274, 276, 278, 280, 282, 282, 288, 290, 292}));
    CHECK(got.samples.length() == 23);
    CHECK(got.gaps == gaps{{20, 0.004_s}});
    CHECK(warns(got.warnings, "channels 9 to 16 at their last values in 2 frames"));
}

std::string brainflow(int columns, int rate, int counter_step = 1) {
    std::string rows;
    for (int i = 0; i < 3 * rate; ++i) {
        rows += text(i * counter_step % 256, ".000000\t");
        for (int c = 1; c + 2 < columns; ++c) {
            rows += text(c, ".500000\t");
        }
        rows += text(1700000000 + (i / rate), ".",
                     text(1000000 + (1000000 / rate * (i % rate))).substr(1),
                     i == 9 ? "\t2.000000\n" : "\t0.000000\n");
    }
    return rows;
}

TEST_CASE("BrainFlow: boards are told by their columns") {
    const auto cyton = read_bytes(brainflow(24, 250));
    CHECK(cyton.format == "BrainFlow");
    CHECK(cyton.rate == 250_Hz);
    CHECK(test::flat(cyton.samples.frame(0)) == numbers{1.5, 2.5, 3.5, 4.5, 5.5, 6.5, 7.5, 8.5});
    CHECK(cyton.events == events{{9, 0, "2"}});
    CHECK(cyton.warnings.empty());
    const auto resaved =
        test::replaced(test::replaced(brainflow(24, 250), ".000000", ""), ".", ",");
    CHECK(read_bytes("Session 1\n" + test::replaced(resaved, "\t", ";")).samples == cyton.samples);
    const auto daisy = read_bytes(brainflow(32, 125, 2));
    CHECK(daisy.rate == 125_Hz);
    CHECK(daisy.samples.channels() == 16);
    CHECK(daisy.gaps.empty());
    CHECK(read_bytes(brainflow(15, 200)).samples.channels() == 4);
    CHECK(read_bytes(brainflow(24, 1000)).rate == 1000_Hz);
    const auto unknown = read_bytes(brainflow(6, 500));
    CHECK(unknown.rate == 500_Hz);
    CHECK(unknown.samples.channels() == 3);
    CHECK(warns(unknown.warnings, "no known board has 6 columns"));
}

} // namespace boards_test
