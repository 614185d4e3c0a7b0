// Made-up rows, which BrainFlow's playback board delivers under the description of a real board.
#include "vendors.hpp"

namespace brainflow_boards_test {
using namespace myelin;

// A frame for each value of the counter. A row holds its own number, but for the marker's.
std::string playback(const test::scratch& folder, int board, int rows,
                     const std::vector<int>& counters = {0}) {
    std::string lines;
    for (const int counter : counters) {
        lines += text(counter);
        for (int row = 1; row + 1 < rows; ++row) {
            lines += text("\t", row);
        }
        lines += "\t0\n";
    }
    const auto file = folder.write(text("board", board, ".tsv"), lines);
    return text("brainflow://playback?timeout=600&master_board=", board,
                "&file=", hardware::url::escaped(file.string()), "&library=",
                hardware::url::escaped(test::package_file("brainflow/lib/libBoardController.so")));
}

TEST_CASE("a Daisy's repeated counter is half a lost frame, not a whole turn") {
    const test::scratch folder;
    // The even packets 252, 2 and 4 are lost, and then 10 and 12 with the odd one between them.
    test::collected got(playback(folder, 2, 32, {248, 250, 250, 254, 0, 0, 0, 6, 8, 8, 14}));
    got.until_frames(11);
    CHECK(got.gaps == std::vector<test::collected::gap>{{10, 1}});
    got.drain();
    CHECK(got.notices.find("channels 9 to 16") != std::string::npos);
}

TEST_CASE("each BrainFlow board has its own unit") {
    struct board {
        int number;
        int rows;
        const char* unit;
        double first;
    };
    const test::scratch folder;
    for (const auto& each : {board{0, 24, "µV", 1}, board{24, 14, "µV", 1e6}, // Cyton; ANT Neuro
                             board{36, 94, "µV", 1e6}, board{51, 34, "µV", 1e6},
                             board{16, 11, "counts", 1}, board{19, 5, "counts", 1}, // gForce
                             board{68, 20, "counts", 10}}) {                        // Shimmer3
        CAPTURE(each.number);
        test::collected got(playback(folder, each.number, each.rows));
        got.until_frames(1);
        CHECK(got.live.info().channels[0].unit == each.unit);
        CHECK(got.samples(0, 0) == each.first);
    }
}

TEST_CASE("a board's separate EMG, ECG and EOG rows follow its EEG, under their own names") {
    const test::scratch folder;
    const auto frame = [](const std::string& url, const std::vector<std::string>& last_names) {
        test::collected got(url);
        got.until_frames(1);
        const auto names = got.live.info().channel_names();
        CHECK(std::vector(names.end() - std::ssize(last_names), names.end()) == last_names);
        return test::flat(got.samples);
    };
    const auto galea = playback(folder, 3, 29);
    CHECK(frame(galea, {"X6", "EMG1", "EMG2", "EMG3", "EMG4", "EMG5", "EMG6", "EOG1", "EOG2"}) ==
          std::vector<double>{9,  10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20,
                              21, 22, 23, 24, 1,  2,  3,  4,  7,  8,  5,  6});
    CHECK(frame(playback(folder, 30, 62) + "&pick=ch32,EMG1,EMG24", {"EMG24"}) ==
          std::vector{32e6, 33e6, 56e6});

    const auto synchroni = playback(folder, 58, 6);
    CHECK(frame(synchroni, {"ch1", "ch2", "ECG1"}) == std::vector{1., 2., 3.});
    CHECK(frame(synchroni + "&names=a,b,c", {"a", "b", "c"}) == std::vector{1., 2., 3.});
    CHECK(frame(synchroni + "&names=a,b", {"a", "b"}) == std::vector{1., 2.});
    CHECK_REFUSED("has 3 channels, but 1 names", app::open_source(synchroni + "&names=a"));
}

} // namespace brainflow_boards_test
