#include <speller/run_loop.hpp>

#include <speller/flicker.hpp>
#include <speller/profile.hpp>
#include <speller/run_outputs.hpp>
#include <speller/run_pacer.hpp>
#include <speller/session_outlook.hpp>
#include <speller/simulate.hpp>
#include <speller/simulated_person.hpp>

#include <common/outputs.hpp>
#include <common/terminal.hpp>
#include <live/open.hpp>

#include <myelin/hardware/interrupt.hpp>
#include <myelin/hardware/recorder.hpp>

namespace spell {
namespace {

std::filesystem::path recording_header(const settings& chosen, const profile& person) {
    if (chosen.recording.empty()) {
        return person.new_recording();
    }
    auto header = myelin::io::path_from(chosen.recording);
    if (app::lowered(myelin::io::path_text(header.extension())) != ".vhdr") {
        header += ".vhdr";
    }
    for (const auto& file : {header, run_record::beside(header)}) {
        myelin::require(chosen.overwrite || !exists(file), myelin::io::path_text(file),
                        " exists already; choose another name, or give --overwrite");
    }
    return header;
}

class frame_loop {
public:
    frame_loop(const settings& chosen, profile& person, display& screen, const run_hooks& hooks)
        : chosen_(chosen), screen_(screen), hooks_(hooks) {
        found_.recording = recording_header(chosen, person);
        open_lights_and_gaze();
        triggers_.emplace(chosen.devices.markers);
        if (!chosen.devices.recorder.empty()) {
            remote_.emplace(chosen.devices.recorder,
                            myelin::hardware::remote_session{
                                .experiment = myelin::io::path_text(found_.recording.stem()),
                                .subject = person.name()});
        }
        open_signal();
        claim_files();
        choose_timing(person.screen().keys().columns());
        if (chosen.calibrate_unseen) {
            calibrate_unseen(chosen, person, found_);
        }
        logic_.emplace(chosen, person, found_);
        file_.emplace(found_.recording, found_.source,
                      myelin::io::brainvision_options{.overwrite = chosen.overwrite});
        writer_.emplace(found_.real_time);
    }

    void run() {
        const myelin::hardware::interrupt ctrl_c;
        do {
            if (screen_.attend(*logic_) && strips_) {
                strips_->stop();
            }
            if (ctrl_c.requested() || live_->ended()) {
                logic_->ask(command::quit);
            }
            refresh();
        } while (!logic_->finished());
        writer_->finish();
        file_->close();
    }

    const session& logic() const { return *logic_; }

private:
    void open_lights_and_gaze() {
        const auto& devices = chosen_.devices;
        found_.leds = !devices.stimulator.empty() && chosen_.selection.paradigm != paradigm::p300;
        if (found_.leds) {
            stimulator_ = app::open_stimulator(devices.stimulator);
        }
        if (devices.gaze == "pointer") {
            tracker_ = [this] { return screen_.pointer(); };
        } else if (!devices.gaze.empty()) {
            tracker_ = app::open_gaze(devices.gaze);
        }
        if (is_simulator(devices.source)) {
            person_.emplace();
        }
        found_.gaze = tracker_ || person_;
    }

    void open_signal() {
        myelin::hardware::open_options opening{
            .clock = hooks_.clock.value_or(myelin::hardware::timebase{})};
        opening.simulator = [this](auto& name, const auto& clock) {
            return person_->open(name, clock);
        };
        auto options = app::telling_user();
        options.give_up = {chosen_.devices.give_up};
        live_.emplace(app::open_source(chosen_.devices.source, opening), options);
        found_.source = live_->info();
        app::tell(app::printable(app::summary(found_.source)));
    }

    void claim_files() const {
        for (const auto* input : {&chosen_.layout, &chosen_.words, &chosen_.display.font}) {
            app::note_input(myelin::io::path_from(*input));
        }
        app::claim_recording(found_.recording);
        app::claim_output(run_record::beside(found_.recording));
    }

    void choose_timing(std::size_t columns) {
        const double speed = found_.source.speed;
        found_.real_time = speed > 0 && !hooks_.clock;
        const auto timing =
            screen_.synchronise(chosen_.display.refresh, found_.real_time && speed == 1);
        found_.refresh = timing.rate;
        pacer_.emplace(hooks_.clock.value_or(speed > 0 ? myelin::hardware::timebase{}
                                                       : myelin::hardware::virtual_time()),
                       timing.rate * (speed > 0 ? speed : 1), timing.locked);

        const auto& wanted = chosen_.devices.frequencies;
        if (found_.leds) {
            found_.frequencies = led_frequencies(columns, wanted);
            strips_.emplace(stimulator_, found_.frequencies);
        } else if (chosen_.selection.paradigm != paradigm::p300) {
            found_.frequencies = screen_frequencies(columns, timing.rate, wanted);
        }
        health_ = {.simulated = found_.source.simulated, .leds = found_.leds};
    }

