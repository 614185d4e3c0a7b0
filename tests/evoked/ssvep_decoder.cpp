#include "flicker.hpp"

#include <speller/ssvep_decoder.hpp>

namespace ssvep_decoder_test {

using namespace flicker_test;
using spell::ssvep_decoder;

spell::ssvep_setup setup_for(const std::string& method) {
    return {.method = method,
            .rate = hertz{1000},
            .channels = {"O1", "Oz", "POz", "Fp1"},
            .frequencies = {9, 11, 13.5},
            .longest = 1.5,
            .every = 0.5};
}

// With an offset, hum far stronger than the response, and a forehead channel that is lost.
frame_buffer<float> eeg(int label, std::uint64_t seed, std::size_t length = 1500) {
    auto x = simulated<float>(length, 4, label, seed, {.strength = 0.25, .sampling = hertz{1000}});
    for (std::size_t t = 0; t < length; ++t) {
        const double turn = 2 * std::numbers::pi * 50.02 * static_cast<double>(t + seed) / 1000;
        for (float& value : x.frame(t)) {
            value += static_cast<float>(2000 + (10 * std::sin(turn)));
        }
        x(t, 3) = std::numeric_limits<float>::quiet_NaN();
    }
    return x;
}

struct calibration {
    std::vector<frame_buffer<float>> kept;
    std::vector<spell::ssvep_trial> trials;

    explicit calibration(std::size_t each, std::size_t length = 1500) : kept(3 * each) {
        for (std::size_t i = 0; i < kept.size(); ++i) {
            kept[i] = eeg(static_cast<int>(i % 3), i + 1, length);
            trials.push_back({kept[i].view(), static_cast<int>(i % 3)});
        }
    }
};

void check_evidence(const ssvep_decoder& decoder) {
    const auto loaded = ssvep_decoder::load(decoder.save());
    CHECK(loaded.save() == decoder.save());
    CHECK(decoder.looks() == std::vector<std::size_t>{500, 1000, 1500});
    for (int label = no_label; label < 3; ++label) {
        const auto x = eeg(label, 100 + static_cast<std::uint64_t>(label));
        const auto seen = decoder.score(x);
        CHECK(seen.log_ratios == loaded.score(x).log_ratios);
        CHECK((label == no_label || seen.choice == label));
        // 9 Hz and 13.5 Hz share a harmonic, so a light may gain from another, but less.
        const auto top = steps::best_of<double>(seen.log_ratios);
        CHECK((top.confidence > 2 ? top.label : no_label) == label);
        CHECK(decoder.score(x.slice(0, 1499)).length == 1000);
        CHECK(decoder.score(x.slice(0, 1499)).scores == decoder.score(x.slice(0, 1000)).scores);
    }
}

TEST_CASE("every method finds the attended strip or none, also from its saved text") {
    const calibration cues(5);
    for (const auto& method : spell::ssvep_methods()) {
        CAPTURE(method);
        const auto decoder = ssvep_decoder::fit(setup_for(method), cues.trials);
        CHECK(decoder.quality().trials == 15);
        CHECK(decoder.quality().accuracy() == 1);
        check_evidence(decoder);
        if (spell::ssvep_needs_training(method)) {
            CHECK_REFUSED("needs a calibration", ssvep_decoder::untrained(setup_for(method)));
        } else {
            check_evidence(ssvep_decoder::untrained(setup_for(method)));
        }
    }
}

TEST_CASE("a window that is short, flat or broken gives no evidence") {
    const auto decoder = ssvep_decoder::untrained(setup_for("fbcca"));
    auto broken = eeg(1, 1);
    broken(700, 1) = std::numeric_limits<float>::infinity();
    for (const auto& x : {eeg(1, 1, 499), frame_buffer<float>(1500, 4), broken}) {
        const auto seen = decoder.score(x);
        CHECK(seen.choice == no_label);
        CHECK(seen.log_ratios == std::vector<double>(3));
    }
    CHECK_REFUSED("takes 4 channels", decoder.score(frame_buffer<float>(1500, 3)));
}

TEST_CASE("a calibration leaves out broken trials, and follows short ones") {
    calibration cues(4, 1200);
    cues.kept[0](5, 0) = std::numeric_limits<float>::quiet_NaN();
    cues.trials[1].eeg = cues.kept[1].slice(0, 600);
    cues.trials[2].eeg = cues.kept[2].slice(0, 1198);
    const auto decoder = ssvep_decoder::fit(setup_for("best"), cues.trials);
    CHECK(decoder.quality().left_out == 2);
    CHECK(decoder.looks().back() == 1198);
    cues.trials.erase(cues.trials.begin() + 3);
    CHECK_REFUSED("has 2 of light 1 (9 Hz)", ssvep_decoder::fit(setup_for("best"), cues.trials));
}

TEST_CASE("the thesis's strips work at low and high rates, and impossible setups are refused") {
    auto setup = setup_for("fbcca");
    setup.frequencies = {17, 7, 11, 9, 13, 5, 16};
    for (const hertz sampling : {hertz{125}, hertz{2048}}) {
        setup.rate = sampling;
        const auto decoder = ssvep_decoder::untrained(setup);
        const auto x = simulated<float>(decoder.looks().back(), 4, 1, 1,
                                        {.strength = 0.6, .sampling = sampling});
        CHECK(decoder.score(x).choice == 2);
    }
    setup.frequencies = {9, 200};
    CHECK_REFUSED("decoded from 3 to 80 Hz", ssvep_decoder::untrained(setup));
    setup.frequencies = {9, 50};
    CHECK_REFUSED("told from the mains", ssvep_decoder::untrained(setup));
    CHECK_REFUSED("no SSVEP method \"fft\"", ssvep_decoder::untrained(setup_for("fft")));
    auto saved = ssvep_decoder::untrained(setup_for("cca")).save();
    CHECK_REFUSED("cannot load the SSVEP decoder", ssvep_decoder::load(saved.substr(0, 200)));
    saved.replace(saved.find("13.5"), 4, "14.5");
    CHECK_REFUSED("altered or damaged", ssvep_decoder::load(saved));
}

} // namespace ssvep_decoder_test
