// The comparisons of Güvenç 2014, as tables whose cells can be computed in any order and place.
#include <emg/choices.hpp>
#include <emg/datasets.hpp>
#include <emg/grid.hpp>
#include <emg/guvenc.hpp>

#include <common/terminal.hpp>

namespace emg {
namespace {

using namespace myelin;
using json = nlohmann::ordered_json;
using words = std::vector<std::string>;

words operator+(words first, const words& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

std::vector<std::pair<std::string, feature_choice>> feature_groups(const grid_settings& grid) {
    const words td{"mav", "mav_slope*", "zc", "wamp"};
    const words ar{"ar.*"};
    const auto wavelet_mav = grid.wavelet_mav == "pooled"
                                 ? words{"cA4/mav", "cD/mav"}
                                 : words{"cA4/mav", "cD4/mav", "cD3/mav", "cD2/mav", "cD1/mav"};
    return {{"TD", {td}},
            {"AR4", {ar}},
            {"TD + AR2", {td + ar, 2}},
            {"TD + AR4", {td + ar}},
            {"wavelet MAV", {wavelet_mav}},
            {"wavelet slope changes", {{"c*/ssc"}}},
            {"wavelet MAV + AR4", {wavelet_mav + ar}},
            {"wavelet MAV + AR4 + TD", {wavelet_mav + ar + td}}};
}

// The classes that go by one of each gesture's names; none unless all are found.
words classes_like(const words& classes, const std::vector<words>& gestures) {
    words found;
    for (const auto& names : gestures) {
        const auto match = std::find_if(classes.begin(), classes.end(), [&](const auto& label) {
            return std::find(names.begin(), names.end(), app::lowered(label)) != names.end();
        });
        if (match == classes.end()) {
            return {};
        }
        found.push_back(*match);
    }
    return found;
}

// Those that were asked for, or else the thesis's four and two, where the data has them.
std::vector<words> class_subsets(const words& classes, const grid_settings& grid) {
    std::vector<words> subsets;
    for (const auto& list : grid.subsets) {
        auto& subset = subsets.emplace_back();
        for (std::size_t at = 0; at <= list.size(); at += subset.back().size() + 1) {
            const auto name = list.substr(at, list.find(',', at) - at);
            require(std::count(classes.begin(), classes.end(), name) > 0, "there is no label \"",
                    name, "\"; there are: ", app::joined(classes));
            require(std::count(subset.begin(), subset.end(), name) == 0, "--subset names \"", name,
                    "\" twice");
            subset.push_back(name);
        }
        require(subset.size() > 1, "--subset needs at least two classes");
    }
    if (subsets.empty()) {
        subsets = {
            classes_like(classes, {{"flexion", "wrist flexion", "flex hand"},
                                   {"extension", "wrist extension", "extend hand"},
                                   {"open", "hand open", "open hand"},
                                   {"close", "hand close", "close hand", "fist", "power grip"}}),
            classes_like(classes, {{"pronation"}, {"supination"}})};
        std::erase_if(subsets, [&](auto& s) { return s.empty() || s.size() == classes.size(); });
    }
    return subsets;
}

class grid {
public:
    grid(const app::corpus& all, const request& asked)
        : all_(&all), asked_(&asked), classes_(all.people.front().data.classes()) {
        if (wanted("groups")) {
            add_groups({});
            for (const auto& subset : class_subsets(classes_, asked.grid)) {
                add_groups(subset);
            }
        }
        if (wanted("ar")) {
            add_orders();
        }
        if (wanted("thresholds")) {
            add_thresholds();
        }
        if (wanted("wavelets")) {
            add_wavelets();
        }
    }

    std::size_t size() const { return tasks_.size(); }
    json compute(std::size_t cell) const { return tasks_[cell](); }

    std::string describe(std::size_t cell) const {
        auto table = tables_.begin();
        for (; cell >= table->rows.size() * table->columns.size(); ++table) {
            cell -= table->rows.size() * table->columns.size();
        }
        const auto width = table->columns.size();
        return text(table->title, ": ", table->rows[cell / width], ", ",
                    table->columns[cell % width]);
    }

    std::vector<result_table> filled(const std::vector<json>& cells) const {
        auto tables = tables_;
        for (auto next = cells.begin(); auto& table : tables) {
            const auto count = std::ssize(table.rows) * std::ssize(table.columns);
            table.cells.assign(next, next + count);
            next += count;
        }
        return tables;
    }

private:
    bool wanted(const char* kind) const {
        return std::count(asked_->grid.tables.begin(), asked_->grid.tables.end(), kind) > 0;
    }

    static std::string in_ms(double window) { return text(1000 * window, " ms"); }

    void add_cell(const feature_choice& features, double window, const words& subset = {}) {
        tasks_.emplace_back([=, this] { return score(features, window, subset); });
    }

    void add_groups(const words& subset) {
        result_table table{.kind = "groups",
                           .title = subset.empty()
                                        ? text("All ", classes_.size(), " classes")
                                        : text(subset.size(), " classes: ", app::joined(subset)),
                           .corner = "features",
                           .classes = subset.empty() ? classes_ : subset};
        for (const double window : asked_->grid.windows) {
            table.columns.push_back(in_ms(window));
        }
        for (const auto& [name, features] : feature_groups(asked_->grid)) {
            table.rows.push_back(name);
            for (const double window : asked_->grid.windows) {
                add_cell(features, window, subset);
            }
        }
        tables_.push_back(std::move(table));
    }

    void add_orders() {
        result_table table{.kind = "ar",
                           .title = "The order of AR, at " + in_ms(asked_->window),
                           .corner = "order",
                           .columns = {"AR alone"},
                           .classes = classes_};
        for (std::size_t order = 1; order <= 10; ++order) {
            table.rows.push_back(text(order));
            table.axis.push_back(static_cast<double>(order));
            add_cell({{"ar.*"}, order}, asked_->window);
        }
        tables_.push_back(std::move(table));
    }

    void add_thresholds() {
        result_table table{
            .kind = "thresholds",
            .title = "The threshold of each count alone, at " + in_ms(asked_->window),
            .corner = "RMS steps",
            .columns = {"zero crossings", "Willison amplitude", "slope sign changes"},
            .axis = asked_->grid.thresholds,
            .classes = classes_};
        for (const double threshold : table.axis) {
            table.rows.push_back(text(threshold));
            for (const char* count : {"zc", "wamp", "ssc"}) {
                add_cell({.names = {count}, .threshold = threshold}, asked_->window);
            }
        }
        tables_.push_back(std::move(table));
    }

    void add_wavelets() {
        noisy_ = noisy_trials(*all_, *asked_);
        result_table table{.kind = "wavelets",
                           .title = text("Denoising by the ", asked_->grid.rule, " rule, at ",
                                         asked_->grid.snr, " dB"),
                           .corner = "wavelet",
                           .rows = wavelet_names(),
                           .columns = {"hard", "soft", "adaptive"}};
        for (const auto& wavelet : table.rows) {
            for (const auto& shrinkage : table.columns) {
                tasks_.emplace_back([=, this] {
                    return json{
                        {"error", denoising_error(noisy_, wavelet, asked_->grid.rule, shrinkage)}};
                });
            }
        }
        tables_.push_back(std::move(table));
    }

    // The mean over people, or under the published protocol the accuracy of all of them as one.
    json score(const feature_choice& features, double window, const words& subset) const {
        auto settings = settings_of(*asked_);
        settings.window = {window};
        settings.hop = {asked_->hop.value_or(window)};
        const auto together = asked_->published() ? all_->people.size() : 1;
        std::vector<evaluate::report> reports;
        double sum = 0;
        for (std::size_t p = 0; p < all_->people.size(); p += together) {
            const auto who = gathered(std::span(all_->people).subspan(p, together), subset);
            try {
                reports.push_back(feature_experiment(who.data, settings, features)
                                      .run(split_for(who, *asked_), {.jobs = 1}));
            } catch (const error& problem) {
                fail(all_->people.size() > together ? who.name + ": " : "", problem.what());
            }
            sum += reports.back().accuracy();
        }
        const auto pooled = evaluate::pool(reports);
        return {{"accuracy", sum / static_cast<double>(reports.size())},
                {"correct", pooled.correct()},
                {"total", pooled.total()},
                {"chance", pooled.confusion.chance()},
                {"split", pooled.protocol},
                {"warnings", pooled.warnings}};
    }

    const app::corpus* all_;
    const request* asked_;
    words classes_;
    std::vector<noisy_trial> noisy_;
    std::vector<result_table> tables_;
    std::vector<std::function<json()>> tasks_;
};

json settings_json(const request& asked) {
    const auto& grid = asked.grid;
    return {{"protocol", asked.protocol},
            {"seed", asked.run.seed},
            {"window", asked.window},
            {"hop", asked.hop.value_or(0)},
            {"mains", asked.mains},
            {"outputs", asked.outputs},
            {"tables", grid.tables},
            {"windows", grid.windows},
            {"subsets", grid.subsets},
            {"thresholds", grid.thresholds},
            {"wavelet-mav", grid.wavelet_mav},
            {"rule", grid.rule},
            {"snr", grid.snr}};
}

} // namespace

void study(const request& asked) {
    const auto all = load(asked);
    const grid plan(all, asked);
    auto cells = app::run_study({.name = "emg",
                                 .settings = settings_json(asked),
                                 .data = app::fingerprint(all),
                                 .cells = plan.size(),
                                 .compute = [&](std::size_t i) { return plan.compute(i); },
                                 .describe = [&](std::size_t i) { return plan.describe(i); }},
                                asked.study, asked.run);
    if (!cells) {
        return;
    }
    evaluate::report notes{.protocol = "no classifier", .warnings = all.warnings};
    if (asked.published()) {
        notes.warn(published_warning);
    }
    for (auto& cell : *cells) {
        for (const auto& warning : cell.value("warnings", words{})) {
            notes.warn(warning);
        }
        notes.protocol = cell.value("split", notes.protocol);
        cell.erase("warnings");
        cell.erase("split");
    }
    const auto* who = asked.published()       ? "published, which flatters; "
                      : all.people.size() > 1 ? "one model for each person, and their mean; "
                                              : "";
    present({.method = describe_guvenc(all.people.front().data.form().rate, settings_of(asked),
                                       "each cell's features"),
             .protocol = text(who, notes.protocol, "; ",
                              asked.hop ? text("a window every ",
                                               in_whole_frames({*asked.hop},
                                                               all.people.front().data.form().rate))
                                        : "adjacent windows"),
             .warnings = notes.warnings,
             .tables = plan.filled(*cells)},
            all, asked);
}

} // namespace emg
