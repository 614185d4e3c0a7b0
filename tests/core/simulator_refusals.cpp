#include <support/support.hpp>

#include <myelin/simulate/eeg.hpp>
#include <myelin/simulate/emg.hpp>

namespace simulator_refusals_test {

using namespace myelin;

TEST_CASE("a simulator needs a finite rate of at least 100 Hz, and a channel") {
    for (const double rate : {99.0, -1000.0, HUGE_VAL, std::nan("")}) {
        CAPTURE(rate);
        CHECK_REFUSED("EMG needs a rate of at least 100 Hz", simulate::emg({.rate = {rate}}));
        CHECK_REFUSED("EEG needs a rate of at least 100 Hz", simulate::eeg({.rate = {rate}}));
    }
    CHECK_REFUSED("at least one channel", simulate::emg({.channels = 0}));
    CHECK_REFUSED("at least one electrode", simulate::eeg({.electrodes = {}}));
}

TEST_CASE("a simulator fills only frames of its own width") {
    frame_buffer<float> out(10, 2);
    CHECK_REFUSED("has 1 channels, not 2", simulate::emg({.channels = 1}).generate(out.view()));
    CHECK_REFUSED("has 8 channels, not 2", simulate::emg().generate(out.view()));
    // The third is its EMG.
    CHECK_REFUSED("has 3 channels, not 2",
                  simulate::eeg({.electrodes = {"C3", "C4"}}).generate(out.view()));
}

} // namespace simulator_refusals_test
