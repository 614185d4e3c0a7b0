// Ketenci's protocols, cued in the terminal.
#include <finger/datasets.hpp>
#include <finger/live_source.hpp>
#include <finger/methods.hpp>
#include <finger/trials.hpp>
#include <finger/verbs.hpp>

#include <common/terminal.hpp>
#include <live/cues.hpp>

#include <myelin/core/random.hpp>

#include <set>

namespace finger {
namespace {

using namespace myelin;
using namespace myelin::literals;

// Each round holds every finger once, in random order.
std::vector<app::cue> protocol_for(const request& asked, const live_request& live) {
    random_source random(asked.run.seed);
    auto fingers = live.fingers;
    std::vector<app::cue> steps;
    for (std::size_t round = 0; round < live.repetitions; ++round) {
        random.shuffle(fingers);
        for (const auto& name : fingers) {
            if (asked.method.imagined) {
                steps.push_back({"relax", "next: " + name, 3_s, "", "rest"});
                steps.push_back({name, "imagine moving it", {random.uniform(6, 12)}, name, name});
                steps.push_back({"stop", "move the other hand once", 2_s, "", end_signal});
            } else {
                steps.push_back({"relax", "keep still", 3_s, "", "rest"});
                steps.push_back({"+", "look here", 2_s, "", ""});
                steps.push_back({name, "wait a second, then move it once", 4_s, name, name});
            }
        }
    }
    steps.push_back({"relax", "done", 2_s, "", "rest"});
    return steps;
}

// Whatever would fail after the recording is refused before it.
void check_ahead(const request& asked, const live_request& live,
                 const hardware::source_info& source) {
    const std::set<std::string> distinct(live.fingers.begin(), live.fingers.end());
    require(distinct.size() > 1 && distinct.size() == live.fingers.size() && !distinct.contains(""),
            "--fingers needs at least two names, each once");
    const auto names = source.channel_names();
    if (emg_channel(names, asked.trials.emg)) {
        const frame_buffer<double> still(
            duration(10_s + seconds{asked.trials.window}).length_at(source.rate, "--emg-window"),
            1);
        static_cast<void>(activations_of(still, source.rate, asked.trials));
    }
    dataset<float> trial(source.rate, names);
    trial.add(frame_buffer<float>(duration(3_s).length_at(source.rate, "a trial"), names.size()),
              live.fingers.front(), 0);
    static_cast<void>(method_named(asked.method.method)
                          .experiment({source.rate, names}, completed(asked.method, trial)));
}

} // namespace

void calibrate(const request& asked, const live_request& live) {
    auto source = open_source(live.source, asked.method.imagined);
    check_ahead(asked, live, source.info());
    auto recorded = asked;
    recorded.input.paths = {app::record_cues(std::move(source), protocol_for(asked, live),
                                             live.source, live.recording)};

    const auto all = load(recorded);
    train_and_save(live.recording.model, all.people.front().data, all.simulated, asked.method);
    app::tell(
        text("Wrote ", live.recording.model, ". Testing on trials that are held out in turn."));
    evaluate_method(all, recorded);
}

} // namespace finger
