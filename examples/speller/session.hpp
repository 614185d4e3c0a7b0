// Calibration and spelling in all three paradigms, as a state machine that knows no window, no
// device and no clock. Its time is the count of refreshes. For each one, the frame loop does this:
//
//     draw(logic.next_frame());                     // and wait until it is on the screen
//     const auto frame = live.frame_at(now + delay);
//     const auto& due = logic.shown(frame, dropped);
//     for (const auto& each : due.markers) { file.mark({frame, 0, each.label}); ... }
//     if (due.lights == lights::start) { ... }
//     while (const auto* block = live.next(0_s)) { file.write(*block); logic.signal(*block); }
//
// Every block that the session is given must be in the recording, and the other way round.
#pragma once

#include <speller/scene.hpp>
#include <speller/settings.hpp>

#include <myelin/hardware/any_source.hpp>
#include <myelin/hardware/gaze.hpp>

#include <filesystem>
#include <memory>

namespace spell {

class profile;

/// What the frame loop has found out about the equipment.
struct equipment {
    myelin::hardware::source_info source;
    double refresh = 60;             ///< Of the display, in Hz.
    std::vector<double> frequencies; ///< One for each column; not needed for P300 alone.
    bool leds = false;               ///< Otherwise the screen flickers.
    bool gaze = false;               ///< Whether `session::gaze` will be called.
    bool real_time = true;           ///< If so, training runs on a thread while frames go on.
    std::filesystem::path recording; ///< Its header. What a replay needs is saved beside it.
};

/// What the carer can ask for.
enum class command : std::uint8_t {
    proceed,  ///< Accepts the screen that waits, ends a pause, or adds the word that was entered.
    stop,     ///< Ends all stimulation from the next frame on, and pauses; or drops that word.
    pause,    ///< Pauses, or goes on.
    add_word, ///< Opens the box that `session::enter` writes in.
    erase,    ///< The last letter of that box, or else of the text.
    new_line, ///< Files the text in the profile's history, and starts afresh.
    recalibrate, ///< From a pause or a verdict.
    quit,
};

enum class device : std::uint8_t { signal, stimulator };
enum class lights : std::uint8_t { unchanged, start, stop };

/// What is to be done at the moment when a frame appears.
struct effects {
    /// All are recorded, at the frame that `shown` was given. At most one has a code above 0, and
    /// only that one goes to the trigger outputs.
    std::vector<myelin::hardware::marker> markers;

    /// `start` restarts every strip at phase 0, with `equipment::frequencies`.
    spell::lights lights = lights::unchanged;
};

/// What a person in front of the screen has to go on. `simulated_person` reads it.
struct outlook;

/// What happened in a session.
struct session_summary;

class session {
public:
    /// The profile must outlive it. It is saved after every change.
    session(const settings& chosen, profile& person, equipment found);
    session(const session&) = delete;
    session& operator=(const session&) = delete;
    ~session();

    /// Moves on by one refresh, and gives what to draw.
    const scene& next_frame();

    /// That scene appeared when the EEG frame `frame` was taken, `dropped` refreshes late.
    const effects& shown(std::int64_t frame, std::size_t dropped = 0);

    /// The next block of EEG. A gap spoils the selection under way, which is then repeated.
    void signal(const myelin::hardware::block& more);

    /// The column that the gaze is on, if any. Call it once for each frame.
    void gaze(std::optional<std::size_t> column);

    /// Pauses and shows the reason; an empty one says that the device works. It may be called for
    /// every frame. Once nothing is lost, the session counts down and goes on by itself.
    void status(device which, const std::string& problem);

    void ask(command what);

    /// Text from the carer's keyboard, in UTF-8. It is ignored unless `entering()`.
    void enter(std::string_view text);
    bool entering() const;

    /// The carer points at a key: in calibration it is the next target, and otherwise it is typed.
    void pick(std::size_t key);

    /// Once it is true, the last frame has turned everything off and the loop should end.
    bool finished() const;

    const spell::outlook& outlook() const;
    const session_summary& summary() const;

private:
    class machine;
    std::unique_ptr<machine> machine_;
};

/// Prints the summary, as text or as JSON.
void print_summary(const session& done, bool json);

} // namespace spell
