// The byte stream of an RDA server, whole and in pieces.
#include "../hardware/rda_messages.hpp"
#include "fuzz.hpp"

#include <myelin/hardware/detail/rda_parser.hpp>

namespace rda_fuzz {
using namespace myelin;

// What the messages held, up to the first refusal.
std::string digest(std::string_view bytes, std::size_t piece) {
    hardware::detail::rda_parser parser;
    std::string seen;
    try {
        for (std::size_t at = 0; at < bytes.size(); at += piece) {
            parser.feed(bytes.substr(at, piece));
            for (hardware::reading out;
                 parser.next(out) != hardware::detail::rda_parser::message::none; out = {}) {
                fuzz::expect(out.lost >= 0, "no count is negative");
                fuzz::check({{.rate = parser.rate(),
                              .channels = parser.channels(),
                              .samples = out.samples.empty()
                                             ? frame_buffer<double>(0, parser.channels().size())
                                             : out.samples,
                              .events = out.markers}});
                seen += text(out.samples.length(), " ", out.lost, " ", out.markers.size(), ";");
            }
        }
    } catch (const error& refusal) {
        seen += refusal.what();
    }
    return seen;
}

void run(std::string_view bytes) {
    fuzz::expect(digest(bytes, bytes.size()) == digest(bytes, 7), "the split does not matter");
}

std::vector<std::string> seeds() {
    using namespace test::rda;
    const frame_buffer<double> samples({1, 2, 3, 4}, 2);
    const auto opening = message(10000) + start({"C3", "\xD6z"});
    return {opening + data(1, samples, {{1, 1, std::string("a\0b", 3)}}) + data(3, samples) +
                message(3),
            opening + data<std::int16_t>(9, samples, {{0, 0, "a:b"}}) + start({"x"})};
}

const fuzz::target target("rda", run, seeds);

} // namespace rda_fuzz
