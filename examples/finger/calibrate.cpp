// Ketenci's protocols, cued in the terminal.
#include <finger/live_source.hpp>
#include <finger/verbs.hpp>

#include <common/terminal.hpp>
#include <live/cues.hpp>

#include <myelin/core/random.hpp>
#include <myelin/io/file.hpp>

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

} // namespace

void calibrate(const request& asked, const live_request& live) {
    const std::set<std::string> distinct(live.fingers.begin(), live.fingers.end());
    require(distinct.size() > 1 && distinct.size() == live.fingers.size() && !distinct.contains(""),
            "--fingers needs at least two names, each once");
    const auto model = io::path_from(asked.output);
    require(model.extension() == ".json", "cannot write ", asked.output,
            ": its name must end in .json");
    require(is_directory(absolute(model).parent_path()) &&
                (live.recording.overwrite || !exists(model)),
            "cannot write ", asked.output,
            exists(model) ? ": it exists already, and --overwrite was not given"
                          : ": its folder does not exist");

    auto files = live.recording;
    if (files.path.empty()) {
        files.path = io::path_text(std::filesystem::path(model).replace_extension(".vhdr"));
    }
    auto recorded = asked;
    recorded.input.paths = {app::record_cues(open_source(live.source.url, asked.method.imagined),
                                             protocol_for(asked, live), live.source, files)};
    app::tell(text("Wrote ", recorded.input.paths.front(), ". Training."));
    train_method(recorded, /*quietly=*/true);
    app::tell(text("Wrote ", asked.output, ". Testing on trials that are held out in turn."));
    evaluate_method(recorded);
}

} // namespace finger
