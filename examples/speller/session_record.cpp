#include <speller/session_record.hpp>

#include <speller/profile_file.hpp>

#include <common/outputs.hpp>

#include <sstream>

namespace spell {

saved_decoders save_decoders(const decoders& models) {
    return {models.p300 ? models.p300->save() : "", models.ssvep ? models.ssvep->save() : ""};
}

decoders load_decoders(const saved_decoders& saved) {
    decoders models;
    if (!saved.p300.empty()) {
        models.p300 = p300_decoder::load(saved.p300);
    }
    if (!saved.ssvep.empty()) {
        models.ssvep = ssvep_decoder::load(saved.ssvep);
    }
    return models;
}

std::filesystem::path run_record::beside(const std::filesystem::path& recording) {
    return std::filesystem::path(recording).replace_extension(".speller.json");
}

void run_record::save(const std::filesystem::path& path) const {
    nlohmann::json content;
    content["paradigm"] = name_of(paradigm);
    content["person"] = person;
    content["rows"] = rules.rows;
    content["columns"] = rules.columns;
    content["flashes"] = rules.flashes;
    content["fixed"] = rules.fixed;
    content["confidence"] = rules.confidence;
    content["keys"] = labels;
    content["frequencies"] = frequencies;
    content["window"] = window;
    content["rest"] = rest;
    content["models"] = nlohmann::json::array();
    for (const auto& each : models) {
        content["models"].push_back({{"p300", each.p300}, {"ssvep", each.ssvep}});
    }
    write_document(path, "myelin-speller-run", std::move(content));
}

run_record run_record::load(const std::filesystem::path& path) {
    run_record run;
    app::note_input(path);
    read_document(path, "myelin-speller-run", [&](const nlohmann::json& content) {
        run.paradigm = paradigm_named(content.at("paradigm").get<std::string>());
        content.at("person").get_to(run.person);
        content.at("rows").get_to(run.rules.rows);
        content.at("columns").get_to(run.rules.columns);
        content.at("flashes").get_to(run.rules.flashes);
        content.at("fixed").get_to(run.rules.fixed);
        content.at("confidence").get_to(run.rules.confidence);
        content.at("keys").get_to(run.labels);
        content.at("frequencies").get_to(run.frequencies);
        content.at("window").get_to(run.window);
        content.at("rest").get_to(run.rest);
        for (const auto& each : content.at("models")) {
            run.models.push_back(
                {each.at("p300").get<std::string>(), each.at("ssvep").get<std::string>()});
        }
        const auto& rules = run.rules;
        myelin::require(rules.columns > 0 && rules.rows > 0 && rules.rows <= 16 &&
                            rules.columns <= 16 && run.labels.size() == rules.rows * rules.columns,
                        "its keys do not fill its rows and columns");
    });
    return run;
}

namespace markers {
namespace {

constexpr std::array<std::string_view, 4> step_names{"p300", "hybrid", "column", "row"};

// Markers count from 1, as people and trigger codes do.
std::size_t read_place(std::istream& words, const myelin::io::event& from) {
    std::size_t place = 0;
    words >> place;
    myelin::require(words && place >= 1 && place <= 256, "the marker \"", from.label,
                    "\" at frame ", from.frame, " lacks a number from 1 to 256");
    return place - 1;
}

recorded_step read_step(std::istream& words, const myelin::io::event& from) {
    recorded_step begun{.start = from.frame};
    std::string word;
    words >> word;
    const auto kind = std::find(step_names.begin(), step_names.end(), word) - step_names.begin();
    myelin::require(kind < std::ssize(step_names), "the marker at frame ", from.frame,
                    " starts a step of the unknown kind \"", word, "\"");
    begun.asked.kind = static_cast<step_kind>(kind);
    while (words >> word && word != "prior") {
        if (word == "target") {
            begun.asked.target = read_place(words, from);
        } else if (word == "model") {
            begun.model = read_place(words, from) + 1;
        }
    }
    for (long weight = 0; words >> weight;) {
        begun.asked.prior.push_back(static_cast<double>(weight));
    }
    return begun;
}

} // namespace

marker step(const question& asked, std::size_t model) {
    auto label = myelin::text("step ", step_names[static_cast<std::size_t>(asked.kind)]);
    label += asked.target ? myelin::text(" target ", *asked.target + 1) : "";
    if (model > 0) {
        label += myelin::text(" model ", model, " prior");
        for (const double weight : asked.prior) {
            label += myelin::text(" ", std::llround(weight));
        }
    }
    const bool flashing = asked.kind == step_kind::p300 || asked.kind == step_kind::hybrid;
    return {flashing ? 0 : 100, label}; // Otherwise the first flash has the trigger lines.
}

marker flash(std::size_t line, std::size_t rows) {
    const auto place = static_cast<int>(line < rows ? line : line - rows) + 1;
    return line < rows ? marker{place, myelin::text("row ", place)}
                       : marker{20 + place, myelin::text("column ", place)};
}

marker outcome(std::optional<std::size_t> choice) {
    return choice ? marker{101, myelin::text("chose ", *choice + 1)} : marker{102, "end"};
}

marker abandoned() { return {103, "abandoned"}; }

std::vector<recorded_step> steps_in(const std::vector<myelin::io::event>& events,
                                    std::size_t rows) {
    std::vector<recorded_step> steps;
    std::optional<recorded_step> open;
    for (const auto& each : events) {
        std::istringstream words(each.label);
        std::string word;
        words >> word;
        if (word == "step") {
            open = read_step(words, each);
        } else if (open && (word == "row" || word == "column")) {
            open->flashes.emplace_back(each.frame,
                                       read_place(words, each) + (word == "row" ? 0 : rows));
        } else if (open && (word == "chose" || each.label == "end")) {
            open->choice = word == "chose" ? std::optional(read_place(words, each)) : std::nullopt;
            open->end = each.frame;
            steps.push_back(*std::exchange(open, {}));
        } else if (word == "abandoned") {
            open.reset();
        }
    }
    return steps;
}

} // namespace markers

} // namespace spell
