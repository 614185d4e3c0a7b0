// Simulated EEG of a person who moves, or imagines moving, the fingers of the right hand, with one
// channel of forearm EMG. All is in microvolts.
//
// Each finger has a patch of the left motor cortex, and the left hand one of the right. A patch
// idles in a μ and a β rhythm, which are noise through resonators. Its activity weakens both, adds
// a slow negative potential, and is followed by a β rebound. Occipital α, a spatially smooth
// background, mains hum, offsets and amplifier noise are added. The patches lie much further apart
// than in a brain. It is for trying software: its accuracies say nothing about real people.
#pragma once

#include <myelin/core/dataset.hpp>
#include <myelin/core/random.hpp>
#include <myelin/spatial/positions.hpp>

#include <numbers>

namespace myelin::inline MYELIN_TARGET::simulate {

/// The options of `eeg`.
struct eeg_options {
    hertz rate{500}; ///< At least 100 Hz.

    /// Any electrodes of the 10-10 system.
    std::vector<std::string> electrodes{"Fp1", "Fp2", "F7",  "F3",  "Fz",   "F4",  "F8",  "FT9",
                                        "FC5", "FC1", "FC2", "FC6", "FT10", "T7",  "C3",  "Cz",
                                        "C4",  "T8",  "TP9", "CP5", "CP1",  "CP2", "CP6", "P7",
                                        "P3",  "Pz",  "P4",  "P8",  "O1",   "Oz",  "O2"};
    bool emg = true;        ///< Adds a last channel, called EMG.
    double effect = 0.7;    ///< The share of its rhythms' amplitude that an active patch loses.
    hertz mains{50};        ///< The frequency of the hum.
    double hum = 3;         ///< The amplitude of the hum, in µV.
    double offset = 200;    ///< The largest electrode offset, in µV.
    double noise = 2;       ///< The amplifier's noise, in µV RMS.
    std::uint64_t seed = 1; ///< Chooses the person.
    std::uint64_t run = 1;  ///< Chooses among that person's recordings.
};

/// What a cue asks for. A rest of 1.5 to 2.5 s comes before each cue, and after the last.
enum class finger_task : std::uint8_t {
    executed, ///< The finger moves for 0.8 to 1.6 s, from 1 to 1.5 s after the cue.
    imagined, ///< Imagery for 3 to 6 s, which the left hand ends by moving for 0.6 s.
    brief,    ///< Imagery for 1 s.
    none,     ///< The cue shows for 1 s, and the person does nothing.
};

/// One trial of a `cued_run`, in frames.
struct finger_cue {
    std::size_t finger = 0; ///< An index into `eeg::movements()`, from 1 to 5.
    std::int64_t frame = 0; ///< When the cue shows.
    std::int64_t onset = 0; ///< When the EMG starts; equal to `end` if there is none.
    std::int64_t end = 0;   ///< When the task is over.
};

/// A continuous recording, and the truth about it.
template <Sample T>
struct cued_run {
    frame_buffer<T> samples;      ///< With the simulator's `channels()`.
    std::vector<finger_cue> cues; ///< In the order of their frames.
};

/// One simulated person. The samples do not depend on how many are asked for at a time.
class eeg {
public:
    /// What `perform` and `imagine` take, by number.
    static std::vector<std::string> movements() {
        return {"rest", "thumb", "index", "middle", "ring", "little", "left hand"};
    }

    /// They begin at rest.
    explicit eeg(eeg_options options = {})
        : options_(std::move(options)), random_(random_source(options_.seed).fork(options_.run)) {
        require(options_.rate >= hertz{100} && std::isfinite(options_.rate.value),
                "simulated EEG needs a rate of at least 100 Hz, not ", options_.rate);
        require(!options_.electrodes.empty(), "simulated EEG needs at least one electrode");
        require(options_.effect >= 0 && options_.effect <= 1, "the simulated effect is ",
                options_.effect, "; it must be from 0 to 1");
        random_source person(options_.seed);
        const double mu = person.uniform(9.5, 11.5);
        for (auto& each : patches_) {
            each.mu = resonator::at(mu, 1.5, options_.rate);
            each.beta = resonator::at(2 * mu, 5, options_.rate);
        }
        alpha_ = resonator::at(mu - 0.5, 1, options_.rate);
        muscle_ = resonator::at(options_.rate.value / 5, options_.rate.value / 6, options_.rate);
        place_electrodes(person);
    }

