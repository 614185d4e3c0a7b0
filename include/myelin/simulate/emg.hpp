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
        require(options.rate >= hertz{100} && std::isfinite(options.rate.value),
                "simulated EMG needs a rate of at least 100 Hz, not ", options.rate);
        require(options.channels > 0, "simulated EMG needs at least one channel");
        for (std::size_t m = 0; m < muscles_.size(); ++m) {
            const double peak = (std::min)(random_.uniform(60, 140), options.rate.value / 4);
            const double radius = std::exp(-std::numbers::pi * peak / options.rate.value);
            muscles_[m].feedback = {2 * radius * std::cos(turn * peak / options.rate.value),
                                    -radius * radius};
            muscles_[m].gain = 200 * std::sqrt((1 - (radius * radius)) / 2);
            muscles_[m].angle = turn * (static_cast<double>(m) + random_.uniform(0, 0.5)) / 6;
        }
        for (std::size_t c = 0; c < options.channels; ++c) {
            auto& site = electrodes_.emplace_back();
            site.offset = options.offset * random_.uniform(-1, 1);
            site.hum_phase = random_.uniform(0, turn);
            const double angle =
                turn * static_cast<double>(c) / static_cast<double>(options.channels);
            for (std::size_t m = 0; m < muscles_.size(); ++m) {
                site.pickup[m] = std::exp(2.5 * (std::cos(angle - muscles_[m].angle) - 1));
            }
        }
        perform(0);
    }

    const emg_options& options() const { return options_; }

    /// The electrodes: ch1, ch2 and so on.
    std::vector<std::string> channels() const { return numbered("ch", options_.channels); }

    /// Starts a gesture. The muscles take about a tenth of a second to follow.
    void perform(std::size_t gesture) {
        require(gesture < patterns.size(), "there is no simulated gesture number ", gesture,
                "; they run from 0 to ", patterns.size() - 1);
        const double effort = std::exp(options_.variation * random_.normal());
        for (std::size_t m = 0; m < muscles_.size(); ++m) {
            muscles_[m].target =
                effort * patterns[gesture][m] * std::exp(options_.variation * random_.normal());
        }
    }

    /// Writes the next frames.
    template <Sample T>
    void generate(frames<T> out) {
        require(out.channels() == electrodes_.size(), "the simulator has ", electrodes_.size(),
                " channels, not ", out.channels());
        const double follow = 1 - std::exp(-1 / (0.05 * options_.rate.value));
        const double drift = 2 / std::sqrt(options_.rate.value);
        for (std::size_t t = 0; t < out.length(); ++t) {
            std::array<double, 6> sources{};
            for (std::size_t m = 0; m < muscles_.size(); ++m) {
                sources[m] = muscles_[m].next(random_.normal(), follow);
            }
            phase_ = std::fmod(phase_ + (turn * (options_.mains / options_.rate)), turn);
            for (std::size_t c = 0; c < electrodes_.size(); ++c) {
                auto& site = electrodes_[c];
                site.offset += drift * random_.uniform(-1, 1);
                out(t, c) = static_cast<T>(
                    std::inner_product(sources.begin(), sources.end(), site.pickup.begin(), 0.0) +
                    site.offset + (options_.hum * std::sin(phase_ + site.hum_phase)) +
                    (options_.noise * random_.normal()));
            }
        }
    }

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
    dataset<T> session(int repetitions = 5, seconds hold = {3}) {
        const auto settling = duration(seconds{0.5}).offset_at(options_.rate);
        const auto length = static_cast<std::int64_t>(
            duration(hold).length_at(options_.rate, "a hold", settling + 1));
        const auto names = gestures();
        dataset<T> data(options_.rate, numbered("ch", electrodes_.size()), names);
        for (int repetition = 0; repetition < repetitions; ++repetition) {
            frame_buffer<T> samples(0, electrodes_.size());
            for (std::size_t gesture = 0; gesture < names.size(); ++gesture) {
                perform(gesture);
                samples.append(record<T>(hold));
            }
            const int run = data.add_recording(std::move(samples),
                                               text("simulated recording ", repetition + 1));
            for (std::int64_t begin = 0; const auto& name : names) {
                data.add_trial(run, begin + settling, begin + length, name, repetition);
                begin += length;
            }
        }
        return data;
    }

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

    emg_options options_;
    random_source random_;
    std::array<muscle, 6> muscles_{};
    std::vector<electrode> electrodes_;
    double phase_ = 0;
};

} // namespace myelin::inline MYELIN_TARGET::simulate
