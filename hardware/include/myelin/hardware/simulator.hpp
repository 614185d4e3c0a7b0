// Sources whose signal is made up: by a program's own generator, or by the EMG simulator.
#pragma once

#include <myelin/hardware/detail/pacer.hpp>
#include <myelin/simulate/emg.hpp>

#include <mutex>

namespace myelin::inline MYELIN_TARGET::hardware {

/// The stretch of signal that a generator is asked for.
struct stretch {
    frames<double> samples;            ///< To be filled; all zeros.
    std::int64_t first = 0;            ///< The number of its first frame.
    seconds time;                      ///< When that frame is taken, on the source's clock.
    std::span<const std::string> cues; ///< Given since the last stretch, oldest first.
    std::vector<io::event>& markers;   ///< To be added to, counted from `first`.
};

/// Makes the signal. Unless the source plays flat out, it runs on the acquisition's thread.
using generator = std::function<void(const stretch&)>;

/// How long a `simulator_source` plays.
struct simulator_options {
    std::optional<duration> length{}; ///< By default, it has no end.
};

/// A generator as a `Source`, paced by `info.speed`. It always says that it is simulated.
class simulator_source {
public:
    /// `info` gives the name, rate, channels, speed and cues.
    simulator_source(source_info info, generator make, const simulator_options& options = {},
                     timebase clock = {})
        : info_(std::move(info)), make_(std::move(make)),
          pacer_(info_.rate, info_.speed, std::move(clock)),
          left_(options.length ? options.length->length_at(info_.rate, "a simulation") : SIZE_MAX) {
        info_.simulated = true;
    }

    /// What the source delivers.
    const source_info& info() const { return info_; }

    /// Passes a cue to the generator. If `info().cues` lists any, it must be one of them.
    void cue(std::string_view what) {
        const auto& known = info_.cues;
        require(known.empty() || std::find(known.begin(), known.end(), what) != known.end(),
                info_.name, " cannot perform \"", what, "\"");
        const std::scoped_lock lock(*mutex_);
        cues_.emplace_back(what);
    }

    /// Waits about `wait` at most for frames, as `Source` describes.
    bool read(reading& out, seconds wait) {
        const auto count = left_ == 0 ? 0 : (std::min)(pacer_.due(next_, wait), left_);
        if (count > 0) {
            std::unique_lock lock(*mutex_);
            const auto cues = std::exchange(cues_, {});
            lock.unlock();
            out.samples.resize(count);
            make_({out.samples.view(), next_, pacer_.time_of(next_), cues, out.markers});
            next_ += static_cast<std::int64_t>(count);
            left_ -= count;
            out.time = pacer_.time_of(next_ - 1);
        }
        return left_ > 0;
    }

private:
    source_info info_;
    generator make_;
    detail::pacer pacer_;
    std::size_t left_;
    std::int64_t next_ = 0;
    std::unique_ptr<std::mutex> mutex_ = std::make_unique<std::mutex>();
    std::vector<std::string> cues_;
};

/// Whom `emg_simulator` plays, and how.
struct emg_simulator_options {
    simulate::emg_options person{}; ///< The rate, the channels and the seed.
    seconds hold{3};  ///< Until the first cue, each gesture is held this long in turn; 0 rests.
    double speed = 1; ///< 0 is flat out.
    std::optional<duration> length{}; ///< By default, it has no end.
};

/// A simulated forearm whose cues are `simulate::emg::gestures()`. A gesture that it makes of its
/// own accord is marked with its name and length.
inline simulator_source emg_simulator(const emg_simulator_options& options = {},
                                      timebase clock = {}) {
    const auto gestures = simulate::emg::gestures();
    simulate::emg person(options.person);
    source_info info{"the EMG simulator", options.person.rate, {}, true, options.speed, gestures};
    for (auto& name : numbered("ch", options.person.channels)) {
        info.channels.push_back({std::move(name), io::microvolts});
    }
    auto hold = duration(options.hold).length_at(info.rate, "a hold", 0);
    auto make = [person = std::move(person), gestures, hold](const stretch& wanted) mutable {
        for (const auto& cue : wanted.cues) {
            const auto found = std::find(gestures.begin(), gestures.end(), cue);
            person.perform(static_cast<std::size_t>(found - gestures.begin()));
            hold = 0;
        }
        for (std::size_t done = 0; done < wanted.samples.length();) {
            const auto frame = static_cast<std::size_t>(wanted.first) + done;
            auto count = wanted.samples.length() - done;
            if (hold > 0) {
                count = (std::min)(count, hold - (frame % hold));
                if (frame % hold == 0) {
                    const auto gesture = (frame / hold) % gestures.size();
                    person.perform(gesture);
                    wanted.markers.push_back({static_cast<std::int64_t>(done),
                                              static_cast<std::int64_t>(hold), gestures[gesture]});
                }
            }
            person.generate(wanted.samples.slice(done, count));
            done += count;
        }
    };
    return {std::move(info), std::move(make), {options.length}, std::move(clock)};
}

} // namespace myelin::inline MYELIN_TARGET::hardware
