// Guided calibration: what to ask for next, the trials so far, and what training makes of them.
//
// P300 and the hybrid cue keys. SSVEP cues strips, and now and then none. The hybrid's keys serve
// as cues of their strips too, so it ends with only the cues that are still lacking.
#pragma once

#include <speller/profile.hpp>
#include <speller/session.hpp>
#include <speller/session_selection.hpp>

#include <myelin/core/random.hpp>
#include <myelin/speller/key_layout.hpp>

namespace spell {

struct calibration_trial {
    question asked;                  ///< A cue of no strip has no target.
    myelin::frame_buffer<float> eeg; ///< From the start of the lead-in.
    std::size_t start = 0;
    std::vector<p300_flash> flashes;
};

struct calibration_result {
    decoders models; ///< Empty if training failed.
    bool usable = false;
    bool good = false;
    std::vector<std::string> findings; ///< Sentences for the carer.
};

class calibration_course {
public:
    calibration_course(const settings& chosen, const equipment& found,
                       const myelin::speller::key_layout& keys, myelin::random_source& random);

    /// Nothing once there are enough trials. It stays the same until `add` or `choose`.
    std::optional<question> next() const;

    /// Makes a key the next target, if keys are being cued.
    void choose(std::size_t key);

    void add(calibration_trial done);

    double progress() const;

    /// Takes some seconds, and may run on another thread. Failure is among its findings.
    calibration_result train() const;

private:
    void plan_cues();
    void train_p300(calibration_result& result) const;
    void train_ssvep(calibration_result& result) const;

    const settings& chosen_;
    const equipment& found_;
    std::size_t rows_;
    std::size_t columns_;
    myelin::random_source random_;
    std::vector<question> plan_;
    std::size_t keys_cued_ = 0;
    std::vector<calibration_trial> trials_;
};

ssvep_setup ssvep_setup_for(const settings& chosen, const equipment& found);

/// All that must be the same for a stored calibration to be used, as a sentence.
std::string conditions_of(const settings& chosen, const equipment& found);

/// The stored decoders, if their conditions are these but for the spelling of the channels' names.
std::optional<decoders> decoders_if_fitting(const stored_calibration& stored,
                                            const settings& chosen, const equipment& found);

} // namespace spell
