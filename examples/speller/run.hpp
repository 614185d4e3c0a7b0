// Runs a session with its devices, in a window or without one, and prints its summary.
#pragma once

#include <speller/session.hpp>

#include <myelin/hardware/timebase.hpp>

namespace spell {

/// What a test can put into the frame loop.
struct run_hooks {
    /// Paces the refreshes and stamps the EEG in place of the real clock. The loop then waits for
    /// the signal to catch up with it, as it does for a source with `speed=0`.
    std::optional<myelin::hardware::timebase> clock;

    /// Called for every refresh, with the time at which the scene appeared.
    std::function<void(const session&, const scene&, myelin::seconds)> on_shown;
};

/// `run` and `calibrate`. If the settings name no profile, the carer chooses one.
void run_in_window(settings chosen, const run_hooks& hooks = {});

/// `simulate`: the same loop, with nothing drawn and no carer.
void run_without_window(const settings& chosen, const run_hooks& hooks = {});

} // namespace spell
