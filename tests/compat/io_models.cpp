// Model files, and headers for firmware.
#include "check.hpp"

#include <myelin/classify/lda.hpp>
#include <myelin/decide/majority.hpp>
#include <myelin/io/export_header.hpp>
#include <myelin/io/exported_model.hpp>
#include <myelin/io/model_file.hpp>

namespace compat::io_models_program {

using namespace myelin;

using exported = io::exported_model<float, shape{kind::features}, classify::lda>;

// Compiled but not called: only a header that has been exported makes such a model.
std::size_t start_on_a_device(const exported& model, std::span<std::byte> memory) {
    static_assert(std::same_as<exported::value_type, float> && io::export_format >= 1);
    const exported::stream_type live = model.stream(memory.first(model.stream_bytes()));
    return live.bytes_needed();
}

void check_header(const io::model_header& header) {
    check(header.sample == "float" && header.takes == kind::features &&
              header.gives == kind::decision,
          "its types");
    check(header.stages.size() == 1 && header.layouts.size() == 2, "its stages");
    check(header.channels() == header.input().names && header.rate() == header.input().rate,
          "its input");
    check(header.classes() == std::vector<std::string>{"open", "close"} &&
              header.output().names == header.classes(),
          "its classes");
    check(header.notes.at("who") == "ann", "its notes");
}

void run() {
    const std::vector<float> sizes{1, 2, 3, 7, 8, 9};
    const annotations truth{.labels = {0, 0, 0, 1, 1, 1}, .classes = {"open", "close"}};
    const auto recipe = feature_input<float>(1) | classify::lda{};
    const auto model = fit(recipe, examples<float>::of_rows(view(sizes), truth));
    const auto same = [&](const auto& other) { return other.apply(sizes) == model.apply(sizes); };
    const io::model_notes notes{{"who", "ann"}};

    io::save("hand.json", model, notes);
    const auto json = io::save_to_string(model, notes);
    check(json == io::read_file("hand.json") && json == io::document_of(model, notes).json(),
          "three ways to save");
    check_header(io::read_model_header("hand.json"));
    const auto file = io::model_document::read("hand.json");
    check(same(io::load("hand.json", recipe)) && same(io::load(file, recipe)) &&
              same(io::load_from_string(json, recipe)),
          "a loaded model gives the same bits");
    check(io::model_document(file.header(), {file.step(0)}).json() == json, "a document's parts");
    check(throws<error>([&] { file.refuse("no"); }), "refuse");
    check(throws<error>([&] { io::load(file, feature_input<float>(2) | classify::lda{}); }),
          "a model of another input");
    check(throws<error>([&] { io::model_document::parse(json.substr(0, 50), "half"); }),
          "a file that is cut off");
    const auto newer = text(R"({"format": "myelin model", "version": )", io::model_format + 1, "}");
    check(throws<error>([&] { io::model_document::parse(newer); }), "a newer format");

    static_assert(io::RuleAfter<decide::majority<3>, std::remove_const_t<decltype(model)>>);
    const io::export_options options{.name = "hand", .about = "ann's"};
    io::export_header("hand.hpp", model, options, decide::majority<3>{});
    const auto header = io::read_file("hand.hpp");
    check(header == io::export_to_string(model, options, decide::majority<3>{}), "two ways out");
    check(header.find("namespace hand") != std::string::npos, "its namespace");
}

const compat::program registered("io_models", &run);

} // namespace compat::io_models_program