    const eeg_options& options() const { return options_; }

    /// The electrodes, then EMG if the options ask for it.
    std::vector<std::string> channels() const {
        auto names = options_.electrodes;
        names.resize(width(), "EMG");
        return names;
    }

    /// Starts to imagine or prepare a movement. The cortex follows in about 0.15 s.
    void imagine(std::size_t movement) {
        require(movement <= patches_.size(), "there is no simulated movement number ", movement,
                "; they run from 0 to ", patches_.size());
        const double effort = random_.uniform(0.75, 1);
        for (std::size_t p = 0; p < patches_.size(); ++p) {
            patches_[p].target = movement == 0 ? 0 : effort * (p + 1 == movement ? 1 : 0.3);
        }
        force_target_ = 0;
    }

    /// Starts a movement: the same, with EMG.
    void perform(std::size_t movement) {
        imagine(movement);
        force_target_ = movement == 0 ? 0 : random_.uniform(80, 160);
    }

    /// Writes the next frames.
    template <Sample T>
    void generate(frames<T> out) {
        require(out.channels() == width(), "the simulator has ", width(), " channels, not ",
                out.channels());
        for (std::size_t t = 0; t < out.length(); ++t) {
            const auto sources = next_sources();
            phase_ = std::fmod(phase_ + (turn * (options_.mains / options_.rate)), turn);
            const double hum = options_.hum * std::sin(phase_);
            for (std::size_t c = 0; c < electrodes_.size(); ++c) {
                const auto& site = electrodes_[c];
                out(t, c) = static_cast<T>(
                    std::inner_product(sources.begin(), sources.end(), site.pickup.begin(), 0.0) +
                    site.offset + (site.hum * hum) + (options_.noise * white()));
            }
            force_ += (force_target_ - force_) / (0.02 * options_.rate.value);
            if (options_.emg) {
                const double muscle = force_ * muscle_.next(white());
                out(t, electrodes_.size()) =
                    static_cast<T>(muscle + hum + (options_.noise * white()));
            }
        }
    }

    /// The next stretch of the signal.
    template <Sample T>
    frame_buffer<T> record(duration length) {
        frame_buffer<T> out(length.length_at(options_.rate, "a recording"), width());
        generate(out.view());
        return out;
    }

    /// A recording in which each finger is cued `repetitions` times, in random order.
    template <Sample T>
    cued_run<T> run(finger_task task = finger_task::executed, std::size_t repetitions = 8) {
        cued_run<T> result{{0, width()}, {}};
        const auto go_on = [&](double least, double most) {
            result.samples.append(record<T>(seconds{random_.uniform(least, most)}));
            return static_cast<std::int64_t>(result.samples.length());
        };
        for (const auto place : random_.permutation(fingers * repetitions)) {
            imagine(0);
            finger_cue cue{1 + (place % fingers), go_on(1.5, 2.5)};
            imagine(task == finger_task::none ? 0 : cue.finger);
            if (task == finger_task::executed) {
                cue.onset = go_on(1, 1.5);
                perform(cue.finger);
                cue.end = go_on(0.8, 1.6);
            } else if (task == finger_task::imagined) {
                cue.onset = go_on(3, 6);
                perform(fingers + 1);
                cue.end = go_on(0.6, 0.6);
            } else {
                cue.onset = cue.end = go_on(1, 1);
            }
            result.cues.push_back(cue);
        }
        imagine(0);
        go_on(1.5, 2.5);
        return result;
    }

private:
    static constexpr double turn = 2 * std::numbers::pi;
    static constexpr std::size_t fingers = 5;

    // On the scalp map: the patches, occipital α, and then the background.
    static constexpr std::array<spatial::map_point, 7> places{{{-0.58, 0.12},
                                                               {-0.5, -0.12},
                                                               {-0.38, 0.1},
                                                               {-0.28, -0.12},
                                                               {-0.12, 0.08},
                                                               {0.4, 0},
                                                               {0, -0.75}}};
    static constexpr std::size_t backgrounds = 16;
    using source_values = std::array<double, places.size() + backgrounds>;

