#include <finger/datasets.hpp>
#include <finger/methods.hpp>
#include <finger/protocol.hpp>
#include <finger/rhythms.hpp>

#include <common/outcome.hpp>
#include <common/terminal.hpp>
#include <live/model_files.hpp>

#include <myelin/evaluate/intervals.hpp>

#include <nlohmann/json.hpp>

namespace finger {
namespace {

using namespace myelin;

// People whose trials differ in length may get different windows.
void add_once(std::string& all, const std::string& part) {
    if (all.find(part) == std::string::npos) {
        all += (all.empty() ? "" : " | ") + part;
    }
}

} // namespace

void evaluate_method(const request& asked) { evaluate_method(load(asked), asked); }

void evaluate_method(const app::corpus& all, const request& asked) {
    const auto& chosen = method_named(asked.method.method);
    const auto units = units_of(all, asked.scope.empty() ? "each" : asked.scope, asked);
    app::corpus scored{.name = all.name, .warnings = all.warnings, .simulated = all.simulated};
    std::vector<method_settings> settings;
    std::string description;
    std::string protocol;
    for (const auto& each : units) {
        scored.people.push_back(each.who);
        settings.push_back(completed(asked.method, each.who.data));
        add_once(description, chosen.describe(each.who.data.form(), settings.back()));
        add_once(protocol, protocol_of(each, asked));
    }
    auto result = app::evaluate_people(
        scored, asked.method.method, asked.run, [&](const app::person& who, evaluate::options how) {
            const auto i = static_cast<std::size_t>(&who - scored.people.data());
            return chosen.experiment(who.data, settings[i]).run(units[i].split, how);
        });
    result.description = description;
    result.protocol = protocol;
    result.unit = "trials";
    if (asked.run.json) {
        const auto [low, high] = evaluate::accuracy_interval(result.pooled);
        auto object = app::to_json(result);
        object["interval"] = {low, high};
        object["scope"] = units.front().scope;
        object["flattering"] = flatters(units.front(), asked);
        app::print_json(object);
    } else {
        app::print(result);
    }
    if (!asked.report.empty()) {
        app::page report("Finger movements: " + result.method, all.name);
        app::add_outcome(report, result);
        add_rhythms(report, all);
        report.save(asked.report);
    }
}

void train_method(const request& asked) {
    const auto all = load(asked);
    require(all.people.size() == 1 || asked.scope == "pooled", "there are ", all.people.size(),
            " people; choose one with --subjects, or train on all with --scope pooled");
    const auto who = all.people.size() == 1 ? all.people.front() : pooled(all, false);
    const auto data = who.training_part();
    if (!asked.overwrite) {
        app::require_replaceable(asked.output, all.simulated);
    }
    const auto settings = train_and_save(asked.output, data, all.simulated, asked.method);

    const auto description = method_named(settings.method).describe(data.form(), settings);
    if (asked.run.json) {
        app::print_json({{"model", asked.output},
                         {"method", settings.method},
                         {"description", description},
                         {"simulated", all.simulated},
                         {"trials", data.trials().size()},
                         {"classes", data.classes()},
                         {"warnings", all.warnings}});
        return;
    }
    app::warn(all.warnings);
    app::say(text("Method:  ", settings.method, ": ", description));
    app::say(text("Trained on ", data.trials().size(), all.simulated ? " SIMULATED" : "",
                  " trials of ", app::joined(data.classes()), ", and saved as ", asked.output,
                  "."));
}

} // namespace finger
