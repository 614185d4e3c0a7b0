#include "files.hpp"

#include <myelin/io.hpp>
#include <myelin/io/all_readers.hpp>

namespace read_write_test {
using namespace myelin;
using namespace myelin::literals;
using namespace std::string_literals;
using test::read_bytes, test::warns;

io::recording example() {
    io::recording made;
    made.rate = 100_Hz;
    made.channels = {{"C3", "µV"}, {"C4", "µV"}};
    made.samples = test::noise(200, 2);
    made.events = {{50, 20, "fist"}};
    return made;
}

TEST_CASE("the extension picks the writer, and the content the reader") {
    const test::scratch folder;
    const auto made = example();
    for (const std::string name : {"a.csv", "a.EDF", "a.vhdr", "a.npy"}) {
        CAPTURE(name);
        io::write(folder / name, made);
        std::filesystem::rename(folder / name, folder / "renamed.txt");
        for (const auto readers : {io::default_readers(), io::all_readers()}) {
            const auto back = io::read(folder / "renamed.txt", {.rate = 100_Hz}, readers);
            CHECK(back.rate == made.rate);
            CHECK(test::error(back.samples, made.samples) < 1e-4); // EDF has 16 bits.
            CHECK((name == "a.npy" || back.events == made.events));
        }
    }
    CHECK_REFUSED("must end in .vhdr, .edf, .csv or .npy", io::write(folder / "a.xlsx", made));
}

TEST_CASE("what is not written is reported") {
    const test::scratch folder;
    auto made = example();
    made.other_groups.push_back({"accelerometer"});
    const auto warnings = io::write(folder / "a.npy", made);
    CHECK(warns(warnings, "the rate of 100 Hz, the events are not written"));
    CHECK(warns(warnings, "\"accelerometer\""));
}

TEST_CASE("files that no reader takes") {
    CHECK_REFUSED("none of the known formats: EDF/BDF",
                  read_bytes("\x89PNG\r\n\x1A\n\0\0\0\rIHDR\0\1\2"s));
    CHECK_REFUSED("save the sheet as CSV", read_bytes("PK\3\4\x14\0\6\0"s));
    CHECK_REFUSED("all_readers.hpp",
                  read_bytes("MATLAB 5.0 MAT-file" + std::string(105, ' ') + "\0\1IM"s));
    CHECK(read_bytes("MATLAB export\n1,2,3\n").samples.length() == 1);
}

TEST_CASE("a reader of one's own") {
    const test::scratch folder;
    const std::array mine{io::reader{
        "mine", [](std::string_view start, const std::filesystem::path&) { return start == "!"; },
        [](const std::filesystem::path&, const io::read_options&) { return example(); }}};
    CHECK(io::read(folder.write("a", "!"), {}, mine).rate == 100_Hz);
    CHECK_REFUSED("none of the known formats: mine", io::read(folder.write("a", "?"), {}, mine));
}

TEST_CASE("warnings are limited") {
    io::recording noisy;
    noisy.warn_all(std::vector<std::string>(999, "again"));
    CHECK(noisy.warnings.size() == io::limits::warnings);
    CHECK(noisy.warnings.back() == "further warnings are left out");
}

} // namespace read_write_test
