#include "checks.hpp"

#include <myelin/io/read.hpp>

namespace edf_test {
using namespace myelin;
using namespace myelin::literals;
using binary::edf_file;
using binary::patched;
using binary::warned;

io::recording read_bytes(const std::string& bytes, const io::read_options& options = {}) {
    return io::read(test::scratch().write("a.edf", bytes), options);
}

TEST_CASE("EDF samples are scaled to microvolts") {
    const auto got =
        read_bytes(edf_file{.signals = {{"C3"},
                                        {"EMG", 4, "mV"},
                                        {"Temp", 4, "DegC"},
                                        {"Inverted", 4, "uV", {"50", "-50", "-100", "100"}}}}
                       .bytes());
    CHECK(got.format == "EDF");
    CHECK(got.rate == 4_Hz);
    CHECK(got.warnings.empty());
    CHECK(got.channels[1] == io::channel{"EMG", binary::microvolts});
    CHECK(got.channels[2].unit == "DegC");
    CHECK(got.samples.length() == 12);
    CHECK(test::flat(got.samples.frame(5)) == std::vector{2.5, 7500.0, 12.5, -17.5});
}

TEST_CASE("every channel keeps its own scale, however many there are") {
    for (const auto count : test::channel_counts) {
        for (const bool bdf : {false, true}) {
            edf_file file{.signals = {}, .bdf = bdf};
            frame_buffer<double> expected(120, count);
            for (std::size_t c = 0; c < count; ++c) {
                file.signals.push_back({text(c), 40, "uV", {text(c), text((2 * c) + 1), "0", "1"}});
                for (std::size_t t = 0; t < 120; ++t) {
                    expected(t, c) = static_cast<double>(c + ((c + 1) * ((10 * c) + t)));
                }
            }
            CHECK(read_bytes(file.bytes()).samples == expected);
        }
    }
}

TEST_CASE("EDF is recognised by its content") {
    CHECK(io::read(test::scratch().write("a.csv", edf_file{}.bytes())).format == "EDF");
}

TEST_CASE("a record count of -1 or a cut-off record gives what is whole") {
    const auto bytes = edf_file{}.bytes();
    for (const auto* count : {"-1", "0"}) {
        const auto open = read_bytes(patched(bytes, 236, count));
        CHECK(open.samples == read_bytes(bytes).samples);
        CHECK(warned(open, "not closed"));
    }
    const auto cut = read_bytes(bytes.substr(0, bytes.size() - 1));
    CHECK(cut.samples.length() == 8);
    CHECK(warned(cut, "2 of its 3 records"));
    binary::check_cuts(edf_file{.annotations = {"+0||", "+1||$+1|a|", "+2||"}}.bytes(),
                       io::edf_reader, 7);
}

TEST_CASE("gaps of EDF+D stay gaps, and events keep their place") {
    const auto got = read_bytes(edf_file{
        .variant = "EDF+D",
        .annotations = {"+0.5||$+0.75~0.5|early|both|", "+1.5||$+5|lost|", "+10.5||$+11|late|"}}
                                    .bytes());
    CHECK(got.format == "EDF+D");
    CHECK(got.gaps == std::vector<io::gap>{{8, 8_s}});
    CHECK(got.events ==
          std::vector<io::event>{{1, 2, "early"}, {1, 2, "both"}, {8, 0, "lost"}, {10, 0, "late"}});
    CHECK(got.warnings.empty());
}

TEST_CASE("a slow signal keeps its gaps, and the group of its events has none") {
    const auto got = read_bytes(edf_file{.signals = {{"SpO2", 1}},
                                         .variant = "EDF+D",
                                         .annotations = {"+0||$+0.5|a|", "+1||", "+7||"}}
                                    .bytes());
    CHECK(got.gaps == std::vector<io::gap>{{2, 5_s}});
    REQUIRE(got.other_groups.size() == 1);
    CHECK(got.other_groups[0].events.size() == 1);
    CHECK(got.other_groups[0].gaps.empty());
}

TEST_CASE("odd record times are reported") {
    const auto with = [](const std::string& variant, const std::vector<std::string>& times) {
        return read_bytes(edf_file{.variant = variant, .annotations = times}.bytes());
    };
    CHECK(with("EDF+C", {"+0||", "+1.2||", "+2.4||"}).gaps.empty());
    const auto jumping = with("EDF+C", {"+0||", "+1||", "+5||"});
    CHECK(jumping.gaps == std::vector<io::gap>{{8, 3_s}});
    CHECK(warned(jumping, "marked as continuous"));
    const auto backwards = with("EDF+D", {"+0||", "+1||", "+0||"});
    CHECK(backwards.gaps == std::vector<io::gap>{{8, 0_s}});
    CHECK(warned(backwards, "record 3 starts before"));
    const auto unplaced = with("EDF+D", {"+0||", "+1||", ""});
    CHECK(unplaced.samples.length() == 8);
    CHECK(warned(unplaced, "record 3 of 3"));
    const auto damaged = with("EDF+C", {"+0||$+x|a|$+1|b|", "+1||", "+2||"});
    CHECK(damaged.events == std::vector<io::event>{{4, 0, "b"}});
    CHECK(warned(damaged, "damaged annotation"));
    CHECK_REFUSED("where the gaps are", with("EDF+D", {}));
}

TEST_CASE("only the channel whose minimum equals its maximum is flagged") {
    for (const auto& ranges : {std::array<std::string, 4>{"5", "5", "-100", "100"},
                               {"-50", "50", "0", "0"},
                               {"", "", "", ""}}) {
        const auto got =
            read_bytes(edf_file{.signals = {{"C3"}, {"Dead", 4, "uV", ranges}}}.bytes());
        REQUIRE(got.warnings.size() == 1);
        CHECK(warned(got, "\"Dead\" cannot be scaled"));
        CHECK(got.channels[1].unit.empty());
        CHECK(test::flat(got.samples.frame(1)) == std::vector{0.5, 11.0});
    }
}

TEST_CASE("a sloppy header is read, with a warning") {
    const auto bytes = edf_file{}.bytes();
    const auto check = [&](const std::string& sloppy, std::string_view words) {
        const auto got = read_bytes(sloppy);
        CHECK(got.samples == read_bytes(bytes).samples);
        CHECK(got.channel_names() == std::vector<std::string>{"C3", "C4"});
        CHECK(warned(got, words));
    };
    check(edf_file{.filler = '\0'}.bytes(), "NUL");
    check(patched(bytes, 168, "31.02"), "impossible");
    check(patched(bytes, 176, "26"), "impossible");
    check(patched(bytes, 0, "Nihon 1"), "version");
    check(patched(bytes, 184, "256"), "header's size");
    check(bytes + "x", "1 byte after");
    CHECK(read_bytes(edf_file{.duration = "0,5"}.bytes()).rate == 8_Hz);
    CHECK(read_bytes(edf_file{.signals = {{"C3", 4, "\xB5V"}}}.bytes()).channels[0].unit ==
          binary::microvolts);
}

TEST_CASE("each rate is a group, and the main one has the most samples") {
    const auto got = read_bytes(edf_file{.signals = {{"fast", 5}, {"a", 3}, {"b", 3}},
                                         .duration = "0.25",
                                         .annotations = {"+0||", "+0.25||$+0.5|x|", "+0.5||"}}
                                    .bytes());
    CHECK(got.rate == 12_Hz);
    CHECK(got.channel_names() == std::vector<std::string>{"a", "b"});
    CHECK(got.events[0].frame == 6);
    REQUIRE(got.other_groups.size() == 1);
    CHECK(got.other_groups[0].rate == 20_Hz);
    CHECK(got.other_groups[0].samples(14, 0) == 7);
    CHECK(got.other_groups[0].events[0].frame == 10);
}

TEST_CASE("a file of annotations alone counts them in milliseconds, or at the given rate") {
    const auto bytes = edf_file{.signals = {},
                                .records = 1,
                                .duration = "0",
                                .variant = "EDF+C",
                                .annotations = {"+0||$+30~1.5|Sleep stage 1|"}}
                           .bytes();
    CHECK(read_bytes(bytes).channels.empty());
    CHECK(read_bytes(bytes).events == std::vector<io::event>{{30000, 1500, "Sleep stage 1"}});
    CHECK(read_bytes(bytes, {.rate = 100_Hz}).events[0].frame == 3000);
}

TEST_CASE("BDF has 24 bits, and its Status channel holds the trigger bits") {
    auto bytes = edf_file{.signals = {{"C3"}, {"Status"}}, .records = 1, .bdf = true}.bytes();
    bytes = patched(bytes, 768, "\xFE\xFF\xFF");
    bytes = patched(bytes, 768 + 12, "\x01\x80\x9C\x01\x80\x1C");
    const auto got = read_bytes(bytes);
    CHECK(got.format == "BDF");
    CHECK(test::flat(got.samples.frame(0)) == std::vector{-1.0, 32769.0});
    CHECK(got.channels[1].unit.empty());

    const auto labelled = read_bytes(bytes, {.label_column = "status"});
    CHECK(test::flat(labelled.samples) == std::vector{-1.0, 0.5, 1.0, 1.5});
    CHECK(labelled.events == std::vector<io::event>{{0, 2, "32769"}, {2, 1, "12"}, {3, 1, "13"}});
    const auto only = edf_file{.signals = {{"Status"}}, .bdf = true}.bytes();
    CHECK(read_bytes(only, {.label_column = "1"}).samples == frame_buffer<double>(12, 0));
    CHECK_REFUSED("no such channel", read_bytes(bytes, {.label_column = "trigger"}));
}

TEST_CASE("impossible sizes in an EDF header are refused with their place") {
    const auto bytes = edf_file{}.bytes();
    CHECK_REFUSED("cut off", read_bytes(patched(bytes, 252, "9999")));
    CHECK_REFUSED("byte 252", read_bytes(patched(bytes, 252, "-2")));
    CHECK_REFUSED("byte 236", read_bytes(patched(bytes, 236, "many")));
    CHECK_REFUSED("byte 244", read_bytes(patched(bytes, 244, "0")));
    CHECK_REFUSED("a record takes", read_bytes(patched(bytes, 256 + (2 * 216), "99999999")));
    CHECK_REFUSED("signal 1 is -4", read_bytes(patched(bytes, 256 + (2 * 216), "-4")));
    // Too few samples in a record would shift every channel after the first.
    CHECK_REFUSED("do not fit", read_bytes(patched(bytes, 256 + (2 * 216), "3")));
    CHECK(read_bytes(patched(bytes, 236, "99999999")).samples.length() == 12);
}

} // namespace edf_test
