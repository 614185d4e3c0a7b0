#include <speller/evaluate.hpp>

#include <speller/p300_evaluate.hpp>
#include <speller/ssvep_evaluate.hpp>

#include <common/terminal.hpp>

#include <myelin/io/file.hpp>

namespace spell {
namespace {

bool is_among(const std::vector<std::string>& names, const std::string& name) {
    return std::find(names.begin(), names.end(), name) != names.end();
}

paradigm paradigm_to_evaluate(const evaluation_request& asked) {
    const auto& set = asked.input.dataset;
    if (!set.empty()) {
        const auto own = is_among(p300_datasets(), set) ? paradigm::p300 : paradigm::ssvep;
        myelin::require(asked.paradigm.empty() || paradigm_named(asked.paradigm) == own, set,
                        " is a set for the paradigm ", name_of(own), ", not ", asked.paradigm);
        return own;
    }
    if (!asked.paradigm.empty()) {
        return paradigm_named(asked.paradigm);
    }
    const bool flicker = !asked.frequencies.empty() || asked.window > 0 ||
                         (!asked.method.empty() && !is_among(p300_methods(), asked.method));
    return flicker ? paradigm::ssvep : paradigm::p300;
}

// In a run of the speller, each whole calibration step becomes a trial, labelled as "13Hz" or
// "rest".
void label_cues(const std::filesystem::path& path, myelin::io::recording& file) {
    if (!exists(run_record::beside(path))) {
        return;
    }
    const auto run = run_record::load(run_record::beside(path));
    const auto steps = markers::steps_in(file.events, run.rules.rows);
    std::erase_if(file.events, [](const auto& each) { return each.label != "simulated"; });
    std::size_t cues = 0;
    for (const auto& step : steps) {
        if (const auto& target = step.asked.target; step.model == 0 && !run.frequencies.empty()) {
            file.events.push_back(
                {step.start, std::llround(run.window * file.rate.value),
                 target ? myelin::text(run.frequencies[*target % run.frequencies.size()], "Hz")
                        : "rest"});
            ++cues;
        }
    }
    myelin::require(cues > 0, myelin::io::path_text(path), " holds no calibration with flicker");
}

} // namespace

void evaluate_request(const evaluation_request& asked) {
    const auto& paths = asked.input.paths;
    myelin::require(!paths.empty(), "name a recording, or a public set with --dataset NAME PATH. "
                                    "To make a recording, try: simulate --recording run.vhdr");
    const auto first = myelin::io::path_from(paths.front());
    if (asked.input.dataset.empty() && asked.method.empty() && exists(run_record::beside(first))) {
        myelin::require(paths.size() == 1,
                        "runs are replayed one at a time; give --method to train on several");
        show_replay(replay_run(first), asked);
        return;
    }
    const auto which = paradigm_to_evaluate(asked);
    myelin::require(which != paradigm::hybrid,
                    "a hybrid run is replayed without --method, and needs ",
                    myelin::io::path_text(run_record::beside(first).filename()),
                    " beside it; to score a method on it, give --paradigm p300 or ssvep");
    const auto method = asked.method.empty() ? "best" : asked.method;
    const auto known = which == paradigm::p300 ? p300_methods() : ssvep_methods();
    myelin::require(is_among(known, method), method, " is not a method for ", name_of(which),
                    "; choose from ", app::joined(known));
    if (which == paradigm::p300) {
        evaluate_p300({.input = asked.input,
                       .run = asked.run,
                       .method = {.method = method,
                                  .classifier = asked.classifier,
                                  .mains = asked.mains,
                                  .delay = asked.delay},
                       .stopping = {.confidence = asked.confidence},
                       .report = asked.report});
    } else {
        evaluate_ssvep({.input = asked.input,
                        .run = asked.run,
                        .method = method,
                        .window = asked.window,
                        .mains = asked.mains,
                        .pause = asked.pause,
                        .confidence = asked.confidence,
                        .frequencies = asked.frequencies,
                        .report = asked.report,
                        .amend = label_cues});
    }
}

} // namespace spell
