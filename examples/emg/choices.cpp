#include <emg/choices.hpp>

#include <myelin/evaluate/splits.hpp>
#include <myelin/io/model_document.hpp>

#include <fmt/format.h>

namespace emg {

using namespace myelin;

const method& method_called(std::string_view name) {
    for (const auto* each : {&hudgins, &guvenc, &best}) {
        if (each->name == name) {
            return *each;
        }
    }
    fail("there is no method \"", name, "\"; there are hudgins, guvenc and best");
}

method_settings settings_of(const request& asked, bool adjacent) {
    const double usual = adjacent                                ? asked.window
                         : asked.input.dataset == "myo-readings" ? 0.05
                                                                 : 0.025;
    return {.window = {asked.window},
            .hop = {asked.hop.value_or(usual)},
            .mains = {asked.mains},
            .softmax = asked.outputs == "softmax",
            .seed = asked.run.seed};
}

std::string windows_in_words(const method_settings& settings) {
    return text("; windows of ", settings.window, " every ", settings.hop, ", no vote");
}

evaluate::any_splitter split_for(const app::person& who, const request& asked) {
    if (asked.published()) {
        return evaluate::shuffled_windows{evaluate::hold_out{0.3, asked.run.seed}};
    }
    return app::default_split(who);
}

std::string digest_of(const dataset<float>& data) {
    auto trials = data.trials();
    for (auto& each : trials) {
        each.group = 0;
    }
    return app::fingerprint({.people = {{"", data.only(trials), {}}}});
}

void save_model(const std::string& path, const saved_model& saved) {
    io::write_atomically(
        io::path_from(path),
        saved.model.file({{"program", "myelin-emg"},
                          {"method", std::string(saved.recipe->name)},
                          {"window", fmt::to_string(saved.settings.window.value)},
                          {"hop", fmt::to_string(saved.settings.hop.value)},
                          {"mains", fmt::to_string(saved.settings.mains.value)},
                          {"outputs", saved.settings.softmax ? "softmax" : "binary"},
                          {"simulated", saved.simulated ? "yes" : "no"},
                          {"data", saved.data}}));
}

saved_model load_model(const std::string& path) {
    const auto file = io::model_document::read(io::path_from(path));
    auto notes = file.header().notes;
    if (notes["program"] != "myelin-emg") {
        file.refuse("it was not saved by myelin-emg");
    }
    const auto number = [&](const char* key) { return std::strtod(notes[key].c_str(), nullptr); };
    const auto& recipe = method_called(notes["method"]);
    const method_settings settings{.window = {number("window")},
                                   .hop = {number("hop")},
                                   .mains = {number("mains")},
                                   .softmax = notes["outputs"] == "softmax"};
    return {&recipe, settings, recipe.load(file, settings), notes["simulated"] == "yes",
            notes["data"]};
}

} // namespace emg
