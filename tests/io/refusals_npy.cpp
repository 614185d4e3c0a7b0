#include "files.hpp"

namespace refusals_npy_test {
using namespace myelin;
using namespace std::string_literals;
using test::replaced;

// Of version 1, with `count` bytes after the header.
std::string npy(const std::string& entries, std::size_t count = 6) {
    return text("\x93NUMPY\1\0"s, std::string{static_cast<char>(entries.size() + 3), '\0'}, "{",
                entries, "}\n", std::string(count, '\1'));
}

constexpr const char* plain = "'descr': '|u1', 'fortran_order': False, 'shape': (3, 2)";

TEST_CASE("a damaged NPY header is refused with the file and the cause") {
    const test::scratch folder;
    REQUIRE(io::read_npy(folder.write("a.npy", npy(plain))).samples.length() == 3);
    const std::vector<std::pair<const char*, std::string>> damaged{
        {"a.npy is not an NPY file", "1,2\n3,4\n"},
        {"a.npy is cut off within its header", npy(plain).substr(0, 11)},
        {"a.npy is of NPY version 0", replaced(npy(plain), "NUMPY\1", "NUMPY\0"s)},
        {"a.npy is of NPY version 4", replaced(npy(plain), "NUMPY\1", "NUMPY\4")},
        {"a.npy states a header of 4294967295 bytes", "\x93NUMPY\2\0\xFF\xFF\xFF\xFF"s},
        {"a.npy: the NPY header lacks its \"descr\"", npy(replaced(plain, "descr", "type"))},
        {"a.npy: the NPY header lacks its \"shape\"", npy(replaced(plain, "shape", "size"))},
        {"a.npy holds records with named fields", npy(replaced(plain, "'|u1'", "[('x', '|u1')]"))},
        {"is neither True nor False", npy(replaced(plain, "False", "None"))}};
    for (const auto& row : damaged) {
        const auto path = folder.write("a.npy", row.second);
        CHECK_REFUSED(row.first, io::read_npy(path));
        CHECK_REFUSED(row.first, io::read_npy_array(path));
    }
}

TEST_CASE("axes of an NPY array that make no recording are refused") {
    CHECK_REFUSED("one axis cannot hold both",
                  test::read_bytes(npy(plain), {.channel_axis = 1, .time_axis = 1}));
    const auto wide = npy(replaced(plain, "3, 2", "1, 65537"), 65537);
    CHECK_REFUSED("would have 65537 channels; at most 65536",
                  test::read_bytes(wide, {.time_axis = 0}));
}

TEST_CASE("an NPY array refuses too many indices or dimensions") {
    const io::npy_array square{{2, 2}, {1, 2, 3, 4}};
    CHECK_REFUSED("3 indices were given for an array of 2 dimensions", square.at({0, 0, 0}));
    const test::scratch folder;
    const io::npy_array deep{std::vector<std::size_t>(33, 1), {7}};
    CHECK_REFUSED("up to 32 dimensions, not 33", io::write_npy_array(folder / "a.npy", deep));
    CHECK(is_empty(folder.path()));
}

} // namespace refusals_npy_test
