#include <channels/epochs.hpp>
#include <channels/results.hpp>

namespace channels {

using namespace myelin;

app::outcome score(const app::corpus& all, const request& asked,
                   const std::optional<ranked_cell>& given) {
    const bool single = asked.method == "ozerdem";
    auto result = app::evaluate_people(
        all, asked.method, asked.run, [&](const app::person& who, evaluate::options how) {
            const auto split = app::default_split(who);
            // With one fold, the threads go to the search within it.
            const app::run_settings run{asked.run.seed, who.has_test_set() ? how.jobs : 1};
            const auto place = given ? std::optional(given->place) : std::nullopt;
            return (single ? ozerdem(windows_of(who), asked.settings, run, place)
                           : best(windows_of(who), asked.settings))
                .run(split, how);
        });
    const auto epoch = all.people.front().data.whole_trials().form();
    result.unit = "trials";
    result.description = (single ? describe_ozerdem : describe_best)(epoch, asked.settings);
    result.protocol += text("; epochs of ", epoch.length, " frames");
    if (given) {
        result.description += text(": ", given->channel, ", ", given->band, ", ", given->statistic,
                                   ", k = ", given->place.k);
        result.protocol = "published, which flatters: " + result.protocol +
                          "; the feature and k are chosen on the test trials";
        result.warnings.emplace_back("the published protocol chooses the winner on the trials that "
                                     "it is scored on, which flatters its accuracy");
    } else if (single) {
        result.protocol +=
            "; the feature and k are chosen by validation within the training trials";
    }
    return result;
}

void evaluate_method(const request& asked) {
    const auto all = load(asked);
    const auto result =
        score(all, asked,
              asked.published() ? std::optional(rank(all, asked).cells.front()) : std::nullopt);
    app::show(result, asked.run);
    if (asked.report.empty()) {
        return;
    }
    app::page report("Decoding epochs: " + asked.method, "myelin-channels evaluate");
    app::add_outcome(report, result);
    const auto map = class_differences(all);
    std::multimap<double, std::string, std::greater<>> by_difference;
    for (std::size_t c = 0; c < map.channels.size(); ++c) {
        by_difference.emplace(map.values[c], map.channels[c]);
    }
    std::vector<std::string> channels;
    for (const auto& [difference, name] : by_difference) {
        channels.push_back(name);
    }
    report.add(map);
    add_signals(report, all, channels);
    report.save(asked.report);
}

} // namespace channels
