#include "checks.hpp"

#include <myelin/io/brainvision_writer.hpp>

namespace brainvision_writer_test {
using namespace myelin;
using namespace myelin::literals;

std::vector<io::channel> channels() {
    return {{"C3, sa\xC4\x9F", binary::microvolts}, {"Force", "N"}, {"Count", ""}};
}

TEST_CASE("BrainVision gives back the same microvolts, names, events and gaps") {
    const test::scratch folder;
    for (const auto rate : {1000_Hz, 300_Hz, 1000.012_Hz}) {
        const io::signal_group group{.rate = rate,
                                     .channels = channels(),
                                     .samples = test::noise(5000, 3),
                                     .events = {{0, 0, "left"},
                                                {1, 1, "Stimulus/S  1"},
                                                {2, 30, "a,b/c,d/e"},
                                                {3, 0, "Label/x"},
                                                {4, 0, "New Segment/"},
                                                {5, 0, ""},
                                                {5000, 0, "=1+1"}},
                                     .gaps = {{100, 2.5_s}, {4000, {}}}};
        CHECK(io::write_brainvision(folder / "s.1", group).empty());
        const auto back = io::read_brainvision(folder / "s.1.vhdr");
        CHECK(back.warnings.empty());
        CHECK(back.rate == rate);
        CHECK(back.channels == group.channels);
        CHECK(back.samples == group.samples);
        CHECK(back.events == group.events);
        REQUIRE(back.gaps.size() == 2);
        CHECK(back.gaps[0].frame == 100);
        CHECK(std::abs(back.gaps[0].missing.value - 2.5) < 2e-6);
        CHECK(back.gaps[1] == group.gaps[1]);
    }
}

TEST_CASE("a recording is readable after every call, without being closed") {
    const test::scratch folder;
    const auto all = test::noise<float>(100, 3);
    io::brainvision_writer writer(folder / "live.vhdr", 500_Hz, channels());
    CHECK(io::read_brainvision(writer.path()).samples.empty());
    std::size_t done = 0;
    std::size_t marks = 0;
    for (const auto count : test::chunks(100, 30, 1)) {
        writer.mark({writer.length(), 0, "two\nlines"});
        writer.append(all.slice(done, count));
        done += count;
        const auto now = io::read_brainvision(writer.path());
        CHECK(now.warnings.empty());
        CHECK(test::flat(now.samples) == test::flat(all.slice(0, done)));
        CHECK(now.events.size() == ++marks);
        CHECK(now.events.back().label == "two lines");
    }
    writer.add_gap(1_s);
    writer.add_gap(2_s);
    writer.append(frame_buffer<std::int16_t>({1, 2, 3}, 3));
    const auto last = io::read_brainvision(writer.path());
    REQUIRE(last.gaps.size() == 1);
    CHECK(last.gaps[0].frame == 100);
    CHECK(last.gaps[0].missing.value == doctest::Approx(3));
    CHECK(last.samples(100, 2) == 3);
    writer.close();
    CHECK_REFUSED("closed", writer.append(all));
}

TEST_CASE("the BrainVision writer refuses what would lose or garble data") {
    const test::scratch folder;
    const auto old = folder.write("a.eeg", "old");
    CHECK_REFUSED("exists already", io::brainvision_writer(folder / "a", 500_Hz, channels()));
    CHECK_REFUSED("sample rate",
                  io::brainvision_writer(folder / "a", 0_Hz, channels(), {.overwrite = true}));
    const io::signal_group huge{
        .rate = 1_Hz, .channels = {{"x"}}, .samples = {std::vector{1e300}, 1}};
    CHECK_REFUSED("too large", io::write_brainvision(folder / "a", huge));
    CHECK(test::contents(old) == "old");
    CHECK_REFUSED("cannot write", io::brainvision_writer(folder / "missing/a", 500_Hz, channels()));

    io::brainvision_writer writer(folder / "a", 500_Hz, channels(), {.overwrite = true});
    CHECK_REFUSED("2 channels", writer.append(test::noise(4, 2)));
    CHECK_REFUSED("negative", writer.mark({-1, 0, "early"}));
    CHECK_REFUSED("a gap of -1 s", writer.add_gap(-1_s));
    writer.append(test::noise(4, 3));
    CHECK(io::read_brainvision(writer.path()).samples == test::noise(4, 3));

    const io::signal_group early{
        .rate = 1_Hz, .channels = {{"x"}}, .samples = {1, 1}, .events = {{-1, 0, "e"}}};
    CHECK(binary::warned(io::write_brainvision(folder / "b", early), "outside the samples"));
}

} // namespace brainvision_writer_test
