#include "checks.hpp"

#include <myelin/io/xdf.hpp>

namespace xdf_test {
using namespace myelin;
using namespace myelin::literals;
using binary::packed;
using binary::warned;
using binary::xdf_file;

io::recording read_bytes(const std::string& bytes) {
    return io::read_xdf(test::scratch().write("a.xdf", bytes));
}

// Stream 1 is one float channel at `rate`, and stream 2 holds markers.
xdf_file two_streams(double rate) {
    xdf_file file;
    file.stream(1, "float32", 1, rate);
    file.stream(2, "string", 1, 0);
    return file;
}

// Each sample's value is its index.
void add_samples(xdf_file& file, int first, int end, const std::function<double(int)>& stamp) {
    std::vector<std::string> samples;
    samples.reserve(static_cast<std::size_t>(end - first));
    for (int i = first; i < end; ++i) {
        samples.push_back(xdf_file::sample(stamp(i), packed({static_cast<float>(i)})));
    }
    file.samples(1, samples);
}

TEST_CASE("XDF streams are groups, aligned by their clocks") {
    xdf_file file;
    file.stream(7, "double64", 2, 0);
    file.stream(1, "int16", 2, 10,
                "<channels><channel><label>C3</label><unit>millivolts</unit></channel><channel/></"
                "channels>");
    file.stream(2, "string", 1, 0);
    file.stream(3, "int32", 1, 0);
    file.stream(4, "int8", 1, 5);
    file.stream(5, "float32", 1, 5);
    file.samples(1, {xdf_file::sample(100, packed<std::int16_t>({1, -2})),
                     xdf_file::sample({}, packed<std::int16_t>({3, 4})),
                     xdf_file::sample({}, packed<std::int16_t>({5, 6}))});
    file.offset(1, 100, -90);
    file.marker(2, 5.2, "go");
    file.offset(2, 5, 5);
    file.samples(3, {xdf_file::sample(10.1, packed<std::int32_t>({1000000}))});
    file.samples(4, {xdf_file::sample(9.8, "\xFF"), xdf_file::sample({}, "\2"),
                     xdf_file::sample({}, "\3"), xdf_file::sample({}, "\4")});
    file.samples(7, {xdf_file::sample(10.5, packed({0.25, 0.75}))});
    const auto got = read_bytes(file.bytes);
    CHECK(got.name == "s1");
    CHECK(got.rate == 10_Hz);
    CHECK(got.channels == std::vector<io::channel>{{"C3", binary::microvolts}, {"ch2", ""}});
    CHECK(test::flat(got.samples) == std::vector<double>{1000, -2, 3000, 4, 5000, 6});
    CHECK(got.events == std::vector<io::event>{{1, 0, "1000000"}, {2, 0, "go"}});
    CHECK(warned(got, "\"s5\" has no samples"));
    REQUIRE(got.other_groups.size() == 2);
    CHECK(got.other_groups[0].start.value == doctest::Approx(-0.2));
    CHECK(got.other_groups[0].samples(0, 0) == -1);
    CHECK(got.other_groups[1].rate == 0_Hz);
    CHECK(test::error(got.other_groups[1].samples, std::vector{0.25, 0.75, 0.5}) < 1e-12);
}

TEST_CASE("an XDF unit that is a number is a power of ten of a volt, where the type is a voltage") {
    std::string channels;
    for (const auto* each : {"eeg</type><unit>0", "EMG</type><unit>-6", "</type><unit>-2",
                             "stim</type><unit>0", "eeg</type><unit>101"}) {
        channels += text("<channel><type>", each, "</unit></channel>");
    }
    xdf_file file;
    file.stream(1, "int16", 5, 10, "<channels>" + channels + "</channels>");
    const auto frame = packed<std::int16_t>({2, 2, 2, 2, 2});
    file.samples(1, {xdf_file::sample(1, frame), xdf_file::sample({}, frame)});
    const auto got = read_bytes(file.bytes);
    CHECK(got.channels == std::vector<io::channel>{{"ch1", binary::microvolts},
                                                   {"ch2", binary::microvolts},
                                                   {"ch3", binary::microvolts},
                                                   {"ch4", ""},
                                                   {"ch5", "101"}});
    CHECK(test::flat(got.samples) == std::vector<double>{2e6, 2, 2e4, 2, 2, 2e6, 2, 2e4, 2, 2});
}

TEST_CASE("at a true rate of 1000.012 Hz, markers stay aligned after an hour") {
    auto file = two_streams(1000);
    // One stamp for each second's chunk, as senders write them.
    std::vector<std::string> chunk(1000, xdf_file::sample({}, packed({0.0F})));
    for (int second = 0; second < 3600; ++second) {
        chunk[0] = xdf_file::sample(50 + (second * 1000 / 1000.012), packed({0.0F}));
        file.samples(1, chunk);
    }
    file.marker(2, 50 + (3'599'000 / 1000.012), "late");
    const auto got = read_bytes(file.bytes);
    CHECK(got.rate == 1000_Hz);
    CHECK(got.gaps.empty());
    CHECK(got.events == std::vector<io::event>{{3'599'000, 0, "late"}});
}

TEST_CASE("stamps that repeat or come in bursts are no gaps, but lost samples are") {
    auto bursts = two_streams(100);
    add_samples(bursts, 0, 3000, [](int i) { return std::ceil((i + 1) / 50.0) / 2; });
    add_samples(bursts, 3000, 6000, [](int i) { return (std::max)(i / 100.0, 30.9); });
    CHECK(read_bytes(bursts.bytes).gaps.empty());
    CHECK(read_bytes(bursts.bytes).rate == 100_Hz);

    auto lossy = two_streams(100);
    add_samples(lossy, 0, 2000, [](int i) { return (i / 100.0) + (i >= 1200 ? 0.5 : 0); });
    lossy.marker(2, 11.9, "before");
    lossy.marker(2, 12.2, "lost");
    lossy.marker(2, 12.6, "after");
    const auto got = read_bytes(lossy.bytes);
    REQUIRE(got.gaps.size() == 1);
    CHECK(got.gaps[0].frame == 1200);
    CHECK(got.gaps[0].missing.value == doctest::Approx(0.5));
    CHECK(got.events ==
          std::vector<io::event>{{1190, 0, "before"}, {1200, 0, "lost"}, {1210, 0, "after"}});
    CHECK(warned(got, "in a gap"));
}

TEST_CASE("a clock that resets is aligned stretch by stretch, and markers are not smoothed") {
    // The sender's clock is `ahead` of the recorder's for 30 s, and `then` after a pause of 10 s.
    for (const auto& [ahead, then] : {std::pair{5000.0, -35.0}, {0.0, 9000.0}, {10.0, -30.0}}) {
        CAPTURE(ahead);
        auto file = two_streams(100);
        const auto clock = [a = ahead, b = then](double time) {
            return time + (time < 35 ? a : b);
        };
        add_samples(file, 0, 6000, [&](int i) { return clock((i / 100.0) + (i < 3000 ? 0 : 10)); });
        for (const double time : {1, 6, 11, 16, 21, 26, 41, 46, 51, 56, 61, 66}) {
            const double outlier = time == 11 ? 0.05 : 0;
            file.offset(1, clock(time), time - clock(time) + outlier);
            file.offset(2, clock(time), time - clock(time));
        }
        for (const double time : {1.0, 1.07, 29.5, 40.2, 69.0}) {
            file.marker(2, clock(time), "m");
        }
        const auto got = read_bytes(file.bytes);
        CHECK(warned(got, "was reset before sample 3000"));
        REQUIRE(got.gaps.size() == 1);
        CHECK(got.gaps[0].frame == 3000);
        CHECK(std::abs(got.gaps[0].missing.value - 10) < 1e-3);
        CHECK(got.events ==
              std::vector<io::event>{
                  {100, 0, "m"}, {107, 0, "m"}, {2950, 0, "m"}, {3020, 0, "m"}, {5900, 0, "m"}});
    }
}

TEST_CASE("a stream whose stamps contradict its rate gets theirs") {
    auto file = two_streams(100);
    add_samples(file, 0, 2000, [](int i) { return i / 93.0; });
    const auto got = read_bytes(file.bytes);
    CHECK(got.rate.value == doctest::Approx(93));
    CHECK(warned(got, "claims 100 Hz"));
}

TEST_CASE("markers alone are counted in milliseconds") {
    auto file = two_streams(100);
    file.marker(2, 7, "a");
    file.marker(2, 7.25, "b");
    CHECK(read_bytes(file.bytes).events == std::vector<io::event>{{0, 0, "a"}, {250, 0, "b"}});
}

TEST_CASE("a damaged XDF chunk is left out, and leaves a gap") {
    xdf_file file;
    file.stream(1, "float32", 1, 100);
    std::vector<std::size_t> ends;
    for (int first = 0; first < 15; first += 5) {
        add_samples(file, first, first + 5, [](int i) { return i / 100.0; });
        ends.push_back(file.bytes.size());
        file.boundary();
        ends.push_back(file.bytes.size());
    }
    // The size of the second chunk's length, its length, and its count of samples.
    for (const std::size_t at : {0U, 3U, 15U}) {
        const auto got = read_bytes(binary::patched(file.bytes, ends[1] + at, "\x7F"));
        CHECK(test::flat(got.samples) == std::vector<double>{0, 1, 2, 3, 4, 10, 11, 12, 13, 14});
        CHECK(got.gaps.at(0).frame == 5);
        CHECK(warned(got, text("byte ", ends[1])));
    }
    CHECK_REFUSED("channel count", read_bytes(binary::replaced(file.bytes, "count>1", "count>0")));
    binary::check_cuts(file.bytes, io::xdf_reader, 3, [&](std::size_t size) {
        return std::count(ends.begin(), ends.end(), size) > 0;
    });
}

} // namespace xdf_test
