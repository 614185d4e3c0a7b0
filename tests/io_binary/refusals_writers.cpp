#include "checks.hpp"

#include <myelin/io/brainvision_writer.hpp>
#include <myelin/io/edf_writer.hpp>
#include <myelin/io/kaya.hpp>

#ifndef _WIN32
#include <csignal>
#include <sys/resource.h>
#endif

namespace refusals_writers_test {
using namespace myelin;
using namespace myelin::literals;

io::signal_group made(std::vector<io::gap> gaps = {}, hertz rate = 10_Hz) {
    return {.rate = rate,
            .channels = {{"C3"}, {"C4"}},
            .samples = test::noise(20, 2),
            .gaps = std::move(gaps)};
}

TEST_CASE_FIXTURE(test::scratch, "what a format cannot hold is refused, and leaves no file") {
    const auto file = path() / "a";
    const std::vector<std::pair<const char*, io::signal_group>> not_edf{
        {"EDF cannot state a rate of 1e-09 Hz", made({}, hertz{1e-9})},
        {"the gap of 2 s at frame 5 is out of order", made({{10, 1_s}, {5, 2_s}})},
        {"the gap of 1 s at frame -1 is out of order or out of range", made({{-1, 1_s}})},
        {"the gap of -1 s at frame 5 is out of order or out of range", made({{5, -1_s}})},
        {"the gap of 1e+09 s at frame 5", made({{5, seconds{1e9}}})}};
    for (const auto& row : not_edf) {
        CHECK_REFUSED(row.first, io::write_edf(file, row.second));
    }

    auto unnamed = made();
    unnamed.channels.clear();
    CHECK_REFUSED("20 frames and 2 channels with 0 names", io::write_kaya(file, unnamed));
    CHECK_REFUSED("a recording of 0 frames", io::write_kaya(file, {.rate = 10_Hz}));
    CHECK_REFUSED("cannot hold the recording's gaps", io::write_kaya(file, made({{5, 1_s}})));

    CHECK_REFUSED("it names no file", io::write_brainvision(path() / "", made()));
    CHECK_REFUSED("of 0 channels was asked for", io::write_brainvision(file, unnamed));
    CHECK_REFUSED("of 65537 channels was asked for; it must have from 1 to 65536",
                  io::brainvision_writer(file, 10_Hz, std::vector<io::channel>(65537)));
    CHECK(is_empty(path()));
}

#ifndef _WIN32
// A limit on the size of files stands in for a full disk.
std::string refusal_with_room(std::size_t bytes, const std::function<void()>& action) {
    rlimit before{};
    REQUIRE(getrlimit(RLIMIT_FSIZE, &before) == 0);
    const rlimit tight{bytes, before.rlim_max};
    const auto handler = std::signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &tight);
    auto message = test::refusal(action);
    setrlimit(RLIMIT_FSIZE, &before);
    std::signal(SIGXFSZ, handler);
    return message;
}

TEST_CASE("after half a frame was written, a BrainVision recording takes no more") {
    const test::scratch folder;
    const auto group = made();
    io::brainvision_writer writer(folder / "a", group.rate, group.channels);
    CHECK(refusal_with_room((12 * 8) + 4, [&] {
              writer.append(group.samples);
          }).ends_with("a.eeg: File too large"));
    CHECK_REFUSED("a.eeg: an earlier write failed", writer.append(group.samples));
    CHECK_REFUSED("a.vmrk: an earlier write failed", writer.mark({0, 0, "late"}));
    const auto back = io::read_brainvision(writer.path());
    CHECK(test::flat(back.samples) == test::flat(group.samples.slice(0, 12)));
    CHECK(binary::warned(back, "cut off within frame 13"));
}

TEST_CASE("wherever the disk fills, Kaya's writer blames the disk and keeps the old file") {
    const test::scratch folder;
    const auto path = folder / "a.mat";
    io::write_kaya(path, made());
    const auto old = test::contents(path);
    for (std::size_t room = 0; room < old.size(); room += 37) {
        CAPTURE(room);
        CHECK(refusal_with_room(room, [&] { io::write_kaya(path, made({}, 20_Hz)); }) ==
              "cannot write " + path.string() + ": the disk did not take all of it");
    }
    CHECK(test::contents(path) == old);
    CHECK(std::distance(std::filesystem::directory_iterator(folder.path()), {}) == 1);
}
#endif

} // namespace refusals_writers_test
