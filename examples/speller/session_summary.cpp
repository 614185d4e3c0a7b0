#include <speller/session.hpp>
#include <speller/session_outlook.hpp>

#include <common/outcome.hpp>
#include <common/terminal.hpp>

#include <myelin/evaluate/metrics.hpp>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace spell {
namespace {

// A step that selected nothing costs time, but is neither right nor wrong.
struct spelling_figures {
    std::size_t selected = 0;
    std::size_t total = 0;
    std::size_t correct = 0;
    double seconds = 0;
    double pace = 0; // Characters a minute.
    double accuracy = 0;
    double itr = 0;

    explicit spelling_figures(const session_summary& done) {
        for (const auto& each : done.selections) {
            seconds += each.seconds;
            selected += each.key.empty() ? 0U : 1U;
            total += each.key.empty() || each.target.empty() ? 0U : 1U;
            correct += !each.key.empty() && each.key == each.target ? 1U : 0U;
        }
        pace = seconds > 0 ? 60 * static_cast<double>(done.characters) / seconds : 0;
        if (total > 0) {
            accuracy = static_cast<double>(correct) / static_cast<double>(total);
            itr =
                myelin::evaluate::itr(done.keys, accuracy, {seconds / static_cast<double>(total)});
        }
    }
};

void print_summary_json(const session_summary& done, const spelling_figures& figures) {
    nlohmann::ordered_json out;
    out["profile"] = done.profile;
    out["paradigm"] = name_of(done.paradigm);
    out["simulated"] = done.simulated;
    out["recording"] = done.recording;
    if (done.good_enough) {
        out["calibration"]["good_enough"] = *done.good_enough;
        out["calibration"]["findings"] = done.findings;
    }
    out["text"] = done.text;
    if (done.copied) {
        out["copied"] = *done.copied;
    }
    if (figures.total > 0) {
        out["accuracy"] = figures.accuracy;
        out["correct"] = figures.correct;
        out["total"] = figures.total;
        out["itr"] = figures.itr;
    }
    out["seconds"] = figures.seconds;
    out["characters_per_minute"] = figures.pace;
    out["refreshes"] = done.refreshes;
    out["dropped_frames"] = done.dropped;
    out["abandoned"] = done.abandoned;
    out["selections"] = nlohmann::ordered_json::array();
    for (const auto& each : done.selections) {
        auto& entry = out["selections"].emplace_back();
        entry["key"] = each.key;
        entry["target"] = each.target;
        entry["seconds"] = each.seconds;
        entry["text"] = each.text;
    }
    app::print_json(out);
}

} // namespace

void print_summary(const session_summary& done, bool json) {
    const spelling_figures figures(done);
    if (json) {
        print_summary_json(done, figures);
        return;
    }
    const auto line = [](const std::string& words) { app::say(app::printable(words)); };
    line(fmt::format("{}{}, {}", done.simulated ? "SIMULATED: " : "", done.profile,
                     name_of(done.paradigm)));
    if (done.good_enough) {
        line(*done.good_enough ? "The calibration is good enough."
                               : "The calibration is NOT good enough.");
        for (const auto& each : done.findings) {
            line("  " + each);
        }
    }
    if (!done.selections.empty()) {
        std::vector<std::string> keys;
        keys.reserve(done.selections.size());
        for (const auto& each : done.selections) {
            keys.push_back(each.key.empty() ? "(none)" : each.key);
        }
        line("Keys: " + app::joined(keys, " "));
        line("Text: " + done.text + (done.copied == false ? " (unfinished)" : ""));
        line(fmt::format("{} selections in {:.0f} s, rests included: {:.1f} characters a minute",
                         figures.selected, figures.seconds, figures.pace));
    }
    if (figures.total > 0) {
        line(fmt::format("{} of {} were right ({}): {:.1f} bits a minute", figures.correct,
                         figures.total, app::percent(figures.accuracy, 0), figures.itr));
    }
    line(fmt::format("Dropped frames: {} in {} refreshes of stimulation", done.dropped,
                     done.refreshes));
    if (!done.recording.empty()) {
        line("Recording: " + done.recording);
    }
}

void print_summary(const session& done, bool json) { print_summary(done.summary(), json); }

} // namespace spell
