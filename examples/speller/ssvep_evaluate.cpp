#include <speller/ssvep_data.hpp>
#include <speller/ssvep_front.hpp>
#include <speller/ssvep_trials.hpp>

#include <common/outcome.hpp>
#include <common/page.hpp>
#include <common/terminal.hpp>

#include <myelin/evaluate/metrics.hpp>
#include <myelin/speller/posterior.hpp>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace spell {
namespace ssvep {

using namespace myelin;
using rows_of_text = std::vector<std::vector<std::string>>;

struct at_a_time {
    double seconds = 0;
    std::size_t correct = 0;
    std::size_t total = 0;
    std::vector<double> accuracies; ///< Of each person.
    double accuracy = 0;            ///< Their mean.
    double itr = 0;                 ///< Likewise.
};

// Each trial runs until the posterior is sure, or to its end, where it selects nothing.
struct early_stops {
    speller::stopping_rule rule;
    std::size_t correct = 0;
    std::size_t wrong = 0;
    std::size_t total = 0;
    double seconds = 0;
    std::size_t rest_selected = 0;

    double mean_seconds() const { return seconds / static_cast<double>(total); }
};

struct findings {
    app::outcome result;
    double window = 0;
    double pause = 0;
    double itr = 0; ///< At that window.
    std::vector<at_a_time> by_time;
    early_stops dynamic;
    std::vector<double> looking; ///< At that window, each trial's log odds of a light against none.
    std::vector<double> resting;
};

std::vector<double> times_for(double window, double longest) {
    const double step = longest > 2.5 ? 0.5 : 0.2;
    std::vector<double> times{window};
    for (int i = longest > 2.5 ? 1 : 2; i * step < longest + 1e-9; ++i) {
        if (const double time = std::round(100 * i * step) / 100; std::abs(time - window) > 0.02) {
            times.push_back(time);
        }
    }
    std::sort(times.begin(), times.end());
    return times;
}

evaluate::report report_at(const scored_trials& own, std::size_t look) {
    evaluate::report report{
        .protocol = own.protocol, .classes = own.lights, .warnings = own.warnings};
    for (const auto& name : own.folds) {
        report.folds.push_back({.name = name});
    }
    for (const auto& [truth, fold, looks] : own.trials) {
        if (truth.label != no_label) {
            report.predictions.push_back({.truth = truth,
                                          .label = looks[look].choice,
                                          .scores = looks[look].scores,
                                          .fold = fold});
        }
    }
    report.recount();
    if (report.undecided() > 0) {
        report.warn(text(report.undecided(),
                         " trials are too short, flat or not finite, and count as wrong"));
    }
    return report;
}

speller::posterior belief_from(const ssvep_evidence& seen, const speller::stopping_rule& rule) {
    speller::posterior belief(seen.log_ratios.size(), rule);
    for (std::size_t k = 0; k < belief.size(); ++k) {
        belief.set_flicker(k, seen.log_ratios[k]);
    }
    return belief;
}

double log_odds_of_looking(const ssvep_evidence& seen) {
    const double top = *std::max_element(seen.log_ratios.begin(), seen.log_ratios.end());
    double sum = 0;
    for (const double each : seen.log_ratios) {
        sum += std::exp(each - top);
    }
    return top + std::log(sum / static_cast<double>(seen.log_ratios.size()));
}

void stop_early(const scored_trial& each, const std::vector<double>& times, early_stops& counts) {
    speller::conclusion last;
    std::size_t look = 0;
    for (; look < times.size() && last.found == speller::finding::unsure; ++look) {
        last = belief_from(each.looks[look], counts.rule).so_far();
    }
    const bool selected = last.found == speller::finding::key;
    if (each.truth.label == no_label) {
        counts.rest_selected += selected ? 1U : 0U;
        return;
    }
    ++counts.total;
    counts.seconds += times[look - 1];
    (static_cast<int>(last.key) == each.truth.label ? counts.correct : counts.wrong) +=
        selected ? 1U : 0U;
}

at_a_time summary_at(const std::vector<scored_trials>& people, std::size_t look, double time,
                     double pause) {
    at_a_time now{time};
    const auto count = static_cast<double>(people.size());
    for (const auto& own : people) {
        const auto report = report_at(own, look);
        now.correct += report.correct();
        now.total += report.total();
        now.accuracies.push_back(report.accuracy());
        now.accuracy += report.accuracy() / count;
        now.itr +=
            evaluate::itr(own.lights.size(), report.accuracy(), seconds{time + pause}) / count;
    }
    return now;
}

findings measure(const ssvep_corpus& data, const ssvep_request& asked) {
    const double usual = usual_seconds(data.all);
    findings found{.window = asked.window > 0 ? asked.window : std::min(usual, 2.0),
                   .pause = asked.pause};
    require(found.window <= usual + 1e-3, "the window is ", seconds{found.window},
            ", but the trials last ", seconds{usual});
    found.window = std::min(found.window, usual);
    // The published template methods learn from windows as long as those that they score.
    const auto times = times_for(found.window, ssvep_needs_training(asked.method)
                                                   ? found.window
                                                   : std::max(found.window, std::min(usual, 5.0)));
    const auto look = static_cast<std::size_t>(std::find(times.begin(), times.end(), found.window) -
                                               times.begin());
    std::vector<scored_trials> people(data.all.people.size());
    found.result = app::evaluate_people(
        data.all, asked.method, asked.run, [&](const app::person& who, evaluate::options how) {
            auto& own = people[static_cast<std::size_t>(&who - data.all.people.data())];
            own = score_held_out(who, {.method = asked.method, .mains = data.mains, .times = times},
                                 how.jobs);
            return report_at(own, look);
        });
    found.result.description = ssvep_description(asked.method);
    found.result.protocol += text("; windows of ", seconds{found.window}, "; ", data.preparation);
    found.result.unit = "trials";
    for (std::size_t i = 0; i < times.size(); ++i) {
        found.by_time.push_back(summary_at(people, i, times[i], asked.pause));
    }
    found.itr = found.by_time[look].itr;
    found.dynamic.rule.confidence = asked.confidence;
    for (const auto& own : people) {
        for (const auto& each : own.trials) {
            stop_early(each, times, found.dynamic);
            (each.truth.label == no_label ? found.resting : found.looking)
                .push_back(log_odds_of_looking(each.looks[look]));
        }
    }
    return found;
}

std::size_t above_even(const std::vector<double>& log_odds) {
    return static_cast<std::size_t>(
        std::count_if(log_odds.begin(), log_odds.end(), [](double each) { return each > 0; }));
}

nlohmann::ordered_json json_of(const findings& found) {
    auto object = app::to_json(found.result);
    object["window"] = found.window;
    object["pause"] = found.pause;
    object["itr"] = found.itr;
    for (const auto& now : found.by_time) {
        object["by_window"].push_back({{"seconds", now.seconds},
                                       {"correct", now.correct},
                                       {"total", now.total},
                                       {"accuracy", now.accuracy},
                                       {"itr", now.itr}});
    }
    object["dynamic"] = {{"correct", found.dynamic.correct},
                         {"wrong", found.dynamic.wrong},
                         {"total", found.dynamic.total},
                         {"mean_seconds", found.dynamic.mean_seconds()}};
    if (!found.resting.empty()) {
        object["not_looking"] = {
            {"auc", evaluate::auc(found.looking, found.resting)},
            {"total", found.resting.size()},
            {"detected", found.resting.size() - above_even(found.resting)},
            {"missed_looking", found.looking.size() - above_even(found.looking)},
            {"false_selections", found.dynamic.rest_selected}};
    }
    return object;
}

rows_of_text time_table(const findings& found) {
    rows_of_text rows{{"window", "accuracy", "correct", "bits a minute"}};
    for (const auto& now : found.by_time) {
        rows.push_back({text(seconds{now.seconds}), app::percent(now.accuracy, 1),
                        text(now.correct, " of ", now.total), fmt::format("{:.1f}", now.itr)});
    }
    return rows;
}

std::vector<std::pair<std::string, std::string>> stopping_facts(const findings& found) {
    const auto& stops = found.dynamic;
    std::vector<std::pair<std::string, std::string>> facts{
        {"Early stopping",
         fmt::format("at {} confidence, {} right, {} wrong and {} without a selection, in {:.2f} s "
                     "on average",
                     app::percent(stops.rule.confidence, 1), stops.correct, stops.wrong,
                     stops.total - stops.correct - stops.wrong, stops.mean_seconds())}};
    if (!found.resting.empty()) {
        const auto rests = found.resting.size();
        facts.emplace_back("Not looking",
                           fmt::format("at {:g} s and even odds, found in {} of {} trials of rest, "
                                       "and wrongly in {} of {} others; AUC {:.3f}",
                                       found.window, rests - above_even(found.resting), rests,
                                       found.looking.size() - above_even(found.looking),
                                       found.looking.size(),
                                       evaluate::auc(found.looking, found.resting)));
        facts.emplace_back("False selections",
                           fmt::format("early stopping selects in {} of {} trials of rest",
                                       stops.rest_selected, rests));
    }
    return facts;
}

std::string itr_note(const findings& found) {
    return text("The ITR is Wolpaw's, with a pause of ", seconds{found.pause},
                " after each window; the mean over people.");
}

void write_report(const findings& found, const app::corpus& all, const std::string& path) {
    app::page report("SSVEP: " + found.result.method, all.name);
    app::add_outcome(report, found.result);
    report.heading("Against time");
    app::line_plot accuracy{"Accuracy",
                            "Window (s)",
                            "Accuracy (%)",
                            {{"mean"}},
                            100.0 / static_cast<double>(found.result.pooled.classes.size())};
    app::line_plot itr{"Information transfer rate",
                       "Window (s)",
                       "Bits a minute",
                       {{"mean"}},
                       {},
                       itr_note(found)};
    const auto shown = all.people.size() > 1 && all.people.size() < 8 ? all.people.size() : 0;
    for (std::size_t p = 0; p < shown; ++p) {
        accuracy.lines.push_back({all.people[p].name});
    }
    for (const auto& now : found.by_time) {
        for (std::size_t line = 0; line <= shown; ++line) {
            accuracy.lines[line].x.push_back(now.seconds);
            accuracy.lines[line].y.push_back(100 *
                                             (line == 0 ? now.accuracy : now.accuracies[line - 1]));
        }
        itr.lines[0].x.push_back(now.seconds);
        itr.lines[0].y.push_back(now.itr);
    }
    report.add(accuracy);
    report.add(itr);
    report.table(time_table(found));
    report.heading("Stopping when sure");
    report.facts(stopping_facts(found));

    app::spectra_options spectra{.low = 3, .high = 0, .segment = 2};
    for (const auto& name : found.result.pooled.classes) {
        spectra.high = std::max(spectra.high, (2 * frequency_in(name).value_or(0)) + 4);
    }
    const auto& channels = all.people.front().data.form().names;
    for (const auto c : posterior_channels(channels)) {
        spectra.channels.push_back(channels[c]);
    }
    spectra.channels.resize(std::min(spectra.channels.size(), std::size_t{8}));
    app::add_spectra(report, by_frequency(all), spectra);
    report.save(path);
}

} // namespace ssvep

