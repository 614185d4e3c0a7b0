#include <myelin/wavelet/denoise.hpp>

#include <spectral/window_step.hpp>

namespace denoise_test {

using namespace myelin;

template <class Check>
void for_all_choices(const wavelet::options& transform, const Check& check) {
    for (int i = 0; i < 36; ++i) {
        const auto name = text("denoise.", i / 9, i / 3 % 3, i % 3);
        CAPTURE(name);
        check(wavelet::denoise_options{transform, wavelet::threshold_rule(i / 9),
                                       wavelet::shrinkage(i / 3 % 3), wavelet::noise_from(i % 3)},
              name);
    }
}

TEST_CASE_TEMPLATE("every rule, shrinkage and noise estimate follows its formula", T, float,
                   double) {
    auto x = test::noise<T>(61, 1);
    x(5, 0) += 12;
    x(34, 0) += 12;
    for_all_choices({"db2", 3}, [&](const auto& how, const auto& name) {
        CHECK(test::error(wavelet::denoise(x, how), test::reference("wavelets", name)) <
              test::tolerance<T>);
    });
}

TEST_CASE("a slow sine in white noise comes out cleaner, and flat signals unchanged") {
    auto noisy = test::noise(1001, 1);
    std::vector<double> clean(1001);
    for (std::size_t t = 0; t < clean.size(); ++t) {
        noisy(t, 0) += clean[t] = 3 * std::sin(0.02 * double(t));
    }
    const auto squared_error = [&](const frame_buffer<double>& x) {
        double sum = 0;
        for (std::size_t t = 0; t < clean.size(); ++t) {
            sum += (x(t, 0) - clean[t]) * (x(t, 0) - clean[t]);
        }
        return sum;
    };
    for_all_choices({}, [&](const auto& how, const auto& /*name*/) {
        CHECK(squared_error(wavelet::denoise(noisy, how)) < squared_error(noisy) / 2);
        CHECK(test::flat(wavelet::denoise(std::vector<float>(120), how)) ==
              std::vector<double>(120));
        const std::vector<float> level(120, 5);
        CHECK(test::error(wavelet::denoise(level, how), level) < 1e-5);
    });
}

TEST_CASE("the stage takes windows of unequal length, channel by channel, without allocating") {
    const auto stage = wavelet::denoise({.rule = wavelet::threshold_rule::hybrid});
    for (const auto channels : test::channel_counts) {
        const auto step = window_step::reloaded(
            steps::build<float>(stage, window_step::unequal(300, channels)).step);
        heap_arena memory;
        auto state = step.start(memory);
        const auto x = test::noise<float>(151, channels);
        frame_buffer<float> out(151, channels);
        CHECK(test::allocations([&] { step.apply(x, out, state); }) == 0);
        CHECK(test::flat(out.view().columns(channels - 1, 1)) ==
              test::flat(wavelet::denoise(x.view().columns(channels - 1, 1), stage.options)));
        CHECK_FALSE(step.apply(x.slice(0, 111), out, state));
    }
}

TEST_CASE("a NaN and too short a signal are refused") {
    auto x = test::noise(151, 1);
    CHECK_REFUSED("deepest useful level is 3", wavelet::denoise(x.slice(0, 100)));
    x(70, 0) = std::numeric_limits<double>::quiet_NaN();
    CHECK_REFUSED("NaN", wavelet::denoise(x));
}

} // namespace denoise_test
