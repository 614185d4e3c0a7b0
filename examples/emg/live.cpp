// The verbs that work on a live source: `calibrate` and `decode`.
#include <emg/choices.hpp>
#include <emg/datasets.hpp>

#include <common/terminal.hpp>
#include <live/cues.hpp>
#include <live/decisions.hpp>
#include <live/open.hpp>

#include <myelin/evaluate/intervals.hpp>

#include <set>

namespace emg {
namespace {

using namespace myelin;

// Güvenç's runs: one gesture, held and released several times.
std::vector<app::cue> cues_for(const protocol_settings& plan) {
    std::vector<app::cue> steps;
    for (std::size_t round = 0; round < plan.runs; ++round) {
        for (const auto& gesture : plan.gestures) {
            for (std::size_t repetition = 0; repetition < plan.repetitions; ++repetition) {
                steps.push_back({"relax", "next: " + gesture, {plan.rest}, "", text(rest_label)});
                steps.push_back({gesture, "hold it", {plan.hold}, gesture, gesture});
            }
        }
    }
    return steps;
}

// Whatever would fail after the recording is refused before it.
void check_ahead(const request& asked, const hardware::source_info& source) {
    const auto& plan = asked.calibration;
    const std::set<std::string> distinct(plan.gestures.begin(), plan.gestures.end());
    require(distinct.size() == plan.gestures.size() && distinct.size() > 1 &&
                !distinct.contains(""),
            "--gestures needs at least two names, each once");
    require(plan.runs * plan.repetitions > 1,
            "each gesture must be made at least twice, so that one can be tested");
    require(plan.hold >= plan.skip + asked.window, "a hold of ", plan.hold, " s less --skip of ",
            plan.skip, " s leaves no window of ", asked.window, " s");
    static_cast<void>(method_named(asked.method)
                          .experiment({source.rate, source.channel_names()}, settings_of(asked)));
}

// Names the gesture that was recognised least, and what it was taken for.
std::string verdict_on(const evaluate::report& report) {
    const auto& counts = report.confusion;
    std::size_t worst = 0;
    for (std::size_t k = 0; k < counts.size(); ++k) {
        worst = counts.recall(k) < counts.recall(worst) ? k : worst;
    }
    std::size_t rival = worst == 0 ? 1 : 0;
    for (std::size_t k = 0; k < counts.size(); ++k) {
        rival = k != worst && counts(worst, k) > counts(worst, rival) ? k : rival;
    }
    if (report.accuracy() <= evaluate::chance_limit(report)) {
        return "The result is no better than guessing. Check the electrodes with myelin-stream "
               "monitor, and calibrate again.";
    }
    const auto least =
        text("\"", report.classes[worst],
             "\" was recognised least: ", app::percent(counts.recall(worst), 0), " of the time");
    return counts.recall(worst) >= 0.9
               ? text("The result is good. ", least, ".")
               : text("The result is weak. ", least,
                      counts(worst, rival) > 0
                          ? text(", and was taken mostly for \"", report.classes[rival], "\"")
                          : "",
                      ". Make it more distinct, move the electrodes, or leave it out.");
}

} // namespace

void calibrate(const request& asked) {
    auto source = app::open_source(asked.source.url, {.read = asked.source.read});
    check_ahead(asked, source.info());
    auto recorded = asked;
    recorded.input.paths = {app::record_cues(std::move(source), cues_for(asked.calibration),
                                             asked.source, asked.recording)};
    recorded.input.skip = asked.calibration.skip;

    const auto all = load(recorded);
    train_and_save(asked.recording.model, all.people.front().data, all.simulated, asked);
    app::tell(text("Wrote ", asked.recording.model, ". Testing on each repetition in turn."));
    const auto result = validate(all, asked);
    present(result, all, asked);
    (asked.run.json ? app::tell : app::say)(verdict_on(result.pooled));
}

void decode(const request& asked) {
    const auto saved = load_model(asked.model);
    auto source = app::open_source(asked.source.url, {.read = asked.source.read});
    if (saved.simulated && !source.info().simulated) {
        app::tell("warning: the model learned from a simulated signal");
    }
    app::decode_live(std::move(source), saved.model, asked.source, asked.decode);
}

} // namespace emg