void evaluate_ssvep(const ssvep_request& asked) {
    using namespace myelin;
    ssvep_description(asked.method);
    require(asked.window == 0 || asked.window >= 0.25, "the window is ", seconds{asked.window},
            "; it must be at least 0.25 s");
    require(asked.pause >= 0 && std::isfinite(asked.pause), "the pause is ", seconds{asked.pause},
            "; it must be finite and not negative");
    auto data = load_ssvep(asked);
    if (asked.method == "cca" || asked.method == "fbcca") {
        auto joined = by_frequency(data.all);
        if (joined.people.front().data.classes().size() <
            data.all.people.front().data.classes().size()) {
            joined.warnings.push_back(
                asked.method +
                " cannot tell phases apart, so the classes of each frequency count as one");
            data.all = std::move(joined);
        }
    }
    const auto found = ssvep::measure(data, asked);
    if (asked.run.json) {
        app::print_json(ssvep::json_of(found));
    } else {
        app::print(found.result);
        app::say();
        app::print_table(ssvep::time_table(found));
        app::say(ssvep::itr_note(found));
        app::say();
        for (const auto& [name, words] : ssvep::stopping_facts(found)) {
            app::say(fmt::format("{:18}{}", name + ":", words));
        }
    }
    if (!asked.report.empty()) {
        ssvep::write_report(found, data.all, asked.report);
    }
}

} // namespace spell
