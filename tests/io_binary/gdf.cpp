#include "checks.hpp"

#include <myelin/io/read.hpp>

namespace gdf_test {
using namespace myelin;
using namespace myelin::literals;
using binary::packed;
using binary::patched;

io::recording read_bytes(const std::string& bytes) {
    return io::read(test::scratch().write("a", bytes));
}

TEST_CASE("GDF 1 and 2 give the same recording") {
    for (const auto* version : {"1.25", "2.10", "2.51"}) {
        CAPTURE(version);
        const auto got = read_bytes(binary::gdf_file(version));
        CHECK(got.warnings.empty());
        CHECK(got.rate == 4_Hz);
        CHECK(got.channels ==
              std::vector<io::channel>{{"C3", binary::microvolts}, {"C4", binary::microvolts}});
        CHECK(test::flat(got.samples) ==
              std::vector<double>{0, 0, 500, 0, 1000, 0.5, 1500, -2, 2000, 1, 2500, -4});
        CHECK(got.events == std::vector<io::event>{{1, 1, "769"}, {4, 2, "770"}});
        REQUIRE(got.other_groups.size() == 1);
        CHECK(got.other_groups[0].rate == 2_Hz);
        CHECK(test::flat(got.other_groups[0].samples) == std::vector<double>{0, -140000, -280000});
        CHECK(got.other_groups[0].events[1] == io::event{2, 1, "770"});
    }
}

TEST_CASE("a new segment in GDF is a gap") {
    const auto bytes = binary::gdf_file("2.10");
    const auto got = read_bytes(patched(bytes, bytes.size() - 14, packed<std::uint16_t>({0x7FFE})));
    CHECK(got.gaps == std::vector<io::gap>{{4, {}}});
    CHECK(got.events.size() == 1);
}

TEST_CASE("a damaged GDF file gives what is whole, or is refused") {
    const auto bytes = binary::gdf_file("1.25");
    const auto table = bytes.size() - 32;
    binary::check_cuts(bytes, io::gdf_reader, 3, [&](std::size_t size) { return size == table; });
    const auto huge = packed<std::uint32_t>({0xFFFFFFFF});
    CHECK(binary::warned(read_bytes(patched(bytes, table + 4, huge)), "event table"));
    const auto late = read_bytes(patched(bytes, table + 12, packed({99})));
    CHECK(late.events.size() == 1);
    CHECK(binary::warned(late, "outside the samples"));
    CHECK_REFUSED("byte 252", read_bytes(patched(bytes, 252, huge)));
    CHECK_REFUSED("its header takes", read_bytes(patched(bytes, 184, huge)));
    CHECK_REFUSED("a record takes", read_bytes(patched(bytes, 256 + (3 * 216), huge)));
    CHECK_REFUSED("sample type 18", read_bytes(patched(bytes, 256 + (3 * 220), "\x12")));
    CHECK_REFUSED("1/0 s", read_bytes(patched(bytes, 248, packed({0}))));
    CHECK_REFUSED("GDF 1 or 2", read_bytes(patched(bytes, 4, "3")));
}

} // namespace gdf_test
