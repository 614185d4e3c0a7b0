// The frame loop, and what it needs of a display.
#pragma once

#include <speller/run.hpp>

namespace spell {

struct refresh_timing {
    double rate = 60;
    bool locked = false; ///< Whether `present` waits for the refresh.
};

/// As it stands, a display that shows nothing.
class display {
public:
    virtual ~display() = default;

    /// Called once. `rate` is the user's, or 0; only a run in real time can be locked.
    virtual refresh_timing synchronise(double rate, bool /*real_time*/) {
        return {rate > 0 ? rate : 60, false};
    }

    /// Passes on what the carer has done. True if the stimulation must stop at once.
    virtual bool attend(session& /*logic*/) { return false; }

    /// Why it cannot show stimuli now; empty if it can.
    virtual std::string problem() const { return {}; }

    virtual void draw(const scene& /*next*/, const health& /*state*/) {}

    /// Returns when what was drawn is on the screen.
    virtual void present() {}

    virtual std::optional<myelin::hardware::gaze_point> pointer() const { return {}; }

    /// The column of the last scene at a place on the whole screen.
    virtual std::optional<std::size_t> column_at(myelin::hardware::gaze_point /*place*/) const {
        return {};
    }
};

/// Opens the devices, runs the session to its end, and prints the summary.
void run_session(const settings& chosen, profile& person, display& screen, const run_hooks& hooks);

} // namespace spell
