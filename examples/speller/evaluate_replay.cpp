#include <speller/evaluate.hpp>

#include <common/files.hpp>
#include <common/outcome.hpp>
#include <common/terminal.hpp>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace spell {
namespace {

std::optional<std::size_t> decide_again(const replayed_run& run, const recorded_step& step,
                                        const decoders& models) {
    auto origin = std::max<std::int64_t>(step.start - lead_in(run.eeg.rate), 0);
    auto end = static_cast<std::int64_t>(run.eeg.samples.length());
    for (const auto& gap : run.eeg.gaps) {
        origin = gap.frame <= step.start ? std::max(origin, gap.frame) : origin;
        end = gap.frame > step.start ? std::min(end, gap.frame) : end;
    }
    end = std::min(end, step.end + lead_in(run.eeg.rate));
    selection decider(models, run.record.rules, step.asked,
                      static_cast<std::size_t>(step.start - origin));
    for (const auto& [frame, line] : step.flashes) {
        decider.flash(frame - origin, line);
    }
    if (end <= origin) {
        return std::nullopt;
    }
    const auto eeg = myelin::frame_buffer<float>::copy_of(run.eeg.samples.slice(
        static_cast<std::size_t>(origin), static_cast<std::size_t>(end - origin)));
    return decider.decide(eeg).value_or(answer{}).choice;
}

struct replayed_selection {
    double time = 0;
    std::string target;
    std::string recorded;
    std::string replayed;
};

// SSVEP's two steps make one selection, unless the replay differs in the first.
std::vector<replayed_selection> selections_of(const replayed_run& run) {
    const auto columns = run.record.rules.columns;
    std::vector<replayed_selection> found;
    std::size_t column = 0;
    std::optional<std::size_t> wanted_column;
    for (std::size_t s = 0; s < run.steps.size(); ++s) {
        const auto& step = run.steps[s];
        const auto kind = step.asked.kind;
        const auto label = [&](std::optional<std::size_t> choice) -> std::string {
            if (!choice || kind == step_kind::column) {
                return choice ? myelin::text("column ", *choice + 1) : "";
            }
            const auto key = kind == step_kind::row ? (*choice * columns) + column : *choice;
            myelin::require(key < run.record.labels.size(), "a marker names key ", key + 1, " of ",
                            run.record.labels.size());
            return run.record.labels[key];
        };
        if (step.model == 0) {
            continue;
        }
        auto target = label(step.asked.target);
        if (kind == step_kind::column) {
            column = step.choice.value_or(0);
            wanted_column = step.asked.target;
        } else if (kind == step_kind::row && target.empty() && wanted_column) {
            target = myelin::text("in column ", *wanted_column + 1);
        }
        if (kind != step_kind::column || !step.choice || step.choice != run.choices[s]) {
            found.push_back({static_cast<double>(step.start) / run.eeg.rate.value, target,
                             label(step.choice), label(run.choices[s])});
        }
    }
    return found;
}

} // namespace

bool is_simulated(const replayed_run& run) {
    const auto& events = run.eeg.events;
    return std::any_of(events.begin(), events.end(),
                       [](const auto& each) { return each.label == "simulated"; });
}

replayed_run replay_run(const std::filesystem::path& recording) {
    replayed_run run{run_record::load(run_record::beside(recording)),
                     app::read_recording(recording)};
    run.steps = markers::steps_in(run.eeg.events, run.record.rules.rows);
    std::vector<decoders> models;
    models.reserve(run.record.models.size());
    for (const auto& saved : run.record.models) {
        models.push_back(load_decoders(saved));
    }
    for (const auto& step : run.steps) {
        myelin::require(step.model <= models.size(), "the step at frame ", step.start,
                        " used decoder ", step.model, ", but only ", models.size(),
                        " are stored beside the recording");
        run.choices.push_back(step.model == 0 ? std::nullopt
                                              : decide_again(run, step, models[step.model - 1]));
    }
    return run;
}

void show_replay(const replayed_run& run, const evaluation_request& asked) {
    const auto selections = selections_of(run);
    std::size_t same = 0;
    std::size_t total = 0;
    std::size_t correct = 0;
    std::vector<std::vector<std::string>> table{{"Time (s)", "Target", "Selected", "Replayed"}};
    auto listed = nlohmann::ordered_json::array();
    for (const auto& each : selections) {
        same += each.recorded == each.replayed ? 1U : 0U;
        total += each.target.empty() || each.replayed.empty() ? 0U : 1U;
        correct += !each.target.empty() && each.target == each.replayed ? 1U : 0U;
        const auto shown = [](const std::string& key) { return key.empty() ? "(none)" : key; };
        table.push_back({fmt::format("{:.1f}", each.time), each.target, shown(each.recorded),
                         shown(each.replayed)});
        auto& entry = listed.emplace_back();
        entry["key"] = each.replayed;
        entry["recorded"] = each.recorded;
        entry["target"] = each.target;
        entry["time"] = each.time;
    }
    for (const auto& warning : run.eeg.warnings) {
        app::tell(app::printable("warning: " + warning));
    }
    if (!asked.report.empty()) {
        write_replay_report(run, table, asked.report);
    }
    const double accuracy =
        static_cast<double>(correct) / static_cast<double>(std::max<std::size_t>(total, 1));
    if (asked.run.json) {
        nlohmann::ordered_json out;
        out["protocol"] = "a replay of the run, with its own decoders and priors";
        out["paradigm"] = name_of(run.record.paradigm);
        out["simulated"] = is_simulated(run);
        out["accuracy"] = total > 0 ? nlohmann::ordered_json(accuracy) : nullptr;
        out["correct"] = correct;
        out["total"] = total;
        out["subjects"][0]["name"] = run.record.person;
        out["subjects"][0]["accuracy"] = nlohmann::ordered_json(out["accuracy"]);
        out["identical"] = same == selections.size();
        out["selections"] = std::move(listed);
        app::print_json(out);
        return;
    }
    app::say(app::printable(fmt::format("{}{}, {}", is_simulated(run) ? "SIMULATED: " : "",
                                        run.record.person, name_of(run.record.paradigm))));
    if (selections.empty()) {
        app::say(
            "This run has no selections. To score a method on its calibration, give --method.");
        return;
    }
    app::print_table(table, 4);
    app::say(fmt::format("The replay gives the run's answer in {} of {} selections.", same,
                         selections.size()));
    if (total > 0) {
        app::say(fmt::format("{} of {} were the target ({}).", correct, total,
                             app::percent(accuracy, 0)));
    }
}

} // namespace spell
