// A session with a simulated person and a recorder, refresh by refresh, with faults on request.
#pragma once

#include <support/support.hpp>

#include <speller/evaluate.hpp>
#include <speller/flicker.hpp>
#include <speller/profile.hpp>
#include <speller/session_outlook.hpp>
#include <speller/simulated_person.hpp>

#include <myelin/hardware/recorder.hpp>

namespace test {

class session_rig {
public:
    /// `options` continues the simulator's URL. The profile is made in `folder`, or found there.
    /// `padding` ends each channel's name.
    session_rig(const scratch& folder, spell::settings chosen, const std::string& options = "",
                bool leds = false, const std::string& padding = "")
        : source_(open(watcher, options)) {
        chosen.profile = "simulated";
        chosen.profiles = folder.path();
        person.emplace(chosen);
        auto info = source_.info();
        for (auto& each : info.channels) {
            each.name += padding;
        }
        const spell::equipment found{info,
                                     60,
                                     leds ? spell::led_frequencies(7)
                                          : spell::screen_frequencies(7, 60),
                                     leds,
                                     true,
                                     false,
                                     person->new_recording()};
        logic.emplace(chosen, *person, found);
        file_.emplace(found.recording, found.source);
    }

    spell::simulated_person watcher;
    std::optional<spell::profile> person;
    std::optional<spell::session> logic;
    spell::scene shown;
    bool lights_on = false;
    bool gaze_astray = false;
    bool flat = false;
    std::int64_t lose = 0; ///< So many blocks go missing.
    std::int64_t lag = 0;  ///< Frames by which the EEG is late; they then come all at once.

    void refresh() {
        const auto frame =
            std::llround(static_cast<double>(refreshes_++) * source_.info().rate.value / 60);
        logic->gaze(gaze_astray ? std::nullopt : watcher.gaze());
        shown = logic->next_frame();
        const auto& due = logic->shown(frame);
        lights_on =
            due.lights == spell::lights::unchanged ? lights_on : due.lights == spell::lights::start;
        for (const auto& each : due.markers) {
            file_->mark({frame, 0, each.label});
        }
        watcher.see(*logic, frame);
        const bool arrives = block_.end() + lag < frame;
        while (arrives && block_.end() < frame && source_.read(block_, {})) {
            if (flat) {
                std::fill(block_.samples.samples().begin(), block_.samples.samples().end(), 0);
            }
            if (lose > 0) {
                --lose;
            } else {
                file_->write(block_);
                logic->signal(block_);
            }
        }
    }

    /// Goes on until the condition holds; false if it did not within so many seconds.
    bool until(const std::function<bool()>& reached, double seconds = 1500) {
        for (auto left = std::llround(60 * seconds); left > 0 && !logic->finished(); --left) {
            refresh();
            if (reached()) {
                return true;
            }
        }
        return false;
    }

    bool until_says(std::string_view words, double seconds = 1500) {
        return until([&] { return says(words); }, seconds);
    }
    bool until_stimulating(double seconds = 30) {
        return until([&] { return shown.stimulating; }, seconds);
    }
    bool until_finished() {
        return until([&] { return logic->finished(); });
    }

    /// Whether the prompt or the message holds the words.
    bool says(std::string_view words) const {
        auto all = shown.prompt;
        if (shown.message) {
            all += shown.message->title;
            for (const auto& each : shown.message->paragraphs) {
                all += each;
            }
        }
        return all.find(words) != std::string::npos;
    }

    /// Whether nothing flashes or flickers.
    bool dark() const {
        const auto lit = [](const auto& each) { return each.lit; };
        return !lights_on && !shown.stimulating &&
               std::none_of(shown.keys.begin(), shown.keys.end(), lit) &&
               std::none_of(shown.strips.begin(), shown.strips.end(), lit);
    }

    const spell::session_summary& summary() const { return logic->summary(); }

    /// The labels of the keys that were selected, with nothing for a selection that gave none.
    std::vector<std::string> keys() const {
        std::vector<std::string> labels;
        for (const auto& each : summary().selections) {
            labels.push_back(each.key);
        }
        return labels;
    }

    /// Ends the session, and checks that its recording gives the same answer in every step.
    void check_replay() {
        logic->ask(spell::command::quit);
        refresh();
        file_->close();
        const auto run = spell::replay_run(file_->path());
        std::size_t spelled = 0;
        for (std::size_t s = 0; s < run.steps.size(); ++s) {
            CHECK(run.choices[s] == run.steps[s].choice);
            spelled += run.steps[s].model > 0 ? 1U : 0U;
        }
        CHECK(spelled >= std::max<std::size_t>(keys().size(), 1));
    }

private:
    static myelin::hardware::any_source open(spell::simulated_person& who,
                                             const std::string& options) {
        myelin::hardware::url name("simulator?speed=0" + options);
        return who.open(name, {});
    }

    myelin::hardware::any_source source_;
    myelin::hardware::block block_;
    std::optional<myelin::hardware::recorder> file_;
    std::size_t refreshes_ = 0;
};

} // namespace test
