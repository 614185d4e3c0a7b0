#include <support/support.hpp>

#include <myelin/simulate/evoked.hpp>

#include <complex>

namespace evoked_test {

using namespace myelin;

constexpr std::size_t pz = 1;
constexpr std::size_t oz = 4;
constexpr std::size_t fp1 = 14;

// What the stimuli add to the same person's EEG, which is made in uneven chunks.
frame_buffer<double> answer_to(const std::function<void(simulate::evoked_eeg&)>& stimulate) {
    simulate::evoked_eeg resting;
    simulate::evoked_eeg watching;
    stimulate(watching);
    frame_buffer<double> background(750, 16);
    frame_buffer<double> all(750, 16);
    resting.generate(background.view());
    std::size_t done = 0;
    for (const auto count : test::chunks(750, 40, 1)) {
        watching.generate(all.slice(done, count));
        done += count;
    }
    for (std::size_t i = 0; i < all.samples().size(); ++i) {
        all.samples()[i] -= background.samples()[i];
    }
    return all;
}

std::complex<double> component(const frame_buffer<double>& eeg, double frequency) {
    std::complex<double> sum;
    for (std::size_t t = 500; t < 750; ++t) {
        sum += eeg(t, oz) * std::polar(2.0 / 250, -2 * std::numbers::pi * frequency *
                                                      static_cast<double>(t) / 250);
    }
    return sum;
}

TEST_CASE("only an attended flash draws a parietal P300") {
    const auto attended = answer_to([](auto& person) { person.flash(250, true); });
    const auto ignored = answer_to([](auto& person) { person.flash(250, false); });
    std::size_t peak = 0;
    for (std::size_t t = 0; t < 750; ++t) {
        peak = attended(t, pz) > attended(peak, pz) ? t : peak;
    }
    CHECK((peak > 250 + 65 && peak < 250 + 105));
    CHECK(attended(peak, pz) > 2.5);
    CHECK(attended(peak, fp1) < attended(peak, pz) / 20);
    CHECK(ignored(peak, pz) == 0);
    CHECK(attended(260, pz) == 0);
}

TEST_CASE("flicker draws its frequency and a harmonic, in step with its start") {
    const auto early = answer_to([](auto& person) { person.watch(0, {.frequency = {5}}); });
    const auto late =
        answer_to([](auto& person) { person.watch(25, {.frequency = {5}, .start = 25}); });
    CHECK(std::abs(component(early, 5)) > 1);
    CHECK(std::abs(component(early, 10)) > 0.3);
    CHECK(std::abs(component(early, 7)) < 0.01);
    CHECK(std::abs(component(early, 5) + component(late, 5)) < 0.01);
    CHECK(std::abs(component(answer_to([](auto& person) { person.watch(0, {.level = 1}); }), 5)) <
          0.01);
    CHECK_REFUSED("not negative", simulate::evoked_eeg({.p300 = -1}));
}

} // namespace evoked_test
