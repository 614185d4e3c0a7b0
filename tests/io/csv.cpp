#include "files.hpp"

#include <myelin/io/csv.hpp>

namespace csv_test {
using namespace myelin;
using namespace myelin::literals;
using test::events, test::warns;

io::signal_group example() {
    io::signal_group group;
    group.rate = 300_Hz;
    group.channels = {{"C3", "µV"}, {"force", "N"}};
    group.samples = test::noise(60, 2);
    group.samples(0, 0) = 1e-300 / 3;
    return group;
}

void check_round_trip(const io::signal_group& group) {
    const test::scratch folder;
    CHECK(io::write_csv(folder / "a.csv", group).empty());
    CAPTURE(test::contents(folder / "a.csv").substr(0, 200));
    const auto back = io::read(folder / "a.csv");
    CHECK(back.rate == group.rate);
    CHECK(back.channels == group.channels);
    CHECK(back.samples == group.samples);
    CHECK(back.events == group.events);
    CHECK(back.gaps == group.gaps);
}

TEST_CASE("the text that is written") {
    const test::scratch folder;
    io::write_csv(folder / "a.csv", {"", 4_Hz, {{"a", "g"}}, {{1.5, -2, 3}, 1}, {{0, 2, "=1+1"}}});
    CHECK(test::contents(folder / "a.csv") ==
          "time [s],a [g],label\n0,1.5,'=1+1\n0.25,-2,'=1+1\n0.5,3,\n");
}

TEST_CASE("rates, gaps and every bit of the samples return") {
    auto group = example();
    for (const auto rate : {0_Hz, 0.5_Hz, 1000.012_Hz, 44100_Hz, 300_Hz}) {
        group.rate = rate;
        check_round_trip(group);
    }
    group.gaps = {{10, 2.5_s}, {20, 0.01_s}, {30, 1_s}, {40, 100_s}};
    check_round_trip(group);
}

TEST_CASE("events of every kind return") {
    auto group = example();
    for (const auto& list : {events{{0, 30, "rest"}, {30, 30, "fist"}}, events{{25, 2, "rare"}},
                             events{{25, 0, "S  1"}}, events{{0, 5, "a"}, {5, 5, "a"}},
                             events{{3, 99, "long"}, {3, 0, "b"}, {3, 1, "c"}, {59, 0, "7"}},
                             events{{0, 5, "go"}, {5, 5, "GO"}}}) {
        group.events = list;
        check_round_trip(group);
    }
}

TEST_CASE("any text returns, and none is a formula") {
    for (const std::string name :
         {"=1+1", "+x",      "-x",     "@SUM(A1)",   "'=1",   "'tis",  "1",    "-1",    "1.0",
          "NaN",  "a,\"b\"", "a;b\tc", "two\nlines", "açık",  "label", "time", "index", "# x",
          "%",    "x [1]",   "x (mV)", "event",      "sep=;", "12:00", "mV",   "x:"}) {
        CAPTURE(name);
        for (const auto rate : {0_Hz, 300_Hz}) {
            auto group = example();
            group.rate = rate;
            group.channels[0] = {name, ""};
            group.events = {{0, 60, name}};
            check_round_trip(group);
        }
        const auto cell = io::csv_cell(name);
        CHECK((name == "-1" || cell.find_first_of("=+-@") != (cell[0] == '"' ? 1 : 0)));
    }
}

TEST_CASE("what CSV cannot hold is reported") {
    const test::scratch folder;
    auto group = example();
    group.events = {{60, 0, "late"}};
    group.gaps = {{30, 0_s}};
    const auto warnings = io::write_csv(folder / "a.csv", group);
    CHECK(warns(warnings, "1 event lies outside"));
    CHECK(warns(warnings, "written as one second"));
    CHECK(io::read(folder / "a.csv").gaps == std::vector<io::gap>{{30, 1_s}});
    group.channels.pop_back();
    CHECK_REFUSED("1 channel names for 2 columns", io::write_csv(folder / "a.csv", group));
}

} // namespace csv_test
