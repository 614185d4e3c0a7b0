#include <emg/datasets.hpp>
#include <emg/methods.hpp>
#include <emg/verbs.hpp>

#include <common/outcome.hpp>

namespace emg {

using namespace myelin;

void evaluate_method(const request& asked) {
    const auto& chosen = asked.method == "hudgins"  ? hudgins
                         : asked.method == "guvenc" ? guvenc
                                                    : best;
    const method_settings settings{
        .window = {asked.window},
        .hop = {asked.hop.value_or(asked.input.dataset == "myo-readings" ? 0.05 : 0.025)},
        .mains = {asked.mains},
        .seed = asked.run.seed};
    const auto all = load(asked.input, asked.run.seed);
    auto result = app::evaluate_people(
        all, text(chosen.name), asked.run, [&](const app::person& who, evaluate::options how) {
            const auto experiment = chosen.experiment(who.data, settings);
            return experiment.run(app::default_split(who), how);
        });
    result.description = chosen.describe(all.people.front().data.form().rate, settings);
    result.protocol += text("; windows of ", settings.window, " every ", settings.hop, ", no vote");
    app::show(result, asked.run);
}

} // namespace emg
