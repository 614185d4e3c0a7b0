// The headers that export.cpp wrote, compiled for this machine. The first must stand alone.
#include <gestures.hpp>

#include "shared.hpp"

#include <cleaned.hpp>
#include <outputs.hpp>

#include <support/support.hpp>

namespace {

using namespace myelin;

std::vector<std::string> copied(std::span<const std::string_view> names) {
    return {names.begin(), names.end()};
}

TEST_CASE("an exported header gives its model's own bits") {
    std::vector<std::byte> memory(gestures::model.stream_bytes() + cleaned::model.stream_bytes());
    REQUIRE(gesture_outputs.size() > 500);
    CHECK(bits::outputs_of<float>(gestures::model.stream(memory)) == gesture_outputs);
    REQUIRE(cleaned_outputs.size() > 500);
    CHECK(bits::outputs_of<double>(cleaned::model.stream(memory)) == cleaned_outputs);
}

TEST_CASE("names arrive as they were, whatever they hold") {
    CHECK(copied(gestures::classes) == bits::class_names());
    CHECK(copied(gestures::channels) == bits::channel_names());
    CHECK(std::string(gestures::about) == bits::class_names()[1]);
    CHECK(gestures::rate.value == 200);
    CHECK(cleaned::outputs.size() == 6 + 14);
}

TEST_CASE("making and running a stream takes nothing from the heap") {
    std::vector<std::byte> memory(gestures::model.stream_bytes());
    const auto x = bits::noise<float>(90, 0, 1);
    int decisions = 0;
    CHECK(test::allocations([&] {
              gestures::model.stream(memory).push(x, [&](const auto&) { ++decisions; });
          }) == 0);
    CHECK(decisions == 3);
    CHECK(gestures::model.stream(memory).bytes_needed() == memory.size());
    CHECK_REFUSED("bytes left", gestures::model.stream(std::span(memory).first(memory.size() / 2)));
}

TEST_CASE("a table that does not fit its pipeline is refused") {
    std::vector<std::byte> memory(gestures::model.stream_bytes());
    const std::vector<io::detail::exported_field> whole(gestures::detail::table.begin(),
                                                        gestures::detail::table.end());
    auto longer = whole;
    longer.emplace_back(1);
    auto retyped = whole;
    retyped[0] = 3.0;
    auto too_large = whole;
    too_large[2] = 2; // A flag.
    for (const auto& table : {longer, retyped, too_large, {whole.begin(), whole.end() - 1}}) {
        CHECK_REFUSED("export it again", gestures::model_type(table).stream(memory));
    }
}

} // namespace
