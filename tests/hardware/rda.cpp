#include "rda_server.hpp"

#include <myelin/hardware/detail/rda_parser.hpp>

namespace rda_test {
using namespace myelin;
using namespace std::string_literals;
using namespace test::rda;
using hardware::link_state;
using test::ramp;

TEST_CASE("RDA messages may be split at any byte, among unknown types") {
    const auto bytes = message(100000, std::string(18, 'x')) + start({"Fp1", "\xD6z"}, 500, 0.5) +
                       data<std::int16_t>(7, ramp(0, 3, 2), {{2, 1, "Stimulus\0S  1"s}}) +
                       message(10000) + data(8, ramp(3, 3, 2), {{0, 0, "Response:7"}});
    for (std::size_t cut = 0; cut <= bytes.size(); ++cut) {
        hardware::detail::rda_parser parser;
        frame_buffer<double> samples(0, 2);
        std::vector<io::event> markers;
        for (const auto& part : {bytes.substr(0, cut), bytes.substr(cut)}) {
            parser.feed(part);
            for (hardware::reading out;
                 parser.next(out) != hardware::detail::rda_parser::message::none; out = {}) {
                if (!out.samples.empty()) {
                    samples.append(out.samples);
                    markers.push_back(out.markers.at(0));
                }
            }
        }
        REQUIRE(parser.rate() == hertz{500});
        REQUIRE(parser.channels() == std::vector<io::channel>{{"Fp1", "µV"}, {"Öz", "µV"}});
        REQUIRE(test::flat(samples) ==
                std::vector{0., .5, 50., 50.5, 100., 100.5, 150., 150.5, 200., 200.5, 250., 250.5});
        REQUIRE(markers == std::vector<io::event>{{2, 1, "Stimulus/S  1"}, {0, 0, "Response/7"}});
    }
}

TEST_CASE("RDA's block counter tells what was lost, and may wrap") {
    recorder peer;
    test::collected got(peer.open(start({"a", "b"})));
    peer.client.send(data(0xFFFFFFFF, ramp(0, 10, 2)) + data(0, ramp(10, 10, 2)) +
                     data(4, ramp(50, 10, 2), {{5, 0, "a\0b"s}}));
    got.until_frames(30);
    CHECK(got.gaps == std::vector<test::collected::gap>{{20, 30}});
    CHECK(got.markers == std::vector<io::event>{{55, 0, "a/b"}});
    peer.client.send(data(2, ramp(0, 10, 2)));
    got.until_frames(40);
    CHECK(got.gaps.size() == 2);
}

TEST_CASE("RDA survives a stall, a stop, a disconnection and rubbish") {
    recorder peer;
    const auto again = start({"a", "b"}) + data(1, ramp(0, 10, 2));
    test::collected got(peer.open(again));
    got.until_frames(10);
    got.until_state(link_state::stalled);
    peer.client.send(data(2, ramp(10, 10, 2)));
    got.until_frames(20);
    CHECK(got.gaps.empty());
    CHECK(got.live.state() == link_state::flowing);

    peer.client.send(message(3));
    got.until_told("start monitoring");
    peer.client.send(again);
    got.until_frames(30);

    peer.client.send(again.substr(0, 30));
    peer.client = test::wire();
    got.until_told("lost the connection");
    got.until_state(link_state::lost);
    peer.greet(again);
    got.until_frames(40);

    const std::vector<std::pair<std::string, std::string>> faults{
        {"HTTP/1.1 400", "RDA signature"},
        {message(4).replace(16, 4, packed(0xFFFFFFFFU)), "claims 4294967295 bytes"},
        {message(4, packed(2, 0x7FFFFFFF, 0)), "only 0 are left"},
        {message(4, packed(2, 0, 1, 3)), "a marker claims 3 bytes"},
        {start({}), "0 channels"}};
    for (const auto& [bytes, words] : faults) {
        peer.client.send(bytes);
        got.until_told(words);
        peer.greet(again);
        got.until_frames(got.samples.length() + 10);
    }
    CHECK(got.samples.length() == 90);
    CHECK(got.gaps.size() == 7);

    peer.client.send(start({"a", "c"}));
    CHECK_REFUSED("other channels", got.until_end());
}

TEST_CASE("an RDA server that is absent, idle or dead is named") {
    const test::server closed;
    CHECK_REFUSED("Remote Data Access", app::open_source(closed.url("rda")));
    recorder peer;
    CHECK_REFUSED("start monitoring", peer.open(message(10000), "?timeout=0.1"));

    test::collected got(peer.open(start({"a"}), "?timeout=2"));
    got.until_told("has sent nothing");
    peer.greet(start({"a"}) + data(1, ramp(0, 10, 1)));
    got.until_frames(10);
}

} // namespace rda_test
