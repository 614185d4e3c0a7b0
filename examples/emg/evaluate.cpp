// The verbs that work on recordings with one method: `evaluate` and `train`.
#include <emg/choices.hpp>
#include <emg/datasets.hpp>

#include <common/page.hpp>
#include <common/terminal.hpp>
#include <live/model_files.hpp>

#include <myelin/evaluate/permutation.hpp>

#include <nlohmann/json.hpp>

namespace emg {
namespace {

using namespace myelin;

app::outcome test_saved(const app::corpus& all, const request& asked) {
    const auto saved = load_model(asked.model);
    const auto score = [&](const app::person& who, evaluate::options /*how*/) {
        const auto data = who.test_part();
        auto report = saved.model.test(data);
        report.protocol =
            text("the model ", asked.model, " on ", who.has_test_set() ? "\"test\"" : "all trials");
        if (digest_of(data) == saved.data) {
            report.warn("the model learned from these very trials, so the accuracy says nothing "
                        "of new ones");
        }
        return report;
    };
    auto result = app::evaluate_people(all, text(saved.recipe->name), asked.run, score);
    result.description = saved.recipe->describe(saved.model.input(), saved.settings);
    result.protocol = result.pooled.protocol + "; " +
                      windows_in_words(saved.settings, saved.model.input().rate) + ", no vote";
    if (saved.simulated && !all.simulated) {
        result.warnings.emplace_back("the model learned from a simulated signal");
    }
    return result;
}

} // namespace

app::outcome validate(const app::corpus& all, const request& asked) {
    const auto& chosen = method_named(asked.method);
    const auto settings = settings_of(asked, asked.published());
    const auto score = [&](const app::person& who, evaluate::options how) {
        auto experiment = chosen.experiment(who.data, settings);
        if (asked.permute_labels) {
            const auto number = static_cast<std::uint64_t>(&who - all.people.data());
            experiment = experiment.relabelled(evaluate::permuted_labels(
                experiment.trials(), random_source(asked.run.seed).fork(number)));
        }
        return experiment.run(split_for(who, asked), how);
    };
    auto result = app::evaluate_people(all, text(chosen.name), asked.run, score);
    result.description = chosen.describe(all.people.front().data.form(), settings);
    result.protocol +=
        "; " + windows_in_words(settings, all.people.front().data.form().rate) + ", no vote";
    if (asked.permute_labels) {
        result.protocol += "; labels PERMUTED between the trials of each group";
    }
    if (asked.published()) {
        result.protocol = "published, which flatters; " + result.protocol;
        result.warnings.insert(result.warnings.begin(), published_warning);
    }
    return result;
}

void add_emg_spectra(app::page& report, const app::corpus& all) {
    const auto rate = all.people.front().data.form().rate;
    app::add_spectra(report, all,
                     {.low = 10, .high = std::min(500.0, rate.value / 2), .segment = 0.125});
}

void present(const app::outcome& result, const app::corpus& all, const request& asked) {
    app::show(result, asked.run);
    if (!asked.report.empty()) {
        app::page report("Gestures from EMG", text(result.method, " on ", result.data));
        app::add_outcome(report, result);
        add_emg_spectra(report, all);
        report.save(asked.report);
    }
}

void evaluate_method(const request& asked) {
    const auto all = asked.model.empty() ? load(asked) : load_whole(asked);
    if (!asked.model.empty()) {
        present(test_saved(all, asked), all, asked);
    } else if (asked.published()) {
        const app::corpus pool{all.name, {gathered(all.people, {})}, all.warnings, all.simulated};
        present(validate(pool, asked), all, asked);
    } else {
        present(validate(all, asked), all, asked);
    }
}

void train(const request& asked) {
    const auto all = load_whole(asked);
    std::vector<std::string> names;
    names.reserve(all.people.size());
    for (const auto& who : all.people) {
        names.push_back(who.name);
    }
    require(names.size() == 1, "a model is for one person; choose one of ", app::joined(names),
            " with --subjects");
    const auto data = all.people.front().training_part();
    require(data.classes().size() > 1, "a model needs at least two classes, but ", all.name,
            " has only \"", app::joined(data.classes()), "\"");
    if (!asked.overwrite) {
        app::require_replaceable(asked.model, all.simulated);
    }
    train_and_save(asked.model, data, all.simulated, asked);

    if (asked.run.json) {
        app::print_json({{"model", asked.model},
                         {"method", asked.method},
                         {"simulated", all.simulated},
                         {"rate", data.form().rate.value},
                         {"channels", data.form().names},
                         {"classes", data.classes()},
                         {"trials", data.trials().size()},
                         {"warnings", all.warnings}});
        return;
    }
    app::warn(all.warnings);
    app::say(text("Wrote ", asked.model, ": ", asked.method, ", from ", data.trials().size(),
                  all.simulated ? " SIMULATED" : "", " trials of ", app::joined(data.classes()),
                  "; ", data.form().width(), " channels at ", data.form().rate));
}

} // namespace emg
