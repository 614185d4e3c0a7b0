// An evaluation on a page.
#include <common/outcome.hpp>
#include <common/page.hpp>
#include <common/terminal.hpp>

#include <myelin/evaluate/intervals.hpp>

#include <fmt/format.h>

#include <map>

namespace app {
namespace {

using namespace myelin;

bar bar_of(const std::string& name, const evaluate::report& report) {
    const auto [low, high] = evaluate::accuracy_interval(report);
    return {name, report.accuracy(), low, high};
}

std::string span_of(const bar& of) { return percent(of.low, 1) + " to " + percent(of.high, 1); }

confusion_chart confusion_of(const outcome& result) {
    const auto& counts = result.pooled.confusion;
    confusion_chart chart{.title = "Confusion matrix",
                          .classes = result.pooled.classes,
                          .counts = confusion_rows(result.pooled),
                          .note =
                              "Counts of " + result.unit + ", shaded by their share of the row."};
    for (std::size_t truth = 0; counts.undecided() > 0 && truth < counts.size(); ++truth) {
        chart.counts[truth].push_back(counts.undecided(truth));
    }
    return chart;
}

void add_features(page& report, const evaluate::report& pooled) {
    constexpr std::size_t most_shown = 24;
    std::vector<std::pair<std::string, std::size_t>> uses;
    std::map<std::string, std::size_t> places;
    for (const auto& fold : pooled.folds) {
        for (const auto& name : fold.features) {
            const auto [place, fresh] = places.emplace(name, uses.size());
            if (fresh) {
                uses.emplace_back(name, 0);
            }
            ++uses[place->second].second;
        }
    }
    if (uses.empty()) {
        return;
    }
    std::sort(uses.begin(), uses.end(), [&](const auto& a, const auto& b) {
        return a.second != b.second ? a.second > b.second : places.at(a.first) < places.at(b.first);
    });
    const auto shown = std::span(uses).first(std::min(uses.size(), most_shown));
    const auto models = pooled.folds.size();
    report.heading("Features");
    if (uses.back().second >= models) {
        std::vector<std::string> names;
        for (const auto& each : shown) {
            names.push_back(each.first);
        }
        report.paragraph(text(models > 1 ? "Every model's" : "The", " classifier took ",
                              uses.size(), uses.size() == 1 ? " feature: " : " features: ",
                              joined(names), shown.size() < uses.size() ? ", and so on." : "."));
        return;
    }
    bar_chart chart{.title = text("Share of the ", models, " models that chose each feature"),
                    .note = shown.size() < uses.size()
                                ? text("The commonest ", shown.size(), " of ", uses.size(), ".")
                                : ""};
    for (const auto& [name, count] : shown) {
        chart.bars.push_back({name, static_cast<double>(count) / static_cast<double>(models)});
    }
    report.add(chart);
}

} // namespace

void add_outcome(page& report, const outcome& result) {
    const auto& counts = result.pooled.confusion;
    const bool several = result.people.size() > 1;
    const auto all = bar_of(several ? "pooled" : result.method, result.pooled);
    if (result.simulated) {
        report.simulated();
    }
    report.warnings(result.warnings);
    report.facts(
        {{"Data", result.data},
         {"Method", result.method + (result.description.empty() ? "" : ": ") + result.description},
         {"Protocol", result.protocol},
         {"Accuracy",
          text(several ? percent(result.accuracy()) + ", the mean over people; pooled, " : "",
               percent(all.value), " (", counts.correct(), " of ", counts.total(), " ", result.unit,
               ")")},
         {"95 % interval",
          text(span_of(all), ", from ", evaluate::trial_count(result.pooled), " trials")},
         {"Chance", text(percent(counts.chance(), 1), "; guessing stays within ",
                         percent(evaluate::chance_limit(result.pooled), 1), " 19 times in 20")},
         {"Balanced accuracy",
          fmt::format("{}; kappa {:.3f}", percent(counts.balanced_accuracy()), counts.kappa())}});

    report.heading("Accuracy");
    bar_chart chart{.title = "Accuracy beside chance",
                    .chance = counts.chance(),
                    .note = "Whiskers are 95 % intervals over trials. They speak of new trials "
                            "like these, not of new people."};
    std::vector<std::vector<std::string>> rows{
        {"subject", "accuracy", "95 % interval", "correct", result.unit}};
    for (const auto& [name, own] : result.people) {
        if (several && !own.predictions.empty()) {
            chart.bars.push_back(bar_of(name, own));
            rows.push_back({name, percent(own.accuracy()), span_of(chart.bars.back()),
                            text(own.correct()), text(own.total())});
        }
    }
    chart.bars.push_back(all);
    report.add(chart);
    report.add(confusion_of(result));
    if (several) {
        report.table(rows);
    }
    add_features(report, result.pooled);
}

} // namespace app
