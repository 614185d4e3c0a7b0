// A step: what it asks, its stimuli refresh by refresh, and what becomes of its outcome.
#include <speller/session_machine.hpp>

#include <myelin/speller/prior.hpp>

namespace spell {

std::size_t session::machine::rounds() const {
    const auto& how = chosen_.selection;
    if (course_) {
        const bool thesis = how.paradigm == paradigm::p300 && how.p300_method == "aygun";
        const auto asked = chosen_.calibration.rounds;
        return asked > 0 ? asked : (thesis ? 15 : 5);
    }
    return how.most_rounds();
}

void session::machine::prepare_step(double rest) {
    ++outlook_.turn;
    rest_ = refreshes(rest);
    enter_phase(phase::resting);
    if (course_) {
        if (const auto next = course_->next()) {
            asked_ = *next;
            awaits_pick_ = chosen_.calibration.carer_picks && asked_.kind != step_kind::column;
            wanted_ =
                asked_.kind == step_kind::column || awaits_pick_ ? std::nullopt : asked_.target;
        } else {
            training_ = std::async(found_.real_time ? std::launch::async : std::launch::deferred,
                                   [this] { return course_->train(); });
            enter_phase(phase::training);
        }
        return;
    }
    wanted_ = copyist_ ? copyist_->next_key(screen()) : std::nullopt;
    if (copyist_ && !wanted_) {
        for (const auto& word : copy_->state().learned) {
            if (keys_.missing(word).empty()) {
                person_.screen().add_word(word);
            }
        }
        person_.save();
        summary_.copied = true;
        enter_phase(phase::copied);
    } else if (chosen_.most_selections > 0 &&
               summary_.selections.size() >= chosen_.most_selections) {
        finish();
    } else {
        asked_ = spelling_question();
    }
}

question session::machine::spelling_question() const {
    const auto& how = chosen_.selection;
    const auto columns = keys_.columns();
    // After a failure all keys are equal, so that the lexicon cannot bar the way to a rare one.
    const bool again = !summary_.selections.empty() && summary_.selections.back().key.empty();
    auto keys = how.word_prior && !again
                    ? myelin::speller::key_prior(screen())
                    : std::vector<double>(keys_.size(), 1 / static_cast<double>(keys_.size()));
    for (double& weight : keys) {
        weight = std::max(std::round(1e4 * weight), 1.0);
    }
    if (how.paradigm != paradigm::ssvep) {
        return {how.paradigm == paradigm::p300 ? step_kind::p300 : step_kind::hybrid, keys,
                wanted_};
    }
    question asked{column_ ? step_kind::row : step_kind::column, std::vector<double>(columns)};
    for (std::size_t k = 0; k < keys.size(); ++k) {
        if (!column_ || k % columns == *column_) {
            const auto strip = column_ ? k / columns : k % columns;
            asked.prior[strip] += keys[k];
            asked.target = wanted_ == k ? strip : asked.target;
        }
    }
    return asked;
}

void session::machine::begin_step() {
    enter_phase(phase::stimulating);
    step_ = step{};
    selected_.reset();
    remark_.clear();
    if (asked_.kind == step_kind::p300 || asked_.kind == step_kind::hybrid) {
        const auto lines = keys_.rows() + (asked_.kind == step_kind::p300 ? keys_.columns() : 0);
        step_->lines = myelin::speller::schedule(lines, rounds(), random_);
        step_->onset = step_->lines.front();
    }
    if (asked_.kind != step_kind::p300) {
        step_->flicker =
            std::max(refreshes(chosen_.selection.window), timing_.onset(step_->lines.size()));
    }
}

std::size_t session::machine::step_length() const {
    return std::max(step_->flicker, timing_.onset(step_->lines.size()));
}

void session::machine::continue_step() {
    auto& now = *step_;
    if (now.spoiled || now.tick > step_length() + refreshes(10)) {
        remark_ =
            now.spoiled ? "The signal had a gap. Once more:" : "The signal is late. Once more:";
        interrupt();
        return;
    }
    if (now.tick < now.flicker && asked_.target && gaze_ == *asked_.target % keys_.columns()) {
        ++now.on_target;
    }
    ++now.tick;
    const auto next = now.flashes.size();
    if (next < now.lines.size() && timing_.onset(next) == now.tick) {
        now.onset = now.lines[next];
    }
    if (now.decider) {
        if (const auto found = now.decider->decide(eeg_.since(*now.origin))) {
            conclude(*found);
        }
    } else if (now.origin && now.tick >= step_length()) {
        collect_trial();
    }
}

void session::machine::stamp(std::int64_t frame, std::size_t dropped) {
    const bool was_flickering = std::exchange(outlook_.flickering, flickering());
    effects_.markers = std::exchange(pending_, {});
    effects_.lights = was_flickering == flickering()
                          ? lights::unchanged
                          : (flickering() ? lights::start : lights::stop);
    if (!step_) {
        return;
    }
    auto& now = *step_;
    if (now.tick < step_length()) {
        const auto missed = now.tick > 0 ? dropped : 0; // A late start loses nothing.
        ++summary_.refreshes;
        summary_.dropped += missed;
        now.late += missed;
    }
    if (!now.origin) {
        now.spoiled = now.spoiled || frame < eeg_.first();
        now.origin = std::min(std::max(frame - lead_in(found_.source.rate), eeg_.first()), frame);
        now.start = static_cast<std::size_t>(frame - *now.origin);
        effects_.markers.push_back(markers::step(asked_, course_ ? 0 : record_.models.size()));
        if (!course_) {
            now.decider.emplace(*models_, record_.rules, asked_, now.start);
        }
    }
    if (const auto line = std::exchange(now.onset, {})) {
        const auto at = frame - *now.origin;
        now.spoiled = now.spoiled || (!now.flashes.empty() && at < now.flashes.back().frame);
        now.flashes.push_back({at, *line, *line >= keys_.rows()});
        effects_.markers.push_back(markers::flash(*line, keys_.rows()));
        if (now.decider && !now.spoiled) {
            now.decider->flash(at, *line);
        }
    }
}

void session::machine::end_step(const myelin::hardware::marker& how) {
    if (step_->origin) {
        pending_.push_back(how);
    }
    step_.reset();
}

void session::machine::collect_trial() {
    const auto& now = *step_;
    const double rate = found_.source.rate.value;
    const double flicker =
        now.flicker > 0 ? static_cast<double>(now.start) + (chosen_.selection.window * rate) : 0;
    const double epochs =
        now.flashes.empty() ? 0 : static_cast<double>(now.flashes.back().frame) + (1.2 * rate);
    const auto length = static_cast<std::size_t>(std::ceil(std::max(flicker, epochs)));
    const auto eeg = eeg_.since(*now.origin);
    if (eeg.length() < length) {
        return;
    }
    if (found_.gaze && asked_.target &&
        static_cast<double>(now.on_target) <
            chosen_.calibration.gaze_share * static_cast<double>(now.flicker)) {
        interrupt();
        ++outlook_.turn;
        remark_ = "The gaze left the column. Once more:";
        paused_ = ++strayed_ >= 3;
        myelin::require(!paused_ || !chosen_.unattended,
                        "the gaze missed the cued column three times in a row; check the tracker");
        return;
    }
    strayed_ = 0;
    course_->add({asked_, myelin::frame_buffer<float>::copy_of(eeg.slice(0, length)), now.start,
                  now.flashes});
    end_step(markers::outcome({}));
    prepare_step(chosen_.selection.rest);
}

void session::machine::conclude(const answer& found) {
    // The wait for the last epoch is part of the rest, which keeps the thesis's pace.
    const auto waited = step_->tick - std::min(step_->tick, step_length());
    const double whole = chosen_.selection.rest;
    const double rest = std::max(whole - (static_cast<double>(waited) / found_.refresh), whole / 2);
    end_step(markers::outcome(found.choice));
    if (!found.choice) {
        remark_ =
            found.away ? "Nothing was selected." : "That was unclear, so nothing was selected.";
        note_selection({});
    } else if (asked_.kind == step_kind::column) {
        column_ = found.choice;
        prepare_step(0.6 * whole); // One row is searched sooner than the matrix and the list.
        return;
    } else {
        const auto key = column_ ? (*found.choice * keys_.columns()) + *column_ : *found.choice;
        press(key);
        note_selection(key);
    }
    column_.reset();
    prepare_step(rest);
}

void session::machine::note_selection(std::optional<std::size_t> key) {
    outlook_.selections += key ? 1U : 0U;
    summary_.selections.push_back(
        {key ? keys_[*key].label : "", wanted_ ? keys_[*wanted_].label : "",
         static_cast<double>(std::exchange(spent_, 0)) / found_.refresh, screen().text()});
}

void session::machine::press(std::size_t key) {
    selected_ = key;
    column_.reset();
    if (screen().press(key) && !copy_) {
        person_.save();
    }
    summary_.text = screen().text();
}

} // namespace spell
