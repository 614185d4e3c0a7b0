// Ranking every channel, band, statistic and k.
#include <channels/epochs.hpp>
#include <channels/results.hpp>

#include <common/terminal.hpp>

#include <myelin/evaluate/intervals.hpp>
#include <myelin/evaluate/validation.hpp>

#include <nlohmann/json.hpp>

#include <set>

namespace channels {
namespace {

using namespace myelin;
using table = std::vector<std::vector<std::string>>;

// A channel's own name may hold slashes, so the name is taken apart from its end.
ranked_cell named_cell(const std::string& name, cell place) {
    const auto last = name.rfind('/');
    const auto before = name.rfind('/', last - 1);
    const auto statistic = name.substr(last + 1);
    return {place, name.substr(0, before), name.substr(before + 1, last - before - 1),
            statistic == "var" ? "variance" : statistic};
}

double share(std::size_t part, std::size_t whole) {
    return static_cast<double>(part) / static_cast<double>(whole);
}

// The best cell of each kind, in the ranking's order.
std::vector<ranked_cell> firsts(const ranking& found, std::string (*kind)(const ranked_cell&)) {
    std::set<std::string> seen;
    std::vector<ranked_cell> kept;
    for (const auto& each : found.cells) {
        if (seen.insert(kind(each)).second) {
            kept.push_back(each);
        }
    }
    return kept;
}

std::vector<ranked_cell> best_of_features(const ranking& found) {
    return firsts(found, [](const ranked_cell& each) { return text(each.place.feature); });
}

std::vector<ranked_cell> best_of_channels(const ranking& found) {
    return firsts(found, [](const ranked_cell& each) { return each.channel; });
}

table table_of(const ranking& found, const std::vector<ranked_cell>& cells, std::size_t most) {
    table rows{{"channel", "band", "statistic", "k", found.apart ? "test" : "accuracy", "correct"}};
    if (found.apart) {
        rows.front().insert(rows.front().begin() + 4, "validation");
    }
    for (const auto& each : std::span(cells).first(std::min(most, cells.size()))) {
        auto& row = rows.emplace_back(
            std::vector{each.channel, each.band, each.statistic, text(each.place.k)});
        if (found.apart) {
            row.push_back(app::percent(share(each.validated, found.validation_total)));
        }
        row.push_back(app::percent(share(each.correct, found.total)));
        row.push_back(text(each.correct, " of ", found.total));
    }
    return rows;
}

// Some channels' bands by their statistics, each with its best k.
table grid_of(const ranking& found, std::span<const std::string> channels) {
    auto cells = best_of_features(found);
    std::sort(cells.begin(), cells.end(),
              [](const auto& a, const auto& b) { return a.place.feature < b.place.feature; });
    table rows{{"channel", "band"}};
    for (const auto& channel : channels) {
        for (std::string band; const auto& each : cells) {
            if (each.channel != channel) {
                continue;
            }
            if (std::exchange(band, each.band) != each.band) {
                rows.push_back({channel, band});
            }
            if (rows.size() == 2) {
                rows.front().push_back(each.statistic);
            }
            rows.back().push_back(app::percent(share(each.validated, found.validation_total), 1));
        }
    }
    return rows;
}

void write_report(const app::corpus& all, const ranking& found, const app::outcome& winner,
                  const request& asked) {
    app::page report("The best channel", "myelin-channels rank");
    app::add_outcome(report, winner);
    report.heading("Ranking");
    report.paragraph("Cells are ranked " + found.protocol + ". Each feature has its best k.");
    report.table(table_of(found, best_of_features(found), asked.top), {.left = 3});
    app::bar_chart bars{.title = "Each channel's best cell",
                        .chance = winner.pooled.confusion.chance(),
                        .note = "The accuracy that ranked it, with its 95 % interval. The best of "
                                "many cells lies above chance even by luck."};
    app::scalp_map map{.title = "The same on the scalp", .unit = "%"};
    for (const auto& each : best_of_channels(found)) {
        const auto [low, high] = evaluate::wilson_interval(each.validated, found.validation_total);
        const double accuracy = share(each.validated, found.validation_total);
        bars.bars.push_back({each.channel, accuracy, low, high});
        map.channels.push_back(each.channel);
        map.values.push_back(100 * accuracy);
    }
    report.add(bars);
    report.add(map);
    report.heading("Bands and statistics of the best channels");
    const auto leading =
        std::span(map.channels).first(std::min(map.channels.size(), std::size_t{3}));
    report.table(grid_of(found, leading), {.left = 2, .heat = true});
    add_signals(report, all, map.channels);
    report.save(asked.report);
}

void print_json(const ranking& found, const app::outcome& winner) {
    auto object = app::to_json(winner);
    object["ranked"] = found.protocol;
    auto cells = nlohmann::ordered_json::array();
    for (const auto& each : found.cells) {
        cells.push_back({{"channel", each.channel},
                         {"band", each.band},
                         {"statistic", each.statistic},
                         {"k", each.place.k},
                         {"correct", each.correct},
                         {"total", found.total}});
        if (found.apart) {
            cells.back()["validation"] = share(each.validated, found.validation_total);
        }
    }
    object["cells"] = std::move(cells);
    app::print_json(object);
}

} // namespace

ranking rank(const app::corpus& all, const request& asked) {
    ranking found{.apart = !asked.published() &&
                           std::all_of(all.people.begin(), all.people.end(),
                                       [](const auto& who) { return who.has_test_set(); })};
    found.protocol = found.apart ? "by validation within the training trials"
                                 : "on the trials that score them, which flatters the top rows";
    app::progress done("Ranking people", all.people.size());
    for (const auto& who : all.people) {
        const auto features = band_statistics(windows_of(who), asked.settings);
        const auto split = app::default_split(who);
        const auto tested = try_cells(features, split, asked.run.jobs);
        const auto validated =
            found.apart ? try_cells(features.only(split.split(who.data.trials()).front().train),
                                    evaluate::inner_folds{.seed = asked.run.seed}, asked.run.jobs)
                        : tested;
        const auto largest_k = std::min(tested.correct.size(), validated.correct.size());
        for (std::size_t f = 0; f < features.width() && found.total == 0; ++f) {
            for (std::size_t k = 1; k <= largest_k; ++k) {
                found.cells.push_back(named_cell(features.form().names[f], {f, k}));
            }
        }
        std::erase_if(found.cells, [&](const auto& each) { return each.place.k > largest_k; });
        for (auto& each : found.cells) {
            each.correct += tested.correct[each.place.k - 1][each.place.feature];
            each.validated += validated.correct[each.place.k - 1][each.place.feature];
        }
        found.total += tested.total;
        found.validation_total += validated.total;
        done.step();
    }
    std::sort(found.cells.begin(), found.cells.end(), [](const auto& a, const auto& b) {
        return std::tie(b.validated, a.place.feature, a.place.k) <
               std::tie(a.validated, b.place.feature, b.place.k);
    });
    return found;
}

void rank_cells(const request& asked) {
    const auto all = load(asked);
    const auto found = rank(all, asked);
    auto single = asked;
    single.method = "ozerdem";
    const auto winner =
        score(all, single, asked.published() ? std::optional(found.cells.front()) : std::nullopt);
    if (asked.run.json) {
        print_json(found, winner);
    } else {
        app::say(text(found.cells.size(), " cells, ranked ", found.protocol, "."));
        app::say();
        app::say("The best features, each with its best k:");
        app::print_table(table_of(found, best_of_features(found), asked.top), 3);
        app::say();
        app::say("Each channel's best:");
        app::print_table(table_of(found, best_of_channels(found), found.cells.size()), 3);
        app::say();
        app::print(winner);
    }
    if (!asked.report.empty()) {
        write_report(all, found, winner, asked);
    }
}

} // namespace channels
