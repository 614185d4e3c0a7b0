#include "checks.hpp"

#include <myelin/io/mat.hpp>

namespace refusals_mat_test {
using namespace myelin;
namespace mat = binary::mat;
using binary::packed;
using mat::element;

io::mat_value load(const std::string& bytes) {
    return io::read_mat_variables(test::scratch().write("a.mat", bytes));
}

io::recording read(const std::string& variables, const io::read_options& options = {}) {
    return io::read_mat(test::scratch().write("a.mat", mat::file(variables)), options);
}

TEST_CASE("each damaged part of a MAT 5 array is named") {
    const auto flags = element(6, packed({6, 0}));
    const auto shape = element(5, packed({1, 1}));
    const auto name = element(1, "x");
    const auto value = element(9, packed({2.5}));
    REQUIRE(load(mat::file(element(14, flags + shape + name + value)))["x"].scalar() == 2.5);
    const std::vector<std::pair<const char*, std::string>> damaged{
        {"it is not an array", value},
        {"it is not an array", element(14, "")},
        {"an array has no flags", element(14, shape + name + value)},
        {"an array has the class 0", mat::array(0, "x", {1, 1}, value)},
        {"an array has the class 18", mat::array(18, "x", {1, 1}, value)},
        {"an array does not have 2 to 32 dimensions", mat::array(6, "x", {1}, value)},
        {"an array does not have 2 to 32 dimensions",
         element(14,
                 flags + element(5, std::string(33 * sizeof(std::int32_t), '\0')) + name + value)},
        {"an array has a dimension of -1", mat::array(6, "x", {-1, -1}, value)},
        {"an array has no name", element(14, flags + shape + value)},
        {"a short element claims 5 bytes", mat::array(6, "x", {1, 5}, packed({(5 << 16) + 2, 0}))},
        {"an array has the data type 8", mat::array(6, "x", {1, 1}, element(8, "a"))},
        {"an array has the data type 16", mat::array(6, "x", {1, 1}, element(16, "a"))},
        {"an array is followed by 16 stray bytes", mat::array(6, "x", {1, 1}, value + value)},
        {"an array holds an element of type 9", mat::array(1, "x", {1, 1}, value)},
        {"the names of a struct's fields are damaged",
         mat::array(2, "x", {1, 1}, packed({(4 << 16) + 5, 0}) + name)},
        {"the names of a struct's fields are damaged",
         mat::array(2, "x", {1, 1}, packed({(4 << 16) + 5, 16}) + name)},
        {"a field of 4 bytes stands where only 0 are left",
         mat::array(2, "x", {1, 1},
                    element(5, packed({1})) + name + mat::numbers("", {1, 1}, {1}))}};
    for (const auto& row : damaged) {
        const auto words = text("a.mat: the variable at byte 128 is damaged: ", row.first);
        CHECK_REFUSED(words.c_str(), load(mat::file(row.second)));
    }
}

TEST_CASE("MAT text of four bytes a character is refused, not misread") {
    // A recent matio refuses UTF-32 itself.
    const auto wide = test::refusal(
        [&] { load(mat::file(mat::array(4, "x", {1, 2}, element(18, packed({67, 51}))))); });
    CHECK((wide.ends_with("text is stored as type 18") || wide.ends_with("char) cannot be read")));
}

// One compressed variable of 3 x 7 bytes.
std::string version_73() {
    const test::scratch folder;
    std::array<std::uint8_t, 21> values{};
    std::array<std::size_t, 2> dimensions{3, 7};
    mat_t* file = Mat_CreateVer((folder / "a.mat").string().c_str(), nullptr, MAT_FT_MAT73);
    REQUIRE(file != nullptr);
    matvar_t* variable =
        Mat_VarCreate("x", MAT_C_UINT8, MAT_T_UINT8, 2, dimensions.data(), values.data(), 0);
    Mat_VarWrite(file, variable, MAT_COMPRESSION_ZLIB);
    Mat_VarFree(variable);
    Mat_Close(file);
    return test::contents(folder / "a.mat");
}

TEST_CASE("a MAT 7.3 file that is cut off, or claims more than it can hold, is refused") {
    const auto whole = version_73();
    CHECK_REFUSED("a.mat: it is damaged or cut off", load(whole.substr(0, 600)));
    // HDF5 lists the lengths last first, and then their upper limits.
    const auto lengths = [](std::uint64_t last) {
        return packed<std::uint64_t>({last, 3, last, 3});
    };
    CHECK_REFUSED("x (3 x 1000000000 uint8) is more than a file of",
                  load(binary::replaced(whole, lengths(7), lengths(1'000'000'000))));
}

TEST_CASE("a MAT value that is asked for what it does not hold says what it is") {
    const auto file = load(mat::file(mat::counting("x", {2, 3}) + mat::strings("y", {"a", "b"})));
    CHECK_REFUSED("there is no \"z\": the file holds x, y", file["z"]);
    CHECK_REFUSED("there is no \"y{3}\": y (1 x 2 cell) has no such part", file["y{3}"]);
    CHECK_REFUSED("x (2 x 3 double) is neither text nor a cell array", file["x"].texts());
    CHECK_REFUSED("y (1 x 2 cell) holds 2 texts, not one", file["y"].text());
}

TEST_CASE("axes of a MAT array that make no recording are refused") {
    CHECK_REFUSED("x (2 x 3 x 4 double) needs both the time axis option and the channel axis",
                  read(mat::counting("x", {2, 3, 4}), {.time_axis = 2}));
    CHECK_REFUSED("would have 65537 channels; at most 65536",
                  read(mat::counting("x", {1, 65537}), {.time_axis = 0}));
}

TEST_CASE("the parts of Kaya's layout must fit each other") {
    const auto kaya = [](std::int32_t codes, const std::vector<std::string>& names) {
        return read(mat::structure("o", {"data", "marker", "sampFreq", "chnames"},
                                   mat::counting("", {5, 3}) + mat::counting("", {codes, 1}) +
                                       mat::numbers("", {1, 1}, {200}) + mat::strings("", names)));
    };
    CHECK_REFUSED("o.data (5 x 3 double) does not fit o.marker (4 x 1 double)",
                  kaya(4, {"a", "b", "c"}));
    CHECK_REFUSED("does not fit the 1 names in o.chnames", kaya(5, {"a"}));
    CHECK_REFUSED("does not fit the 5 names in o.chnames", kaya(5, {"a", "b", "c", "d", "e"}));
    const auto short_of_one = kaya(5, {"a", "b"});
    CHECK(short_of_one.channel_names() == std::vector<std::string>{"a", "b", "ch3"});
    CHECK(binary::warned(short_of_one, "2 names for 3 channels"));
}

} // namespace refusals_mat_test
