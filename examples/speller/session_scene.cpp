// What a session shows, and all its words for the person and the carer.
#include <speller/session_machine.hpp>

#include <speller/flicker.hpp>

namespace spell {
namespace {

notice epilepsy_warning() {
    return {tone::warning,
            "Warning: flashing light",
            {"This program shows flashing and flickering light, which can cause seizures in people "
             "with photosensitive epilepsy, even in those who have never had one.",
             "Do not go on if the person or a close relative has had a seizure, unless their "
             "doctor agrees. This holds for everyone who can see the screen.",
             "Stay with the person. Escape stops all stimulation at once: press it at any twitch, "
             "dizziness, nausea or change of vision."},
            "I understand; go on"};
}

notice calibration_briefing(paradigm which, const std::string& reason) {
    notice words{tone::plain, "Calibration", {}, "Start"};
    if (!reason.empty()) {
        words.paragraphs.push_back(reason);
    }
    words.paragraphs.emplace_back(
        "The speller must first learn how this person's brain answers it. "
        "It takes a few minutes, and can be paused.");
    if (which != paradigm::ssvep) {
        words.paragraphs.emplace_back("One key at a time is marked. Look at it, and silently count "
                                      "its flashes. Try to blink only between keys.");
    }
    if (which != paradigm::p300) {
        words.paragraphs.emplace_back("When a column is shaded, look at the light above it. When "
                                      "none is, look away from all the lights.");
    }
    return words;
}

key_look look_of(myelin::speller::key_kind kind) {
    if (kind == myelin::speller::key_kind::shortcut) {
        return key_look::shortcut;
    }
    return kind == myelin::speller::key_kind::letter ? key_look::letter : key_look::action;
}

} // namespace

void session::machine::compose() {
    scene_.title = myelin::text(person_.name(), " · ", title_of(chosen_.selection.paradigm));
    scene_.calibrating = course_ || phase_ == phase::briefing || phase_ == phase::verdict;
    scene_.prompt = working() && !halted() ? prompt() : "";
    scene_.to_copy = scene_.calibrating ? "" : keys_.lower(chosen_.copy);
    scene_.sentence = scene_.calibrating ? "" : screen().sentence();
    scene_.word = scene_.calibrating ? "" : screen().word();
    scene_.columns = keys_.columns();
    scene_.picking = course_ && phase_ == phase::resting && (wanted_ || awaits_pick_) && !halted();
    scene_.stimulating = step_ && step_->tick < step_length();
    scene_.progress = course_ ? std::optional(course_->progress()) : std::nullopt;
    scene_.gaze_on_target.reset();
    if (found_.gaze && course_ && working() && asked_.target && asked_.kind != step_kind::p300) {
        scene_.gaze_on_target = gaze_ == *asked_.target % keys_.columns();
    }
    scene_.message = message();
    compose_keys();
    compose_strips();
}

void session::machine::compose_keys() {
    const auto columns = keys_.columns();
    const bool cueing = course_ && asked_.kind == step_kind::column;
    auto& cells = outlook_.cells;
    cells.clear();
    for (std::size_t k = 0; k < keys_.size() && !cueing; ++k) {
        if (!column_ || k % columns == *column_) {
            cells.push_back(k);
        }
    }
    auto line = keys_.rows() + columns; // None.
    if (const auto flash = step_ ? timing_.lit(step_->tick) : std::nullopt;
        flash && *flash < step_->lines.size()) {
        line = step_->lines[*flash];
    }
    const auto& listed = screen().suggestions();
    const auto word_of = [&](std::size_t place) {
        return !scene_.calibrating && place < listed.size() ? listed[place] : "";
    };
    scene_.keys.clear();
    scene_.words.clear();
    for (const auto k : cells) {
        const auto& key = keys_[k];
        const auto look = look_of(key.kind);
        scene_.keys.push_back({key.label, look,
                               look == key_look::shortcut ? word_of(key.shortcut) : "",
                               line_holds(line, k, keys_.rows(), columns),
                               working() && wanted_ == k, selected_ == k && 2 * ticks_ < rest_});
    }
    scene_.keys.resize(column_ ? columns : cells.size());
    for (std::size_t k = 0; k < keys_.size(); ++k) {
        if (keys_[k].kind == myelin::speller::key_kind::shortcut) {
            scene_.words.push_back({keys_[k].label, word_of(keys_[k].shortcut)});
        }
    }
}

void session::machine::compose_strips() {
    scene_.strips.clear();
    if (chosen_.selection.paradigm == paradigm::p300) {
        return;
    }
    for (const double frequency : found_.frequencies) {
        // Dropped refreshes are counted, so that the flicker keeps its phase.
        const bool lit = !found_.leds && flickering() &&
                         strip_lit(frequency, found_.refresh, step_->tick + step_->late);
        const bool cued = course_ && working() && asked_.kind == step_kind::column &&
                          asked_.target == scene_.strips.size();
        scene_.strips.push_back({frequency, lit, cued});
    }
}

std::string session::machine::prompt() const {
    if (awaits_pick_) {
        return "Carer: pick the next key.";
    }
    const auto before = remark_.empty() ? "" : remark_ + " ";
    const auto key = wanted_ ? keys_[*wanted_].label : "your key";
    if (course_ && asked_.kind == step_kind::column) {
        return before + (asked_.target ? "Look at the light above the shaded column."
                                       : "Look away from all the lights.");
    }
    if (asked_.kind == step_kind::row) {
        return before + "Now look at the light above " + key +
               (chosen_.selection.fixed ? "." : ". If it is not here, look away.");
    }
    if (asked_.kind == step_kind::column) {
        return before + "Look at the light above the column of " + key + ".";
    }
    return before + "Look at " + key + ", and count its flashes.";
}

std::optional<notice> session::machine::message() const {
    switch (phase_) {
    case phase::warning:
        return epilepsy_warning();
    case phase::briefing:
        return calibration_briefing(chosen_.selection.paradigm, why_calibrate_);
    case phase::training:
        return notice{tone::plain, "Training", {"Rest your eyes for a moment."}};
    case phase::verdict:
        return verdict();
    case phase::copied:
        return notice{tone::good, "The text is copied", {screen().text()}, "Finish"};
    case phase::finished:
        return std::nullopt;
    default:
        break;
    }
    if (entry_) {
        return notice{.mood = remark_.empty() ? tone::plain : tone::warning,
                      .title = "Add a word",
                      .paragraphs = {remark_.empty() ? "Escape leaves it out." : remark_},
                      .proceed = "Add",
                      .entry = entry_};
    }
    if (const auto cause = problem(); !cause.empty()) {
        return notice{
            tone::bad,
            "Paused",
            {cause, paused_
                        ? "The text is saved."
                        : "The text is saved. The speller goes on by itself once this is mended."}};
    }
    if (paused_ && strayed_ >= 3) {
        return notice{tone::warning,
                      "Paused",
                      {"The gaze is missing the cued column. Check that the tracker sees the eyes, "
                       "and that the person is comfortable."},
                      "Try again",
                      "Go on without the gaze check"};
    }
    if (paused_) {
        return notice{tone::plain,
                      "Paused",
                      {"All stimulation is off, and the text is saved."},
                      "Go on",
                      "Calibrate again"};
    }
    return std::nullopt;
}

notice session::machine::verdict() const {
    if (trained_.good) {
        return {tone::good, "The calibration is good enough", trained_.findings,
                chosen_.spell ? "Start spelling" : "Finish", "Calibrate again"};
    }
    return {tone::bad, "The calibration is not good enough", trained_.findings,
            trained_.usable ? "Use it anyway" : "", "Calibrate again"};
}

} // namespace spell
