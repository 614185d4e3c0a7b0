#include "files.hpp"

#ifndef _WIN32
#include <sys/stat.h>
#endif

namespace refusals_files_test {
using namespace myelin;

TEST_CASE("a table that is too small for what it is said to be is refused") {
    CHECK_REFUSED("a.csv has no rows of numbers below its header",
                  test::read_bytes("1;2\n", {.header = true}));
    const test::scratch folder;
    CHECK_REFUSED("a.csv has 3 columns; a BrainFlow file has a counter",
                  io::read_brainflow(folder.write("a.csv", "0\t2.5\t0\n1\t3.5\t0\n")));
}

TEST_CASE("an empty path is not written to") {
    CHECK_REFUSED("a file that has no name", io::write_atomically("", "content"));
}

#ifndef _WIN32
TEST_CASE("a pipe is refused, not waited on") {
    const test::scratch folder;
    REQUIRE(mkfifo((folder / "a.csv").c_str(), S_IRUSR | S_IWUSR) == 0);
    CHECK_REFUSED("a.csv: it is a pipe or a device", io::read(folder / "a.csv"));
}
#endif

} // namespace refusals_files_test
