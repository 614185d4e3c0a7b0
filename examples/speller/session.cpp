#include <speller/session_machine.hpp>

#include <speller/letters.hpp>

#include <common/terminal.hpp>

#include <myelin/io/file.hpp>

namespace spell {
namespace {

using myelin::speller::easy_screen;
using myelin::speller::key_kind;

std::size_t characters_in(const easy_screen& screen) {
    const auto all = screen.text();
    return static_cast<std::size_t>(std::count_if(all.begin(), all.end(), starts_character)) +
           (screen.word().empty() && !all.empty() ? 1 : 0);
}

std::string calibration_kind(const settings& chosen, const equipment& found) {
    return myelin::text(name_of(chosen.selection.paradigm),
                        found.source.simulated ? "-simulated" : "");
}

} // namespace

session::machine::machine(settings chosen, profile& person, equipment found)
    : chosen_(std::move(chosen)), person_(person), found_(std::move(found)),
      keys_(person.screen().keys()),
      timing_({found_.refresh}, {chosen_.selection.flash}, {chosen_.selection.dark}),
      random_(chosen_.seed), eeg_(found_.source) {
    const auto& how = chosen_.selection;
    myelin::speller::stopping_rule{.confidence = how.confidence}.check();
    myelin::require(how.paradigm != paradigm::ssvep || keys_.rows() <= keys_.columns(),
                    "SSVEP alone spreads a column's keys under the strips, so the layout cannot "
                    "have more rows than columns");
    if (how.paradigm != paradigm::p300) {
        myelin::require(found_.frequencies.size() == keys_.columns(), "there are ",
                        found_.frequencies.size(), " frequencies for ", keys_.columns(),
                        " columns");
        auto setup = ssvep_setup_for(chosen_, found_);
        setup.method = "cca"; // What it refuses should be refused before anyone sits through cues.
        static_cast<void>(ssvep_decoder::untrained(setup));
    }
    if (!chosen_.copy.empty()) {
        copyist_.emplace(chosen_.copy, keys_);
        copy_ = person_.screen();
        copy_->clear();
        summary_.copied = false;
    }
    initial_characters_ = characters_in(screen());

    const auto lines = keys_.rows() + (how.paradigm == paradigm::p300 ? keys_.columns() : 0);
    record_ = {how.paradigm,
               person.name(),
               {keys_.rows(), keys_.columns(),
                how.paradigm == paradigm::ssvep ? 0 : lines * rounds(), how.fixed, how.confidence},
               {},
               found_.frequencies,
               how.window,
               how.rest};
    for (std::size_t k = 0; k < keys_.size(); ++k) {
        record_.labels.push_back(keys_[k].label);
    }
    summary_.profile = person.name();
    summary_.paradigm = how.paradigm;
    summary_.simulated = found_.source.simulated;
    summary_.recording = chosen_.kept ? myelin::io::path_text(found_.recording) : "";
    summary_.keys = keys_.size();
    summary_.text = screen().text();
    outlook_ = {.shown = &scene_, .screen = &screen(), .leds = found_.leds};
    if (!chosen_.calibrate) {
        load_calibration();
    }
    if (chosen_.warning_accepted) {
        begin_work();
    }
}

void session::machine::load_calibration() {
    const auto& method = chosen_.selection.ssvep_method;
    std::optional<stored_calibration> stored;
    try {
        stored = person_.calibration(calibration_kind(chosen_, found_));
        if (stored) {
            models_ = decoders_if_fitting(*stored, chosen_, found_);
        }
        if (models_) {
            return;
        }
    } catch (const myelin::error& fault) {
        why_calibrate_ = myelin::text("The stored calibration cannot be read: ", fault.what(), ".");
        app::tell(app::printable(why_calibrate_));
        return;
    }
    if (chosen_.selection.paradigm == paradigm::ssvep && (method == "cca" || method == "fbcca")) {
        models_ = {.ssvep = ssvep_decoder::untrained(ssvep_setup_for(chosen_, found_))};
    } else if (stored) {
        why_calibrate_ = "The stored calibration was made with another set-up.";
        app::tell(app::printable(why_calibrate_ + " It was for " + stored->conditions +
                                 ". This is " + conditions_of(chosen_, found_) + "."));
    }
}

std::size_t session::machine::refreshes(double seconds) const {
    return static_cast<std::size_t>(std::llround(seconds * found_.refresh));
}

std::string session::machine::problem() const {
    if (const auto& lost = problems_[static_cast<std::size_t>(device::signal)]; !lost.empty()) {
        return "The signal is lost: " + lost + ".";
    }
    if (const auto& lost = problems_[static_cast<std::size_t>(device::stimulator)]; !lost.empty()) {
        return "The stimulator is lost: " + lost + ".";
    }
    return eeg_.dead() ? "The signal is lost: every channel is flat or missing. Check the cap's "
                         "plug, and the ground and reference electrodes."
                       : "";
}

void session::machine::enter_phase(phase next) {
    phase_ = next;
    ticks_ = 0;
}

void session::machine::advance() {
    ++ticks_;
    if (chosen_.seconds > 0 && ++elapsed_ > refreshes(chosen_.seconds)) {
        finish();
    }
    if (working() && halted()) {
        interrupt();
        return;
    }
    spent_ += working() && !course_ ? 1U : 0U;
    if (phase_ == phase::resting && ticks_ >= rest_ && !awaits_pick_) {
        begin_step();
    } else if (phase_ == phase::stimulating) {
        continue_step();
    } else if (phase_ == phase::training) {
        if (training_.wait_for(std::chrono::seconds(0)) != std::future_status::timeout &&
            ticks_ > 1) {
            take_verdict();
        }
    } else if (!working() && phase_ != phase::warning && chosen_.unattended && !paused_ &&
               ticks_ > refreshes(4)) {
        proceed();
    }
}

// The step is done again, after a rest that is long enough to find the key.
void session::machine::interrupt() {
    if (step_) {
        ++summary_.abandoned;
        end_step(markers::abandoned());
    }
    selected_.reset();
    rest_ = refreshes(std::max(chosen_.selection.rest, 3.0));
    enter_phase(phase::resting);
}

void session::machine::begin_work() {
    if (models_) {
        begin_spelling();
    } else {
        enter_phase(phase::briefing);
    }
}

void session::machine::begin_calibration() {
    paused_ = false;
    strayed_ = 0;
    remark_.clear();
    column_.reset();
    course_.emplace(chosen_, found_, keys_, random_);
    record_changed_ = true;
    prepare_step(chosen_.selection.rest);
}

void session::machine::take_verdict() {
    trained_ = training_.get();
    course_.reset();
    summary_.good_enough = trained_.good;
    summary_.findings = trained_.findings;
    if (trained_.good) {
        store_calibration();
    }
    enter_phase(phase::verdict);
}

void session::machine::store_calibration() const {
    const auto saved = save_decoders(trained_.models);
    person_.store(calibration_kind(chosen_, found_),
                  {saved.p300, saved.ssvep, conditions_of(chosen_, found_)});
}

// With the next frame and not before, since only then are the recording's files known to be ours.
void session::machine::save_record() {
    if (std::exchange(record_changed_, false) && !found_.recording.empty()) {
        record_.save(run_record::beside(found_.recording));
    }
}

void session::machine::begin_spelling() {
    if (!chosen_.spell) {
        finish();
        return;
    }
    record_.models.push_back(save_decoders(*models_));
    record_changed_ = true;
    spent_ = 0;
    prepare_step(std::max(chosen_.selection.rest, 3.0));
}

void session::machine::proceed() {
    if (entry_) {
        add_entered_word();
    } else if (paused_ && working()) {
        paused_ = false;
        strayed_ = 0;
    } else if (phase_ == phase::warning) {
        paused_ = false;
        begin_work();
    } else if (phase_ == phase::briefing) {
        begin_calibration();
    } else if (phase_ == phase::verdict && trained_.usable) {
        if (!trained_.good && !chosen_.unattended) { // Only a person may replace a better one.
            store_calibration();
        }
        paused_ = false;
        models_ = trained_.models;
        begin_spelling();
    } else if (phase_ == phase::verdict) {
        myelin::require(!chosen_.unattended, app::joined(trained_.findings, " "));
    } else if (phase_ == phase::copied) {
        finish();
    }
}

void session::machine::ask(command what) {
    const bool spelling = working() && !course_;
    if (what == command::quit) {
        finish();
    } else if (what == command::proceed) {
        proceed();
    } else if (what == command::stop) {
        paused_ = !std::exchange(entry_, {}) || paused_;
        if (working()) {
            interrupt();
        }
    } else if (what == command::erase && entry_) {
        drop_last_character(*entry_);
    } else if (entry_) {
        return;
    } else if (what == command::pause && working()) {
        paused_ = !paused_;
    } else if (what == command::add_word && spelling) {
        entry_.emplace();
        remark_.clear();
    } else if (what == command::erase && spelling) {
        pick(keys_.find(key_kind::erase));
    } else if (what == command::new_line && spelling && !copy_ && !screen().text().empty()) {
        interrupt();
        person_.add_to_history(screen().text());
        filed_characters_ += characters_in(screen());
        screen().clear();
        person_.save();
        column_.reset();
        prepare_step(chosen_.selection.rest);
    } else if (what == command::recalibrate && paused_ && strayed_ >= 3) {
        found_.gaze = paused_ = false;
        strayed_ = 0;
    } else if (what == command::recalibrate &&
               (phase_ == phase::verdict || (working() && paused_))) {
        interrupt();
        begin_calibration();
    }
}

void session::machine::pick(std::size_t key) {
    if (!working() || entry_ || key >= keys_.size() || keys_[key].kind == key_kind::blank ||
        (course_ && (phase_ != phase::resting || asked_.kind == step_kind::column))) {
        return;
    }
    interrupt();
    if (course_) {
        course_->choose(key);
    } else {
        press(key);
    }
    prepare_step(chosen_.selection.rest);
    if (std::exchange(awaits_pick_, false)) {
        wanted_ = asked_.target;
    }
}

void session::machine::add_entered_word() {
    const auto first = entry_->find_first_not_of(' ');
    if (first == std::string::npos) {
        entry_.reset();
        return;
    }
    const auto word = entry_->substr(first, entry_->find_last_not_of(' ') + 1 - first);
    if (const auto lacking = keys_.missing(word); !lacking.empty()) {
        remark_ =
            lacking == " " ? "Add one word at a time." : "There is no key for \"" + lacking + "\".";
        return;
    }
    person_.screen().add_word(word);
    screen().add_word(word);
    person_.save();
    entry_.reset();
    remark_ = "\"" + keys_.lower(word) + "\" was added.";
    column_.reset();
    interrupt();
    prepare_step(chosen_.selection.rest);
}

void session::machine::finish() {
    if (phase_ == phase::training) {
        take_verdict(); // Minutes of calibration are worth a moment's wait.
    }
    if (step_) {
        end_step(markers::abandoned());
    }
    const auto now = filed_characters_ + characters_in(screen());
    summary_.characters = now - std::min(now, initial_characters_);
    summary_.text = screen().text();
    entry_.reset();
    enter_phase(phase::finished);
}

session::session(const settings& chosen, profile& person, equipment found)
    : machine_(std::make_unique<machine>(chosen, person, std::move(found))) {}

session::~session() = default;

const scene& session::next_frame() {
    machine_->advance();
    machine_->save_record();
    machine_->compose();
    return machine_->scene_;
}

const effects& session::shown(std::int64_t frame, std::size_t dropped) {
    machine_->stamp(frame, dropped);
    return machine_->effects_;
}

void session::signal(const myelin::hardware::block& more) {
    auto& step = machine_->step_;
    if (machine_->eeg_.add(more) && step) {
        step->spoiled = true;
    }
    if (!step) {
        machine_->eeg_.forget_old();
    }
}

void session::gaze(std::optional<std::size_t> column) { machine_->gaze_ = column; }

void session::status(device which, const std::string& problem) {
    machine_->problems_[static_cast<std::size_t>(which)] = problem;
}

void session::ask(command what) { machine_->ask(what); }

void session::enter(std::string_view text) {
    if (entering() && machine_->entry_->size() + text.size() <= 100) {
        *machine_->entry_ += app::printable(text);
        machine_->remark_.clear();
    }
}

bool session::entering() const { return machine_->entry_.has_value(); }

void session::pick(std::size_t key) {
    if (const auto& cells = machine_->outlook_.cells; key < cells.size()) {
        machine_->pick(cells[key]);
    }
}

bool session::finished() const { return machine_->phase_ == machine::phase::finished; }
const outlook& session::outlook() const { return machine_->outlook_; }
const session_summary& session::summary() const { return machine_->summary_; }

} // namespace spell
