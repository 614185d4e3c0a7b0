// A decoder as JSON. The recipe's two halves are model files, kept as text so that their checksums
// hold however the rest is laid out.
#include <speller/p300_method.hpp>

#include <myelin/io/model_document.hpp>

#include <nlohmann/json.hpp>

namespace spell {
namespace {

constexpr std::string_view p300_file_kind = "myelin P300 decoder";
constexpr int p300_file_format = 1;

// Calls `visit(section, name, value)` for each plain value.
template <class Parts, class Visit>
void each_p300_value(Parts& all, const Visit& visit) {
    visit("settings", "method", all.settings.method);
    visit("settings", "classifier", all.settings.classifier);
    visit("settings", "hybrid", all.settings.hybrid);
    visit("settings", "mains", all.settings.mains);
    visit("settings", "delay", all.settings.delay);
    visit("evidence", "slope", all.evidence.slope);
    visit("evidence", "offset", all.evidence.offset);
    visit("evidence", "lowest", all.evidence.lowest);
    visit("evidence", "highest", all.evidence.highest);
    visit("quality", "auc", all.quality.auc);
    visit("quality", "separation", all.quality.separation);
    visit("quality", "correct", all.quality.correct);
    visit("quality", "total", all.quality.total);
    visit("quality", "rounds", all.quality.rounds);
    visit("quality", "good_enough", all.quality.good_enough);
}

} // namespace

std::string p300_decoder::save() const {
    nlohmann::ordered_json file{{"kind", p300_file_kind}, {"format", p300_file_format}};
    each_p300_value(*parts_, [&](const char* section, const char* name, const auto& value) {
        file[section][name] = value;
    });
    file["epochs"] = parts_->method.save();
    file["classifier"] = parts_->classifier.save();
    return file.dump(1);
}

p300_decoder p300_decoder::load(std::string_view json) {
    try {
        const auto file = nlohmann::ordered_json::parse(json);
        myelin::require(file.is_object() && file.value("kind", "") == p300_file_kind,
                        "this is no P300 decoder");
        const auto format = file.at("format").get<int>();
        myelin::require(format == p300_file_format, "the P300 decoder has the format ", format,
                        ", but this program reads ", p300_file_format);
        auto loaded = std::make_shared<parts>();
        each_p300_value(*loaded, [&](const char* section, const char* name, auto& value) {
            file.at(section).at(name).get_to(value);
        });
        loaded->evidence.check();
        const auto epochs = file.at("epochs").get<std::string>();
        const auto document = myelin::io::model_document::parse(epochs, "the P300 decoder");
        loaded->method = p300_method_for(document.header().input(), loaded->settings);
        loaded->classifier = loaded->method.load(epochs, file.at("classifier").get<std::string>());
        return p300_decoder(std::move(loaded));
    } catch (const nlohmann::json::exception& problem) {
        myelin::fail("the P300 decoder is damaged: ", problem.what());
    }
}

} // namespace spell