    void refresh() {
        if (tracker_) {
            const auto place = tracker_();
            logic_->gaze(place ? screen_.column_at(*place) : std::nullopt);
        } else if (person_) {
            logic_->gaze(person_->gaze());
        }
        const auto& next = logic_->next_frame();
        screen_.draw(next, health_);
        const auto [time, dropped] = pacer_->show([this] { screen_.present(); });

        const auto frame = frame_at(time);
        const auto delay = std::llround(chosen_.devices.marker_delay * found_.source.rate.value);
        const auto marked = (std::max<std::int64_t>)(frame + delay, 0);
        carry_out(logic_->shown(marked, dropped), marked);
        if (person_) {
            person_->see(*logic_, frame);
        }
        if (hooks_.on_shown) {
            hooks_.on_shown(*logic_, next, time);
        }
        if (!found_.real_time && waits_for_someone(next)) {
            myelin::hardware::steady_sleep({1 / found_.refresh});
        }
        take_signal(frame);
        logic_->status(device::signal, live_->problem());
        std::string fault;
        if (strips_) {
            strips_->tend();
            fault = strips_->problem();
        }
        logic_->status(device::stimulator, fault.empty() ? screen_.problem() : fault);
    }

    // A virtual clock would otherwise record hours while a person reads a message.
    bool waits_for_someone(const scene& now) const {
        const bool carer = now.message || (now.picking && chosen_.calibration.carer_picks);
        return (carer && !chosen_.unattended) || !live_->problem().empty() ||
               (strips_ && !strips_->problem().empty());
    }

    std::int64_t frame_at(myelin::seconds time) {
        if (found_.source.speed > 0) {
            return live_->frame_at(time);
        }
        start_ = start_.value_or(time);
        return std::llround((time - *start_).value * found_.source.rate.value);
    }

    void carry_out(const effects& due, std::int64_t frame) {
        for (const auto& each : due.markers) {
            if (each.code > 0) {
                triggers_->send(each);
            }
        }
        if (strips_ && due.lights == lights::start) {
            strips_->start();
        } else if (strips_ && due.lights == lights::stop) {
            strips_->stop();
        }
        for (const auto& each : due.markers) {
            writer_->add([this, frame, label = each.label] { file_->mark({frame, 0, label}); });
        }
        health_.problem = triggers_->problem();
        health_.dropped = logic_->summary().dropped;
    }

    void take_signal(std::int64_t present_frame) {
        if (!found_.real_time) {
            catch_up(present_frame);
        }
        while (found_.source.speed > 0 && take_block({})) {
        }
    }

    // Sources give up to 10 ms at a time, and a simulated person must not be read past the present.
    void catch_up(std::int64_t present_frame) {
        const auto block = (std::max)(std::llround(found_.source.rate.value / 100), 1LL);
        const auto behind = [&] {
            return live_->position() + block <= present_frame ||
                   (live_->position() == 0 && found_.source.speed > 0);
        };
        const auto deadline = myelin::hardware::steady_time() + myelin::seconds{5};
        while (!silent_ && behind() && live_->state() == myelin::hardware::link_state::flowing) {
            if (!take_block({0.05}) && found_.source.speed > 0) {
                silent_ = myelin::hardware::steady_time() > deadline;
            }
        }
    }

    bool take_block(myelin::seconds wait) {
        const auto* block = live_->next(wait);
        if (block != nullptr) {
            silent_ = false;
            writer_->add([this, more = *block] { file_->write(more); });
            logic_->signal(*block);
        }
        return block != nullptr;
    }

    const settings& chosen_;
    display& screen_;
    const run_hooks& hooks_;
    equipment found_;
    health health_;
    bool silent_ = false;                  // Waiting for the signal has been in vain.
    std::optional<myelin::seconds> start_; // Of a source that plays flat out.

    // They end in the reverse order, so that the lights go out first, whatever has happened.
    std::optional<recorder_control> remote_;
    std::optional<simulated_person> person_;
    std::optional<myelin::hardware::acquisition> live_;
    std::optional<myelin::hardware::recorder> file_;
    std::optional<worker> writer_;
    std::optional<session> logic_;
    std::optional<refresh_pacer> pacer_;
    std::optional<trigger_outputs> triggers_;
    myelin::hardware::gaze_tracker tracker_;
    myelin::hardware::any_stimulator stimulator_;
    std::optional<led_strips> strips_;
};

} // namespace

void run_session(const settings& chosen, profile& person, display& screen, const run_hooks& hooks) {
    frame_loop loop(chosen, person, screen, hooks);
    loop.run();
    print_summary(loop.logic(), chosen.json);
}

void run_without_window(const settings& chosen, const run_hooks& hooks) {
    profile person(chosen);
    display nothing;
    run_session(chosen, person, nothing, hooks);
}

} // namespace spell
