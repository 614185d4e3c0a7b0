#include <myelin/io/file.hpp>

#include <support/support.hpp>

#ifndef _WIN32
#include <csignal>
#include <sys/resource.h>
#endif

namespace file_test {
using namespace myelin;
namespace fs = std::filesystem;

std::ptrdiff_t files_in(const test::scratch& folder) {
    return std::distance(fs::directory_iterator(folder.path()), fs::directory_iterator());
}

TEST_CASE("ranges are checked against the file") {
    const test::scratch folder;
    io::detail::input_file file(folder.write("a", "0123456789"));
    CHECK(file.read(7, 3) == "789");
    CHECK(file.first(99) == "0123456789");
    CHECK_REFUSED("has 10 bytes, but 4 are needed from byte 7", file.read(7, 4));
    CHECK_REFUSED("is cut off", file.read(1, UINT64_MAX));
}

TEST_CASE("a growing file can be read before it is closed") {
    const test::scratch folder;
    io::detail::output_file file(folder / "a");
    file.write("count=2 ");
    file.write("xy");
    file.flush();
    CHECK(io::read_file(folder / "a") == "count=2 xy");
    file.close();
    CHECK_REFUSED("has been closed", file.write("z"));
}

TEST_CASE("the old file stays until the new one is whole") {
    const test::scratch folder;
    const auto path = folder.write("model.json", "old");
    {
        io::atomic_file abandoned(path);
        abandoned.write("new");
    }
    CHECK(test::contents(path) == "old");
    io::write_atomically(path, "new");
    CHECK(test::contents(path) == "new");
    CHECK(files_in(folder) == 1);
    CHECK_REFUSED("gone/a: No such file", io::write_atomically(folder / "gone/a", ""));
    CHECK_REFUSED("cannot write", io::write_atomically(folder.path(), ""));
}

#ifndef _WIN32
TEST_CASE("a write that runs out of room leaves the old file") {
    const test::scratch folder;
    const auto path = folder.write("model.json", "old");
    rlimit before{};
    getrlimit(RLIMIT_FSIZE, &before);
    const rlimit tight{100, before.rlim_max};
    const auto handler = std::signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &tight);
    const auto message = test::refusal([&] { io::write_atomically(path, std::string(999, 'x')); });
    setrlimit(RLIMIT_FSIZE, &before);
    std::signal(SIGXFSZ, handler);
    CHECK(message.ends_with("model.json: File too large"));
    CHECK(test::contents(path) == "old");
    CHECK(files_in(folder) == 1);
}

TEST_CASE("links and permissions outlast a replacement") {
    const test::scratch folder;
    const auto real = folder.write("real", "old");
    fs::permissions(real, fs::perms::owner_read | fs::perms::owner_write);
    fs::create_symlink(real, folder / "link");
    io::write_atomically(folder / "link", "new");
    CHECK(fs::is_symlink(folder / "link"));
    CHECK(test::contents(real) == "new");
    CHECK(fs::status(real).permissions() == (fs::perms::owner_read | fs::perms::owner_write));
}
#endif

} // namespace file_test
