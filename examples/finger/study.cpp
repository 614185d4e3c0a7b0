// A study has a cell for each line of results, feature set and classifier.
#include <finger/choices.hpp>
#include <finger/datasets.hpp>
#include <finger/methods.hpp>
#include <finger/protocol.hpp>
#include <finger/rhythms.hpp>
#include <finger/study.hpp>

#include <common/outcome.hpp>
#include <common/study.hpp>

#include <myelin/evaluate/intervals.hpp>
#include <myelin/evaluate/metrics.hpp>

#include <map>

namespace finger {
namespace {

using namespace myelin;
using json = nlohmann::ordered_json;

struct cell {
    const unit* scored;
    method_settings settings;
};

std::vector<unit> study_units(const app::corpus& all, const request& asked) {
    auto units = units_of(all, asked.scope.empty() ? "each" : asked.scope, asked);
    if (asked.scope.empty() && all.people.size() > 1) {
        for (const char* scope : {"pooled", "leave-one-out"}) {
            const auto more = units_of(all, scope, asked);
            units.insert(units.end(), more.begin(), more.end());
        }
    }
    return units;
}

std::vector<cell> grid_of(const std::vector<unit>& units, const request& asked) {
    const auto& name = asked.method.method;
    const auto sets = asked.feature_sets.empty() ? feature_sets_of(name) : asked.feature_sets;
    auto classifiers = asked.classifiers.empty() ? families_of(name) : asked.classifiers;
    if (asked.classifiers.empty() && name == "degirmenci") {
        const auto presets = presets_of(name);
        classifiers.insert(classifiers.end(), presets.begin(), presets.end());
    }
    std::vector<cell> grid;
    auto settings = asked.method;
    for (const auto& set : sets) {
        for (const auto& classifier : classifiers) {
            settings.features = set;
            settings.classifier = classifier;
            for (const auto& each : units) {
                grid.push_back({&each, completed(settings, each.who.data)});
            }
        }
    }
    return grid;
}

json score(const cell& which, const request& asked) {
    const auto& [scope, who, split] = *which.scored;
    const auto& settings = which.settings;
    const auto found =
        method_named(settings.method).experiment(who.data, settings).run(split, {.jobs = 1});
    std::map<std::string, std::size_t> chosen;
    for (const auto& fold : found.folds) {
        for (const auto& feature : fold.features) {
            ++chosen[feature];
        }
    }
    if (settings.features != "genetic" && settings.features != "anova") {
        chosen.clear();
    }
    const auto spread = evaluate::fold_spread(found);
    const auto [low, high] = evaluate::accuracy_interval(found);
    return {{"scope", scope},
            {"subject", who.name},
            {"features", settings.features},
            {"classifier", settings.classifier},
            {"protocol", protocol_of(*which.scored, asked)},
            {"accuracy", found.accuracy()},
            {"correct", found.correct()},
            {"total", found.total()},
            {"interval", {low, high}},
            {"chance", found.confusion.chance()},
            {"folds", found.folds.size()},
            {"mean", spread.mean},
            {"deviation", spread.deviation},
            {"best", spread.best},
            {"worst", spread.worst},
            {"classes", found.classes},
            {"confusion", app::confusion_rows(found)},
            {"chosen", chosen},
            {"warnings", found.warnings}};
}

} // namespace

void study_method(const request& asked, const app::study_settings& spread) {
    const auto all = load(asked);
    const auto units = study_units(all, asked);
    const auto grid = grid_of(units, asked);
    const auto name_of = [&](std::size_t i) {
        return text(grid[i].scored->who.name, " (", grid[i].scored->scope, "), ",
                    grid[i].settings.features, ", ", grid[i].settings.classifier);
    };
    std::vector<std::string> names;
    names.reserve(grid.size());
    for (std::size_t i = 0; i < grid.size(); ++i) {
        names.push_back(name_of(i));
    }
    const auto cells =
        app::run_study({.name = "finger",
                        .settings = {{"method", asked.method.notes()},
                                     {"protocol", asked.protocol},
                                     {"permuted", asked.permute_labels},
                                     {"cells", names}},
                        .data = app::fingerprint(all),
                        .cells = grid.size(),
                        .compute = [&](std::size_t i) { return score(grid[i], asked); },
                        .describe = name_of},
                       spread, asked.run);
    if (!cells) {
        return;
    }
    auto peaks = json::array();
    for (const auto& peak : peaks_of(all)) {
        peaks.push_back({{"subject", peak.subject},
                         {"class", peak.label},
                         {"channel", peak.channel},
                         {"band", peak.band},
                         {"frequency", peak.frequency},
                         {"decibels", peak.decibels}});
    }
    const json study{{"data", all.name},
                     {"simulated", all.simulated},
                     {"method", asked.method.method},
                     {"protocol", protocol_of(units.front(), asked)},
                     {"flattering", flatters(units.front(), asked)},
                     {"cells", *cells},
                     {"peaks", peaks},
                     {"warnings", all.warnings}};
    if (asked.run.json) {
        app::print_json(study);
    }
    show_study(study, all, asked);
}

} // namespace finger
