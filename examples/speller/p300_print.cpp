#include <speller/p300_outcome.hpp>

#include <common/outcome.hpp>
#include <common/terminal.hpp>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace spell {
namespace {

// Figures of letters are null where the events tell of no lines.
void add_p300_json(nlohmann::ordered_json& to, const p300_counts& counts) {
    to["correct"] = counts.final_correct();
    to["total"] = counts.total;
    to["auc"] = counts.auc;
    to["by_repetitions"] = nlohmann::ordered_json::array();
    for (std::size_t k = 1; k <= counts.correct.size(); ++k) {
        const auto rounds = static_cast<double>(k);
        to["by_repetitions"].push_back({{"repetitions", k},
                                        {"correct", counts.correct_after(k)},
                                        {"total", counts.total},
                                        {"seconds", counts.seconds(rounds)},
                                        {"itr", counts.itr(counts.correct_after(k), rounds)}});
    }
    const double rounds = counts.share(counts.early_rounds);
    to["dynamic"] = {{"correct", counts.early_correct},
                     {"total", counts.total},
                     {"mean_repetitions", rounds},
                     {"looked_away", counts.early_away},
                     {"seconds", counts.seconds(rounds)},
                     {"itr", counts.total > 0 ? counts.itr(counts.early_correct, rounds) : rounds}};
}

nlohmann::ordered_json p300_json(const p300_outcome& result) {
    nlohmann::ordered_json all{{"data", result.data},
                               {"simulated", result.simulated},
                               {"paradigm", "p300"},
                               {"method", result.method.method},
                               {"description", describe(result.method)},
                               {"protocol", result.protocol},
                               {"keys", result.pooled.keys},
                               {"confidence", result.stopping.confidence},
                               {"pause", p300_counts::pause},
                               {"accuracy", result.accuracy()}};
    add_p300_json(all, result.pooled);
    for (const auto& each : result.people) {
        nlohmann::ordered_json one{{"name", each.name},
                                   {"accuracy", each.share(each.final_correct())}};
        add_p300_json(one, each);
        all["subjects"].push_back(std::move(one));
    }
    all["warnings"] = result.warnings;
    return all;
}

} // namespace

std::vector<std::vector<std::string>> p300_people_table(const p300_outcome& result) {
    std::vector<std::vector<std::string>> rows{
        {"subject", "AUC", "letters", "right", "right, stopping early", "its repetitions"}};
    for (const auto& each : result.people) {
        rows.push_back({each.name, fmt::format("{:.3f}", each.auc), myelin::text(each.total),
                        myelin::text(each.final_correct()), myelin::text(each.early_correct),
                        fmt::format("{:.1f}", each.share(each.early_rounds))});
    }
    for (auto& row : rows) {
        row.resize(result.pooled.total > 0 ? row.size() : 2);
    }
    return rows;
}

std::vector<std::vector<std::string>> p300_rounds_table(const p300_outcome& result) {
    const auto& all = result.pooled;
    std::vector<std::vector<std::string>> rows{
        {"repetitions", "letters", "accuracy", "seconds", "bits a minute"}};
    const auto add = [&](const std::string& name, std::size_t right, double rounds) {
        rows.push_back({name, fmt::format("{} of {}", right, all.total),
                        app::percent(all.share(right), 1),
                        fmt::format("{:.1f}", all.seconds(rounds)),
                        fmt::format("{:.1f}", all.itr(right, rounds))});
    };
    for (std::size_t k = 1; k <= all.correct.size(); ++k) {
        add(myelin::text(k), all.correct_after(k), static_cast<double>(k));
    }
    const double rounds = all.share(all.early_rounds);
    add(fmt::format("{:.1f}, stopping at {:g} %", rounds, 100 * result.stopping.confidence),
        all.early_correct, rounds);
    return rows;
}

void print_p300(const p300_outcome& result, bool json) {
    if (json) {
        app::print_json(p300_json(result));
        return;
    }
    app::warn(result.warnings);
    app::say(myelin::text("Data:      ", result.data,
                          result.simulated ? " (SIMULATED: not from a person)" : ""));
    app::say(myelin::text("Method:    ", result.method.method, ": ", describe(result.method)));
    app::say("Protocol:  " + result.protocol);
    app::say();
    if (result.people.size() > 1) {
        app::print_table(p300_people_table(result));
        app::say();
    }
    const auto& all = result.pooled;
    if (all.total > 0) {
        app::print_table(p300_rounds_table(result));
        app::say();
        app::say(fmt::format("Accuracy:  {}{} ({} of {} letters among {} keys; times include a "
                             "pause of {} s)",
                             app::percent(result.accuracy()),
                             result.people.size() > 1 ? ", the mean over people" : "",
                             all.final_correct(), all.total, all.keys, p300_counts::pause));
    }
    app::say(fmt::format("AUC:       {:.3f}, of single flashes", all.auc));
}

} // namespace spell
