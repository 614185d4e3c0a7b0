#include <emg/choices.hpp>

#include <myelin/evaluate/splits.hpp>

#include <common/format.hpp>
#include <live/model_files.hpp>

namespace emg {

using namespace myelin;

const method& method_named(std::string_view name) {
    return method::among({&hudgins, &guvenc, &best}, name);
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

seconds in_whole_frames(seconds time, hertz rate) {
    return {static_cast<double>(duration(time).offset_at(rate)) / rate.value};
}

std::string windows_in_words(const method_settings& settings, hertz rate) {
    return text("windows of ", in_whole_frames(settings.window, rate), " every ",
                in_whole_frames(settings.hop, rate));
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

void train_and_save(const std::string& path, const dataset<float>& data, bool simulated,
                    const request& asked) {
    const auto& chosen = method_named(asked.method);
    const auto settings = settings_of(asked);
    app::write_model(path, chosen.train(data, settings)
                               .document({{"program", "myelin-emg"},
                                          {"method", std::string(chosen.name)},
                                          {"window", app::formatted("{}", settings.window.value)},
                                          {"hop", app::formatted("{}", settings.hop.value)},
                                          {"mains", app::formatted("{}", settings.mains.value)},
                                          {"outputs", settings.softmax ? "softmax" : "binary"},
                                          {"simulated", simulated ? "yes" : "no"},
                                          {"data", digest_of(data)}}));
}

saved_model load_model(const std::string& path) {
    const auto file = app::read_model(path);
    auto notes = file.header().notes;
    if (notes["program"] != "myelin-emg") {
        file.refuse("it was not saved by myelin-emg");
    }
    const auto number = [&](const char* key) { return std::strtod(notes[key].c_str(), nullptr); };
    const auto& recipe = method_named(notes["method"]);
    const method_settings settings{.window = {number("window")},
                                   .hop = {number("hop")},
                                   .mains = {number("mains")},
                                   .softmax = notes["outputs"] == "softmax"};
    return {&recipe, settings, recipe.load(file, settings), notes["simulated"] == "yes",
            notes["data"]};
}

} // namespace emg