    // Two poles, scaled so that white noise of variance 1 keeps that variance.
    struct resonator {
        std::array<double, 2> feedback{};
        double gain = 0;
        std::array<double, 2> past{};

        static resonator at(double peak, double width, hertz rate) {
            const double radius = std::exp(-std::numbers::pi * width / rate.value);
            const double a = 2 * radius * std::cos(turn * peak / rate.value);
            const double b = -radius * radius;
            return {{a, b}, std::sqrt((1 + b) * (((1 - b) * (1 - b)) - (a * a)) / (1 - b))};
        }

        double next(double noise) {
            past = {(gain * noise) + (feedback[0] * past[0]) + (feedback[1] * past[1]), past[0]};
            return past[0];
        }
    };

    struct patch {
        resonator mu;
        resonator beta;
        double target = 0;
        double activity = 0;
        double lately = 0; // Lags the activity; the β rebound is what it has left over.
    };

    struct electrode {
        source_values pickup{};
        double offset = 0;
        double hum = 0;
    };

    std::size_t width() const { return options_.electrodes.size() + (options_.emg ? 1 : 0); }

    // Variance 1. It is uniform, which is much cheaper than normal, and filters make it Gaussian.
    double white() { return std::numbers::sqrt3 * random_.uniform(-1, 1); }

    void place_electrodes(random_source& person) {
        std::array<spatial::map_point, places.size() + backgrounds> centres;
        for (std::size_t s = 0; s < centres.size(); ++s) {
            const auto middle = s < places.size() ? places[s] : spatial::map_point{};
            const double scatter = s < places.size() ? 0.03 : 0.8;
            centres[s] = {middle.x + person.uniform(-scatter, scatter),
                          middle.y + person.uniform(-scatter, scatter)};
        }
        for (const auto& name : options_.electrodes) {
            const auto position = spatial::position_of(name);
            require(position.has_value(), "\"", name, "\" is no electrode of the 10-10 system");
            const auto [x, y] = position->projected();
            auto& site = electrodes_.emplace_back();
            site.offset = options_.offset * random_.uniform(-1, 1);
            site.hum = random_.uniform(0.5, 1);
            for (std::size_t s = 0; s < centres.size(); ++s) {
                const double reach = s < patches_.size() ? 0.25 : 0.45;
                const double away = std::hypot(x - centres[s].x, y - centres[s].y) / reach;
                site.pickup[s] = std::exp(-away * away);
            }
        }
    }

    source_values next_sources() {
        const double step = 1 / options_.rate.value;
        source_values now{};
        for (std::size_t p = 0; p < patches_.size(); ++p) {
            auto& each = patches_[p];
            each.activity += (each.target - each.activity) * step / 0.15;
            each.lately += (each.activity - each.lately) * step / 0.7;
            const double idle = 1 - (options_.effect * each.activity);
            const double rebound = 2 * (std::max)(each.lately - each.activity, 0.0);
            now[p] = 10 * idle * each.mu.next(white());
            now[p] += 5 * (idle + (options_.effect * rebound)) * each.beta.next(white());
            now[p] -= 8 * options_.effect * each.lately;
        }
        now[patches_.size()] = 12 * alpha_.next(white());
        const double leak = turn * step; // Flat up to 1 Hz, and falling from there.
        const double drive = 8 * std::sqrt(2 * leak);
        for (std::size_t b = 0; b < backgrounds; ++b) {
            background_[b] += (drive * white()) - (leak * background_[b]);
            now[places.size() + b] = background_[b];
        }
        return now;
    }

    eeg_options options_;
    random_source random_;
    std::array<patch, fingers + 1> patches_{};
    resonator alpha_;
    resonator muscle_;
    std::array<double, backgrounds> background_{};
    std::vector<electrode> electrodes_;
    double force_ = 0;
    double force_target_ = 0;
    double phase_ = 0;
};

} // namespace myelin::inline MYELIN_TARGET::simulate
