#include "checks.hpp"

#include <myelin/io/read.hpp>

namespace brainvision_test {
using namespace myelin;
using namespace myelin::literals;
using binary::packed;
using binary::replaced;
using binary::warned;

// Every layout below stores the frames (1, 4), (2, 5) and (3, 6).
std::vector<double> expected() { return {0.5, 8000, 1, 10000, 1.5, 12000}; }

std::string binary_header(const std::string& format, const std::string& common = "") {
    return binary::brainvision_header(common +
                                      "DataFormat=BINARY\n[Binary Infos]\nBinaryFormat=" + format);
}

std::string text_header(const std::string& entries, const std::string& common = "") {
    return binary::brainvision_header(common + "DataFormat=ASCII\n[ASCII Infos]\n" + entries);
}

struct files {
    std::string header = binary_header("INT_16");
    std::string data = packed<std::int16_t>({1, 4, 2, 5, 3, 6});
    std::string markers = binary::brainvision_markers("");
    std::string name = "a.vhdr";

    io::recording read(const io::read_options& options = {}) const {
        const test::scratch folder;
        folder.write("a.eeg", data);
        folder.write("a.vmrk", markers);
        const auto path = folder.write(name, header);
        auto whole = io::read(path, options);
        CHECK(binary::in_chunks(path, 2) == whole.samples);
        return whole;
    }
};

void check_layout(const files& layout) {
    CAPTURE(layout.header);
    const auto got = layout.read();
    CHECK(test::flat(got.samples) == expected());
    CHECK(got.rate == 250_Hz);
    CHECK(got.events.empty());
    CHECK(got.channels ==
          std::vector<io::channel>{{"C3,left", binary::microvolts}, {"EMG", binary::microvolts}});
    CHECK(got.warnings.empty());
}

constexpr const char* vectorized = "DataOrientation=VECTORIZED\n";

TEST_CASE("every binary layout of BrainVision gives the same recording") {
    check_layout({});
    check_layout({binary_header("UINT_16")});
    check_layout({binary_header("INT_32"), packed<std::int32_t>({1, 4, 2, 5, 3, 6})});
    check_layout({binary_header("IEEE_FLOAT_32"), packed<float>({1, 4, 2, 5, 3, 6})});
    check_layout({binary_header("IEEE_FLOAT_64", vectorized), packed<double>({1, 2, 3, 4, 5, 6})});
    check_layout({binary_header("INT_16\nUseBigEndianOrder=YES"),
                  packed<std::int16_t>({256, 1024, 512, 1280, 768, 1536})});
    check_layout({binary_header("INT_16\nDataOffset=2\nTrailerSize=4"),
                  packed<std::int16_t>({9, 1, 4, 2, 5, 3, 6, 9, 9})});
    check_layout({binary_header("INT_16\nChannelOffset=2", vectorized),
                  packed<std::int16_t>({9, 1, 2, 3, 9, 4, 5, 6})});
    check_layout({.data = packed<std::int16_t>({1, 4, 9, 2, 5, 9, 3, 6, 9}), .name = "a.ahdr"});
    const auto minus_two = packed<std::int16_t>({-2, 0});
    CHECK(files{.data = minus_two}.read().samples(0, 0) == -1);
    CHECK(files{binary_header("UINT_16"), minus_two}.read().samples(0, 0) == 32767);
}

TEST_CASE("every text layout of BrainVision gives the same recording") {
    check_layout({text_header(""), "1 4\n2 5\n3 6\n"});
    check_layout({text_header("SkipLines=1"), "\xEF\xBB\xBF"
                                              "C3,EMG\r\n1,4\r\n\r\n2.0,5\r\n3,6e0"});
    check_layout({text_header("DecimalSymbol=,\nSkipColumns=1"), "0 1,0\t4\r4 2 5,00\r8 3;6\r"});
    check_layout({text_header("SkipColumns=1", vectorized), "C3  1 2 3\nEMG 4 5 6\n\n"});
    std::string utf16 = "\xFF\xFE";
    for (const char each : std::string_view("1 4\n2 5\n3 6\n")) {
        utf16 += {each, '\0'};
    }
    check_layout({text_header(""), utf16});
}

TEST_CASE("damaged text data is refused with its line") {
    CHECK_REFUSED("line 2: \"x\" is not a number", files{text_header(""), "1 4\nx 5\n"}.read());
    CHECK_REFUSED("line 2 holds 1 values", files{text_header(""), "1 4\n2\n3 6\n"}.read());
    CHECK_REFUSED("DecimalSymbol", files{text_header(""), "1,5 4,5\n"}.read());
    CHECK_REFUSED("line 2 holds 2 values", files{text_header("", vectorized), "1 2 3\n4 5"}.read());
    const auto cut = files{text_header(""), "1 4\n2 5\n3"}.read();
    CHECK(cut.samples.length() == 2);
    CHECK(warned(cut, "cut off in line 3"));
}

TEST_CASE("markers become events, and new segments gaps") {
    const auto got =
        files{.markers = binary::brainvision_markers(
                  "Mk1=New Segment,,1,1,0,20231231235959000000\nMk2=Stimulus,S  1,2,1,0\n"
                  "Mk3=New Segment,,3,1,0,20240101000001508000\nMk4=Comment,a\\1b,1,,0\n"
                  "Mk5=Stimulus,S  2,x,1,0\nMk6=Stimulus,S  3,99,1,0\nMk7=Stimulus,S  4,2")}
            .read();
    CHECK(got.events == std::vector<io::event>{{0, 0, "Comment/a,b"}, {1, 1, "Stimulus/S  1"}});
    REQUIRE(got.gaps.size() == 1);
    CHECK(got.gaps[0].frame == 2);
    CHECK(got.gaps[0].missing.value == doctest::Approx(2.5));
    CHECK(warned(got, "line 9: a damaged marker"));
    CHECK(warned(got, "line 11: a damaged marker"));
    CHECK(warned(got, "outside the samples"));
}

TEST_CASE("a header reads however an editor saved it") {
    const auto header = binary_header("INT_16");
    check_layout({replaced(header, "\xC2\xB5", "\xB5")});
    check_layout({"\xEF\xBB\xBF" + replaced(header, "[Common Infos]", " [common infos] ")});
    check_layout({replaced(header, "NumberOfChannels=2", "numberofchannels = 2")});
    check_layout({replaced(header, "=a.eeg", "=C:\\Vision\\A.EEG")});
    check_layout({replaced(header, "=a.eeg", "=$b.eeg")});
    check_layout({replaced(header, "=a.eeg", "=\"a.eeg\"")});
    check_layout({replaced(header, "A remark",
                           "Schl\xE4"
                           "fe")});
    check_layout({.name = "header.txt"});
    check_layout({.markers = binary::brainvision_markers("") + "Mk1=New\xC2\xA0Segment,,1,1,0\n"});
    const files turkish{replaced(header, "EMG", "Sa\xF0")};
    CHECK(turkish.read().channels[1].name == "Sa\xC4\x9F");
    CHECK(warned(turkish.read(), "Windows-1254"));
    CHECK(turkish.read({.encoding = io::encoding::windows_1252}).channels[1].name == "Sa\xC3\xB0");
}

TEST_CASE("the three files find each other, within their folder") {
    const test::scratch folder;
    const files plain;
    folder.write("a.eeg", plain.data);
    const auto header = folder.write("in/b.vhdr", replaced(plain.header, "=a.eeg", "=../a.eeg"));
    CHECK_REFUSED("not in the same folder", io::read(header));
    const auto renamed = io::read(folder.write("in/b.eeg", plain.data));
    CHECK(test::flat(renamed.samples) == expected());
    CHECK(warned(renamed, "b.eeg was read instead"));
    CHECK(warned(renamed, "marker file"));
}

TEST_CASE("a damaged BrainVision recording gives what is whole, or is refused") {
    const files plain;
    const auto cut = files{.data = plain.data.substr(0, 11)}.read();
    CHECK(cut.samples.length() == 2);
    CHECK(warned(cut, "cut off within frame 3"));
    CHECK(warned(files{binary_header("INT_16", "DataPoints=5\n")}.read(), "counts 5 frames"));
    CHECK_REFUSED("cut off",
                  files{binary_header("INT_16", vectorized), plain.data.substr(0, 10)}.read());
    CHECK_REFUSED("cut off",
                  files{binary_header("INT_16", text(vectorized, "DataPoints=4\n"))}.read());
    const auto with = [&](const std::string& old, const std::string& now) {
        return files{replaced(plain.header, old, now)}.read();
    };
    CHECK_REFUSED("line 7: NumberOfChannels", with("Channels=2", "Channels=99999999"));
    CHECK_REFUSED("Ch2 as well", with("Channels=2", "Channels=1"));
    CHECK_REFUSED("no Ch3", with("Channels=2", "Channels=3"));
    CHECK_REFUSED("SamplingInterval", with("4000", "0"));
    CHECK_REFUSED("lines 8 and 9", with("4000", "4000\nSamplingInterval=2000"));
    CHECK_REFUSED("decimal point", with("0.5", "0,5"));
    CHECK_REFUSED("BinaryFormat", with("INT_16", "INT_12"));
    CHECK_REFUSED("TIMEDOMAIN", with("4000", "4000\nDataType=FREQUENCYDOMAIN"));
}

} // namespace brainvision_test
