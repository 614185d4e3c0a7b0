// The inside of `session`. Its members are defined in session.cpp (phases and commands),
// session_steps.cpp (stimulation and its outcome) and session_scene.cpp (what is shown).
#pragma once

#include <speller/profile.hpp>
#include <speller/session_calibration.hpp>
#include <speller/session_eeg.hpp>
#include <speller/session_outlook.hpp>
#include <speller/session_record.hpp>

#include <myelin/speller/schedule.hpp>
#include <myelin/speller/typist.hpp>

#include <future>

namespace spell {

class session::machine {
public:
    machine(settings chosen, profile& person, equipment found);

private:
    friend class session;

    enum class phase : std::uint8_t {
        warning,
        briefing, // Before calibration.
        resting,
        stimulating,
        training,
        verdict,
        copied,
        finished,
    };

    // A step from its first stimulus to its outcome.
    struct step {
        std::vector<std::size_t> lines;     // In the order in which they flash.
        std::size_t flicker = 0;            // Refreshes; 0 for none.
        std::size_t tick = 0;               // The refresh that is being shown.
        std::size_t late = 0;               // Refreshes that were dropped.
        std::optional<std::size_t> onset;   // The line whose flash starts in it.
        std::optional<std::int64_t> origin; // The EEG frame at which the lead-in starts.
        std::size_t start = 0;              // From there, as are the flashes' frames.
        std::vector<p300_flash> flashes;
        std::optional<selection> decider; // None in calibration.
        std::size_t on_target = 0;        // Refreshes in which the gaze was.
        bool spoiled = false;
    };

    // session.cpp
    void advance();
    void enter_phase(phase next);
    void load_calibration();
    void begin_work();
    void begin_calibration();
    void take_verdict();
    void store_calibration() const;
    void save_record();
    void begin_spelling();
    void proceed();
    void ask(command what);
    void pick(std::size_t key);
    void add_entered_word();
    void interrupt();
    void finish();
    bool working() const { return phase_ == phase::resting || phase_ == phase::stimulating; }
    bool halted() const { return paused_ || entry_ || !problem().empty(); }
    std::string problem() const;
    std::size_t refreshes(double seconds) const;

    // session_steps.cpp
    void prepare_step(double rest);
    question spelling_question() const;
    void begin_step();
    void continue_step();
    void stamp(std::int64_t frame, std::size_t dropped);
    void collect_trial();
    void conclude(const answer& found);
    void note_selection(std::optional<std::size_t> key);
    void press(std::size_t key);
    void end_step(const myelin::hardware::marker& how);
    std::size_t step_length() const;
    std::size_t rounds() const;
    bool flickering() const { return step_ && step_->tick < step_->flicker; }

    // session_scene.cpp
    void compose();
    void compose_keys();
    void compose_strips();
    std::string prompt() const;
    std::optional<notice> message() const;
    notice verdict() const;

    myelin::speller::easy_screen& screen() { return copy_ ? *copy_ : person_.screen(); }
    const myelin::speller::easy_screen& screen() const { return copy_ ? *copy_ : person_.screen(); }

    settings chosen_;
    profile& person_;
    equipment found_;
    const myelin::speller::key_layout& keys_;
    myelin::speller::flash_timing timing_;
    myelin::random_source random_;
    recent_eeg eeg_;
    run_record record_;
    bool record_changed_ = false;

    phase phase_ = phase::warning;
    std::size_t ticks_ = 0;   // In this phase.
    std::size_t elapsed_ = 0; // In the session.
    std::size_t spent_ = 0;   // On this selection, but for pauses.
    bool paused_ = false;
    std::array<std::string, 2> problems_; // By `device`.
    std::optional<std::string> entry_;    // The word that the carer is entering.
    std::string remark_;                  // About what has just happened.

    std::optional<calibration_course> course_;
    std::string why_calibrate_;
    bool awaits_pick_ = false; // The carer has yet to pick the next target.
    std::size_t strayed_ = 0;  // Trials in a row that failed the gaze check.
    std::optional<std::size_t> gaze_;
    calibration_result trained_;
    std::optional<decoders> models_;

    std::optional<myelin::speller::easy_screen> copy_; // Keeps copying out of the person's text.
    std::optional<myelin::speller::typist> copyist_;
    std::size_t initial_characters_ = 0;
    std::size_t filed_characters_ = 0;

    question asked_;
    std::optional<std::size_t> wanted_;   // The key that is cued.
    std::optional<std::size_t> column_;   // SSVEP's first choice.
    std::optional<std::size_t> selected_; // The key that has just been.
    std::size_t rest_ = 0;                // Refreshes before the step.
    std::optional<step> step_;

    std::vector<myelin::hardware::marker> pending_;
    effects effects_;
    scene scene_;
    spell::outlook outlook_;
    session_summary summary_;
    std::future<calibration_result> training_; // Last, so that it ends before what it reads.
};

} // namespace spell
