#include "checks.hpp"

#include <myelin/io/mat.hpp>

namespace mat_test {
using namespace myelin;
using namespace myelin::literals;
namespace mat = binary::mat;
using binary::warned;
using texts = std::vector<std::string>;

io::mat_value load(const std::string& variables) {
    return io::read_mat_variables(test::scratch().write("a.mat", mat::file(variables)));
}

io::recording read_variables(const std::string& variables, const io::read_options& options = {}) {
    return io::read_mat(test::scratch().write("a.mat", mat::file(variables)), options);
}

std::string compressed(const std::string& variable) {
    std::string out(compressBound(variable.size()), '\0');
    uLongf size = out.size();
    // Stored blocks, in which only the checksum can reveal a changed number.
    compress2(reinterpret_cast<Bytef*>(out.data()), &size,
              reinterpret_cast<const Bytef*>(variable.data()), variable.size(), 0);
    return binary::packed<std::uint32_t>({15, static_cast<std::uint32_t>(size)}) +
           out.substr(0, size);
}

std::string session() {
    return mat::structure(
        "s", {"data", "fs", "chnames", "runs"},
        mat::counting("", {4, 2, 3}) + mat::numbers("", {1, 1}, {250}) +
            mat::strings("", {"C3", "C4"}) +
            mat::structure("", {"name"}, mat::string("", "one") + mat::string("", "two"), 2));
}

TEST_CASE("any part of a MAT file is reached by its path") {
    const auto file =
        load(compressed(session()) + mat::array(4, "rows", {2, 3}, mat::element(2, "acbd e")));
    const auto& data = file["s.data"];
    CHECK(data.description() == "s.data (4 x 2 x 3 double)");
    CHECK(data(3, 1, 2) == 23);
    CHECK(test::flat(data.page(1)) == std::vector<double>{8, 12, 9, 13, 10, 14, 11, 15});
    CHECK(test::flat(data.page(3, 2, 1)) == std::vector<double>{3, 7, 11, 15, 19, 23});
    CHECK(file["s"]["fs"].scalar() == 250);
    CHECK(file["s.chnames"].texts() == texts{"C3", "C4"});
    CHECK(file["s.chnames{2}"].text() == "C4");
    CHECK(file["s.runs(2).name"].text() == "two");
    CHECK(file["rows"].texts() == texts{"ab", "cde"});
    for (const auto* path :
         {"t", "s.runs.name", "s.runs(0).name", "s.runs(3).name", "s.chnames{", "s.fs.x"}) {
        CHECK(file.find(path) == nullptr);
    }
    CHECK_REFUSED("holds data, fs, chnames, runs", file["s.rate"]);
    CHECK_REFUSED("not a single number", data.scalar());
    CHECK_REFUSED("not a full array", file["s.chnames"].numbers());
    CHECK_REFUSED("no element", data(4, 0));
    CHECK_REFUSED("no page 3", data.page(3));
}

TEST_CASE("the samples, rate, names and trials of a MAT file are found") {
    const auto got = read_variables(session());
    CHECK(got.rate == 250_Hz);
    CHECK(got.channel_names() == texts{"C3", "C4"});
    CHECK(test::flat(got.samples.frame(4)) == std::vector<double>{8, 12});
    CHECK(got.gaps == std::vector<io::gap>{{4, {}}, {8, {}}});
    CHECK(got.events[2] == io::event{8, 4, "2"});
    CHECK(warned(got, "3 trials of 4 frames"));

    const auto wide = read_variables(mat::counting("x", {2, 5}), {.rate = 10_Hz, .unit = "mV"});
    CHECK(wide.channels ==
          std::vector<io::channel>{{"ch1", binary::microvolts}, {"ch2", binary::microvolts}});
    CHECK(wide.samples(4, 1) == 9000);
    CHECK(wide.rate == 10_Hz);
    CHECK(read_variables(mat::counting("x", {2, 3}) + mat::strings("clab", {"a", "b", "c"}))
              .samples.length() == 2);
}

TEST_CASE("options say which variable and axis is which") {
    const auto two = mat::counting("a", {3, 3}) + mat::counting("b", {9, 1});
    CHECK_REFUSED("variable option", read_variables(two));
    CHECK_REFUSED("axis option", read_variables(two, {.variable = "a"}));
    CHECK(read_variables(two, {.variable = "a", .channel_axis = 0}).samples(1, 0) == 3);
    CHECK(read_variables(two, {.variable = "a", .time_axis = 0}).samples(1, 0) == 1);
    CHECK_REFUSED("no axis 2", read_variables(two, {.variable = "a", .time_axis = 2}));
    CHECK_REFUSED("both time and channels",
                  read_variables(two, {.variable = "a", .channel_axis = 1, .time_axis = 1}));
    CHECK_REFUSED("holds a, b", read_variables(two, {.variable = "c"}));
    CHECK_REFUSED("kaya2018", read_variables(two, {.layout = "other"}));
    CHECK_REFUSED("\"o.data\"", read_variables(two, {.layout = "kaya2018"}));
    CHECK(read_variables(session(), {.channel_axis = 1, .time_axis = 2}).gaps.size() == 3);
}

TEST_CASE("labels and times come from a channel or from another variable") {
    const auto by_trial =
        read_variables(session() + mat::strings("y", {"l", "r", "l"}), {.label_column = "y"});
    CHECK(by_trial.events == std::vector<io::event>{{0, 4, "l"}, {4, 4, "r"}, {8, 4, "l"}});
    const auto table = mat::numbers("x", {4, 3}, {0, 0.5, 1, 1.5, 5, 5, 5, 6, 1, 2, 3, 4}) +
                       mat::numbers("y", {4, 1}, {0, 7, 7, 7});
    CHECK(read_variables(table, {.label_column = "y"}).events ==
          std::vector<io::event>{{0, 1, "0"}, {1, 3, "7"}});
    const auto got = read_variables(table, {.label_column = "2", .time_column = "1", .unit = "mV"});
    CHECK(got.rate == 2_Hz);
    CHECK(got.events == std::vector<io::event>{{0, 3, "5"}, {3, 1, "6"}});
    CHECK(test::flat(got.samples) == std::vector<double>{1000, 2000, 3000, 4000});
    CHECK_REFUSED("has a label neither", read_variables(session(), {.label_column = "fs"}));
}

TEST_CASE("a damaged MAT file is refused") {
    binary::check_cuts(mat::file(session()), io::mat_reader, 5);
    binary::check_cuts(mat::file(compressed(session())), io::mat_reader, 5);
    const auto whole = compressed(mat::counting("x", {30, 2}));
    CHECK_REFUSED("incorrect data check", load(binary::patched(whole, whole.size() - 20, "?")));
    CHECK_REFUSED("byte 128", load(mat::numbers("x", {2000000000, 2000000000}, {1})));
    CHECK_REFUSED("1000 cells", load(mat::array(1, "c", {1000, 1}, mat::string("", "a"))));
    std::string deep = mat::string("", "a");
    for (int i = 0; i < 100; ++i) {
        deep = mat::array(1, "c", {1, 1}, deep);
    }
    CHECK_REFUSED("nested more than 32", load(deep));
}

TEST_CASE("MAT 7.3 is read, and refused when cut off") {
    const test::scratch folder;
    const auto path = folder / "a.mat";
    std::array<std::int16_t, 6> values{1, 2, 3, -4, -5, -6};
    std::array<std::size_t, 2> dimensions{3, 2};
    mat_t* file = Mat_CreateVer(path.string().c_str(), nullptr, MAT_FT_MAT73);
    REQUIRE(file != nullptr);
    matvar_t* variable =
        Mat_VarCreate("x", MAT_C_INT16, MAT_T_INT16, 2, dimensions.data(), values.data(), 0);
    Mat_VarWrite(file, variable, MAT_COMPRESSION_NONE);
    Mat_VarFree(variable);
    Mat_Close(file);
    CHECK(test::flat(io::read_mat(path).samples) == std::vector<double>{1, -4, 2, -5, 3, -6});
    binary::check_cuts(test::contents(path), io::mat_reader, 97);
}

TEST_CASE("Kaya's layout is written and read back") {
    const test::scratch folder;
    const auto path = folder / "5F.mat";
    io::signal_group group{.rate = 200_Hz,
                           .channels = {{"Fp1", binary::microvolts},
                                        {"\xC3\x87z", binary::microvolts},
                                        {"X5", binary::microvolts}},
                           .samples = test::noise(50, 3),
                           .events = {{0, 5, "99"}, {10, 10, "1"}, {20, 30, "5"}}};
    io::write_kaya(path, group, {.id = "simulated"});
    for (const auto* layout : {"", "Kaya2018"}) {
        const auto back = io::read_mat(path, {.layout = layout});
        CHECK(back.format == "MAT (Kaya 2018)");
        CHECK(back.rate == group.rate);
        CHECK(back.channels == group.channels);
        CHECK(back.samples == group.samples);
        CHECK(back.events == group.events);
    }
    const auto file = io::read_mat_variables(path);
    CHECK(file["o"].fields ==
          texts{"id", "tag", "nS", "sampFreq", "marker", "data", "chnames", "binsuV"});
    CHECK(file["o.id"].text() == "simulated");
    CHECK(file["o.tag"].text().empty());
    CHECK(file["o.nS"].scalar() == 50);

    const auto with = [&](const io::event& extra) {
        auto more = group;
        more.events.push_back(extra);
        io::write_kaya(path, more);
    };
    CHECK_REFUSED("whole numbers", with({6, 1, "thumb"}));
    CHECK_REFUSED("overlaps", with({4, 2, "2"}));
    CHECK_REFUSED("touches", with({9, 1, "1"}));
    CHECK_REFUSED("does not lie within", with({50, 0, "1"}));
    CHECK(io::read_mat(path).events == group.events);
    CHECK(std::distance(std::filesystem::directory_iterator(folder.path()), {}) == 1);
}

} // namespace mat_test
