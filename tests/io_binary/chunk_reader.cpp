#include "checks.hpp"

#include <myelin/io/brainvision_writer.hpp>

namespace chunk_reader_test {
using namespace myelin;
using namespace myelin::literals;

TEST_CASE("any chunk size gives the bits of the whole file") {
    const test::scratch folder;
    const auto edf = folder.write(
        "a.edf",
        binary::edf_file{.signals = {{"a", 700}, {"b", 700}, {"c", 9}}, .records = 120}.bytes());
    const auto bdf = folder.write("a.bdf", binary::edf_file{.records = 50, .bdf = true}.bytes());
    for (const auto& path : {edf, bdf}) {
        const auto whole = io::read_edf(path);
        for (const std::size_t most : {1U, 7U, 700U, 1000000U}) {
            CHECK(binary::in_chunks(path, most) == whole.samples);
        }
    }
    io::chunk_reader slow(edf, {}, 1);
    CHECK(slow.outline().rate == 9_Hz);
    CHECK(slow.length() == 1080);
    slow.seek(1000);
    CHECK(slow.next(5)->samples(0, 0) == 510);
    slow.seek(2);
    CHECK(slow.next(5)->samples(0, 0) == 11);
    CHECK(slow.position() == 7);
    CHECK_REFUSED("1081", slow.seek(1081));
    CHECK_REFUSED("at least one frame", slow.next(0));
    CHECK_REFUSED("2 signal groups", io::chunk_reader(edf, {}, 2));
    const auto table = folder.write("a.csv", "1,2\n");
    CHECK_FALSE(io::chunk_reader::accepts(table));
    CHECK_REFUSED("cannot be read in chunks", io::chunk_reader(table));
}

TEST_CASE("no chunk spans a gap, and each has its own events") {
    const test::scratch folder;
    io::chunk_reader file(folder.write(
        "a.edf",
        binary::edf_file{.variant = "EDF+D", .annotations = {"+0||$+0.5|a|", "+1||", "+5||$+5|b|"}}
            .bytes()));
    std::string seen;
    while (const auto chunk = file.next(5)) {
        seen += text("[", chunk->first_frame, "+", chunk->samples.length());
        for (const auto& each : chunk->events) {
            seen += text(" ", each.label, each.frame);
        }
        seen += chunk->gap_before ? text(" after ", *chunk->gap_before, "]") : "]";
    }
    CHECK(seen == "[0+5 a2][5+3][8+4 b8 after 3 s]");
}

TEST_CASE("channels stored one after another are read in pieces, in either direction") {
    const test::scratch folder;
    constexpr std::size_t length = 600'000;
    std::string data;
    std::string lines;
    for (std::size_t i = 0; i < 2 * length; ++i) {
        io::detail::append_little_endian(data, static_cast<std::int32_t>(i));
    }
    for (std::size_t i = 0; i < 10000; ++i) {
        lines += text(i, i == 4999 ? "\n" : " ");
    }
    const auto header = [](const std::string& layout) {
        return binary::brainvision_header("DataOrientation=VECTORIZED\n" + layout);
    };
    folder.write("binary/a.eeg", data);
    folder.write("text/a.eeg", lines);
    for (const auto& path :
         {folder.write("binary/a.vhdr",
                       header("DataFormat=BINARY\n[Binary Infos]\nBinaryFormat=INT_32")),
          folder.write("text/a.vhdr", header("DataFormat=ASCII"))}) {
        io::chunk_reader file(path);
        for (const std::size_t frame : {4000U, 4900U, 10U}) {
            file.seek(frame);
            const auto chunk = file.next(50);
            CHECK(chunk->samples(49, 0) == 0.5 * static_cast<double>(frame + 49));
            CHECK(chunk->samples(0, 1) == 2000 * static_cast<double>(file.length() + frame));
        }
    }
}

TEST_CASE("after the first chunk, reading on takes no more memory") {
    const test::scratch folder;
    io::write_brainvision(folder / "a",
                          {.rate = 1_kHz, .channels = {{"a"}, {"b"}}, .samples = {100'000, 2}});
    folder.write("a.edf",
                 binary::edf_file{.signals = {{"a", 100}, {"b", 100}}, .records = 1000}.bytes());
    for (const auto* name : {"a.vhdr", "a.edf"}) {
        io::chunk_reader file(folder / name);
        std::size_t total = file.next(256)->samples.length();
        CHECK(test::allocations([&] {
                  while (const auto chunk = file.next(256)) {
                      total += chunk->samples.length();
                  }
              }) == 0);
        CHECK(total == 100'000);
    }
}

} // namespace chunk_reader_test
