#include <support/support.hpp>

#include <myelin/simulate/eeg.hpp>
#include <myelin/spectral/welch.hpp>

namespace simulator_test {
using namespace myelin;
using namespace myelin::literals;

const simulate::eeg_options few{.rate = 200_Hz, .electrodes = {"C3", "C4", "O1"}};

std::vector<double> power(simulate::eeg& person, spectral::band band) {
    person.record<double>(2_s);
    return spectral::band_power(spectral::welch(person.record<double>(60_s), 200_Hz), band);
}

TEST_CASE("simulated EEG does not depend on how many frames are asked for at a time") {
    simulate::eeg whole(few);
    simulate::eeg pieces(few);
    whole.perform(2);
    pieces.perform(2);
    frame_buffer<float> joined(0, 4);
    for (const auto size : test::chunks(500, 17, 1)) {
        joined.append(pieces.record<float>(frame_count{static_cast<std::int64_t>(size)}));
    }
    CHECK(joined == whole.record<float>(500_frames));
    CHECK(whole.channels() == std::vector<std::string>{"C3", "C4", "O1", "EMG"});
}

TEST_CASE("a finger weakens the rhythms over the opposite hemisphere, and not occipital alpha") {
    for (const auto band : {spectral::bands::mu, spectral::bands::beta}) {
        simulate::eeg person(few);
        const auto rest = power(person, band);
        person.imagine(3);
        const auto active = power(person, band);
        CHECK(active[0] / rest[0] < 0.65);
        CHECK(active[0] / rest[0] < active[1] / rest[1]);
        CHECK(active[2] / rest[2] > 0.7);
    }
}

TEST_CASE("only a performed movement has EMG") {
    const spectral::band muscle{20_Hz, 45_Hz};
    simulate::eeg person(few);
    const auto rest = power(person, muscle)[3];
    person.imagine(1);
    CHECK(power(person, muscle)[3] < 1.5 * rest);
    person.perform(1);
    CHECK(power(person, muscle)[3] > 100 * rest);
}

TEST_CASE("a run cues each finger equally often, in trials of unequal length") {
    const auto [samples, cues] = simulate::eeg(few).run<float>(simulate::finger_task::executed, 2);
    REQUIRE(cues.size() == 10);
    std::array<int, 6> counts{};
    for (const auto& cue : cues) {
        ++counts.at(cue.finger);
        CHECK((cue.frame + 200 <= cue.onset && cue.onset + 160 <= cue.end));
    }
    CHECK(counts == std::array{0, 2, 2, 2, 2, 2});
    CHECK(cues[0].end - cues[0].frame != cues[1].end - cues[1].frame);
    CHECK(cues.back().end < static_cast<std::int64_t>(samples.length()));
}

TEST_CASE("the EEG simulator refuses what it cannot do") {
    CHECK_REFUSED("at least 100 Hz", simulate::eeg({.rate = 50_Hz}));
    CHECK_REFUSED("no electrode", simulate::eeg({.electrodes = {"elbow"}}));
    CHECK_REFUSED("from 0 to 1", simulate::eeg({.effect = 2}));
    CHECK_REFUSED("no simulated movement number 7", simulate::eeg(few).perform(7));
}

} // namespace simulator_test
