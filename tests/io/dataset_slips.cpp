#include "files.hpp"

#include <myelin/io/dataset.hpp>

namespace dataset_slips_test {
using namespace myelin;
using namespace myelin::literals;
using test::names;

struct two_files {
    test::scratch folder;

    // Each text holds a row's label, group and subject.
    io::labelled_data<float> read(const std::string& a, const std::string& b,
                                  const std::string& subject = {}) const {
        folder.write("a.csv", "x\n1\n2\n");
        folder.write("b.csv", "x\n3\n4\n");
        const auto rows = text("file,label,group,subject\na.csv,", a, "\nb.csv,", b, "\n");
        return io::read_dataset<float>(folder.write("list.csv", rows),
                                       {.read = {.rate = 1_Hz}, .subject = subject});
    }
};

TEST_CASE_FIXTURE(two_files, "classes and groups that look alike stay apart, with a warning") {
    const auto dotted = read("rest,1,", "rest.,2,");
    CHECK(dotted.data.classes() == names{"rest", "rest."});
    CHECK(test::warns(dotted.warnings, "\"rest\" and \"rest.\" are taken as two classes"));
    // Full-width "up" and "1".
    CHECK(test::warns(read("up,1,", "\xEF\xBD\x95\xEF\xBD\x90,2,").warnings, "two classes"));
    CHECK(test::warns(read("up,1,", "down,\xEF\xBC\x91,").warnings, "two groups"));
    CHECK(read("a,1.5,", "A,15,").warnings.empty());
    CHECK(read("+x,1,", "-x,1,").warnings.empty());
}

TEST_CASE("a label whose letter case changes between recordings is warned of") {
    io::dataset_builder<float> builder;
    for (const std::string label : {"Rest", "rest"}) {
        builder.add(test::read_bytes(text("x,label\n1,", label, "\n2,", label), {.rate = 1_Hz}),
                    label, "", label == "rest" ? "2" : "1");
    }
    CHECK(test::warns(std::move(builder).finish().warnings, "\"Rest\" and \"rest\" are taken as"));
}

TEST_CASE("recordings whose units differ are warned of, unless both are voltages") {
    const auto warnings = [](const std::string& title) {
        io::dataset_builder<float> builder;
        builder.add(test::read_bytes("x (mV)\n1\n2\n", {.rate = 1_Hz}), "a", "up", "1");
        builder.add(test::read_bytes(title + "\n3\n4\n", {.rate = 1_Hz}), "b", "up", "2");
        return std::move(builder).finish().warnings;
    };
    CHECK(test::warns(warnings("x"), "b has \"x\" in no unit, but a in \xC2\xB5V"));
    CHECK(warnings("x (V)").empty());
}

TEST_CASE_FIXTURE(two_files, "an empty cell in a manifest does not pass unnoticed") {
    const auto merged = read("up,1,S1", "down,1,", "S1");
    CHECK(merged.data.classes() == names{"up"});
    CHECK(test::warns(merged.warnings, "list.csv, line 3 names no subject"));
    CHECK(read("up,1,S1", "down,1,S2", "S1").warnings.empty());
    CHECK_REFUSED("b.csv has no events or labels; set the option label_column, or give it a label",
                  read("up,1,", ",1,"));
}

} // namespace dataset_slips_test
