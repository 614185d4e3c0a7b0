// The promises that docs/architecture.md makes of a whole pipeline, on simulated EMG. Those about
// compile errors are in tests/mistakes, and the references' numbers are in each module's folder.
#include <support/support.hpp>

#include <myelin/myelin.hpp>

#include <bit>

namespace pipeline_test {

using namespace myelin;
using namespace myelin::literals;

template <Sample T>
auto decoder(std::size_t channels) {
    // clang-format off
    return input<T>(1000_Hz, channels)
         | filter::bandpass<4>(20_Hz, 450_Hz)
         | filter::notch(50_Hz)
         | segment::sliding(250_ms, 25_ms)
         | feature::set(feature::log(feature::mav{}), feature::waveform_length{},
                        feature::zero_crossings{}, feature::ar<4>{}, spatial::tangent{})
         | select::standardize{}
         | classify::lda{{.shrink = classify::shrinkage::ledoit_wolf}}
         | decide::reject_below{0.5}
         | decide::majority<5>{};
    // clang-format on
}

template <Sample T>
dataset<T> session(std::size_t channels, int repetitions = 3) {
    return simulate::emg({.channels = channels}).session<T>(repetitions, 1.2_s);
}

// Every bit of every decision, so that NaN and −0 are compared too.
template <Sample T>
struct transcript {
    std::vector<std::uint64_t> bits;

    void add(const verdict<T>& choice, std::span<const T> scores, const stamp& when) {
        std::vector<double> all{static_cast<double>(choice.label), choice.confidence,
                                static_cast<double>(when.end), when.valid ? 1.0 : 0.0};
        all.insert(all.end(), scores.begin(), scores.end());
        for (const double each : all) {
            bits.push_back(std::bit_cast<std::uint64_t>(each));
        }
    }
    void operator()(const decision<T>& now) { add(now, now.scores, now.when); }
};

TEST_CASE_TEMPLATE("any chunking gives the same bits, and they are those that evaluation scores", T,
                   float, double) {
    for (const std::size_t channels : {1U, 3U, 8U, 17U}) {
        CAPTURE(channels);
        const auto data = session<T>(channels);
        const auto model = fit(decoder<T>(channels), data);
        auto signal = frame_buffer<T>::copy_of(data.recordings().front().samples);
        signal(3000, 0) = std::numeric_limits<T>::quiet_NaN();

        dataset<T> one(1000_Hz, channels);
        one.add(signal, "rest");
        const auto scored = model.transform(one);
        transcript<T> expected;
        for (std::size_t i = 0; i < scored.size(); ++i) {
            expected.add(scored.at(i).choice, scored.row(i), scored.at(i).when);
        }
        CHECK(scored.size() == 327);

        for (const std::size_t largest : {1U, 7U, 300U, 100000U}) {
            auto live = model.stream();
            transcript<T> got;
            for (std::size_t first = 0;
                 const auto size : test::chunks(signal.length(), largest, largest)) {
                live.push(signal.slice(first, size), got);
                first += size;
            }
            CHECK(got.bits == expected.bits);
        }
    }
}

TEST_CASE("a stream allocates nothing, gives no gesture for a missing signal, and recovers") {
    const auto data = session<float>(8);
    const auto model = fit(decoder<float>(8), data);
    const auto flexion = data.recordings().front().samples.slice(1700, 700);
    const auto counts = frame_buffer<std::int32_t>::copy_of(flexion);
    CHECK(test::allocations([&] { static_cast<void>(model.stream()); }) > 0);

    auto live = model.stream();
    int latest = no_label;
    std::array<int, 3> labels{};
    const auto keep = [&](const decision<float>& now) { latest = now.label; };
    CHECK(test::allocations([&] {
              live.push(flexion, keep);
              labels[0] = latest;
              live.gap(25, keep);
              labels[1] = latest;
              live.push(counts, keep);
              labels[2] = latest;
              live.reset();
          }) == 0);
    CHECK(labels == std::array{1, no_label, 1});
}

TEST_CASE("true labels are learned, and permuted labels score chance") {
    const auto data = session<float>(8, 6);
    const evaluate::experiment truthful(decoder<float>(8), data);
    CHECK(truthful.run(evaluate::leave_one_group_out{}).accuracy() > 0.9);

    // Within each repetition, so that every class stays in every fold.
    random_source random(1);
    double mean = 0;
    constexpr int rounds = 8;
    for (int round = 0; round < rounds; ++round) {
        std::vector<int> labels;
        while (labels.size() < data.trials().size()) {
            for (const auto label : random.permutation(7)) {
                labels.push_back(static_cast<int>(label));
            }
        }
        mean += truthful.relabelled(labels)
                    .run(evaluate::leave_one_group_out{})
                    .confusion.decided_accuracy() /
                rounds;
    }
    // Three standard errors of 8 × 42 trials.
    CHECK(std::abs(mean - (1.0 / 7)) < 0.057);
}

TEST_CASE("the result does not depend on the number of threads") {
    const evaluate::experiment plan(decoder<float>(3), session<float>(3));
    const auto one = plan.run(evaluate::leave_one_group_out{}, {.jobs = 1});
    const auto three = plan.run(evaluate::leave_one_group_out{}, {.jobs = 3});
    REQUIRE(one.total() == three.total());
    CHECK(std::equal(one.predictions.begin(), one.predictions.end(), three.predictions.begin(),
                     [](const auto& a, const auto& b) { return a.scores == b.scores; }));
}

TEST_CASE("bad values are refused when a stage is added, and bad data when it is fitted") {
    const auto emg = input<float>(1000_Hz, 3);
    CHECK_REFUSED("600 Hz; it must be above 0 Hz and below 500 Hz",
                  emg | filter::lowpass<4>(600_Hz));
    CHECK_REFUSED("a hop of 0 s", emg | segment::sliding(250_ms, 0_ms));

    auto data = session<float>(3);
    data.add_trial(0, 0, 100, "too brief");
    CHECK_REFUSED("the class \"too brief\" has no training windows", fit(decoder<float>(3), data));
}

} // namespace pipeline_test
