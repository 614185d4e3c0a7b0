#include <finger/choices.hpp>
#include <finger/methods.hpp>
#include <finger/motor_channels.hpp>

#include <common/terminal.hpp>
#include <live/model_files.hpp>

namespace finger {
namespace {

using namespace myelin;
using namespace myelin::literals;

void require_among(const std::string& name, const std::vector<std::string>& known,
                   std::string_view what, const std::string& paper) {
    require(std::find(known.begin(), known.end(), name) != known.end(), paper, " has no ", what,
            " \"", name, "\"; it has ", app::joined(known));
}

void complete_choices(method_settings& settings) {
    const bool thesis = settings.method == "ketenci";
    if (!thesis && settings.method != "degirmenci") {
        require(settings.features.empty() && settings.classifier.empty(),
                "--features and --classifier are for ketenci and degirmenci, not ",
                settings.method);
        return;
    }
    if (settings.features.empty()) {
        settings.features = thesis ? "genetic" : "anova";
    }
    if (settings.classifier.empty()) {
        settings.classifier = thesis ? "knn" : "svm";
    }
    auto classifiers = families_of(settings.method);
    const auto presets = presets_of(settings.method);
    classifiers.insert(classifiers.end(), presets.begin(), presets.end());
    require_among(settings.features, feature_sets_of(settings.method), "feature set",
                  settings.method);
    require_among(settings.classifier, classifiers, "classifier", settings.method);
}

void complete_window(method_settings& settings, const dataset<float>& data) {
    const auto rate = data.form().rate;
    const auto in_seconds = [&](std::int64_t count) {
        return seconds{static_cast<double>(count) / rate.value};
    };
    const auto usual = usual_length(data);
    const auto trial = in_seconds(usual);
    const bool given = settings.from != 0_s || settings.to != 0_s;
    if (settings.method == "ketenci") {
        require(!given, "ketenci takes whole trials, so it has no --window; shorten them with "
                        "--skip or --trial-length");
        std::int64_t longest = 0;
        for (const auto& each : data.stretches()) {
            longest = std::max(longest, each.end - each.begin);
        }
        settings.to = {std::ceil(in_seconds(std::min(longest, 4 * usual)).value)};
        return;
    }
    const bool rhythms = settings.method == "csp" || settings.method == "tangent";
    if (!given) {
        settings.from = rhythms && trial >= 2.5_s ? 0.5_s : 0_s;
        settings.to = std::min(trial, rhythms ? 2.5_s : settings.method == "best" ? 4_s : 1_s);
    }
    const auto from = duration(settings.from).offset_at(rate);
    const auto to = duration(settings.to).offset_at(rate);
    require(from >= 0 && from < to && to <= usual, "the window from ", settings.from, " to ",
            settings.to, " does not lie within the trials, which last ", trial,
            "; lengthen them with --trial-length");
    if (rhythms) {
        settings.margin = std::min(0.5_s, in_seconds(std::min(from, usual - to)));
    }
}

} // namespace

const method& method_named(std::string_view name) {
    return method::among({&best, &ketenci, &degirmenci, &csp, &tangent}, name);
}

std::int64_t usual_length(const dataset<float>& data) {
    std::vector<std::int64_t> lengths;
    for (const auto& each : data.stretches()) {
        lengths.push_back(each.end - each.begin);
    }
    require(!lengths.empty(), "there is no trial");
    std::sort(lengths.begin(), lengths.end());
    const auto usual = lengths[lengths.size() / 10];
    require(usual > 1, "the trials are empty; see --skip, --trial-length and --classes");
    return usual;
}

method_settings completed(method_settings asked, const dataset<float>& data) {
    complete_choices(asked);
    complete_window(asked, data);
    require(asked.laplacian.empty() || asked.method == "ketenci",
            "--laplacian is for ketenci, not ", asked.method);
    if (asked.method == "ketenci" && asked.laplacian.empty()) {
        asked.laplacian = asked.imagined ? "none" : usual_laplacian(data.form().names);
    }
    return asked;
}

method_settings train_and_save(const std::string& path, const dataset<float>& data, bool simulated,
                               const method_settings& asked) {
    auto settings = completed(asked, data);
    settings.simulated = simulated;
    app::write_model(
        path, method_named(settings.method).train(data, settings).document(settings.notes()));
    return settings;
}

} // namespace finger
