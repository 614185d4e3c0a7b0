// Which flicker a person looks at, if any, from the EEG since the flicker started. The decoder
// keeps no state: evidence is a pure function of the model and of those samples.
#pragma once

#include <myelin/core/frames.hpp>
#include <myelin/core/units.hpp>

#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace spell {

/// "cca", "fbcca", "msetcca", "trca" and "best".
const std::vector<std::string>& ssvep_methods();

/// Whether a method cannot work without calibration: "msetcca" and "trca".
bool ssvep_needs_training(std::string_view method);

/// A method in one line, for people.
std::string ssvep_description(std::string_view method);

/// The least of the lengths within 5 % of their median, since trials that a clock has timed differ
/// by a few frames. There must be one.
std::size_t usual_length(std::vector<std::size_t> lengths);

/// What a decoder is made for.
struct ssvep_setup {
    std::string method = "best";
    myelin::hertz rate;
    std::vector<std::string> channels; ///< All of the EEG's. It uses those at the back of the head.
    std::vector<double> frequencies;   ///< Hz, one for each strip.
    double mains = 50;                 ///< Hz; 0 removes none.
    double longest = 5;                ///< Seconds in the longest window.
    double every = 0.25;               ///< Seconds from one look at a growing window to the next.
    std::vector<double> times;         ///< The looks' seconds, rising, in place of even steps.
};

/// One cue of a calibration.
struct ssvep_trial {
    /// Unfiltered, from the frame at which the flicker restarted its phase. A trial that is shorter
    /// than most, or holds a NaN, is left out. If most are shorter than `longest`, so is the model.
    myelin::frames<const float> eeg;
    int target = -1; ///< The strip, from 0; -1 if the person was told to look at none.
};

/// What one window says. It replaces what a shorter window of the same selection said.
struct ssvep_evidence {
    /// For each strip, log p(EEG | looking at it) − log p(EEG | looking at none). All are zero if
    /// the window is shorter than the first look, or holds a NaN.
    std::vector<double> log_ratios;
    std::vector<double> scores; ///< The method's own, such as correlations: the highest wins.
    int choice = -1;            ///< The strip with the highest score; -1 if there is no evidence.
    std::size_t length = 0;     ///< The frames that were used: one of `looks()`, or 0.
};

/// How a calibration went, on trials that were held out in turn.
struct ssvep_quality {
    std::size_t trials = 0;         ///< With a target. 0 for a decoder that was not calibrated.
    std::size_t left_out = 0;       ///< Too short, or with a NaN.
    std::vector<double> seconds;    ///< The length of each look.
    std::vector<double> accuracies; ///< At each look, from 0 to 1.

    double accuracy() const { return accuracies.empty() ? 0 : accuracies.back(); }
};

/// Immutable; copies share the model, and any thread may use it.
class ssvep_decoder {
public:
    /// Without calibration. Refuses a method that needs it.
    static ssvep_decoder untrained(const ssvep_setup& setup);

    /// Every strip needs at least three trials. Trials with no target are welcome, but not needed.
    static ssvep_decoder fit(const ssvep_setup& setup, const std::vector<ssvep_trial>& trials);

    /// One JSON object with a format version, from which `load` gives the same bits.
    std::string save() const;
    static ssvep_decoder load(std::string_view json);

    const ssvep_setup& setup() const;
    const ssvep_quality& quality() const;

    /// The window lengths that it is calibrated for, rising, in frames at the setup's rate.
    const std::vector<std::size_t>& looks() const;

    /// Scores the longest of `looks()` that `eeg` holds. `eeg` is unfiltered, has the setup's
    /// channels, and starts where the flicker did. Call it whenever one more look has arrived.
    ssvep_evidence score(myelin::frames<const float> eeg) const;

private:
    struct model;
    explicit ssvep_decoder(std::shared_ptr<const model> fitted) : model_(std::move(fitted)) {}

    std::shared_ptr<const model> model_;
};

} // namespace spell
