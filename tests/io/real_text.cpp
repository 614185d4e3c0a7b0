// The public text and NPY recordings, against tests/reference/text_recordings.py.
#include "files.hpp"

namespace real_text_test {
using namespace myelin;
using io::detail::parse_number;

std::uint32_t crc32(std::span<const double> samples) {
    static const auto table = [] {
        std::array<std::uint32_t, 256> entries{};
        for (std::uint32_t byte = 0; byte < 256; ++byte) {
            entries[byte] = byte;
            for (int bit = 0; bit < 8; ++bit) {
                entries[byte] = (entries[byte] >> 1U) ^ ((entries[byte] & 1U) * 0xEDB88320U);
            }
        }
        return entries;
    }();
    std::uint32_t crc = UINT32_MAX;
    for (const double sample : samples) {
        const auto bits = std::bit_cast<std::uint64_t>(sample);
        for (unsigned shift = 0; shift < 64; shift += 8) {
            crc = table[(crc ^ (bits >> shift)) & 0xFFU] ^ (crc >> 8U);
        }
    }
    return ~crc;
}

TEST_CASE("every recording has its reference reader's samples, bit for bit") {
    const auto summaries = test::contents(test::source("reference/values/text_recordings.txt"));
    std::size_t files = 0;
    for (std::string_view rest = summaries; !rest.empty(); ++files) {
        const auto fields = io::detail::split(io::detail::take_line(rest), '\t');
        const std::string name(fields[0]);
        CAPTURE(name);
        const auto got =
            io::read(test::data(name), {.label_column = name.starts_with("myo") ? "last" : ""});
        CHECK(got.rate.value == doctest::Approx(*parse_number(fields[1])).epsilon(1e-11));
        CHECK(text(got.samples.length()) == fields[2]);
        CHECK(text(got.samples.channels()) == fields[3]);
        CHECK(text(got.events.size()) == fields[4]);
        CHECK(text(crc32(got.samples.samples())) == fields[5]);
        if (fields.size() > 6) {
            CHECK(got.channel_names() == test::names(fields.begin() + 6, fields.end()));
        }
        if (!name.starts_with("oz-speller")) {
            CHECK(got.gaps.empty());
        }
        if (name.starts_with("3dc") || name.starts_with("myo") ||
            name.starts_with("formats/openbci/gui")) {
            CHECK(got.warnings.empty());
        }
    }
    CHECK(files == 480);
}

TEST_CASE("an array of four dimensions") {
    const auto path = test::data("oz-speller/run1/eeg.npy");
    const auto array = io::read_npy_array(path);
    CHECK(array.shape == std::vector<std::size_t>{2, 32, 19, 360});
    CHECK(array.at({1, 5, 7})[9] == io::read(path).samples(((32 + 5) * 360) + 9, 7));
}

} // namespace real_text_test
