#include <myelin/io/model_file.hpp>
#include <myelin/segment/sliding.hpp>

#include <support/support.hpp>

namespace model_refusals_test {
using namespace myelin;
using namespace myelin::literals;

auto plan() { return input<float>(1000_Hz, 2) | segment::sliding(100_ms, 50_ms); }

TEST_CASE("JSON that no model file holds is refused with the cause") {
    const std::vector<std::pair<const char*, const char*>> texts{
        {"it holds a null", R"({"rate": null})"},
        {"\"7ff0\" is not the 64 bits of a number", R"({"$bits": "7ff0"})"},
        {"\"7ff000000000000g\" is not the 64 bits", R"({"$bits": "7ff000000000000g"})"},
        {"a list holds both numbers and other things", R"([1, "two"])"}};
    for (const auto& row : texts) {
        CHECK_REFUSED(row.first, io::model_document::parse(row.second));
    }
    CHECK_REFUSED("the name $bits is reserved",
                  io::save_to_string(prepare(plan()), {{"$bits", ""}}));
}

TEST_CASE("an unknown kind of data is refused, though the checksum holds") {
    auto file = nlohmann::json::parse(io::save_to_string(prepare(plan())));
    file["gives"] = "picture";
    file.erase("checksum");
    file["checksum"] = io::detail::checksum::of(io::detail::parse_fields(file.dump()));
    CHECK_REFUSED("\"picture\" is not a kind of data", io::model_document::parse(file.dump()));
}

TEST_CASE("a document whose steps do not fit its header or the recipe is refused") {
    const auto whole = io::document_of(prepare(plan()));
    CHECK_REFUSED("a step and a layout for each stage", io::model_document(whole.header(), {}));
    CHECK_REFUSED("the input's layout", io::model_document({}, {}));

    auto step = whole.step(0);
    step.items.at(1).holds = field::form::flag;
    CHECK_REFUSED("segment::sliding, step.hop is of another type in the file",
                  io::load(io::model_document(whole.header(), {step}), plan()));
    step.items.at(1).name = "stride";
    CHECK_REFUSED("segment::sliding, step has no field hop in the file",
                  io::load(io::model_document(whole.header(), {step}), plan()));
}

TEST_CASE("a model for other windows is refused") {
    const auto windows = [](std::size_t length, bool fixed) {
        return window_input<float>({1000_Hz, {"flexor"}, length, fixed});
    };
    const auto file = io::document_of(prepare(windows(100, true)));
    CHECK_REFUSED("made for windows of 100 frames, but the recipe takes 50",
                  io::load(file, windows(50, true)));
    CHECK_REFUSED("made for windows of 100 frames, but the recipe takes up to 100",
                  io::load(file, windows(100, false)));
}

} // namespace model_refusals_test
