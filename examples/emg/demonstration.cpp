// The first run: fit a pipeline, then push a stream through it in small chunks.
#include <emg/verbs.hpp>

#include <common/format.hpp>
#include <common/terminal.hpp>

#include <myelin/myelin.hpp>

namespace emg {

void demonstrate() {
    using namespace myelin;
    using namespace myelin::literals;

    // clang-format off
    const auto recipe = input<float, 8>(1000_Hz)
                      | filter::bandpass<4>(20_Hz, 450_Hz, {.start = filter::initial_state::steady})
                      | filter::notch(50_Hz)
                      | segment::sliding(250_ms, 25_ms)
                      | feature::set(feature::log(feature::mav{}, feature::waveform_length{}),
                                     feature::zero_crossings{}, feature::slope_sign_changes{})
                      | classify::lda{}
                      | decide::reject_below{0.9}
                      | decide::majority<5>{};
    // clang-format on

    app::say("SIMULATED EMG: 8 channels at 1 kHz, with mains hum and electrode offsets.");
    simulate::emg person;
    const auto session = person.session<float>();
    const auto model = fit(recipe, session);
    app::say(text("Trained on ", session.trials().size(), " holds of ", model.classes().size(),
                  " gestures. Decoding new signal, 10 frames at a time:"));
    app::say();
    app::say("   time  the person makes  the decoder says");

    auto live = model.stream();
    int shown = no_label;
    const auto show = [&](const decision<float>& now) {
        if (now.label != std::exchange(shown, now.label)) {
            app::say(app::formatted(
                "{:5.2f} s  {:16}  {}", static_cast<double>(now.when.end) / 1000, "",
                now.label == no_label ? "(not sure)"
                                      : model.classes()[static_cast<std::size_t>(now.label)]));
        }
    };
    for (const std::size_t gesture : {0U, 4U, 3U, 1U, 2U, 5U, 6U, 0U}) {
        person.perform(gesture);
        app::say(app::formatted("{:5.2f} s  {}", static_cast<double>(live.position()) / 1000,
                                model.classes()[gesture]));
        for (int chunk = 0; chunk < 200; ++chunk) {
            live.push(person.record<float>(10_frames), show);
        }
    }
    app::say();
    app::say("For your own recordings, see: myelin-emg evaluate --help");
    app::say("(In a checkout: examples/run.sh emg evaluate --help)");
}

} // namespace emg
