#include "posix.hpp"

#include <myelin/hardware/serial_lines.hpp>

namespace serial_lines_test {
using namespace myelin;

std::vector<double> values_of(const std::string& bytes) {
    hardware::detail::line_parser parser;
    std::vector<double> all;
    for (const char byte : bytes) {
        parser.feed({&byte, 1});
        for (hardware::detail::number_line line; parser.next(line);) {
            all.insert(all.end(), line.values.begin(), line.values.end());
        }
    }
    return all;
}

TEST_CASE("lines are read as sketches print them") {
    for (const char* line :
         {"1.5,-2\n", "1.5, -2,\r\n", " 1.5  -2 \r", "1.5\t-2\t\n", "1,5;-2\n", "1.5,\t-2\n",
          "a:1.5 b:-2\n", "a: 1.5 b: -2\n", "a: 1.5, b: -2\n", "\"1.5\",\"-2\"\n",
          "\xEF\xBB\xBF+1.5,-2e0\n", "# 7,7\n\n1.5,-2\n3,4"}) {
        CAPTURE(line);
        CHECK(values_of(line) == std::vector{1.5, -2.0});
    }
    for (const char* line :
         {"1,,2\n", "1,2x\n", "1,5 2,5\n", "12:30:01,5\n", "\xFF\xFE\n", ",\n"}) {
        CAPTURE(line);
        CHECK(values_of(line).empty());
    }
    CHECK(std::isnan(values_of("1,ovf\n").at(1)));
    CHECK(values_of(std::string(20000, '0') + "\n5\n") == std::vector{5.0});
}

TEST_CASE("a serial amplifier survives rubbish, a stall and being unplugged") {
    test::terminal cable;
    cable.device.send("12,7\nstarting\nleft,right\nmV,mV\n512,513\n514,515\n516,517\n");
    test::collected got("serial:" + cable.path() +
                        "?rate=100&offset=512&scale=2&unit=mV&timeout=60");
    CHECK(got.live.info().channels == std::vector<io::channel>{{"left", "µV"}, {"right", "µV"}});
    cable.device.send("51\xFF\x01\n1,2,3\n518,519\n");
    got.until_told("instead of 2 numbers");
    got.until_frames(4);
    CHECK(test::flat(got.samples) == std::vector{0., 2e3, 4e3, 6e3, 8e3, 10e3, 12e3, 14e3});
    CHECK(got.live.counts().lost >= 2);

    // How long the adapter has waited cannot be seen, so the pause grows until it is noticed.
    const auto gaps = got.gaps.size();
    got.until_state(hardware::link_state::stalled);
    for (double pause = 0.7; got.gaps.size() == gaps && pause < 30; pause *= 2) {
        hardware::steady_sleep({pause});
        cable.device.send("512,512\n");
        got.until_frames(got.samples.length() + 1);
    }
    CHECK(got.gaps.size() == gaps + 1);

    cable.unplug();
    got.until_told("check the cable");
    const auto before = got.samples.length();
    cable.plug_in();
    cable.device.send("3,9\n513,513\n513,513\n513,513\n");
    got.until_frames(before + 3);
    CHECK(got.samples(before, 0) == 2e3);
    CHECK(got.gaps.size() == gaps + 2);

    cable.unplug();
    cable.plug_in();
    cable.device.send("1\n1\n1\n1\n");
    CHECK_REFUSED("came back with 1 numbers", got.until_end());
}

TEST_CASE("lines that trickle in byte by byte are no pause") {
    struct trickle final : hardware::byte_channel {
        std::size_t sent = 0;
        std::string_view read(seconds /*wait*/) override {
            return std::string_view("100,200,300,400,500,600,700,800\n").substr(sent++ % 32, 1);
        }
        void write(std::string_view /*bytes*/) override {}
    };
    test::collected got(
        hardware::serial_source({"a slow line", [] { return std::make_unique<trickle>(); }},
                                {.rate = {100}, .timeout = {60}}),
        {.buffer = {1000}});
    got.until_frames(20);
    CHECK((got.gaps.empty() || got.gaps[0].first >= 20));
}

TEST_CASE("a counter on the line tells how many frames were lost") {
    test::terminal cable;
    cable.device.send("\nn:252 a:0\nn:253 a:1\nn:254 a:2\nn:255 a:3\nn:0 a:4\nn:4 a:8\n");
    test::collected got("serial:" + cable.path() + "?rate=100&counter=256&timeout=60");
    got.until_frames(5);
    CHECK(got.live.info().channel_names() == std::vector<std::string>{"a"});
    CHECK(test::flat(got.samples) == std::vector{1., 2., 3., 4., 8.});
    CHECK(got.gaps == std::vector<test::collected::gap>{{4, 3}});
}

TEST_CASE("a serial port that is absent, silent or garbled is named") {
    test::terminal cable;
    const auto url = "serial:" + cable.path() + "?rate=100&timeout=0.3";
    CHECK_REFUSED("needs its sample rate", app::open_source("serial:" + cable.path()));
    CHECK_REFUSED("sends no lines", app::open_source(url));
    cable.device.send("\x80\x81\n\xF0x\n");
    CHECK_REFUSED("baud rate", app::open_source(url));
    cable.unplug();
    CHECK_REFUSED("cannot open", app::open_source(url));
}

} // namespace serial_lines_test
