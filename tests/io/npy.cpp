#include "files.hpp"

namespace npy_test {
using namespace myelin;
using namespace myelin::literals;
using namespace std::string_literals;
using test::events, test::numbers, test::read_bytes, test::warns;

std::string npy(std::string_view type, std::string_view shape, std::string_view data,
                bool fortran = false) {
    const auto header =
        text("{'descr': '", type, "', 'fortran_order': ", fortran ? "True" : "False",
             ", 'shape': ", shape, ", }\n");
    return text("\x93NUMPY\1\0"s, std::string{static_cast<char>(header.size()), '\0'}, header,
                data);
}

const std::string twelve = "\0\1\2\3\4\5\6\7\10\11\12\13"s;

TEST_CASE("every type, in either byte order") {
    const auto first = [](const char* type, const std::string& data) {
        return read_bytes(npy(type, "(1,)", data)).samples(0, 0);
    };
    CHECK(first("|i1", "\xFE") == -2);
    CHECK(first("|u1", "\xFE") == 254);
    CHECK(first("|b1", "\1") == 1);
    CHECK(first("<i2", "\xFE\xFF") == -2);
    CHECK(first(">u2", "\1\2") == 258);
    CHECK(first(">i4", "\xFF\xFF\xFF\xFE") == -2);
    CHECK(first("<u8", "\0\0\0\0\1\0\0\0"s) == 0x1p32);
    CHECK(first(">f4", "\xBF\xC0\0\0"s) == -1.5);
    CHECK(first(">f2", "\xBE\0"s) == -1.5);
    CHECK(first("<f2", "\1\0"s) == 0x1p-24);
    CHECK(first(">f2", "\x7C\0"s) == HUGE_VAL);
}

TEST_CASE("time is the longer axis unless the options say otherwise") {
    const auto tall = read_bytes(npy("|u1", "(6, 2)", twelve), {.rate = 100_Hz, .unit = "mV"});
    CHECK(tall.samples(1, 0) == 2000);
    CHECK(tall.rate == 100_Hz);
    CHECK(tall.warnings.empty());
    const auto wide = npy("|u1", "(2, 6)", twelve);
    CHECK(test::flat(read_bytes(wide).samples.frame(1)) == numbers{1, 7});
    CHECK(warns(read_bytes(wide).warnings, "axis 1 was taken for time"));
    CHECK(read_bytes(wide, {.channel_axis = 1}).samples.channels() == 6);
    CHECK(read_bytes(wide, {.time_axis = 0}).samples.channels() == 6);
    CHECK(read_bytes(npy("|u1", "(6, 2)", twelve, true)).samples == read_bytes(wide).samples);
    CHECK_REFUSED("no axis 2", read_bytes(wide, {.channel_axis = 2}));
}

TEST_CASE("trials follow each other, with gaps between") {
    const auto got = read_bytes(npy("|u1", "(2, 1, 2, 3)", twelve));
    CHECK(test::flat(got.samples) == numbers{0, 3, 1, 4, 2, 5, 6, 9, 7, 10, 8, 11});
    CHECK(got.events == events{{0, 3, "0,0"}, {3, 3, "1,0"}});
    CHECK(got.gaps == std::vector<io::gap>{{3, 0_s}});
}

TEST_CASE("arrays of any shape") {
    const test::scratch folder;
    const auto array =
        io::read_npy_array(folder.write("a.npy", npy("|u1", "(2, 3, 2)", twelve, true)));
    CHECK(array.values == numbers{0, 6, 2, 8, 4, 10, 1, 7, 3, 9, 5, 11});
    CHECK(test::flat(array.at({1, 2})) == numbers{5, 11});
    CHECK_REFUSED("index 3 is beyond an axis of 3", array.at({1, 3}));
    io::write_npy_array(folder / "b.npy", array);
    CHECK(io::read_npy_array(folder / "b.npy") == array);
    CHECK(test::contents(folder / "b.npy").size() == 128 + (12 * 8));
    CHECK_REFUSED("do not fill the shape (5,)", io::write_npy_array(folder / "b.npy", {{5}, {1}}));
}

TEST_CASE("damaged files, and arrays that are not real numbers") {
    const auto cut = read_bytes(npy("|u1", "(9, 5)", twelve));
    CHECK(cut.samples.length() == 2);
    CHECK(warns(cut.warnings, "only 2 of 9"));
    CHECK(warns(read_bytes(npy("|u1", "(5,)", twelve)).warnings, "more data follows"));
    CHECK_REFUSED("is cut off", read_bytes(npy("<f8", "(99999999, 9999)", twelve)));
    CHECK_REFUSED("is impossible", read_bytes(npy("<f8", "(4294967296, 4294967296)", twelve)));
    CHECK_REFUSED("is impossible", read_bytes(npy("<f8", "(-1,)", twelve)));
    CHECK_REFUSED("holds no samples", read_bytes(npy("<f8", "(0, 3)", "")));
    CHECK_REFUSED("pickled Python objects", read_bytes(npy("|O", "(1,)", twelve)));
    CHECK_REFUSED("complex numbers", read_bytes(npy("<c8", "(1,)", twelve)));
    CHECK_REFUSED("is cut off", read_bytes(npy("<f8", "(1,)", "").substr(0, 30)));
}

} // namespace npy_test
