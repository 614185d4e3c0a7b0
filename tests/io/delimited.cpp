#include "files.hpp"

#include <clocale>
#include <locale>

namespace delimited_test {
using namespace myelin;
using namespace myelin::literals;
using test::events, test::names, test::numbers, test::read_bytes, test::replaced, test::warns;

const std::string rows = "0.000,1.5,-2.25,rest\n0.004,1234.5,3,rest\n0.008,0.5,4,fist\n";
const std::string clean = "time,C3,C4,label\n" + rows;

void check_as_clean(const std::string& content) {
    CAPTURE(content);
    const auto got = read_bytes(content);
    CHECK(got.rate == 250_Hz);
    CHECK(got.channel_names() == names{"C3", "C4"});
    CHECK(test::flat(got.samples) == numbers{1.5, -2.25, 1234.5, 3, 0.5, 4});
    CHECK(got.events == events{{0, 2, "rest"}, {2, 1, "fist"}});
    CHECK(got.warnings.empty());
}

TEST_CASE("every delimiter, with either decimal mark and any line end") {
    for (const char* delimiter : {",", ";", "\t", " ", "   ", "|", ", ", " ; ", ",\t"}) {
        for (const char* end : {"\n", "\r\n", "\r", "\r\r\n"}) {
            const auto table = replaced(replaced(clean, ",", delimiter), "\n", end);
            check_as_clean(table);
            if (delimiter[0] != ',') {
                check_as_clean(replaced(table, ".", ","));
            }
        }
    }
}

TEST_CASE("byte-order marks and UTF-16") {
    check_as_clean("\xEF\xBB\xBF" + clean);
    check_as_clean("\xFF\xFE" + test::utf16(clean));
    check_as_clean("\xFE\xFF" + test::utf16(clean, true));
    check_as_clean(test::utf16(clean));
    check_as_clean(test::utf16(clean, true));
}

TEST_CASE("what surrounds the table is passed over") {
    for (const char* top :
         {"Grip study\n\n", "Grip study,,,\n,,,\n", "Subject,12\nDate,2024-01-02\n", "2024\n",
          "# made by a logger, v2\n", "sep=,\n", "\"Two\nlines\"\n", "The 5\" electrode\n",
          "Left,Left,Right,\n", "```csv\n"}) {
        check_as_clean(top + clean);
    }
    for (const char* bottom : {"\n\n", ",,,\n,,,\n", "# end\n", "\x1A", "   "}) {
        check_as_clean(clean + bottom);
    }
    check_as_clean(clean + std::string(5000, '\0'));
    check_as_clean(clean.substr(0, clean.size() - 1));
    check_as_clean(replaced(clean, "\n", "\n\n"));
    check_as_clean(replaced(clean, "\n", ",\n"));
    check_as_clean(replaced(clean, "\n", "\n# note 1\n"));
    check_as_clean("# " + clean);
}

TEST_CASE("quotes, letter case and other spellings of numbers") {
    const auto quoted = '"' + replaced(replaced(clean, ",", "\",\""), "\n", "\"\n\"") + '"';
    check_as_clean(quoted);
    check_as_clean(replaced(quoted, ".", ","));
    check_as_clean("TIME,C3,C4,Label \n" + rows);
    check_as_clean("T\xC4\xB0ME,C3,C4,ET\xC4\xB0KET\n" + rows);
    check_as_clean(replaced(replaced(clean, "-", "\xE2\x88\x92"), "1234.5", "+1.2345E+03"));
    check_as_clean("label,C3,C4,time\nrest,1.5,-2.25,0\nrest,1234.5,3.,.004\nfist,.5,4,.008\n");
}

TEST_CASE("the locale changes nothing") {
    const std::string before = std::setlocale(LC_ALL, nullptr);
    struct decimal_comma : std::numpunct<char> {
        char do_decimal_point() const override { return ','; }
    };
    const auto old = std::locale::global(std::locale(std::locale::classic(), new decimal_comma));
    if (std::setlocale(LC_ALL, "tr_TR.UTF-8") == nullptr) {
        MESSAGE("the C locale tr_TR.UTF-8 is not installed: only the C++ locale is changed");
    }
    check_as_clean(clean);
    std::locale::global(old);
    std::setlocale(LC_ALL, before.c_str());
}

TEST_CASE("without a header") {
    const auto plain = read_bytes("2,0,-8\n-6,3,1\n");
    CHECK(plain.channel_names() == names{"ch1", "ch2", "ch3"});
    CHECK(test::flat(plain.samples) == numbers{2, 0, -8, -6, 3, 1});
    CHECK(plain.rate == 0_Hz);
    CHECK(read_bytes("Grip study\n2,0,-8\n-6,3,1\n").samples == plain.samples);
    CHECK(read_bytes("A study of grips\n2 0 -8\n-6 3 1\n").samples == plain.samples);
    CHECK(read_bytes("1,2,rest\n3,4,grip 10\n").events ==
          events{{0, 1, "rest"}, {1, 1, "grip 10"}});
    CHECK(test::flat(read_bytes("  1.5e+00\n  -2.0e+00\n").samples) == numbers{1.5, -2});
    CHECK(read_bytes("Sampling rate: 2 kHz\n1,2,3\n").rate == 2_kHz);
}

TEST_CASE("names that are numbers") {
    CHECK(read_bytes("time,1,2\n0,5,6\n0.01,7,8\n").channel_names() == names{"1", "2"});
    CHECK(test::flat(read_bytes(",0,1\n0,5.5,6\n1,7,8\n").samples) == numbers{5.5, 6, 7, 8});
    CHECK(read_bytes("0,1,2\n0.5,1,2\n").samples.length() == 1);
    CHECK(read_bytes("0,1,2\n0.5,1,2\n", {.header = false}).samples.length() == 2);
    CHECK(read_bytes("0,1,2\n3,4,5\n").samples.length() == 2);
    CHECK(read_bytes("7,9,2\n3,4,5\n", {.header = true}).channel_names() == names{"7", "9", "2"});
    CHECK(read_bytes("\"a\",\"b\"\n\"1\",5,6\n\"2\",7,8\n").channel_names() == names{"a", "b"});
}

TEST_CASE("voltages become microvolts") {
    for (const char* head :
         {"a (mV),b [V],c [N],Biceps (left)\n", "a,b,c,Biceps (left)\nmV,(V),N,\n"}) {
        const auto got = read_bytes(std::string(head) + "1.5,2,3,4\n");
        CHECK(got.channels == std::vector<io::channel>{
                                  {"a", "µV"}, {"b", "µV"}, {"c", "N"}, {"Biceps (left)", ""}});
        CHECK(test::flat(got.samples) == numbers{1500, 2e6, 3, 4});
    }
    CHECK(test::flat(read_bytes("a,b [uV]\n1,2\n", {.unit = "mV"}).samples) == numbers{1000, 2});
    CHECK(read_bytes("t (s)  a (mV)\n0 1\n0.1 2\n").channels[0] == io::channel{"a", "µV"});
}

TEST_CASE("a label column by name or by number") {
    const events runs{{0, 2, "0"}, {2, 1, "7"}};
    for (const char* column : {"3", "-1", "last"}) {
        const auto got = read_bytes("1,2,0\n3,4,0\n5,6,7\n", {.label_column = column});
        CHECK(got.events == runs);
        CHECK(got.samples.channels() == 2);
    }
    CHECK(read_bytes("a,Grip Type\n1,0.0\n2,0.000e+00\n3,7.0\n", {.label_column = "grip type"})
              .events == runs);
    CHECK(read_bytes("a,label\n1,0\n", {.label_column = "none"}).samples.channels() == 2);
    CHECK(read_bytes("a,marker\n1,\n2,go\n3\n4,go\n").events == events{{1, 1, "go"}, {3, 1, "go"}});
    CHECK(read_bytes("a,label\n1,\"x, \"\"y\"\"\nz\"\n").events == events{{0, 1, "x, \"y\"\nz"}});
    CHECK_REFUSED(R"(no label column "grip"; its columns are 1 to 2: "a", "b")",
                  read_bytes("a,b\n1,2\n", {.label_column = "grip"}));
    CHECK_REFUSED("no label column \"0\"", read_bytes("1,2,3\n", {.label_column = "0"}));
}

TEST_CASE("a second column of labels never becomes a channel") {
    const auto got = read_bytes("emg,stimulus,restimulus,note\n1,1,0,a\n2,1,1,b\n");
    CHECK(got.channel_names() == names{"emg"});
    CHECK(got.events == events{{0, 1, "0"}, {1, 1, "1"}});
    CHECK(warns(got.warnings, "\"stimulus\") looks like a second column of labels"));
    CHECK(warns(got.warnings, "\"note\") holds text"));
}

TEST_CASE("one label has one spelling") {
    const auto cased = read_bytes("a,label\n1,Rest\n2,rest\n3,rest\n4,A\n5,a\n");
    CHECK(cased.events == events{{0, 3, "rest"}, {3, 1, "A"}, {4, 1, "a"}});
    CHECK(warns(cased.warnings, "letter case"));
    CHECK(read_bytes("a,label\n1,aç\n2,ac\xCC\xA7\n").events == events{{0, 2, "aç"}});
}

TEST_CASE("Windows code pages") {
    const auto western = read_bytes("a (\xB5V),label\n1,d\xE9tendu\n");
    CHECK(western.channels[0].unit == "µV");
    CHECK(western.events[0].label == "détendu");
    CHECK(western.warnings.empty());
    const std::string turkish = "a,label\n1,a\xE7\xFDk\n";
    CHECK(read_bytes(turkish).events[0].label == "açık");
    CHECK(warns(read_bytes(turkish).warnings, "encoding option"));
    CHECK(read_bytes(turkish, {.encoding = io::encoding::windows_1254}).warnings.empty());
    CHECK(read_bytes(turkish, {.encoding = io::encoding::windows_1252}).events[0].label == "açýk");
    CHECK(warns(read_bytes("a,label\n1,\xCF\xEE\xEA\xEE\xE9\n").warnings, "not UTF-8"));
    CHECK(read_bytes("a,label\n1,été\n2,été\n3,\xE9té\n").events == events{{0, 3, "été"}});
}

} // namespace delimited_test
