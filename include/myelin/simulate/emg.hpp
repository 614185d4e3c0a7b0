// Simulated surface EMG from a ring of electrodes round a forearm, in microvolts.
//
// Each muscle is Gaussian noise in a band of its own, scaled by its activation (the model of Hogan
// and Mann 1980), and reaches the electrodes less with distance. A gesture is a pattern of
// activations, which differs a little each time that it is made. Mains hum, a drifting electrode
// offset and amplifier noise are added. It is for trying software: its accuracies say nothing
// about real people.
#pragma once

#include <myelin/core/dataset.hpp>
#include <myelin/core/random.hpp>

#include <numbers>

namespace myelin::inline MYELIN_TARGET::simulate {

/// The options of `emg`.
struct emg_options {
    hertz rate{1000};         ///< At least 100 Hz.
    std::size_t channels = 8; ///< Evenly spaced round the forearm.
    hertz mains{50};          ///< The frequency of the hum.
    double hum = 15;          ///< The amplitude of the hum, in µV.
    double offset = 5000;     ///< The largest electrode offset, in µV.
    double noise = 4;         ///< The amplifier's noise, in µV RMS.
    double variation = 0.2;   ///< How much one contraction differs from the next, as a log ratio.
    std::uint64_t seed = 1;   ///< Chooses the person.
};

/// One simulated person. The samples do not depend on how many are asked for at a time.
class emg {
public:
    /// The classes, by number.
    static std::vector<std::string> gestures() {
        return {"rest", "flexion", "extension", "open", "close", "pronation", "supination"};
    }

    /// They begin at rest.
    explicit emg(const emg_options& options = {}) : options_(options), random_(options.seed) {
        draw_person(options);
    }

    const emg_options& options() const { return options_; }

    /// The electrodes: ch1, ch2 and so on.
    std::vector<std::string> channels() const { return numbered("ch", options_.channels); }

    /// Starts a gesture. The muscles take about a tenth of a second to follow.
    void perform(std::size_t gesture);

    /// Writes the next frames.
    template <Sample T>
    void generate(frames<T> out);

    /// The next stretch of the signal.
    template <Sample T>
    frame_buffer<T> record(duration length) {
        frame_buffer<T> out(length.length_at(options_.rate, "a recording"), electrodes_.size());
        generate(out.view());
        return out;
    }

    /// One recording for each repetition, which is its group. In each, every gesture is held in
    /// turn; a trial is a hold, less the half second that the change takes.
    template <Sample T>
    dataset<T> session(int repetitions = 5, seconds hold = {3});

private:
    static constexpr double turn = 2 * std::numbers::pi;

    // Each gesture's activation of the wrist flexors, the finger flexors, the pronator, the wrist
    // extensors, the finger extensors and the supinator.
    static constexpr std::array<std::array<double, 6>, 7> patterns{{
        {0.02, 0.02, 0.02, 0.02, 0.02, 0.02},
        {1.00, 0.35, 0.20, 0.08, 0.08, 0.05},
        {0.08, 0.08, 0.05, 1.00, 0.45, 0.20},
        {0.15, 0.08, 0.10, 0.40, 0.90, 0.15},
        {0.40, 1.00, 0.15, 0.35, 0.15, 0.10},
        {0.25, 0.15, 0.70, 0.15, 0.10, 0.05},
        {0.10, 0.10, 0.05, 0.25, 0.20, 0.70},
    }};

    struct muscle {
        std::array<double, 2> feedback{};
        std::array<double, 2> past{};
        double gain = 0;
        double angle = 0;
        double target = 0;
        double activation = 0;

        // A resonator, with zeros at 0 Hz and at the Nyquist frequency.
        double next(double noise, double follow) {
            activation += follow * (target - activation);
            const double now = noise + (feedback[0] * past[0]) + (feedback[1] * past[1]);
            const double out = now - past[1];
            past = {now, past[0]};
            return gain * activation * out;
        }
    };

    struct electrode {
        std::array<double, 6> pickup{};
        double offset = 0;
        double hum_phase = 0;
    };

    void draw_person(const emg_options& options);

    emg_options options_;
    random_source random_;
    std::array<muscle, 6> muscles_{};
    std::vector<electrode> electrodes_;
    double phase_ = 0;
};

} // namespace myelin::inline MYELIN_TARGET::simulate

#if MYELIN_HEADER_ONLY
#include <myelin/simulate/detail/emg_definitions.hpp>
#endif
