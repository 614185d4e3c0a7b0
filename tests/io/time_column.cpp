#include "files.hpp"

namespace time_column_test {
using namespace myelin;
using namespace myelin::literals;
using test::read_bytes, test::warns;
using gaps = std::vector<io::gap>;

std::string table(std::string_view header, int rows, const std::function<double(int)>& time) {
    std::string content(header);
    for (int i = 0; i < rows; ++i) {
        content += text(io::detail::number_text(time(i)), ",", (i * i) % 7, ".5\n");
    }
    return content;
}

TEST_CASE("the unit comes from the name, the size of the stamps or the option") {
    const auto every_four = [](int i) { return 4.0 * i; };
    for (const char* header :
         {"time_ms,a\n", "Time (ms),a\n", "t [msec],a\n", "millis,a\n", "time,a\nms,uV\n"}) {
        CHECK(read_bytes(table(header, 9, every_four)).rate == 250_Hz);
    }
    CHECK(read_bytes(table("timestamp,a\n", 9, [](int i) { return 1.7e12 + 4 * i; })).rate ==
          250_Hz);
    CHECK(read_bytes(table("timestamp,a\n", 99, [](int i) { return 1.7e9 + 0.004 * i; })).rate ==
          250_Hz);

    const auto bare = table("time,a\n", 9, every_four);
    CHECK(read_bytes(bare).rate == 0_Hz);
    CHECK(warns(read_bytes(bare).warnings, "set the time unit option"));
    CHECK(read_bytes(bare, {.time_unit = "us"}).rate == 250_kHz);
    CHECK(read_bytes(bare, {.rate = 250_Hz}).warnings.empty());
    CHECK(read_bytes(bare, {.time_column = "none"}).samples.channels() == 2);
    CHECK(read_bytes("TMS,min\n0,1\n5,2\n").samples.channels() == 2);
    CHECK_REFUSED("time unit \"days\"", read_bytes(bare, {.time_unit = "days"}));
}

TEST_CASE("without a header, a first column that rises evenly is the time") {
    const auto content = table("", 20, [](int i) { return i / 1000.0; });
    CHECK(read_bytes(content).rate == 1_kHz);
    CHECK(read_bytes(content).samples.channels() == 1);
    CHECK(warns(read_bytes(content).warnings, "taken for the time"));
    CHECK(read_bytes(content, {.time_column = "1"}).warnings.empty());
}

TEST_CASE("clock times, across midnight too") {
    CHECK(read_bytes("when,a\n23:59:59.98,1\n23:59:59.99,2\n00:00:00.00,3\n").rate == 100_Hz);
    CHECK(read_bytes("t,a\n2024-02-29T23:59:59.99Z,1\n2024-03-01T00:00:00Z,2\n").rate == 100_Hz);
}

TEST_CASE("rounded stamps give the true rate and no gaps") {
    for (const double rate : {256.0, 600.0, 950.0, 2000.0, 2048.0}) {
        CAPTURE(rate);
        const auto got = read_bytes(
            table("time,a\n", 20000, [&](int i) { return std::round(i * 1000 / rate) / 1000; }));
        CHECK(got.rate.value == rate);
        CHECK(got.gaps.empty());
    }
    CHECK(read_bytes(table("time,a\n", 5000, [](int i) { return i / 1000.012; })).rate ==
          1000.012_Hz);
}

TEST_CASE("stamps that arrive in bursts give a mean rate and no gaps") {
    const auto bursts =
        table("time,a\n", 5000, [](int i) { return (0.004 * (i - i % 12)) + (1e-5 * (i % 12)); });
    const auto got = read_bytes(bursts);
    CHECK(got.rate == 250_Hz);
    CHECK(got.gaps.empty());
    CHECK(warns(got.warnings, "uneven"));
    const auto packets = [](int i) { return (0.0005 * (i - i % 100)) + (1e-5 * (i % 100)); };
    CHECK(read_bytes(table("time,a\n", 20000, packets)).rate == 2_kHz);
    CHECK(read_bytes(bursts, {.rate = 250_Hz}).warnings.empty());
    CHECK(warns(read_bytes(bursts, {.rate = 500_Hz}).warnings, "suggest 250 Hz"));
}

TEST_CASE("a jump in time is a gap") {
    const auto jump = [](int frames) {
        return read_bytes(
            table("time,a\n", 100, [=](int i) { return (i + (i >= 40 ? frames : 0)) / 100.0; }));
    };
    CHECK(jump(1).gaps == gaps{{40, 0.01_s}});
    CHECK(jump(500).gaps == gaps{{40, 5_s}});
    CHECK(jump(500).rate == 100_Hz);
    CHECK(jump(-40).gaps == gaps{{40, 0_s}});
    CHECK(warns(jump(-40).warnings, "run backwards"));
    CHECK(warns(read_bytes("time,a\n0,1\n0,2\n").warnings, "does not advance"));
    CHECK_REFUSED("line 3, column 1 (\"time\"): \"NaN\" is not a time",
                  read_bytes("time,a\n0,1\nNaN,2\n"));
}

} // namespace time_column_test
