#include "files.hpp"

namespace delimited_errors_test {
using namespace myelin;
using test::numbers, test::read_bytes, test::warns;

std::string repeated(std::string_view row, std::size_t times) {
    std::string all;
    for (std::size_t i = 0; i < times; ++i) {
        all += row;
    }
    return all;
}

TEST_CASE("files that hold no table") {
    const test::scratch folder;
    CHECK_REFUSED("gone.csv: No such file", io::read(folder / "gone.csv"));
    CHECK_REFUSED("it is a folder", io::read(folder.path()));
    CHECK_REFUSED("a.csv is empty", read_bytes(""));
    CHECK_REFUSED("a.csv is empty", read_bytes("\xEF\xBB\xBF \n\n"));
    CHECK_REFUSED("a.csv has no rows of numbers; line 1 is \"C3,C4\"", read_bytes("C3,C4\n"));
    CHECK_REFUSED("no column of samples", read_bytes("time,label\n0,a\n0.1,b\n"));
}

TEST_CASE("text among numbers is an error wherever it stands") {
    const auto good = repeated("1,-2,3\n", 40);
    for (const std::string bad : {"oops", "n/a", "#DIV/0!", "1.2.3", "1e999", "5 uV", "0x10"}) {
        for (const auto& [row, column] : {std::pair{bad + ",2,3\n", 1}, {"1,2," + bad + "\n", 3}}) {
            for (const std::string head : {"", "a,b,c\n"}) {
                const auto check = [&](const std::string& content, int line) {
                    CAPTURE(content);
                    const auto message = test::refusal([&] { read_bytes(head + content); });
                    CAPTURE(message);
                    CHECK(warns({message}, text("a.csv, line ", line + (head.empty() ? 0 : 1),
                                                ", column ", column)));
                    CHECK(warns({message}, myelin::text("\"", bad, "\"")));
                };
                check(row + good, 1);
                check(myelin::text(good, row, good), 41);
                check(good + row, 41);
            }
        }
    }
    CHECK_REFUSED("line 2, column 2 (\"b\"): the cell is empty",
                  read_bytes("a,b,c\n1,,3\n4,5,6\n"));
    CHECK_REFUSED("line 1, column 3: the cell is empty", read_bytes("1,2,\n4,5,6\n"));
    CHECK_REFUSED("line 2, column 1", read_bytes("a,b,c\nn/a,n/a,n/a\n" + good));
    CHECK_REFUSED("line 2: \"oops\" stands between", read_bytes("a,b,c\noops\n" + good));
    CHECK_REFUSED("line 41, column 1: \"a\"", read_bytes(good + "a,b,c\n" + good));
    CHECK_REFUSED("line 42, column 3", read_bytes("a,b,c\n" + good + repeated("1,2,ERR\n", 40)));
}

TEST_CASE("ragged rows") {
    CHECK_REFUSED("line 2: the row has 2 cells, but line 1 has 3: \"4,5\"",
                  read_bytes("1,2,3\n4,5\n7,8,9\n"));
    CHECK_REFUSED("line 2: the row has 4 cells, but line 1 has 3", read_bytes("1,2,3\n4,5,6,7\n"));
    CHECK_REFUSED("line 2: the row has 3 cells, but line 1 has 2",
                  read_bytes("1,2\n4,5,6\n7,8,9\n"));
    CHECK_REFUSED("line 2: the row has 2 cells", read_bytes("a,b,c\n1,2\n4,5,6\n"));
    CHECK_REFUSED("line 2: the row has 2 cells", read_bytes("a,b,c\n1,2\n4,5\n"));
    CHECK_REFUSED("line 2: the row has 4 cells", read_bytes("a,b,c\n1,2,3,4\n4,5,6\n7,8,9\n"));
    CHECK_REFUSED("line 3: the row has 2 cells", read_bytes("a,b,c\n1,2,3\n4,5\n"));
    CHECK_REFUSED("line 2001: the row has 4",
                  read_bytes(repeated("1,2,3\n", 2000) + repeated("1,2,3,4\n", 99)));
    CHECK_REFUSED("line 2: a quote is never closed", read_bytes("a,label\n1,\"rest\n2,rest\n"));
}

TEST_CASE("a last row that a killed recorder cut off is left out") {
    for (const std::string end : {"7,8", "7,8,", "7,8,-", "7", "-", "7,8,1e", "7,8,1.5e-"}) {
        CAPTURE(end);
        const auto got = read_bytes("1,2,3\n4,5,6\n" + end);
        CHECK(test::flat(got.samples) == numbers{1, 2, 3, 4, 5, 6});
        CHECK(warns(got.warnings, "line 3, is cut off"));
    }
}

TEST_CASE("NaN and infinity are read, with a warning") {
    const auto got = read_bytes("a,b\n1,NaN\n-inf,2\n");
    CHECK(std::isnan(got.samples(0, 1)));
    CHECK(got.samples(1, 0) == -HUGE_VAL);
    CHECK(warns(got.warnings, "2 samples are NaN or infinite, the first at line 2, column 2"));
}

TEST_CASE("a lone comma") {
    const std::string either = "12,5\n13,75\n";
    CHECK_REFUSED("line 1: \"12,5\" may be two whole numbers", read_bytes(either));
    CHECK(read_bytes(either, {.delimiter = ','}).samples.channels() == 2);
    CHECK(test::flat(read_bytes(either, {.decimal_mark = ','}).samples) == numbers{12.5, 13.75});
    CHECK(read_bytes("a,b\n" + either).samples.channels() == 2);
    CHECK(read_bytes("emg (mV)\n" + either).samples(0, 0) == 12500);
    CHECK(read_bytes(either + "1,-2\n").samples.channels() == 2);
    CHECK(read_bytes(either + "1,05\n").samples.channels() == 1);
    CHECK_REFUSED("save the file with semicolons", read_bytes("a,b\n1,5,2,5\n3,5,4,5\n"));
}

TEST_CASE("thousands separators are never guessed") {
    const std::string either = "a\tb\n1,234\t17\n980\t2,500\n";
    CHECK_REFUSED("line 2 has \"1,234\"", read_bytes(either));
    CHECK(read_bytes(either, {.decimal_mark = ','}).samples(0, 0) == 1.234);
    CHECK(read_bytes(either + "0,125\t1\n").samples(0, 0) == 1.234);
    CHECK_REFUSED("\"1,234\" has a comma, but line 2 has \"0.5\"",
                  read_bytes("a;b\n0.5;1\n1,234;2\n"));
    CHECK_REFUSED("\"1.234,5\" is not a plain number", read_bytes("a;b\n1.234,5;1\n"));
}

TEST_CASE("bad options") {
    CHECK_REFUSED("the sample rate is -1 Hz", read_bytes("1,2,3\n", {.rate = {-1}}));
    CHECK_REFUSED("could be part of a cell", read_bytes("1,2,3\n", {.delimiter = '.'}));
    CHECK_REFUSED("a point or a comma", read_bytes("1,2,3\n", {.decimal_mark = ';'}));
    CHECK_REFUSED("both the labels and the time",
                  read_bytes("1,2,3\n", {.label_column = "1", .time_column = "1"}));
}

TEST_CASE("limits") {
    const auto widest = repeated("1,", io::limits::channels - 1) + "1\n";
    CHECK(read_bytes(widest).samples.channels() == io::limits::channels);
    CHECK_REFUSED("line 1: the row has more than 65536 cells", read_bytes("1,1," + widest));
    CHECK_REFUSED("among its first 1000", read_bytes(repeated("title\n", 1002) + "1,2,3\n"));
}

} // namespace delimited_errors_test
