// Writers that must leave other recordings, and other writers, alone.
#include <myelin/io/brainvision_writer.hpp>
#include <myelin/io/read.hpp>

#include <support/support.hpp>

#ifndef _WIN32
#include <csignal>
#include <sys/wait.h>
#endif

namespace no_loss_test {
using namespace myelin;
using namespace myelin::literals;
namespace fs = std::filesystem;

io::signal_group two_channels(std::size_t length) {
    return {.rate = 100_Hz, .channels = {{"a", ""}, {"b", ""}}, .samples = test::noise(length, 2)};
}

io::brainvision_writer recorder(const fs::path& path) {
    return {path, 100_Hz, two_channels(0).channels, {.overwrite = true}};
}

std::ptrdiff_t files_in(const test::scratch& folder) {
    return std::distance(fs::directory_iterator(folder.path()), fs::directory_iterator());
}

TEST_CASE("a recording that is being written takes no second writer") {
    const test::scratch folder;
    auto first = recorder(folder / "a.vhdr");
    first.append(two_channels(30).samples);
    CHECK_REFUSED("another recorder is writing", recorder(folder / "a.vhdr"));
    CHECK_REFUSED("another recorder is writing",
                  io::write_brainvision(folder / "a", two_channels(5)));
    first.close();
    CHECK(io::read(folder / "a.vhdr").samples == two_channels(30).samples);
    recorder(folder / "a.vhdr").close();
    CHECK(io::read(folder / "a.vhdr").samples.empty());
}

TEST_CASE("data and markers that another header names are not replaced") {
    const test::scratch folder;
    io::write_brainvision(folder / "a.vhdr", two_channels(30));
    io::write_brainvision(folder / "a.vhdr", two_channels(20));
    fs::rename(folder / "a.vhdr", folder / "kept.vhdr");
    CHECK_REFUSED("kept.vhdr", io::write_brainvision(folder / "a.vhdr", two_channels(5)));
    CHECK_REFUSED("kept.vhdr", recorder(folder / "a.vhdr"));
    CHECK(io::read(folder / "kept.vhdr").samples == two_channels(20).samples);
    CHECK(files_in(folder) == 3);
}

TEST_CASE("nor is a file of that name that has no header") {
    const test::scratch folder;
    folder.write("a.eeg", "of another maker");
    CHECK_REFUSED("a.eeg, which is no part of it",
                  io::write_brainvision(folder / "a", two_channels(5)));
    CHECK(test::contents(folder / "a.eeg") == "of another maker");
}

#ifndef _WIN32
// Runs `work` in a process of its own, which it must not outlive.
void in_child(const std::function<void()>& work) {
    const auto child = fork();
    if (child == 0) {
        test::refusal(work);
        _exit(0);
    }
    REQUIRE(waitpid(child, nullptr, 0) == child);
}

TEST_CASE("messages for a standard stream that is closed do not land in a recording") {
    const test::scratch folder;
    in_child([&] {
        close(STDOUT_FILENO);
        close(STDERR_FILENO);
        auto file = recorder(folder / "a.vhdr");
        std::fputs("a status line\n", stderr);
        file.close();
    });
    CHECK(test::contents(folder / "a.vmrk").find("status") == std::string::npos);
    CHECK(test::contents(folder / "a.eeg").empty());
}

#ifdef __linux__
TEST_CASE("a writer that is killed leaves nothing behind") {
    const test::scratch folder;
    const auto path = folder.write("model.json", "old");
    in_child([&] {
        io::atomic_file file(path);
        file.write(std::string(100'000, 'x'));
        std::raise(SIGKILL);
    });
    CHECK(test::contents(path) == "old");
    CHECK(files_in(folder) == 1);
}
#endif
#endif

TEST_CASE("a draft that was left behind is removed, but none that may be in use") {
    const test::scratch folder;
    const io::detail::output_file in_use(folder / ".myelin-1-1.tmp");
    for (const auto& path :
         {folder.write(".myelin-2-1.tmp", "x"), in_use.path(), folder.write("notes.tmp", "x")}) {
        fs::last_write_time(path, fs::last_write_time(path) - std::chrono::hours(1));
    }
    folder.write(".myelin-3-1.tmp", "just begun");
    io::write_atomically(folder.write("model.json", "old"), "new");
    CHECK_FALSE(exists(folder / ".myelin-2-1.tmp"));
    CHECK(files_in(folder) == 4);
}

} // namespace no_loss_test
