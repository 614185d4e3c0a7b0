#include "checks.hpp"

#include <myelin/io/read.hpp>

namespace refusals_records_test {
using namespace myelin;
using binary::edf_file;
using binary::patched;

edf_file with_rates(std::size_t count) {
    edf_file file{.signals = {}, .records = 1};
    for (std::size_t i = 1; i <= count; ++i) {
        file.signals.push_back({text("s", i), i});
    }
    return file;
}

TEST_CASE("an EDF or GDF header that gives the samples no place is refused") {
    const auto whole = edf_file{}.bytes();
    const auto small = patched(whole, 184, "512");
    const auto gdf = [](const char* version, std::int64_t size) {
        return patched(binary::gdf_file(version), 184, binary::packed({size}));
    };
    const std::vector<std::pair<const char*, std::string>> damaged{
        {"none of its signals has samples", edf_file{.signals = {{"C3", 0}, {"C4", 0}}}.bytes()},
        {"byte 184 is 512, but its signals take 768 bytes", small.substr(0, small.size() - 1)},
        {"byte 184 is 512, but its signals take 768 bytes", patched(small, 236, "-1")},
        {"its first record does not say when it starts",
         edf_file{.variant = "EDF+D", .annotations = {"", "+1||$", "+2||$"}}.bytes()},
        {"more than 256 rates", with_rates(257).bytes()},
        {"byte 184 is 1023, too little for 3 signals", gdf("1.25", 1023)},
        {"byte 184 is 768, too little for 3 signals", gdf("2.10", 3)}};
    const test::scratch folder;
    for (const auto& row : damaged) {
        CHECK_REFUSED(row.first, io::read(folder.write("a.edf", row.second)));
    }
    CHECK(io::read(folder.write("a.edf", with_rates(256).bytes())).other_groups.size() == 255);
}

TEST_CASE("BrainVision data that does not fit its header is refused") {
    const test::scratch folder;
    folder.write("a.vmrk", binary::brainvision_markers(""));
    const auto read = [&](const std::string& layout, const std::string& data) {
        folder.write("a.eeg", data);
        return io::read(folder.write("a.vhdr", binary::brainvision_header(layout)));
    };
    CHECK_REFUSED("a.eeg is cut off: it has 8 bytes, and the header's offsets alone take 9",
                  read("DataFormat=BINARY\n[Binary Infos]\nBinaryFormat=INT_16\nDataOffset=4\n"
                       "TrailerSize=5",
                       "12345678"));
    const std::string by_channel = "DataFormat=ASCII\nDataOrientation=VECTORIZED";
    CHECK_REFUSED("a.eeg has more than the 2 lines of its channels; check SkipLines",
                  read(by_channel, "1 2\n3 4\n5 6\n"));
    CHECK_REFUSED("a.eeg has 1 lines for 2 channels; check SkipLines", read(by_channel, "1 2\n"));
}

TEST_CASE("a file that shrinks while it is open gives an error, not stale samples") {
    const test::scratch folder;
    const auto path = folder.write("a.edf", edf_file{.records = 5000}.bytes());
    io::chunk_reader file(path);
    resize_file(path, 1000);
    CHECK_REFUSED("a.edf became shorter while it was read", file.next(20000));
}

} // namespace refusals_records_test
