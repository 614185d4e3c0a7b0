// Simulated EEG of a person who watches a speller, in microvolts: the background of `eeg`, and the
// answers to what they are shown.
//
// Every flash draws a small occipital wave. One that they attend to adds an N200 and a parietal
// P300, whose size and latency vary, and which is weaker soon after another. The light that they
// look at drives the occipital cortex through a delay and a band-pass that favours its rising
// edges, so flicker gives a phase-locked response with harmonics. It is for trying software: its
// accuracies say nothing about real people.
#pragma once

#include <myelin/simulate/eeg.hpp>

#include <deque>

namespace myelin::inline MYELIN_TARGET::simulate {

/// The options of `evoked_eeg`.
struct evoked_options {
    /// By default, the sixteen electrodes of Aygün's thesis.
    eeg_options background{.rate = {250},
                           .electrodes = {"Cz", "Pz", "P3", "P4", "Oz", "O1", "O2", "PO7", "POz",
                                          "PO8", "PO3", "PO4", "FCz", "Fz", "Fp1", "Fp2"},
                           .emg = false,
                           .noise = 3};
    double p300 = 15; ///< Its mean peak, in µV.
    double ssvep = 5; ///< About the amplitude of the response to 10 Hz, in µV.
};

/// What the eyes rest on.
struct light {
    double level = 0;       ///< A steady brightness, from 0 to 1;
    hertz frequency{};      ///< or, if this is above 0, a square wave,
    std::int64_t start = 0; ///< whose bright half began at this frame.

    /// Whether all three are the same.
    bool operator==(const light&) const = default;
};

/// Stimuli are told by frame number, in order, and up to 60 ms after that frame was generated. The
/// samples do not depend on how many are asked for at a time.
class evoked_eeg {
public:
    /// They begin in the dark.
    explicit evoked_eeg(const evoked_options& options = {})
        : background_(options.background), p300_(options.p300), ssvep_(options.ssvep),
          rate_(options.background.rate.value),
          random_(random_source(options.background.seed).fork(~options.background.run)) {
        require(p300_ >= 0 && ssvep_ >= 0 && std::isfinite(p300_ + ssvep_),
                "the simulated P300 and SSVEP are ", p300_, " and ", ssvep_,
                " µV; both must be finite and not negative");
        random_source person = random_source(options.background.seed).fork(0);
        latency_ = person.uniform(0.3, 0.38);
        for (const auto& name : options.background.electrodes) {
            const auto [x, y] = spatial::position_of(name)->projected();
            const auto pickup = [across = x, along = y](double middle, double reach) {
                const double away = std::hypot(across, along - middle) / reach;
                return std::exp(-away * away);
            };
            pickups_.push_back({pickup(-0.3, 0.5), pickup(-0.8, 0.3) * person.uniform(0.7, 1.1)});
        }
    }

    /// Those of the background.
    std::vector<std::string> channels() const { return background_.channels(); }

    /// A line flashed at this frame; `attended` if it held the key that they want.
    void flash(std::int64_t frame, bool attended) {
        double size = 0;
        if (attended) {
            const double since = last_ ? static_cast<double>(frame - *last_) / rate_ : 1;
            size = p300_ * random_.uniform(0.6, 1.4) * (std::min)(0.4 + since, 1.0);
            last_ = frame;
        }
        waves_.push_back({frame, size, latency_ + random_.uniform(-0.03, 0.03)});
    }

    /// From this frame on, they look at this light.
    void watch(std::int64_t frame, const light& seen) { lights_.emplace_back(frame, seen); }

    /// Writes the next frames.
    template <Sample T>
    void generate(frames<T> out) {
        background_.generate(out);
        for (std::size_t t = 0; t < out.length(); ++t, ++frame_) {
            auto [parietal, occipital] = transients();
            occipital += steady_state();
            for (std::size_t c = 0; c < pickups_.size(); ++c) {
                out(t, c) +=
                    static_cast<T>((pickups_[c][0] * parietal) + (pickups_[c][1] * occipital));
            }
        }
    }

    /// The next stretch of the signal.
    template <Sample T>
    frame_buffer<T> record(duration length) {
        frame_buffer<T> out(length.length_at(hertz{rate_}, "a recording"), channels().size());
        generate(out.view());
        return out;
    }

private:
    struct wave {
        std::int64_t frame = 0;
        double size = 0;
        double latency = 0;
    };

    static double bump(double time, double peak, double width) {
        const double away = (time - peak) / width;
        return std::abs(away) < 4 && time > 0.06 ? std::exp(-away * away / 2) : 0;
    }

    std::array<double, 2> transients() {
        while (!waves_.empty() && static_cast<double>(frame_ - waves_.front().frame) > rate_) {
            waves_.pop_front();
        }
        std::array<double, 2> sum{};
        for (const auto& each : waves_) {
            const double time = static_cast<double>(frame_ - each.frame) / rate_;
            sum[0] += each.size * bump(time, each.latency, 0.06);
            sum[1] += (0.5 * bump(time, 0.12, 0.015)) - (0.6 * each.size * bump(time, 0.2, 0.03));
        }
        return sum;
    }

    double steady_state() {
        const auto then = frame_ - std::llround(0.08 * rate_);
        for (; !lights_.empty() && lights_.front().first <= then; lights_.pop_front()) {
            seen_ = lights_.front().second;
        }
        const double cycles =
            static_cast<double>(then - seen_.start) * seen_.frequency.value / rate_;
        const double square = cycles - std::floor(cycles) < 0.5 ? 1 : 0;
        const auto follow = [&](double& state, double input, double cutoff) {
            state += (input - state) * (1 - std::exp(-2 * std::numbers::pi * cutoff / rate_));
            return state;
        };
        const double level = seen_.frequency.value > 0 ? square : seen_.level;
        const double change = level - follow(filters_[0], level, 3);
        const double drive = change + (0.5 * std::abs(change));
        return 2.2 * ssvep_ * follow(filters_[2], drive - follow(filters_[1], drive, 2), 25);
    }

    eeg background_;
    double p300_;
    double ssvep_;
    double rate_;
    random_source random_;
    double latency_ = 0;
    std::vector<std::array<double, 2>> pickups_; // Parietal and occipital, for each electrode.
    std::deque<wave> waves_;
    std::optional<std::int64_t> last_;
    std::deque<std::pair<std::int64_t, light>> lights_;
    light seen_;
    std::array<double, 3> filters_{};
    std::int64_t frame_ = 0;
};

} // namespace myelin::inline MYELIN_TARGET::simulate
