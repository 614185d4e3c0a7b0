#include "files.hpp"

namespace lvm_test {
using namespace myelin;
using namespace myelin::literals;
using test::events, test::numbers, test::read_bytes, test::replaced, test::warns;

const std::string start = "LabVIEW Measurement\t\nSeparator\tTab\n***End_of_Header***\t\n\t\n";

std::string segment(std::string_view rows, std::string_view x0 = "0", std::string_view clock = "00",
                    std::string_view samples = "2\t2", std::string_view steps = "0.5\t0.5") {
    return text("Channels\t2\t\t\nSamples\t", samples,
                "\t\nDate\t2020/01/02\t2020/01/02\t\nTime\t10:00:", clock, "\t10:00:", clock,
                "\t\nY_Unit_Label\tVolts\tg\t\nX0\t", x0, "\t", x0, "\t\nDelta_X\t", steps,
                "\t\n***End_of_Header***\t\t\t\nX_Value\tEMG\tacc\tComment\n", rows);
}

const std::string rows = "\t0.25\t1\n\t-0.5\t2\tgrip\\2C firm\n";

TEST_CASE("either separator, decimal mark and line end") {
    const auto clean = start + segment(rows);
    for (const auto& content :
         {clean, replaced(clean, ".", ","), replaced(replaced(clean, "\t", ","), "Tab", "Comma"),
          replaced(clean, "\n", "\r\n"), "\xFF\xFE" + test::utf16(clean),
          replaced(clean, "\n", "\n\n"),
          start + "***Start_Special***\n1\t2\n***End_Special***\n" + segment(rows)}) {
        CAPTURE(content);
        const auto got = read_bytes(content);
        CHECK(got.rate == 2_Hz);
        CHECK(got.channels == std::vector<io::channel>{{"EMG", "µV"}, {"acc", "g"}});
        CHECK(test::flat(got.samples) == numbers{250000, 1, -500000, 2});
        CHECK(got.events == events{{1, 0, "grip, firm"}});
        CHECK(got.warnings.empty());
    }
}

TEST_CASE("segments join, or leave a gap") {
    const auto first = start + segment(rows) + "\n";
    CHECK(read_bytes(first + segment(rows, "1")).samples.length() == 4);
    CHECK(read_bytes(first + segment(rows, "1")).gaps.empty());
    CHECK(read_bytes(first + segment(rows, "0", "01")).gaps.empty());
    CHECK(read_bytes(first + segment(rows, "4")).gaps == std::vector<io::gap>{{2, 3_s}});
    CHECK(read_bytes(first + segment(rows, "0", "09")).gaps == std::vector<io::gap>{{2, 8_s}});
}

TEST_CASE("channels at different rates form groups") {
    const auto got =
        read_bytes(start + segment("\t1\t5\n\t\t6\n\t2\t7\n\t\t8\n", "0", "00", "1\t2", "1\t0.5"));
    CHECK(test::flat(got.samples) == numbers{5, 6, 7, 8});
    REQUIRE(got.other_groups.size() == 1);
    CHECK(got.other_groups[0].rate == 1_Hz);
    CHECK(test::flat(got.other_groups[0].samples) == numbers{1e6, 2e6});
}

TEST_CASE("a rounded Delta_X is reported, and the rate option overrules it") {
    const auto content = start + segment(rows, "0", "00", "2\t2", "0.000977\t0.000977");
    CHECK(warns(read_bytes(content).warnings, "between 1023.018 Hz and 1024.066 Hz"));
    CHECK(read_bytes(content, {.rate = 1024_Hz}).rate == 1024_Hz);
}

TEST_CASE("damage") {
    const auto cut = read_bytes(start + segment(rows + "\t0.7"));
    CHECK(cut.samples.length() == 2);
    CHECK(warns(cut.warnings, "line 16, is cut off"));
    const auto holed = read_bytes(start + segment("\t1\t\n" + rows));
    CHECK(std::isnan(holed.samples(0, 1)));
    CHECK(warns(holed.warnings, "read as NaN"));
    CHECK_REFUSED("line 14, column 3: \"x\" is not a number",
                  read_bytes(start + segment("\t1\tx\n")));
    CHECK_REFUSED("line 14: the row has 5 cells", read_bytes(start + segment("\t1\t2\t3\t4\n")));
    CHECK_REFUSED("before the row of names", read_bytes(start + rows));
    CHECK_REFUSED("holds no samples", read_bytes(start + segment("")));
}

} // namespace lvm_test
