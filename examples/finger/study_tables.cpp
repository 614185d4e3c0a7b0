#include <finger/rhythms.hpp>
#include <finger/study.hpp>

#include <common/format.hpp>
#include <common/terminal.hpp>

#include <myelin/evaluate/report.hpp>

#include <map>

namespace finger {
namespace {

using namespace myelin;
using json = nlohmann::ordered_json;
using cells = std::vector<const json*>;
using table = std::vector<std::vector<std::string>>;

constexpr std::string_view hindsight =
    "The highest of many test scores is optimistic. A family's row is not: its member was chosen "
    "by validation within the training data.";

std::string word(const json* cell, const char* key) { return cell->at(key).get<std::string>(); }
double number(const json* cell, const char* key) { return cell->at(key).get<double>(); }
std::string points(double share) { return app::formatted("{:.1f}", 100 * share); }

// The cells that share each value of a key, in the order that the values first appear.
std::vector<cells> grouped(const cells& all, const char* key) {
    std::vector<cells> groups;
    for (const auto* cell : all) {
        const auto same = [&](const cells& group) {
            return word(group[0], key) == word(cell, key);
        };
        const auto found = std::find_if(groups.begin(), groups.end(), same);
        (found == groups.end() ? groups.emplace_back() : *found).push_back(cell);
    }
    return groups;
}

double mean_of(const cells& some, const char* key) {
    double sum = 0;
    for (const auto* cell : some) {
        sum += number(cell, key);
    }
    return sum / static_cast<double>(some.size());
}

std::string title_of(const cells& scope) {
    const auto name = word(scope[0], "scope");
    return name == "each" ? "Each person" : name == "pooled" ? "Pooled" : "People never seen";
}

// Ketenci's: the spread over the splits.
table spread_table(const cells& set) {
    table rows{{"classifier", "subject", "mean", "deviation", "best", "worst"}};
    for (const auto* cell : set) {
        auto& row = rows.emplace_back(std::vector{word(cell, "classifier"), word(cell, "subject")});
        for (const char* key : {"mean", "deviation", "best", "worst"}) {
            row.push_back(points(number(cell, key)));
        }
    }
    return rows;
}

// Değirmenci's: classifier × person.
table accuracy_table(const cells& set) {
    table rows{{"classifier"}};
    for (const auto& people : grouped(set, "classifier")) {
        rows.push_back({word(people[0], "classifier")});
        rows[0].resize(1);
        for (const auto* cell : people) {
            rows[0].push_back(word(cell, "subject"));
            rows.back().push_back(points(number(cell, "accuracy")));
        }
        if (people.size() > 1) {
            rows[0].emplace_back("mean");
            rows.back().push_back(points(mean_of(people, "accuracy")));
        }
    }
    return rows;
}

// The people's cells of the feature set and classifier with the highest mean.
cells highest_mean(const cells& scope) {
    cells top;
    for (const auto& set : grouped(scope, "features")) {
        for (const auto& people : grouped(set, "classifier")) {
            if (top.empty() || mean_of(people, "accuracy") > mean_of(top, "accuracy")) {
                top = people;
            }
        }
    }
    return top;
}

void add_highest(app::page& report, const cells& top) {
    const auto title = text(word(top[0], "features"), ", ", word(top[0], "classifier"));
    app::bar_chart chart{.title = "The highest mean: " + title,
                         .chance = mean_of(top, "chance"),
                         .note = "With 95 % intervals. It was picked by its test score."};
    for (const auto* cell : top) {
        chart.bars.push_back({word(cell, "subject"), number(cell, "accuracy"),
                              cell->at("interval")[0].get<double>(),
                              cell->at("interval")[1].get<double>()});
    }
    report.add(chart);
    for (const auto* cell : top) {
        report.add(app::confusion_chart{
            .title = text(word(cell, "subject"), ": ", title),
            .classes = cell->at("classes").get<std::vector<std::string>>(),
            .counts = cell->at("confusion").get<std::vector<std::vector<std::size_t>>>()});
    }
}

// The thesis counts 13 features of C3, then of C4, then of Cz.
std::string thesis_number(const std::string& feature) {
    constexpr std::array endings{"aar.1",      "aar.2",  "aar.3",   "aar.4",    "aar.5",
                                 "aar.6",      "8-13Hz", "13-30Hz", "activity", "mobility",
                                 "complexity", "mean",   "change"};
    const auto ends = [&](const char* ending) { return feature.ends_with(ending); };
    const int before = feature.starts_with("C3") ? 0 : feature.starts_with("C4") ? 13 : 26;
    return text(before + 1 +
                (std::find_if(endings.begin(), endings.end(), ends) - endings.begin()));
}

// How often each feature was kept, commonest first. The classifier has no say in that.
std::vector<std::pair<std::string, double>> shares_kept(const cells& set) {
    const auto people = grouped(set, "classifier").front();
    std::map<std::string, double> shares;
    for (const auto* cell : people) {
        for (const auto& each : cell->at("chosen").items()) {
            shares[each.key()] += each.value().get<double>() / number(cell, "folds") /
                                  static_cast<double>(people.size());
        }
    }
    std::vector<std::pair<std::string, double>> ranked(shares.begin(), shares.end());
    std::sort(ranked.begin(), ranked.end(), [](auto& a, auto& b) {
        return a.second != b.second ? a.second > b.second : a.first < b.first;
    });
    return ranked;
}

table kept_table(const std::vector<std::pair<std::string, double>>& kept, bool thesis) {
    table rows{{"kept most often", "% of folds"}};
    for (const auto& [feature, share] :
         std::span(kept).first(std::min<std::size_t>(kept.size(), 10))) {
        rows.push_back({thesis ? text(feature, " (no. ", thesis_number(feature), ")") : feature,
                        points(share)});
    }
    return rows;
}

app::scalp_map kept_map(const std::vector<std::pair<std::string, double>>& kept,
                        const std::vector<std::string>& channels) {
    app::scalp_map map{.title = "Features kept, by channel",
                       .unit = "of 24",
                       .channels = channels,
                       .values = std::vector<double>(channels.size())};
    for (const auto& [feature, share] : kept) {
        for (std::size_t c = 0; c < channels.size(); ++c) {
            map.values[c] += feature.starts_with(channels[c] + "/") ? share : 0;
        }
    }
    return map;
}

// Puts words and tables on the page, and on the terminal unless that takes JSON.
struct both {
    app::page& report;
    bool terminal;

