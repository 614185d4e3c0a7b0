#include "checks.hpp"

#include <myelin/io/edf_writer.hpp>

namespace edf_writer_test {
using namespace myelin;
using namespace myelin::literals;
using binary::warned;

io::signal_group noisy(std::size_t length, hertz rate, double scale = 100) {
    io::signal_group group{.rate = rate,
                           .channels = {{"C3", binary::microvolts}, {"Force", "N"}},
                           .samples = test::noise(length, 2)};
    for (double& each : group.samples.samples()) {
        each *= scale;
    }
    return group;
}

// With the writer's warnings in place of the reader's, of which there must be none.
io::recording round_trip(const io::signal_group& group) {
    const test::scratch folder;
    auto warnings = io::write_edf(folder / "a.edf", group);
    auto back = io::read_edf(folder / "a.edf");
    CHECK(back.warnings.empty());
    back.warnings = std::move(warnings);
    return back;
}

TEST_CASE("EDF gives back the same microvolts, to half a step of 16 bits") {
    for (const double scale : {1e-9, 0.01, 100.0, 3e5, 1e12}) {
        CAPTURE(scale);
        const auto group = noisy(1000, 250_Hz, scale);
        const auto back = round_trip(group);
        CHECK(back.format == "EDF+C");
        CHECK(back.rate == 250_Hz);
        CHECK(back.channels == group.channels);
        CHECK(back.warnings.empty());
        CHECK(test::error(back.samples, group.samples) < 1.01 / 65535);
    }
}

TEST_CASE("counts, multiples of a step and flat channels come back exactly") {
    for (const double step : {1.0, 0.5, 0.1, 0.0}) {
        auto group = noisy(500, 500_Hz, 30000);
        for (double& each : group.samples.samples()) {
            each = (std::round(each) * step) + 40000;
        }
        CHECK(test::error(round_trip(group).samples, group.samples) < 1e-15);
    }
}

TEST_CASE("a record is chosen that keeps the rate and the length") {
    for (const auto& [length, rate] :
         {std::pair{1009U, 1000_Hz}, {1228U, 128_Hz}, {975U, 487.5_Hz}, {3U, 0.5_Hz}}) {
        const auto back = round_trip(noisy(length, rate));
        CHECK(back.samples.length() == length);
        CHECK(back.rate.value == doctest::Approx(rate.value).epsilon(1e-12));
        CHECK(back.warnings.empty());
    }
    const auto odd = round_trip(noisy(3000, 1000.012_Hz));
    CHECK(odd.rate.value == doctest::Approx(1000.012).epsilon(1e-9));
    CHECK(odd.samples.length() == 3000);
}

TEST_CASE("padding is marked and reported") {
    const auto group = noisy(257, 256_Hz);
    const auto back = round_trip(group);
    CHECK(warned(back, "BAD_ACQ_SKIP"));
    CHECK(back.events == std::vector<io::event>{{257, 255, "BAD_ACQ_SKIP"}});
    CHECK(test::error(back.samples.slice(0, 257), group.samples) < 1.01 / 65535);
}

TEST_CASE("events and gaps come back from EDF") {
    auto group = noisy(1000, 200_Hz);
    group.events = {{-3, 0, "before"},
                    {0, 0, "=1+1"},
                    {17, 283, "sa\xC4\x9F el"},
                    {290, 20, "across"},
                    {300, 1, "a,b"}};
    for (std::int64_t frame = 400; frame <= 1000; frame += 3) {
        group.events.push_back({frame, 2, "many"});
    }
    group.gaps = {{300, 2.5_s}, {700, 5_ms}};
    const auto back = round_trip(group);
    CHECK(back.format == "EDF+D");
    CHECK(back.warnings.empty());
    CHECK(back.events == group.events);
    REQUIRE(back.gaps.size() == 2);
    CHECK(back.gaps[0] == group.gaps[0]);
    CHECK(back.gaps[1].frame == 700);
    CHECK(back.gaps[1].missing.value == doctest::Approx(0.005));

    group.gaps = {{500, {}}};
    CHECK(round_trip(group).gaps.at(0).frame == 500);
    CHECK(warned(round_trip(group), "unknown length"));
}

TEST_CASE("what EDF cannot hold is reported, and an old file is kept") {
    auto group = noisy(10, 10_Hz);
    group.channels[0].name = "flexor carpi ulnaris";
    group.channels[1].name = "EDF Annotations";
    const auto back = round_trip(group);
    CHECK(back.channel_names() == std::vector<std::string>{"flexor carpi uln", "EDF_Annotations"});
    CHECK(warned(back, "flexor carpi ulnaris"));

    const test::scratch folder;
    const auto path = folder.write("a.edf", "old");
    group.samples(4, 0) = std::nan("");
    CHECK_REFUSED("at frame 4", io::write_edf(path, group));
    CHECK_REFUSED("sample rate", io::write_edf(path, noisy(10, 0_Hz)));
    CHECK_REFUSED("at least one frame", io::write_edf(path, noisy(0, 10_Hz)));
    CHECK(test::contents(path) == "old");
}

} // namespace edf_writer_test
