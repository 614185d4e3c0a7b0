// Simulated people: EMG, the EEG of finger movements, and answers to flashes and flicker.
#include "check.hpp"

#include <myelin/simulate.hpp>

namespace compat::simulation_program {

using namespace myelin;
using namespace myelin::literals;
using names = std::vector<std::string>;

// The standard deviation of a channel.
double deviation(const frame_buffer<float>& x, std::size_t channel) {
    const auto count = static_cast<double>(x.length());
    double mean = 0;
    double squares = 0;
    for (std::size_t t = 0; t < x.length(); ++t) {
        mean += x(t, channel) / count;
        squares += std::pow(x(t, channel), 2) / count;
    }
    return std::sqrt(squares - (mean * mean));
}

void muscles() {
    const simulate::emg_options options{.rate = 200_Hz,
                                        .channels = 2,
                                        .mains = 60_Hz,
                                        .hum = 1,
                                        .offset = 10,
                                        .noise = 1,
                                        .variation = 0.1,
                                        .seed = 2};
    simulate::emg person(options);
    check(person.options().seed == 2 && person.channels() == names{"ch1", "ch2"}, "a person");
    const auto rest = person.record<float>(1_s);
    frame_buffer<float> first(10, 2);
    simulate::emg(options).generate(first.view());
    check(rest.length() == 200 && rest(9, 1) == first(9, 1), "the seed gives the samples");
    check(simulate::emg::gestures().at(1) == "flexion", "gestures have names");
    person.perform(1);
    check(deviation(person.record<float>(1_s), 0) > 5 * deviation(rest, 0), "a contraction");

    const auto data = person.session<float>(2, seconds{1});
    check(data.classes() == simulate::emg::gestures() && data.recordings().size() == 2 &&
              data.trials().size() == 2 * data.classes().size() && data.trials().back().group == 1,
          "each gesture in each repetition");
    check(throws<error>([&] { person.perform(99); }), "an unknown gesture");
}

void fingers() {
    const simulate::eeg_options options{.rate = 100_Hz,
                                        .electrodes = {"C3", "C4"},
                                        .emg = true,
                                        .effect = 0.9,
                                        .mains = 40_Hz,
                                        .hum = 1,
                                        .offset = 10,
                                        .noise = 1,
                                        .seed = 2,
                                        .run = 3};
    simulate::eeg person(options);
    check(person.options().run == 3 && person.channels() == names{"C3", "C4", "EMG"}, "a person");
    check(simulate::eeg::movements().at(1) == "thumb", "movements have names");
    person.imagine(1);
    frame_buffer<float> imagined(100, 3);
    person.generate(imagined.view());
    person.perform(1);
    check(deviation(person.record<float>(1_s), 2) > 10 * deviation(imagined, 2),
          "only a real movement has EMG");

    using task = simulate::finger_task;
    for (const auto asked : {task::executed, task::imagined, task::brief, task::none}) {
        const simulate::cued_run<float> made = person.run<float>(asked, 1);
        const simulate::finger_cue& last = made.cues.back();
        check(made.cues.size() == 5 && last.finger >= 1 && last.finger <= 5, "each finger is cued");
        check(last.frame < last.onset && static_cast<std::size_t>(last.end) < made.samples.length(),
              "within the recording");
        check((last.onset < last.end) == (asked == task::executed || asked == task::imagined),
              "two of the tasks have EMG");
    }
}

void answers() {
    const simulate::evoked_options options{
        .background = {.rate = 200_Hz, .electrodes = {"Pz", "Oz"}, .emg = false},
        .p300 = 400,
        .ssvep = 300};
    simulate::evoked_eeg person(options);
    check(person.channels() == names{"Pz", "Oz"}, "the background's electrodes");
    person.flash(0, false);
    frame_buffer<float> ignored(200, 2);
    person.generate(ignored.view());
    person.flash(200, true);
    check(deviation(person.record<float>(1_s), 0) > 2 * deviation(ignored, 0), "a P300");

    const simulate::light flicker{.level = 0, .frequency = 10_Hz, .start = 400};
    check(flicker != simulate::light{}, "lights can be compared");
    person.watch(400, flicker);
    check(deviation(person.record<float>(1_s), 1) > 3 * deviation(ignored, 1), "an SSVEP");
}

void run() {
    muscles();
    fingers();
    answers();
}

const compat::program registered("simulation", &run);

} // namespace compat::simulation_program
