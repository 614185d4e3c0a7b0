#include "flicker.hpp"

#include <myelin/classify/harmonic_bayes.hpp>
#include <myelin/classify/msetcca.hpp>
#include <myelin/classify/trca.hpp>
#include <myelin/core/archive.hpp>

#include <complex>

namespace ssvep_learned_test {

using namespace flicker_test;
using namespace myelin::classify;

// As in tests/reference/ssvep.py: class k has k + 3 trials.
template <Sample T>
examples<T> reference_trials(std::size_t channels) {
    frame_buffer<T> all(0, channels);
    annotations truth;
    for (int k = 0; k < 3; ++k) {
        for (int i = 0; i < k + 3; ++i) {
            all.append(simulated<T>(300, channels, k,
                                    100 + (10 * static_cast<std::uint64_t>(k)) +
                                        static_cast<std::uint64_t>(i)));
            truth.labels.push_back(k);
        }
    }
    return examples<T>::of_windows(std::move(all), 300, rate, truth);
}

TEST_CASE_TEMPLATE("MsetCCA and ensemble TRCA match NumPy and SciPy", T, float, double) {
    for (const std::size_t channels : {1U, 3U, 17U}) {
        const auto data = reference_trials<T>(channels);
        const auto multiset = msetcca{}.fit(data);
        const auto ensemble = trca{}.fit(data);
        for (const std::size_t length : {300U, 201U}) {
            CAPTURE(channels);
            CAPTURE(length);
            const auto x = simulated<T>(length, channels, 1, 7);
            const auto which = text(":", channels, ":", length);
            CHECK(test::error(scores_of(multiset, x), test::reference("ssvep", "msetcca" + which)) <
                  test::tolerance<T>);
            CHECK(test::error(scores_of(ensemble, x), test::reference("ssvep", "trca" + which)) <
                  test::tolerance<T>);
        }
    }
}

TEST_CASE("learned references beat sinusoids on simulated trials that are phase-locked") {
    // Each response is half a second of a sharp wave, most of whose power lies above the third
    // harmonic, as that of a square-wave LED can.
    const auto sharp = [](std::size_t each, std::uint64_t seed) {
        auto all = test::noise<float>(3 * each * 125, 4, seed);
        annotations truth;
        for (std::size_t i = 0; i < 3 * each; ++i) {
            truth.labels.push_back(static_cast<int>(i % 3));
            for (std::size_t t = 0; t < 125; ++t) {
                const double cycles = static_cast<double>(t) * (frequencies[i % 3] / rate);
                for (float& value : all.frame((i * 125) + t)) {
                    value += cycles - std::floor(cycles) < 0.06 ? 0.7F : 0;
                }
            }
        }
        return examples<float>::of_windows(std::move(all), 125, rate, truth);
    };
    const auto training = sharp(6, 1);
    const auto tested = sharp(100, 2);
    const double plain = accuracy(cca{{frequencies}}, training, tested);
    const double multiset = accuracy(msetcca{}, training, tested);
    MESSAGE("simulated: CCA ", plain, ", MsetCCA ", multiset);
    CHECK(multiset > plain + 0.1);
    CHECK(accuracy(trca{}, training, tested) > plain + 0.1);
}

TEST_CASE("harmonic_bayes uses the phase where it repeats, and does without it elsewhere") {
    for (const bool locked : {true, false}) {
        CAPTURE(locked);
        const auto training = trials_of({.each = 8, .strength = 0.07, .locked = locked});
        const auto tested =
            trials_of({.each = 100, .strength = 0.07, .locked = locked, .seed = 5000});
        const harmonic_bayes stage{{frequencies}};
        const double locking = stage.fit(training).locking;
        CHECK((locked ? locking > 0.7 : locking < 0.3));
        const double own = accuracy(stage, training, tested);
        CHECK(own > accuracy(cca{{frequencies}}, training, tested) + 0.1);
        CHECK(own >= accuracy(trca{}, training, tested));
    }
}

TEST_CASE("the scores of harmonic_bayes are log-likelihood ratios that grow with the window") {
    const auto step =
        harmonic_bayes{{frequencies}}.fit(trials_of({.length = 500, .strength = 0.15}));
    double before = 0;
    for (const std::size_t length : {125U, 250U, 500U}) {
        double attended = 0;
        int alarms = 0;
        for (std::uint64_t seed = 0; seed < 50; ++seed) {
            attended += scores_of(step, simulated<float>(length, 6, 1, seed, {0.15}))[1] / 50.0;
            for (const float score : scores_of(step, simulated<float>(length, 6, no_label, seed))) {
                alarms += score > std::log(100.0) ? 1 : 0;
            }
        }
        CHECK(attended > before + 2);
        // A true ratio exceeds 100 on at most one in 100 of these 150.
        CHECK(alarms <= 2);
        before = attended;
    }
}

TEST_CASE("the tones are the Fourier sums") {
    const auto x = test::noise(101, 3);
    heap_arena memory;
    const classify::detail::tone_meter meter(memory, 40, 3);
    meter.tune(37, 0.4, 101);
    std::complex<double> sum;
    for (std::size_t t = 0; t < 101; ++t) {
        sum += x(t, 2) * std::polar(1 / std::sqrt(101.0), -0.4 * static_cast<double>(t));
    }
    const auto parts = meter.measure(x);
    CHECK(std::abs(std::complex(parts(2, 37), parts(5, 37)) - sum) < 1e-12);
}

template <class S>
void check_step(const S& stage) {
    // The mean of the channels is taken out, one channel is flat, and the view is strided.
    const auto damaged = [](frames<const float> x) {
        frame_buffer<float> out(x.length(), 8);
        for (std::size_t t = 0; t < x.length(); ++t) {
            const float mean = std::accumulate(x.frame(t).begin(), x.frame(t).end(), 0.0F) / 6;
            for (std::size_t c = 0; c < 6; ++c) {
                out(t, c + 1) = x(t, c) - mean + 100;
            }
        }
        return out;
    };
    const auto whole = trials_of({.strength = 0.6});
    examples<float> data({rate, numbered("ch", 7), 250}, whole.classes());
    for (std::size_t i = 0; i < whole.size(); ++i) {
        const auto owned = std::make_shared<const frame_buffer<float>>(damaged(whole.window(i)));
        data.keep(owned).add({owned->view().columns(0, 7)}, whole.truth(i));
    }
    const auto step = stage.fit(data);
    std::remove_const_t<decltype(step)> loaded;
    archive::load(archive::save(step), loaded);
    heap_arena memory;
    auto state = step.start(memory);
    std::vector<float> scores(3);
    for (const std::size_t length : {250U, 199U, 250U}) {
        const auto x = damaged(simulated<float>(length, 6, 2, length, {0.6}));
        const auto window = x.view().columns(0, 7);
        CHECK(test::allocations([&] { step.apply(window, scores, state); }) == 0);
        CHECK(steps::best_of<float>(scores).label == 2);
        CHECK(scores == scores_of(loaded, frame_buffer<float>::copy_of(window)));
    }
    CHECK_FALSE(step.apply(data.window(0).slice(0, 2), scores, state));
    CHECK_REFUSED("one training window", stage.fit(trials_of({.each = 1})));
    CHECK_REFUSED("flat", stage.fit(examples<float>::of_windows(frame_buffer<float>(600, 2), 100,
                                                                rate, {{0, 1, 2, 0, 1, 2}})));
}

TEST_CASE("learned steps bear singular channels, load with the same bits, and do not allocate") {
    check_step(msetcca{});
    check_step(trca{});
    check_step(harmonic_bayes{{frequencies}});
    CHECK_REFUSED("2 frequencies for 3 classes", harmonic_bayes{{{{9}, {11}}}}.fit(trials_of({})));
}

} // namespace ssvep_learned_test