    void heading(const std::string& words) const {
        report.heading(words);
        if (terminal) {
            app::say();
            app::say("== " + words + " ==");
        }
    }

    void line(std::string_view words) const {
        report.paragraph(words);
        if (terminal) {
            app::say();
            app::say(words);
        }
    }

    void rows(const table& all, const app::table_options& how) const {
        report.table(all, how);
        if (terminal) {
            app::say();
            app::print_table(all, how.left);
        }
    }
};

} // namespace

void show_study(const json& study, const app::corpus& all, const request& asked) {
    const bool thesis = asked.method.method == "ketenci";
    const std::string title =
        thesis ? "The study of Ketenci (2018)" : "The study of Değirmenci, Yüce and İşler";
    app::page report(title, all.name);
    const both out{report, !asked.run.json};
    cells every;
    evaluate::report notes{.warnings = all.warnings};
    for (const auto& cell : study.at("cells")) {
        every.push_back(&cell);
        for (const auto& warning : cell.at("warnings")) {
            notes.warn(text(word(&cell, "subject"), ": ", warning.get<std::string>()));
        }
    }
    if (all.simulated) {
        report.simulated();
    }
    report.warnings(notes.warnings);
    if (out.terminal) {
        app::warn(notes.warnings);
        app::say(
            text(title, ", on ", all.name, all.simulated ? " (SIMULATED: not from a person)" : ""));
    }
    out.line(hindsight);
    for (const auto& scope : grouped(every, "scope")) {
        out.heading(title_of(scope));
        out.line(text("Protocol: ", word(scope[0], "protocol"), ". Chance is ",
                      app::percent(mean_of(scope, "chance"), 1), "."));
        for (const auto& set : grouped(scope, "features")) {
            out.line(
                text("Accuracy in %, with the feature set \"", word(set[0], "features"), "\":"));
            out.rows(thesis ? spread_table(set) : accuracy_table(set),
                     {.left = thesis ? 2U : 1U, .heat = !thesis});
            if (const auto kept = shares_kept(set); !kept.empty()) {
                out.rows(kept_table(kept, thesis), {});
                if (!thesis) {
                    report.add(kept_map(kept, all.people.front().data.form().names));
                }
            }
        }
        add_highest(report, highest_mean(scope));
    }
    if (thesis && out.terminal) {
        app::say();
        app::say("== The μ and β peaks ==");
        app::print_table(peak_table(peaks_of(all)), 2);
    }
    if (!asked.report.empty()) {
        add_rhythms(report, all);
        report.save(asked.report);
    }
}

} // namespace finger
