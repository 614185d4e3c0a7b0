#include <finger/live_source.hpp>

#include <live/open.hpp>

#include <myelin/hardware/simulator.hpp>
#include <myelin/simulate/eeg.hpp>

namespace finger {
namespace {

using namespace myelin;
using namespace myelin::literals;

// Answers cues as the protocol asks. Until the first, it cues itself every 8 s, and marks that.
class simulated_head {
public:
    simulated_head(const simulate::eeg& person, bool imagined)
        : person_(person), imagined_(imagined) {}

    void operator()(const hardware::stretch& wanted) {
        const auto names = simulate::eeg::movements();
        for (const auto& cue : wanted.cues) {
            start(static_cast<std::size_t>(std::find(names.begin(), names.end(), cue) -
                                           names.begin()));
            self_paced_ = false;
        }
        for (std::size_t t = 0; t < wanted.samples.length(); ++t, ++since_) {
            const auto frame = wanted.first + static_cast<std::int64_t>(t);
            if (self_paced_ && frame % at(8_s) == at(2_s)) {
                start(1 + static_cast<std::size_t>(frame / at(8_s) % 5));
                wanted.markers.push_back({static_cast<std::int64_t>(t), 0, names[movement_]});
            } else if (self_paced_ && imagined_ && frame % at(8_s) == at(7_s)) {
                start(names.size() - 1);
            }
            act(movement_ + 1 == names.size());
            person_.generate(wanted.samples.slice(t, 1));
        }
    }

private:
    std::int64_t at(seconds time) const { return duration(time).offset_at(person_.options().rate); }

    void start(std::size_t movement) {
        movement_ = movement;
        since_ = 0;
        person_.imagine(movement);
    }

    void act(bool ending) {
        if ((ending || !imagined_) && since_ == at(ending ? 0_s : 1.2_s)) {
            person_.perform(movement_);
        } else if ((ending || !imagined_) && since_ == at(ending ? 0.6_s : 2.4_s)) {
            person_.imagine(0);
        }
    }

    simulate::eeg person_;
    bool imagined_;
    bool self_paced_ = true;
    std::size_t movement_ = 0;
    std::int64_t since_ = 0;
};

} // namespace

hardware::any_source open_source(const app::source_settings& from, bool imagined) {
    const auto simulator = [imagined](hardware::url& options, const hardware::timebase& clock) {
        const simulate::eeg person({.rate = {options.number("rate", 500, 100, 5000)},
                                    .seed = options.count("seed", 1, 0, UINT32_MAX),
                                    .run = options.count("run", 1, 0, UINT32_MAX)});
        hardware::source_info info{"the EEG simulator",
                                   person.options().rate,
                                   {},
                                   true,
                                   options.number("speed", 1, 0, 1e6),
                                   simulate::eeg::movements()};
        for (const auto& name : person.channels()) {
            info.channels.push_back({name, io::microvolts});
        }
        const seconds length{options.number("seconds", 0, 0, 1e9)};

        return hardware::any_source(hardware::simulator_source(
            std::move(info), simulated_head(person, imagined),
            {length > 0_s ? std::optional<duration>(length) : std::nullopt}, clock));
    };
    return app::open_source(from.url, {.read = from.read, .simulator = simulator});
}

} // namespace finger
